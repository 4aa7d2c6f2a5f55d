package edid

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Field is a run of an EDID's bytes with what they mean.
type Field struct {
	Offset int
	Bytes  []byte
	Text   string
}

// Annotate divides the bytes that e was decoded from into fields.
func (e *EDID) Annotate(data []byte) (fields []Field) {
	at := 0
	add := func(rows ...layout.Row) {
		for _, row := range rows {
			if row.Size > 0 {
				fields = append(fields, Field{at, data[at : at+row.Size], row.Text})
				at += row.Size
			}
		}
	}
	add(e.rows()...)
	for _, d := range e.Descriptors {
		add(descriptor.Rows(d)...)
	}
	add(layout.Row{Size: 1, Text: fmt.Sprint("extensions: ", data[CountAt])}, checksumRow(&e.Trailer))
	for _, x := range e.Extensions {
		end := at + checksumAt
		add(x.Rows(data[at:end])...)
		add(layout.Filler(data[at:end]), checksumRow(x.End()))
	}
	add(layout.Row{Size: len(data) - at, Text: "partial block"})
	return fields
}

func checksumRow(t *layout.Trailer) layout.Row {
	if t.Checksum != nil {
		return layout.Row{Size: 1, Text: "checksum (wrong)"}
	}
	return layout.Row{Size: 1, Text: "checksum"}
}

func (b *Base) rows() []layout.Row {
	named := record.Encode(b, nil)
	list := func(key string) string {
		n := named.Get(key)
		if n == nil {
			return "none"
		}
		return strings.ReplaceAll(strings.Trim(n.String(), "[]()"), `"`, "")
	}
	date := fmt.Sprintf("week %d of %d", b.Week, b.Year)
	switch {
	case b.ModelYear:
		date = fmt.Sprint("model year ", b.Year)
	case b.Week == 0:
		date = fmt.Sprint("made in ", b.Year)
	}
	input := "digital input"
	if b.Analog != nil {
		input = "analog input: " + list("analog")
	} else if b.Digital != (Digital{}) {
		input += ": " + list("digital")
	}
	gamma := "gamma " + b.Gamma.String()
	if b.Gamma == 0 {
		gamma = "no gamma"
	}
	features := list("features")
	if !b.Modern() {
		features += "; " + record.Name(b.ColorType)
	}
	established := list("established_timings")
	if b.MakerTimings != 0 {
		established += "; the manufacturer's " + list("manufacturer_timings")
	}
	c := b.Chromaticity
	return []layout.Row{
		{Size: 8, Text: "header"},
		{Size: 2, Text: "manufacturer " + b.Manufacturer.String()},
		{Size: 2, Text: fmt.Sprintf("product code 0x%04x", b.ProductCode)},
		{Size: 4, Text: fmt.Sprint("serial ", b.Serial)},
		{Size: 2, Text: date},
		{Size: 2, Text: "EDID " + b.Version.String()},
		{Size: 1, Text: input},
		{Size: 2, Text: fmt.Sprintf("size %d x %d cm", b.SizeCM[0], b.SizeCM[1])},
		{Size: 1, Text: gamma},
		{Size: 1, Text: "features: " + features},
		{Size: 2, Text: "chromaticity, low bits"},
		{Size: 4, Text: fmt.Sprintf("red %s, %s; green %s, %s", c.Red[0], c.Red[1], c.Green[0], c.Green[1])},
		{Size: 4, Text: fmt.Sprintf("blue %s, %s; white %s, %s", c.Blue[0], c.Blue[1], c.White[0], c.White[1])},
		{Size: 3, Text: "established timings: " + established},
		{Size: 16, Text: "standard timings: " + list("standard_timings")},
	}
}
