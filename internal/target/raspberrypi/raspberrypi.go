// Package raspberrypi is the raspberry-pi target: the lines of config.txt that load
// a generic KMS overlay. The parameters are those of vc4-kms-dpi-generic-overlay.dts
// and vc4-kms-dsi-generic-overlay.dts in the Raspberry Pi's kernel.
package raspberrypi

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Target is the raspberry-pi target.
var Target = target.Target{
	Name:      "raspberry-pi",
	OnRequest: true,
	Panel:     render,
	Files:     []string{"NAME-config.txt", "NAME-timings.txt", "NAME.bin"},
	Concerns:  []rules.Concern{concern},
	Rules:     []rules.Family{{Check: check, OnRequest: concern}},
}

const concern rules.Concern = "the Raspberry Pi's overlays"

var leftOut = rules.New("raspberry-pi-left-out", diag.Note, concern)

// overlay is the part of the lines that depends on the interface.
type overlay struct {
	name       string
	parameters []string // a line each
	notes      []string
}

// chooser returns a panel's overlay, or why it has none.
type chooser func(*panel.Panel) (_ overlay, obstacle string)

var choosers = panel.PerBus[chooser]([...]chooser{
	0:          func(*panel.Panel) (overlay, string) { return overlay{}, target.NeedsType },
	panel.LVDS: needsBridge,
	panel.DPI:  dpiOverlay,
	panel.EDP:  needsBridge,
	panel.DSI:  dsiOverlay,
	panel.DBI:  nil, // its overlay has no timing; see writeDBI
})

func needsBridge(p *panel.Panel) (overlay, string) {
	return overlay{}, "the Raspberry Pi reaches " + p.Interface.Type.String() + " only through a bridge, which needs an overlay of its own"
}

func overlayFor(p *panel.Panel) (_ overlay, obstacle string) {
	if obstacle := target.FirstModeObstacle(p); obstacle != "" {
		return overlay{}, obstacle
	}
	return choosers[p.Interface.Type](p)
}

func check(c *rules.Checker) {
	_, obstacle := overlayFor(c.Panel)
	if c.Interface.Type == panel.DBI {
		obstacle = dbiObstacle(c.Panel)
	}
	if obstacle != "" {
		c.Report(leftOut, "interface", "there is no overlay for config.txt: %s", obstacle)
	}
}

func render(o *target.Output, in *target.Input) {
	renderOverlay(o, in)
	renderTimings(o, in)
}

func renderOverlay(o *target.Output, in *target.Input) {
	if in.Interface.Type == panel.DBI {
		writeDBI(o, in)
		return
	}
	name := in.Names.File + "-config.txt"
	overlay, obstacle := overlayFor(in.Panel)
	if o.Omit(obstacle, name) {
		return
	}
	comment := append([]string{in.Headline() + ". Append these lines to config.txt."}, overlay.notes...)
	comment = append(comment,
		target.FirstModeNote(in.Panel),
		target.DelaysNote(in.Panel, "The overlay does not wait for the power sequence."))
	if in.ActiveArea == nil {
		comment = append(comment, "The size is unstated, so it is 0 here.")
	}
	if in.Board.Wired() || in.Board.Pinctrl != nil {
		comment = append(comment, "The board's supply, backlight, GPIOs and pin groups are not here.")
	}
	// The firmware cuts long lines short, so each has a few parameters.
	m := in.Modes[0].WithoutBorders()
	size := in.SizeMM()
	parameters := []string{
		fmt.Sprintf("clock-frequency=%d", int64(m.Clock)),
		fmt.Sprintf("hactive=%d,hfp=%d,hsync=%d,hbp=%d", m.H.Active, m.H.FrontPorch, m.H.Sync, m.H.BackPorch),
		fmt.Sprintf("vactive=%d,vfp=%d,vsync=%d,vbp=%d", m.V.Active, m.V.FrontPorch, m.V.Sync, m.V.BackPorch),
		fmt.Sprintf("width-mm=%d,height-mm=%d", size[0], size[1]),
	}
	view := struct {
		Comment, Overlay string
		Parameters       []string
	}{target.Paragraphs("# ", comment...), overlay.name, append(parameters, overlay.parameters...)}
	o.Text(name, target.Hashes, target.Fill(o, "raspberry-pi/config.txt", &view))
}
