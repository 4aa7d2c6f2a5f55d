// Package cheader is the c target: a header a panel, and a table of all. They
// include no system header, so that Linux, U-Boot and bare firmware can use them.
package cheader

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Target is the c target.
var Target = target.Target{
	Name:          "c",
	TakesAnyPanel: true,
	Panel:         render,
	Table:         table,
	Files:         []string{"NAME.h", "panels.h"},
	Identifiers: []string{
		"NAME", "NAME_edid",
		"NAME_dsi_on", "NAME_dsi_off", "NAME_dsi_reset",
		"NAME_spi_on", "NAME_spi_off", "NAME_spi_reset",
	},
	Concerns: []rules.Concern{rules.EDID, rules.Identifiers},
}

type view struct {
	Comment, Macro, Name string
	Groups               []group
	DSI                  string
	Size                 int          // of the EDID; 0 without one
	Rows                 target.Lines // of the EDID
}

// group is macros under a comment, each as its name and its value.
type group struct {
	Comment string
	Macros  target.Lines
}

// linkSections give the part of a header that only one interface has.
var linkSections = panel.PerBus[target.Section]([...]target.Section{
	0:          spiSection,
	panel.LVDS: target.NoSection,
	panel.DPI:  spiSection,
	panel.EDP:  target.NoSection,
	panel.DSI:  dsiSection,
	panel.DBI:  spiSection,
})

func render(o *target.Output, in *target.Input) {
	comment := append([]string{in.Headline() + "."}, target.Derived(in.Modes, in.Bytes != nil)...)
	if len(in.Modes) > 1 {
		comment = append(comment, fmt.Sprintf("The macros hold the first of the spec's %d modes.", len(in.Modes)))
	}
	comment = append(comment, target.Note(in.NoEDID), target.SerialNote(in.Panel), target.ParameterSetNote(in.Panel))
	v := view{
		Comment: target.Block(comment...),
		Macro:   in.Names.Macro,
		Name:    in.Names.C,
		Groups:  constants(in),
		DSI:     linkSections[in.Interface.Type](o, in),
		Size:    len(in.Bytes),
		Rows:    edidRows(in),
	}
	o.Text(in.Names.File+".h", target.Stars, target.Fill(o, "c/panel.h", &v))
}

// edidRows puts a field's comment beside a few bytes, and above more.
func edidRows(in *target.Input) (rows []string) {
	const perRow, few = 8, 4
	for _, f := range in.Fields() {
		comment := fmt.Sprintf("/* 0x%02x: %s */", f.Offset, target.Comment(f.Text))
		if len(f.Bytes) <= few {
			rows = append(rows, target.Pad(target.Hex(f.Bytes, "0x", ","), few*len("0x00, "))+comment)
			continue
		}
		rows = append(rows, comment)
		for chunk := range slices.Chunk(f.Bytes, perRow) {
			rows = append(rows, target.Hex(chunk, "0x", ","))
		}
	}
	return rows
}
