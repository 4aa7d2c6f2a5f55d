package merge_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/importer/merge"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// stating returns a file that states what a spec does.
func stating(t testing.TB, name, text string) merge.File {
	t.Helper()
	s := spec.Parse(name, []byte("format = 1\n"+text))
	if s.Unfinished() == nil {
		t.Fatal(s.Findings)
	}
	p := s.Unfinished()
	// As in an import, a typical column is no mode of its own.
	if len(p.Modes) > 0 && s.Stated("mode") == nil && p.Modes[0].Derived == nil {
		p.Modes[0].Derived = []string{}
	}
	return merge.File{Path: name, Result: &source.Result{Panel: p, Scope: panel.HasAll, Origin: "a test", Line: 7}}
}

func messages(out merge.Outcome, files []merge.File) (text string) {
	for _, f := range files {
		for _, found := range out.Conflicts[f.Result] {
			text += fmt.Sprintf("%s: %s\n", found.Severity, found.Message)
		}
	}
	return text
}

const (
	vga   = "[[mode]]\nmodeline = \"25.2 640 656 752 800 480 490 492 525\"\n"
	wvga  = "[[mode]]\nmodeline = \"33 800 840 888 976 480 493 496 528 -hsync -vsync\"\n"
	table = "[timing]\nclock_mhz = 33\nh_active = 800\nh_total = 976\nv_active = 480\nv_total = 528\n"
)

func TestInto(t *testing.T) {
	for name, c := range map[string]struct {
		spec, file string
		force      bool
		// want are parts of the spec and the messages. One that starts with "!" must be missing.
		want []string
	}{
		"a key joins its table": {
			spec: "[panel]\nmodel = \"x\" # mine\n\n# About the mode\n" + vga, file: "panel.bits_per_color = 8",
			want: []string{"# mine\nbits_per_color = 8  # a.txt, line 7\n\n# About the mode\n"},
		},
		"dotted keys": {
			spec: "panel.model = \"x\"\n" + vga, file: "panel.bits_per_color = 8", want: []string{"\npanel.bits_per_color = 8"},
		},
		"an inline table": {
			spec: "panel = { model = \"x\" }\n" + vga, file: "panel.bits_per_color = 8",
			want: []string{"\npanel.model = \"x\"\npanel.bits_per_color = 8  # a.txt, line 7\n", "!error"},
		},
		"an inline table that has it all": {
			spec: "panel = { bits_per_color = 8 }\n" + vga, file: "panel.bits_per_color = 8", want: []string{"panel = { bits_per_color = 8 }"},
		},
		"an inline table is forced": {
			spec: "panel = { bits_per_color = 6, model = 'x' } # mine\n" + vga, file: "panel.bits_per_color = 8", force: true,
			want: []string{"# was: panel.bits_per_color = 6\npanel.bits_per_color = 8  # a.txt, line 7\npanel.model = 'x'  # mine\n"},
		},
		"an inline table gets blanks": {
			spec: "interface = { type = 'dsi' }\n" + vga, file: "panel.bits_per_color = 8",
			want: []string{"interface.type = 'dsi'\n# interface.lanes =  # needed"},
		},
		"commands beside another resolution": {
			spec: "[interface]\ntype = 'dsi'\n[timing]\nh_active = 800\nv_active = 480\n",
			file: "interface.type = 'dsi'\ndsi.on = ['dcs 11']\n" + vga, want: []string{"#   - its mode contradicts this spec"},
		},
		"another spelling": {
			spec: "[interface]\ntype = 'LVDS'\n[supply]\nvoltage_v = 3.30\n", file: "interface.type = 'lvds'\nsupply.voltage_v = 3.3",
			want: []string{"!a.txt"},
		},
		"a contradiction": {
			spec: "[panel]\nbits_per_color = 6\n", file: "panel.bits_per_color = 8",
			want: []string{"error: panel.bits_per_color is 8 in a.txt, line 7, but 6 in lcd.toml, line 3", "!= 8"},
		},
		"forced": {
			spec: "[panel]\nbits_per_color = 6 # mine\n", file: "panel.bits_per_color = 8", force: true,
			want: []string{"# was: bits_per_color = 6 # mine\nbits_per_color = 8", "warning:"},
		},
		"a rounded size": {
			spec: "[panel]\nactive_area_mm = [68.04, 120.96]\n", file: "panel.active_area_mm = [68, 121]", want: []string{"!a.txt"},
		},
		"an EDID's short name": {
			spec: "[panel]\nmodel = 'EX070WV-N01-4567'\n", file: "panel.model = 'EX070WV-N01-4'", want: []string{"!a.txt"},
		},
		"a fuller range": {
			spec: "[supply]\nvoltage_v = 3.3\n", file: "supply.voltage_v = { min = 3, max = 3.6 }", want: []string{"note:", "!error"},
		},
		"a range beside the value": {
			spec: "[supply]\nvoltage_v = 5\n", file: "supply.voltage_v = { min = 3, max = 3.6 }", want: []string{"error:"},
		},
		"a mode of another resolution": {
			spec: "[timing]\nh_active = 800\nv_active = 480\n", file: vga, want: []string{"error: mode is", "with lcd.toml, line", "![[mode]]"},
		},
		"a mode that fills a table's porches": {spec: table, file: wvga, want: []string{"front_porch = 40", "!error"}},
		"a mode against a table's clock": {
			spec: strings.Replace(table, "33", "30", 1), file: wvga, want: []string{"error: mode is 33 MHz", "![[mode]]", "!polarity ="},
		},
		"rows of two tables": {
			spec: table, file: strings.Replace(table, "976", "1056\nh_sync = 48", 1), want: []string{"error: timing.h_total", "!h_sync"},
		},
		"a table replaces a table": {
			spec: table + "v_sync = 3\n", file: strings.Replace(table, "976", "1056", 1), force: true,
			want: []string{"# was: v_sync = 3", "\nh_total = 1056"},
		},
		"a mode replaces a mode": {spec: vga, file: wvga, force: true, want: []string{"# was: modeline", "active = 800"}},
		"a mode's own polarity": {
			spec: strings.Replace(wvga, "-hsync", "+hsync", 1), file: wvga, force: true, want: []string{"error: interface.hsync_polarity"},
		},
		"keys of another interface": {
			spec: "[interface]\ntype = 'lvds'\n", file: "interface.type = 'dsi'\ndsi.mode = 'command'",
			want: []string{"error: interface.type", "error: dsi.mode", "![dsi]"},
		},
		"another panel's maker": {
			spec: "[panel]\nmodel = 'x1'\n", file: "panel = { vendor = 'acme', model = 'y2' }", want: []string{"!acme"},
		},
		"a panel on SPI": {
			spec: "[interface]\ntype = 'dbi'\n[timing]\nh_active = 240\nv_active = 280\n",
			file: "interface.type = 'dbi'\ntiming = { h_active = 240, v_active = 280 }\nspi.on = ['dcs 11']",
			want: []string{"[spi]\non = [", "!error", "![[mode]]"},
		},
		"a blank is filled": {
			spec: "[interface]\ntype = 'dsi'\n# lanes =  # needed: 1 to 4\n" + vga, file: "interface = { type = 'dsi', lanes = 2 }",
			want: []string{"!# lanes", "\nlanes = 2", "#   dsi.mode\n"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			files := []merge.File{stating(t, "a.txt", c.file)}
			out := merge.Into("lcd.toml", "format = 1\n"+c.spec, files, c.force)
			got := out.Text + messages(out, files)
			for _, want := range c.want {
				if part, unwanted := strings.CutPrefix(want, "!"); strings.Contains(got, part) == unwanted {
					t.Errorf("want %q in\n%s", want, got)
				}
			}
		})
	}
}

