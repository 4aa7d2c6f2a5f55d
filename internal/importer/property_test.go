package importer_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// TestMain seeds the property tests. The command line can still override it.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func edidOf(t testing.TB, path string) []byte {
	t.Helper()
	return testkit.Must(spec.Load(testkit.Path(path))).Panel.Encode().Bytes
}

func television(t testing.TB) []byte { return edidOf(t, "docs/examples/hdr-tv.toml") }

type failer interface{ Fatalf(string, ...any) }

// survives takes bytes to the text of a spec and back.
func survives(t failer, data []byte) {
	e, err := edid.Decode(data)
	if err != nil {
		t.Fatalf("%x: %v", data, err)
	}
	e.Annotate(data)
	text := spec.Write(panel.FromEDID(e), spec.Comments{})
	s := spec.Parse("p.toml", text)
	if s.Panel == nil || s.Findings != nil {
		t.Fatalf("%x: %v\n%s", data, s.Findings, text)
	}
	if got := s.Panel.Encode(); !bytes.Equal(got.Bytes, data) {
		t.Fatalf("got\n%x, want\n%x\n%v\n%s", got.Bytes, data, got.Problems, text)
	}
}

func TestAnyBytesSurvive(t *testing.T) {
	large := spec.Parse("p.toml", []byte("format = 1\n[[mode]]\nvic = 199")).Panel.Encode().Bytes
	bases := [][]byte{television(t), large, edidOf(t, "panels/auo-b154pw04-v6.toml"), edidOf(t, "panels/auo-b150pg01-v0.toml")}
	rapid.Check(t, func(t *rapid.T) {
		// Noise alone seldom looks like a block, so most cases are sound EDIDs with damage.
		data := bytes.Clone(rapid.SampledFrom(bases).Draw(t, "base"))
		if rapid.IntRange(0, 4).Draw(t, "kind") == 0 {
			data = append([]byte(edid.Header), rapid.SliceOfN(rapid.Byte(), 120, 400).Draw(t, "noise")...)
		}
		for range rapid.IntRange(1, 30).Draw(t, "changes") {
			// rapid prefers small numbers, so Knuth's multiplier spreads them over all blocks.
			spread := int(rapid.Uint32().Draw(t, "at") * 2654435761 >> 8)
			body := data[len(edid.Header):]
			body[spread%len(body)] = rapid.Byte().Draw(t, "byte")
		}
		survives(t, data)
	})
}

func FuzzEDID(f *testing.F) {
	f.Add(television(f)[len(edid.Header):])
	f.Add(spec.Parse("p.toml", []byte("format = 1\n[[mode]]\nvic = 199")).Panel.Encode().Bytes[len(edid.Header):])
	f.Add(edidOf(f, "panels/auo-b150pg01-v0.toml")[len(edid.Header):])
	f.Fuzz(func(t *testing.T, rest []byte) {
		if data := append([]byte(edid.Header), rest...); len(data) >= edid.BlockSize && len(data) <= edid.MaxSize {
			survives(t, data)
		}
	})
}

func TestAnySpecSurvives(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "number") }
		axis := func(most int) timing.Axis {
			return timing.Axis{Active: number(1, 4*most), FrontPorch: number(1, most), Sync: number(1, most),
				BackPorch: number(1, most), Polarity: timing.Polarity(number(1, 2))}
		}
		var text strings.Builder
		maker := rapid.StringMatching(`[A-Z]{3}`).Draw(t, "maker")
		name := rapid.StringMatching(`[!-~]{1,13}`).Draw(t, "name")
		version := number(2, 4)
		product := number(0, 0xffff)
		year := number(1990, 2245)
		fmt.Fprintf(&text, "format = 1\npanel.model = %q\n", name)
		fmt.Fprintf(&text, "edid = { version = \"1.%d\", manufacturer = %q, product_code = %d, year = %d }\n",
			version, maker, product, year)
		want := map[timing.Mode]int{}
		for range number(1, 12) {
			// The ranges reach past the fields of a detailed timing.
			m := timing.Mode{Clock: unit.Hertz(number(1, 80_000)) * timing.DetailedClockStep, H: axis(1200), V: axis(80)}
			want[m]++
			fmt.Fprintf(&text, "[[mode]]\nmodeline = %q\n", m.Modeline())
		}
		encoded := spec.Parse("p.toml", []byte(text.String())).Panel.Encode()
		if encoded.Bytes == nil {
			t.Fatalf("%v\n%s", encoded.Problems, &text)
		}
		got := sourcetest.Read("p.bin", encoded.Bytes).Results[0]
		if e := got.EDID; got.Model != name || e.Version.Minor != version || e.Manufacturer.String() != maker ||
			e.ProductCode != product || e.Year != year {
			t.Fatalf("the identity comes back as %q %+v from\n%s", got.Model, e.Base, &text)
		}
		for _, m := range got.Modes {
			want[m.Mode]--
		}
		for m, count := range want {
			// A DisplayID extension must have a preferred timing, so it repeats the first mode.
			if isRepeat := count == -1 && m == got.Modes[0].Mode; count != 0 && !isRepeat {
				t.Fatalf("%s is lost or invented (%d) from\n%s", m.Modeline(), count, &text)
			}
		}
	})
}

// fuzzImport holds that no input panics, and that an import without errors gives a spec that opens.
func fuzzImport(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.HasPrefix(data, []byte("%PDF")) {
			t.Skip("it would start pdftotext")
		}
		r := sourcetest.Read("input", data)
		if r.Results == nil && !diag.Reaches(r.Findings, diag.Error) {
			t.Fatal("there is neither a panel nor an error")
		}
		for _, result := range r.Results {
			text, findings := importer.Spec("input", &result, r.Findings)
			if s := spec.Parse("input.toml", text); s.Findings != nil && !diag.Reaches(append(findings, r.Findings...), diag.Error) {
				t.Fatalf("%v\n%s", s.Findings, text)
			}
		}
	})
}
