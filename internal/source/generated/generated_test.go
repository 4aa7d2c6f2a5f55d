package generated_test

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/generated"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// read returns what the format that detects a text makes of it.
func read(text string) source.Reading {
	in := &source.Input{Text: text}
	for _, format := range generated.Formats() {
		if format.Detect(in) != source.None {
			return format.Read(context.Background(), in)
		}
	}
	return source.Reading{}
}

func output(t *testing.T, name string) string {
	t.Helper()
	return testkit.Read(t, testkit.Path("out/"+name))
}

func TestTablesGiveTheSequenceAndTheEDID(t *testing.T) {
	for _, name := range []string{"example-dsi", "example-dsc", "example-dbi", "example-spi-rgb", "auo-b154ew01-v8"} {
		want := testkit.Must(spec.Load(testkit.Path("panels/" + name + ".toml"))).Panel
		for _, file := range []string{"c/" + name + ".h", "go/" + name + ".go"} {
			r := read(output(t, file))
			if len(r.Results) != 1 || r.Findings != nil {
				t.Fatalf("%s gives %d panels, and %v", file, len(r.Results), r.Findings)
			}
			got := r.Results[0]
			if fmt.Sprint(got.Control) != fmt.Sprint(want.Control) || got.Interface.Type != want.Interface.Type {
				t.Errorf("%s gives %v on %v, want %v on %v", file, got.Control, got.Interface.Type, want.Control, want.Interface.Type)
			}
			if !slices.Equal(got.Encode().Bytes, want.Encode().Bytes) {
				t.Errorf("%s gives another EDID", file)
			}
		}
	}
}

func TestFilesThatContradictThemselves(t *testing.T) {
	for _, c := range []struct{ file, from, to, want string }{
		{"c/example-dsc.h", "1144", "1145", "HTOTAL_PX is 1145, but the rest of the file gives 1144"},
		{"c/example-dsc.h", "{ 0x15, 2,", "{ 0x15, 1,", "size is 1, but the rest of the file gives 2"},
		{"c/example-dsc.h", "{ 0x15, 2,", "{ 0x05, 2,", "has the data type 0x05 and 2 bytes"},
		{"c/example-dsc.h", "ON_COUNT 9", "ON_COUNT 10", "dsi_on is not a list in braces"},
		{"c/example-dsc.h", "ON_COUNT 9", "ON_COUNT 8", "DSI_ON_COUNT is 8, but the rest of the file gives 9"},
		{"c/example-dsc.h", "unsigned long delay_us", "unsigned short delay_us", "is not a list in braces"},
		{"c/example-dbi.h", "{ 0, 120000 },", "#if CONFIG_A\n{ 0, 120000 },\n#endif", "spi_reset is not a list in braces"},
		{"c/example-dbi.h", "#define EXAMPLE_DBI_VACTIVE_LINES", "#define OTHER", "found no VACTIVE_LINES"},
		{"u-boot/example-dsi.h", ".left_margin = 40", ".left_margin = 48", "left_margin is 48, but the rest of the file gives 40"},
		{"go/example-dsc.go", `"command"`, `"video-burst"`, `Mode is "video-burst", but the rest of the file gives "command"`},
		{"go/example-dsc.go", "Lanes:        4", "Lanes: four", "Lanes is not a constant number"},
		{"go/example-dsc.go", "EDID: []byte{", "EDID: []byte", "Go that does not compile"},
		{"go/panels.go", "All", "All", "the list of all generated panels"},
		{"c/panels.h", "COUNT", "COUNT", "the list of all generated panels"},
	} {
		r := read(strings.Replace(output(t, c.file), c.from, c.to, 1))
		if !diag.Reaches(r.Findings, diag.Error) || !strings.Contains(r.Findings[0].Message, c.want) {
			t.Errorf("%s with %q gives %v, want %q", c.file, c.to, r.Findings, c.want)
		}
	}
}

func TestAnEDIDOfAnotherModeIsLeftUnread(t *testing.T) {
	r := read(strings.Replace(output(t, "c/example-dsi.h"), "0xd0, 0x60, 0x20,", "0xd4, 0x5c, 0x20,", 1))
	if got := r.Results[0]; got.StatesEDID || got.Unread() == nil || !diag.Reaches(r.Findings, diag.Warning) {
		t.Errorf("the EDID is taken, or not reported: %v", r.Findings)
	}
}

func TestAddedValuesAreUnread(t *testing.T) {
	for file, addition := range map[string]string{
		"c/example-dbi.h":   "#define EXAMPLE_DBI_GAMMA 3\n",
		"go/example-dbi.go": "var gamma = 3\n",
	} {
		unread := read(output(t, file) + addition).Results[0].Unread()
		if len(unread) != 1 || !strings.HasSuffix(unread[0].What(), "= 3") {
			t.Errorf("%s leaves %v unread", file, unread)
		}
	}
}

func TestHeadersThatArePastedTogether(t *testing.T) {
	r := read(output(t, "c/example-dbi.h") + output(t, "c/example-spi-rgb.h"))
	if len(r.Results) != 2 || r.Findings != nil || r.Results[0].Unread() != nil {
		t.Errorf("got %d panels, and %v", len(r.Results), r.Findings)
	}
}

func FuzzRead(f *testing.F) {
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("internal/importer/testdata/formats/panelgen-*/*"))) {
		f.Add(testkit.Read(f, path))
	}
	f.Add(testkit.Read(f, testkit.Path("out/go/example-dsc.go")))
	f.Add(testkit.Read(f, testkit.Path("out/c/example-dsc.h")))
	f.Fuzz(func(t *testing.T, text string) {
		reading := read(text)
		for _, r := range reading.Results {
			r.Unread()
			if r.Form != nil && !diag.Reaches(reading.Findings, diag.Error) && r.Form.Narrow(r.Panel) == nil {
				t.Error("the form holds nothing")
			}
		}
	})
}
