package appendix_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/appendix"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func edidOf(t testing.TB, path string) []byte {
	t.Helper()
	return testkit.Must(spec.Load(testkit.Path(path))).Panel.Encode().Bytes
}

func expectEDID(t *testing.T, name, text string, want []byte) {
	t.Helper()
	r := sourcetest.Read("sheet", []byte(text))
	isClean := len(r.Results) == 1 && !diag.Reaches(r.Findings, diag.Warning)
	if !isClean || !bytes.Equal(r.Results[0].Encode().Bytes, want) {
		t.Errorf("%s: got %d panels and %v, want the EDID of\n%.600s", name, len(r.Results), r.Findings, text)
	}
}

// layout is a way to print an EDID appendix. Its columns take the address,
// the value, a comment and the value's two nibbles.
type layout struct {
	name, separator string
	columns         []string
	origin          int
}

var layouts = []layout{
	{"tabs", "\t", []string{"%02[1]X", "%[3]s", "%02[2]X", "%08[2]b", "%[2]d"}, 0},
	{"spaces", " ", []string{"%[1]d", "%02[1]X", "%[3]s", "%02[2]X", "%08[2]b"}, 0},
	{"aligned, values first", "   ", []string{"%3[2]d", "0x%02[2]x", "%-28[3]s", "0x%02[1]x"}, 0},
	{"Markdown", " | ", []string{"| **%02[1]Xh**", "%08[2]b", "<b>%02[2]Xh</b>", "%[3]s |"}, 0},
	{"a spreadsheet that drops zeros", ",", []string{"%[1]d", "%[3]q", "%[2]X", "%[2]b", "%[2]d"}, 0},
	{"counted from 1", ";", []string{"%[1]d", "%[2]d", "%02[2]X", "%[3]s"}, 1},
	{"one value", "\t", []string{"%02[1]X", "%[3]s", "%02[2]X"}, 0},
	{"nibbles", " ", []string{"%02[1]X", "%[3]s", "%02[2]X", "%04[4]b %04[5]b"}, 0},

	{"a spreadsheet's floats", ",", []string{"%[1]d.0", "%[3]q", "%02[2]X", "%[2]d.0"}, 0},
	{"in reverse order", "\t", []string{"%[2]d", "%08[2]b", "%02[2]X", "%[3]s", "%02[1]X"}, 0},
}

func (l layout) rows(data []byte) (rows [][]string) {
	comments := []string{"Field", "Standard timing 1", "", "Low 8 bits, of 12", "Flag", "Size = 20 cm"}
	for address, value := range data {
		comment := comments[address%len(comments)]
		var row []string
		for _, column := range l.columns {
			row = append(row, fmt.Sprintf(column, address+l.origin, value, comment, value>>4, value&0xf))
		}
		rows = append(rows, row)
	}
	return rows
}

func (l layout) text(rows [][]string) string {
	text := "EDID data\n"
	for i, row := range rows {
		text += strings.Join(row, l.separator) + "\n"
		if i%40 == 39 {
			text += fmt.Sprintf("\nExample Displays Ltd.\n%d\n\n", 30+i/40)
		}
	}
	return text
}

func TestAppendixLayouts(t *testing.T) {
	one := edidOf(t, "panels/example-dpi.toml")
	two := edidOf(t, "docs/examples/hdr-tv.toml")
	for _, l := range layouts {
		expectEDID(t, l.name, l.text(l.rows(one)), one)
		expectEDID(t, l.name+", two blocks", l.text(l.rows(two)), two)
	}
	l := layouts[0]
	expectEDID(t, "addresses that start over", l.text(append(l.rows(two[:128]), l.rows(two[128:])...)), two)
	rows := l.rows(one)
	for i := range 64 {
		rows[i] = append(rows[i], rows[64+i]...)
	}
	swapped := l.rows(one)
	swapped[0x3e], swapped[0x3f] = swapped[0x3f], swapped[0x3e]
	expectEDID(t, "two rows swapped", l.text(swapped), one)
	narrow := layouts[6].rows(one)
	for i := range 64 {
		narrow[i] = append(narrow[i], narrow[64+i]...)
	}
	expectEDID(t, "one value, side by side", l.text(narrow[:64]), one)
	csv := layouts[4]
	expectEDID(t, "CSV under much prose", strings.Repeat("Handle with care.\n", 200)+csv.text(csv.rows(one)), one)
	expectEDID(t, "side by side", l.text(rows[:64]), one)
}

