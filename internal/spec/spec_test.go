package spec

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

const minimal = `format = 1
[panel]
model = "AB101"
[interface]
type = "lvds"
[[mode]]
clock_mhz = 71.1
h = { active = 1280, front_porch = 48, sync = 32, back_porch = 80, polarity = "negative" }
v = { active = 800, front_porch = 3, sync = 6, back_porch = 14 }
`

func shipped(t testing.TB) (texts []string) {
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("panels/*.toml"))) {
		texts = append(texts, testkit.Read(t, path))
	}
	return texts
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	var utf16 []byte
	for _, c := range []byte(strings.ReplaceAll(minimal, "\n", "\r\n")) {
		utf16 = append(utf16, c, 0)
	}
	want := Parse("p.toml", []byte(minimal)).Panel
	for name, text := range map[string]string{
		"a byte-order mark": "\ufeff" + minimal,
		"UTF-16 with CRLF":  "\xff\xfe" + string(utf16),
		"Windows-1252":      "# 15,4\x94 \xb15%\n" + minimal,
		"upper-case values": strings.NewReplacer("lvds", "LVDS", "negative", "Negative").Replace(minimal),
	} {
		got := Parse("p.toml", []byte(text))
		if diff := cmp.Diff(want, got.Panel); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		var gotFindings, wantFindings []string
		for _, f := range got.Findings {
			gotFindings = append(gotFindings, f.Severity.String()+" "+f.Rule)
		}
		if name == "Windows-1252" { // the only encoding that is guessed
			wantFindings = []string{"note syntax"}
		}
		if !cmp.Equal(gotFindings, wantFindings) {
			t.Errorf("%s: got the findings %v, want %v", name, got.Findings, wantFindings)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for _, c := range []struct{ old, new, says string }{
		{"71.1", "71,1", "decimal comma"},
		{"71.1", `"71.1"`, "no quotes"},
		{"71.1", `"71,1"`, "a point for decimals"},
		{"71.1", "71.1 MHz", "unit"},
		{"71.1", `"71100 kHz"`, "no unit"},
		{"71.1", "71100000", "in MHz"},
		{"71.1", "nan", "number"},
		{"71.1", "1e300", "too large"},
		{"71.1", "-71.1", "negative"},
		{"71.1", "71.1000001", "decimals"},
		{"1280", "1280.5", "whole number"},
		{"1280", "1,280", "comma"},
		{`"AB101"`, "“AB101”", "curly quotes"},
		{`"lvds"`, "lvds", "quotes"},
		{"[panel]", "[[edid.descriptor]]\ntype = \"text\"\n[panel]", "has no text"},
		{`"lvds"`, "\"lvds\"\nlinks = 3", "not 1 or 2"},
		{`"lvds"`, "\"dsi\"\nlanes = 5", "not 1 to 4"},
		{"[interface]", "bits_per_color = 24\n[interface]", "count one colour"},
		{"clock_mhz", "per_link = true\nclock_mhz", "has one link"},
		{"clock_mhz", "vic = 16\nclock_mhz", "exclude each other"},
		{`"AB101"`, "101", "quotes"},
		{`"lvds"`, "\"lvds\"\nlinks = 3\nlinx = 1", "not 1 or 2"},
		{"format = 1", "format = 2", "newer"},
		{"format = 1", "", "format = 1"},
		{"clock_mhz", "clock_khz", "clock_mhz"},
		{"[panel]", "a = " + strings.Repeat("[", 100_000) + "\n[panel]", "deeper than 16"},
		{"[panel]", strings.Repeat("a.", 100_000) + "a = 1\n[panel]", "deeper than 16"},
	} {
		s := Parse("p.toml", []byte(testkit.Replace(t, minimal, c.old, c.new)))
		if got := fmt.Sprint(s.Findings); !strings.Contains(got, c.says) {
			t.Errorf("%.40s: want a finding that says %q, got %.300s", c.new, c.says, got)
		}
	}
}

// FuzzParse holds that whatever is read can be written, and reads the same again.
func FuzzParse(f *testing.F) {
	for _, text := range append(shipped(f), minimal, testkit.Read(f, testkit.Path("docs/examples/hdr-tv.toml"))) {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if strings.Contains(string(data), "extends") {
			t.Skip("it would open other files")
		}
		first := Parse("p.toml", data).Panel
		if first == nil {
			return
		}
		edid := first.Encode().Bytes
		for i := range first.Modes {
			first.Modes[i].Derived = nil
		}
		text := Write(first, Comments{})
		again := Parse("p.toml", text)
		if edid != nil && (again.Panel == nil || !cmp.Equal(edid, again.Panel.Encode().Bytes)) {
			t.Errorf("the EDID changes through\n%s\n%v", text, again.Findings)
		}
	})
}

func TestStatedPolarityBeatsAFormula(t *testing.T) {
	const head = "format = 1\ninterface = { hsync_polarity = \"negative\", vsync_polarity = \"negative\" }\n[[mode]]\n"
	for mode, want := range map[string]string{
		"cvt = \"1280x800@60\"\nreduced_blanking = 1":              "negative negative",
		`gtf = "1024x768@60"`:                                      "negative negative",
		"vic = 16":                                                 "negative negative",
		"vic = 16\nh.polarity = \"positive\"":                      "positive negative",
		`modeline = "25.2 640 656 752 800 480 490 492 525 +hsync"`: "positive negative",
	} {
		m := Parse("p.toml", []byte(head+mode)).Panel.Modes[0]
		if got := fmt.Sprint(m.H.Polarity, m.V.Polarity); got != want {
			t.Errorf("%s: got %s, want %s", mode, got, want)
		}
	}
}

func TestKeysOfATableAreLimited(t *testing.T) {
	text := minimal + "[allow]\n"
	for i := range maxKeys {
		text += fmt.Sprintf("k%d = \"x\"\n", i)
	}
	if got := Parse("p.toml", []byte(text)).Findings; got != nil {
		t.Errorf("%d keys give %v", maxKeys, got)
	}
	got := fmt.Sprint(Parse("p.toml", []byte(text+"more = 1")).Findings)
	if !strings.Contains(got, "p.toml:10:1: error: this table has more than 1000 keys") {
		t.Errorf("one more gives %.200s", got)
	}
}

func TestALinkHasAtMostFourLanes(t *testing.T) {
	for lanes, valid := range map[string]bool{"4": true, "5": false} {
		got := Parse("p.toml", []byte(testkit.Replace(t, minimal, `"lvds"`, "\"edp\"\nlanes = "+lanes)))
		if (got.Findings == nil) != valid {
			t.Errorf("%s lanes give %v", lanes, got.Findings)
		}
	}
}