func TestTwoFilesDisagree(t *testing.T) {
	files := []merge.File{stating(t, "a.txt", "panel.bits_per_color = 6"), stating(t, "b.txt", "panel.bits_per_color = 8")}
	for force, want := range map[bool]int{false: 6, true: 8} {
		out := merge.Into("lcd.toml", "", files, force)
		said := messages(out, files)
		if out.Panel.Bits != want || !strings.Contains(said, "a.txt, line 7") || !strings.Contains(said, "b.txt, line 7") {
			t.Errorf("with force %v, got\n%s%s", force, out.Text, said)
		}
	}
}

func TestAnEDIDKeepsItsBytes(t *testing.T) {
	edid := stating(t, "edid.bin", "panel.model = 'x1'\n"+vga+"[edid]\nyear = 2020\n")
	colours := stating(t, "sheet.pdf", "[color]\nwhite_x = 0.31\nwhite_y = 0.33\n")
	files := []merge.File{edid, colours}
	together := merge.Into("lcd.toml", "", files, false)
	if said := messages(together, files); said != "" || !slices.Equal(together.Panel.Encode().Bytes, edid.Encode().Bytes) {
		t.Errorf("got\n%s%s", together.Text, said)
	}
	later := merge.Into("lcd.toml", merge.Into("lcd.toml", "", files[:1], false).Text, files[1:], false)
	if !strings.Contains(fmt.Sprint(later.Findings), "change the bytes of the spec's EDID") {
		t.Errorf("got %v", later.Findings)
	}
}

func TestLinesFromAnAppendixNameItsPage(t *testing.T) {
	f := stating(t, "sheet.pdf", wvga+"[edid]\nyear = 2020\n")
	f.Sheet = &source.Sheet{Regions: map[string]source.Region{"edid": {Page: 24}}}
	text := merge.Into("lcd.toml", "", []merge.File{f}, false).Text
	for _, line := range []string{"clock_mhz = 33", "year = 2020", `hsync_polarity = "negative"`} {
		if !strings.Contains(text, line+"  # sheet.pdf, page 24\n") {
			t.Errorf("%s lacks its page in\n%s", line, text)
		}
	}
}