// damage spoils one row as a scanner might.
func damage(r *rand.Rand, rows [][]string) [][]string {
	i := r.IntN(len(rows))
	row := rows[i]
	cell := r.IntN(len(rows[i]))
	switch digits := regexp.MustCompile(`[0-9A-F]`).FindAllStringIndex(row[cell], -1); r.IntN(6) {
	case 0:
		row[cell] = ""
	case 1, 2:
		if digits != nil {
			at := digits[r.IntN(len(digits))][0]
			row[cell] = row[cell][:at] + string("0138BOl"[r.IntN(7)]) + row[cell][at+1:]
		}
	case 3:
		rows[i] = slices.Insert(row, 1, "")
	case 4:
		return slices.Insert(rows, i, []string{fmt.Sprint(r.IntN(99)), "Í", "33333333", fmt.Sprint(r.IntN(999))})
	case 5:
		if r.IntN(8) == 0 {
			return slices.Delete(rows, i, i+1)
		}
	}
	return rows
}

func TestDamagedAppendixIsNeverSilentlyWrong(t *testing.T) {
	const rounds = 24
	want := edidOf(t, "panels/auo-b154pw04-v6.toml")
	for i, l := range layouts {
		r := rand.New(rand.NewPCG(7, uint64(i)))
		mended := 0
		for round := range rounds {
			rows := l.rows(want)
			for range 4 {
				rows = damage(r, rows)
			}
			got := sourcetest.Read("sheet", []byte(l.text(rows)))
			if len(got.Results) == 0 || got.Results[0].Scope&panel.HasEDID == 0 {
				if !diag.Reaches(got.Findings, diag.Error) {
					t.Fatalf("%s, round %d: there is no EDID and no error", l.name, round)
				}
				continue
			}
			findings, data := importer.Validate("sheet", &got.Results[0])
			if bytes.Equal(data, want) {
				mended++
			} else if !strings.Contains(fmt.Sprint(findings), "edid-checksum") {
				t.Fatalf("%s, round %d: silently got\n%x, want\n%x\n%v", l.name, round, data, want, got.Findings)
			}
		}
		// With one value column there is nothing to mend a value from.
		t.Logf("%s: %d of %d mended", l.name, mended, rounds)
		if mended < rounds*2/3 && l.name != "one value" {
			t.Errorf("%s: too few", l.name)
		}
	}
}

func TestNibblesAfterNumberedNames(t *testing.T) {
	want := edidOf(t, "panels/auo-b154pw04-v6.toml")
	text := "Byte  Byte  Field Name  Value  Value\n"
	for address, value := range want {
		const row = "%3d  %02X  Field %d ( 8 bits )  %02X  %04b %04b\n"
		text += fmt.Sprintf(row, address, address, address%7, value, value>>4, value&0xf)
	}
	expectEDID(t, "nibbles", text, want)
}

func TestChecksumSuppliesNoByte(t *testing.T) {
	l := layouts[0]
	rows := l.rows(edidOf(t, "panels/example-dpi.toml"))
	rows[0x39] = rows[0x39][:2]
	r := sourcetest.Read("sheet", []byte(l.text(rows)))
	if r.Results != nil || !strings.Contains(fmt.Sprint(r.Findings), "byte 39 is not settled") {
		t.Errorf("got %d panels and %v", len(r.Results), r.Findings)
	}
}

func FuzzRead(f *testing.F) {
	for _, l := range layouts {
		f.Add(l.text(l.rows(edidOf(f, "panels/example-dpi.toml"))))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if e := appendix.Read(pasted.Rows(text)); e != nil && len(e.Data)%edid.BlockSize != 0 {
			t.Errorf("got %d bytes", len(e.Data))
		}
	})
}
