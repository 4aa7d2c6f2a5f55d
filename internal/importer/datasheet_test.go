package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestVendorDatasheets(t *testing.T) {
	for file, c := range map[string]struct {
		spec string
		says []string
	}{
		"B154EW01-V8": {"auo-b154ew01-v8",
			[]string{":647:1: note: byte 01", ":654:1: note: byte 08", ":707:1: note: this row is skipped",
				":709:1: note: this row is skipped", ":710:1: note: byte 3A"}},
		"B154SW01-V1-a": {"auo-b154sw01-v1", []string{"byte 74 is read as 35"}},
		"B154SW01-V1-b": {"auo-b154sw01-v1", []string{"byte 74 is read as 35"}},
		"B154PW04-V6":   {"auo-b154pw04-v6", []string{"byte 4F is read as 30"}},
		"B150PG01-V0":   {"auo-b150pg01-v0", []string{"byte 7E", "need 0x32", "61.83 Hz, but the panel's must be 55 to 61 Hz"}},
	} {
		want := testkit.Unhex(testkit.Read(t, testkit.Shared(t, "datasheets/"+c.spec+".hex")))
		if file == "B150PG01-V0" { // as printed
			want[0x39], want[0x3a], want[0x3c] = 0xf0, 0x50, 0x0f
		}
		r := sourcetest.Read(file, []byte(testkit.Read(t, testkit.Shared(t, "datasheets/"+file+".txt"))))
		text, findings := importer.Spec(file, &r.Results[0], r.Findings)
		got, shipped := spec.Parse("p.toml", text).Panel, testkit.Must(spec.Load(testkit.Path("panels/"+c.spec+".toml"))).Panel
		if diff := cmp.Diff(shipped.Timing, got.Timing) + cmp.Diff(want,
			got.Encode().Bytes) + cmp.Diff(shipped.ActiveArea, got.ActiveArea); diff != "" {
			t.Errorf("%s: %s", file, diff)
		}
		findings = append(findings, r.Findings...)
		for _, says := range c.says {
			if !strings.Contains(fmt.Sprint(findings), says) || diag.Reaches(findings, diag.Error) {
				t.Errorf("%s: want %q and no error in %v", file, says, findings)
			}
		}
	}
}

func FuzzDatasheet(f *testing.F) {
	var seeds []string
	for _, file := range testkit.Must(txtar.ParseFile("../source/datasheet/timings/testdata/tables.txtar")).Files {
		seeds = append(seeds, string(file.Data))
	}
	for _, file := range testkit.Must(txtar.ParseFile("../source/datasheet/testdata/styles.txtar")).Files {
		seeds = append(seeds, sheettest.HTML(string(file.Data)))
	}
	fuzzImport(f, seeds...)
}