func TestAModeThatIsOnlyASize(t *testing.T) {
	p := panel.New()
	p.Interface.Type = panel.DBI
	p.Modes = []panel.Mode{panel.SizeMode(240, 280)}
	p.ResetEDID()
	files := []merge.File{{Path: "a.txt", Result: &source.Result{Panel: p}}}
	once := merge.Into("lcd.toml", "", files, false)
	if len(once.Panel.Modes) != 1 || merge.Into("lcd.toml", once.Text, files, false).Text != once.Text {
		t.Errorf("got\n%s", once.Text)
	}
}

// samples returns the project's own specs, and each as a file.
func samples(t *testing.T) (texts []string, files []merge.File) {
	for _, pattern := range []string{"panels/*.toml", "docs/examples/*.toml"} {
		for _, path := range testkit.Must(filepath.Glob(testkit.Path(pattern))) {
			text := testkit.Read(t, path)
			if s := spec.Parse(path, []byte(text)); s.Panel != nil && !s.Panel.Extends {
				texts = append(texts, text)
				files = append(files, stating(t, filepath.Base(path), strings.Replace(text, "format = 1", "", 1)))
			}
		}
	}
	return texts, files
}

func TestANewSpecHoldsTheWholePanel(t *testing.T) {
	_, files := samples(t)
	for _, f := range files {
		out := merge.Into("lcd.toml", "", []merge.File{f}, false)
		if said := messages(out, []merge.File{f}); said != "" || !samePanel(out.Panel, f.Panel) {
			t.Errorf("%s gives\n%s%s", f.Path, out.Text, said)
		}
	}
}

func samePanel(a, b *panel.Panel) bool {
	sameModes := slices.EqualFunc(a.Modes, b.Modes, func(m, n panel.Mode) bool { return m.Mode == n.Mode })
	withSignals := *a
	withSignals.Interface = b.Interface
	withSignals.Name = b.Name
	return sameModes && spec.Tables(&withSignals).String() == spec.Tables(b).String() &&
		slices.Equal(withSignals.Encode().Bytes, b.Encode().Bytes)
}

// linesToKeep returns the lines of a spec. For an inline table that a merge has opened, those are its dotted keys.
func linesToKeep(before, after string) (lines []string) {
	for _, line := range strings.Split(before, "\n") {
		table, isInline := spec.InlineOf(line)
		if !isInline || strings.Contains(after, line) {
			lines = append(lines, line)
			continue
		}
		for _, field := range table.Fields {
			lines = append(lines, line[:table.Key.End]+"."+line[field.Start:field.End])
		}
	}
	return lines
}

// TestAnyFilesIntoAnySpec merges panels that have nothing to do with each other. The spec must keep its
// lines and still open, and a second run must change nothing.
func TestAnyFilesIntoAnySpec(t *testing.T) {
	texts, all := samples(t)
	random := rand.New(rand.NewPCG(8, 9))
	for round := range 40 {
		text := texts[random.IntN(len(texts))]
		if round%4 == 0 {
			text = ""
		}
		files := []merge.File{all[random.IntN(len(all))], all[random.IntN(len(all))]}
		force := random.IntN(2) == 0
		once := merge.Into("lcd.toml", text, files, force).Text
		rest := strings.Split(once, "\n")
		for _, line := range linesToKeep(text, once) {
			i := slices.IndexFunc(rest, func(kept string) bool { return kept == line || force && kept == "# was: "+line })
			if i < 0 {
				t.Fatalf("round %d loses %q:\n%s", round, line, once)
			}
			rest = rest[i+1:]
		}
		if s := spec.Parse("lcd.toml", []byte(once)); diag.Reaches(s.Findings, diag.Error) {
			t.Fatalf("round %d: %v in\n%s", round, s.Findings, once)
		}
		if twice := merge.Into("lcd.toml", once, files, force).Text; twice != once {
			t.Fatalf("round %d (%s, %s, force %v): a second run changes\n%s", round, files[0].Path, files[1].Path, force, cmp.Diff(once, twice))
		}
	}
}

func TestUpdateKeepsLineEnds(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "lcd.toml", "\ufeffformat = 1\r\n# Größe\r\n")
	file := importer.Parse(context.Background(), "a.txt", []byte(`Modeline "a" 25.2 640 656 752 800 480 490 492 525`), source.Options{})
	path := filepath.Join(dir, "lcd.toml")
	testkit.Must(merge.Update(path, []merge.File{{Path: "a.txt", Result: &file.Results[0]}}, false))
	got := testkit.Read(t, path)
	if !strings.HasPrefix(got, "\ufeff") || !strings.Contains(got, "# Größe\r\n") || !strings.Contains(got, "[[mode]]") ||
		strings.Count(got, "\n") != strings.Count(got, "\r\n") {
		t.Errorf("got %q", got)
	}
}
