// Package edidfile is the edid target: the EDID as bytes, as an annotated dump and
// as Intel HEX.
package edidfile

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Target is the edid target.
var Target = target.Target{
	Name:      "edid",
	NeedsEDID: true,
	Panel:     render,
	Files:     []string{"NAME.bin", "NAME.hex", "NAME.ihex"},
	Concerns:  []rules.Concern{rules.EDID},
	Rules:     []rules.Family{{Check: check}},
}

type view struct {
	Comment string
	Rows    []row
}

// row is up to eight bytes. Only a field's first row has a Comment.
type row struct{ Bytes, Comment string }

// Lines returns each row with its comment, if it has one.
func (v *view) Lines() target.Lines {
	lines := make(target.Lines, len(v.Rows))
	for i, r := range v.Rows {
		lines[i] = r.Bytes
		if r.Comment != "" {
			lines[i] += " # " + r.Comment
		}
	}
	return lines
}

func render(o *target.Output, in *target.Input) {
	const perRow = 8
	if name := in.Names.File; o.Omit(in.NoEDID, name+".bin", name+".hex", name+".ihex") {
		return
	}
	comment := append([]string{in.Headline() + "."}, target.Derived(in.Modes, true)...)
	v := view{Comment: target.Paragraphs("# ", comment...), Rows: make([]row, 0, len(in.Fields()))}
	for _, f := range in.Fields() {
		first := len(v.Rows)
		for chunk := range slices.Chunk(f.Bytes, perRow) {
			v.Rows = append(v.Rows, row{Bytes: target.Hex(chunk, "", "")})
		}
		v.Rows[first] = row{target.Pad(v.Rows[first].Bytes, 3*perRow), fmt.Sprintf("%02x: %s", f.Offset, diag.OneLine(f.Text))}
	}
	o.Text(in.Names.File+".hex", target.Data, target.Fill(o, "edid/dump.hex", &v))
	o.Raw(in.Names.File+".bin", in.Bytes)
	o.Raw(in.Names.File+".ihex", intelHex(in.Bytes))
}

// intelHex has no header, since some programmers refuse any line that is no
// record. An EDID has at most 32 KiB, so 16-bit addresses do.
func intelHex(data []byte) (text []byte) {
	const perRecord, dataRecord, endRecord = 16, 0, 1
	record := func(address int, kind byte, payload []byte) {
		body := append([]byte{byte(len(payload)), byte(address >> 8), byte(address), kind}, payload...)
		text = fmt.Appendf(text, ":%X\n", append(body, layout.Checksum(body)))
	}
	for at := 0; at < len(data); at += perRecord {
		record(at, dataRecord, data[at:min(at+perRecord, len(data))])
	}
	record(0, endRecord, nil)
	return text
}
