package importer_test

import (
	"context"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	wideLine  = "Modeline \"a\" 71.1 1280 1328 1360 1440 800 803 809 823\n"
	wide      = "71.100 MHz 1280/48/32/80 800/3/6/14"
	smallLine = "#0 800x480 64.99 800 840 888 976 480 493 496 525 33300 flags: ; type: driver\n"
	laptop    = "68.900 MHz 1280/21/32/75- 800/4/4/8-"
)

func dump() string {
	return hex.EncodeToString(testkit.Must(spec.Load(testkit.Path("panels/auo-b154ew01-v8.toml"))).Panel.Encode().Bytes) + "\n"
}

func TestChoiceOfFormat(t *testing.T) {
	dump := dump()
	sourcetest.Run(t, []sourcetest.Case{
		{Name: "an EDID says more than a modeline", Text: wideLine + dump, Modes: laptop, Findings: []string{
			"1:1: note: the input also holds a modeline (1280x800 at 59.99 Hz), which is left out",
			"all of line 1,",
		}},
		{Name: "its own modeline is no news", Findings: []string{"all of line 1,"},
			Text: "Modeline \"a\" 68.9 1280 1301 1333 1408 800 804 808 816\n" + dump, Modes: laptop},
		{
			Name:  "an EDID in a comment",
			Text:  "ioreg -l | grep EDID\n#  | |  \"IODisplayEDID\" = <" + strings.TrimSpace(dump) + ">",
			Modes: laptop, Findings: []string{"2:1: note: the EDID stands in a comment"},
		},
		{
			Name: "two formats", Text: smallLine + wideLine, Modes: wide,
			Findings: []string{"also holds modetest's output", "all of line 1,"},
		},
		{
			Name: "another clock is news", Text: smallLine + "Modeline \"a\" 40 800 840 888 976 480 493 496 525\n",
			Modes:    "40.000 MHz 800/40/48/88 480/13/3/29",
			Findings: []string{"with another clock or polarity", "all of line 1,"},
		},
		{
			Name: "a later mode is news", Text: wideLine + printed["modetest"] + "\n" + smallLine, Modes: wide,
			Findings: []string{"also holds modetest's output (800x480", "all of lines 2-3,"},
		},
		{
			Name: "a size says more", Text: wideLine + printed["older edid-decode"], Modes: signed,
			Findings: []string{"all of line 1,", "only the timings"}, Spec: []string{"active_area_mm"},
		},
		{
			Name: "a damaged part", Text: dump[:100] + "\n\n" + wideLine, Modes: wide,
			Findings: []string{"1:1: warning: this part of the input is left out", "all of line 1,"},
		},
		{Name: "a part without a panel", Findings: []string{"all of line 1,"}, Text: "dtoverlay=vc4-kms-v3d\n" + wideLine, Modes: wide},
		{
			Name: "a failure comes before no panel", Text: "dtoverlay=vc4-kms-v3d\nModeline \"a\" 71.1 1280",
			Findings: []string{"2:1: error: a modeline has a clock"},
		},
		{Name: "syntax comes before bare numbers", Findings: []string{"all of line 1,"},
			Text: "71.1 1280 1328 1360 1440 800 803 809 823\n" + smallLine, Modes: "33.300 MHz 800/40/48/88 480/13/3/29"},
		{
			Name:     "a tree's numbers are no mode",
			Text:     "/dts-v1/;\n/ { levels = <\n71 1280 1328 1360 1440 800 803 809 823\n>; };",
			Findings: []string{"[import-no-panel]"},
		},
		{Name: "binary", Text: "PK\x03\x04\x14\x00\x00\x00\x08\x00", Findings: []string{"the file is not text"}},
		{Name: "a spec", Text: "format = 1 # the first\n", Findings: []string{"a spec already"}},
		{Name: "largest text", Text: wideLine + strings.Repeat(" ", source.MaxText-len(wideLine)), Modes: wide},
		{
			Name: "too large a text", Text: wideLine + strings.Repeat(" ", source.MaxText-len(wideLine)+1),
			Findings: []string{"too large"},
		},
	})
}

func TestBytesOfATreeAreNoDamagedEDID(t *testing.T) {
	text := "/ { " + written["tree"] + "\ntouch { firmware = [01 00 ff ff ff ff ff ff 00 02]; }; };"
	if r := sourcetest.Read("board.dts", []byte(text)); sourcetest.Modes(r) != signed || diag.Reaches(r.Findings, diag.Warning) {
		t.Errorf("got %q and %v", sourcetest.Modes(r), r.Findings)
	}
}

func TestEachHeaderHasItsOwnFindings(t *testing.T) {
	for name, c := range map[string]struct{ text, first, second string }{
		"by line": {
			"Section \"Monitor\"\nOption \"PreferredMode\" \"c\"\n" + wideLine +
				"EndSection\nSection \"Monitor\"\nModeline \"b\" 13.5 720 739 801 858 480 489 495 525 interlace\n",
			"#   - line 2: the preferred mode", "#   - line 6: a spec counts whole lines",
		},
		"by label": {"dtoverlay=vc4-kms-dsi-generic\n[pi4]\ndtparam=clock-frequency=9000000",
			"not set: clock-frequency", "not set: hactive"},
	} {
		f := importer.Parse(context.Background(), "x", []byte(c.text), source.Options{})
		for i, own := range []string{c.first, c.second} {
			if text, _ := f.Spec(i); !strings.Contains(string(text), own) || strings.Count(string(text), "#   - ") != 1 {
				t.Errorf("%s: want only %q in the header of\n%s", name, own, text)
			}
		}
	}
}

func TestLongValuesAreAbridged(t *testing.T) {
	for length, want := range map[int]string{60: strings.Repeat("9", 60) + " is not", 61: "= " + strings.Repeat("9", 60) + "… is not"} {
		r := sourcetest.Read("x", []byte("Section \"Monitor\"\nGamma "+strings.Repeat("9", length)+"\n"+wideLine))
		if len(r.Findings) != 1 || !strings.Contains(r.Findings[0].Message, want) {
			t.Errorf("%d characters give %v", length, r.Findings)
		}
	}
}

func TestRulesPointToTheValue(t *testing.T) {
	f := importer.Parse(context.Background(), "x", []byte("dtoverlay=vc4-kms-dpi-generic\n\ndtparam=hbp=0\n"), source.Options{})
	_, findings := f.Spec(0)
	if !slices.ContainsFunc(findings, func(f diag.Finding) bool { return f.Rule == "zero-porch" && f.Line == 3 }) {
		t.Errorf("got %v, want zero-porch on line 3", findings)
	}
}

func TestFolder(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"good.txt": wideLine, "bad.txt": "Modeline \"a\" 71.1 1280", "Makefile": "all:\n", "config.txt": "dtoverlay=vc4-kms-v3d\n",
		"logo.png": "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00" + wideLine,
		"edid.dts": "/ { edid = [" + dump() + "]; };", "board.dts": "/dts-v1/;\n/* " + wideLine + "*/\n/ { };\n",
		".git/x":  wideLine,
		"vmlinux": strings.Repeat("\x00", source.MaxSize+1), "whole.pdf": "%PDF" + strings.Repeat("\x00", source.MaxSize),
	} {
		testkit.Write(t, dir, "in/"+name, text)
	}
	var events []string
	batch := importer.Batch{
		Dir:      filepath.Join(dir, "out"),
		PassOver: func(path, _ string) { events = append(events, "passed "+filepath.Base(path)) },
		Imported: func(spec, _ string, _ *panel.Panel) { events = append(events, "wrote "+filepath.Base(spec)) },
		Report: func(f *importer.File, _ error) {
			if diag.Reaches(f.Findings, diag.Error) {
				events = append(events, "refused "+filepath.Base(f.Findings[0].File))
			}
		},
	}
	if err := batch.Run(context.Background(), []string{filepath.Join(dir, "in")}); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"passed Makefile", "refused bad.txt", "passed board.dts", "passed config.txt", "wrote edid.toml",
		"wrote good.toml", "passed logo.png", "passed vmlinux", "refused whole.pdf",
	}
	if !slices.Equal(events, want) {
		t.Errorf("got %q, want %q", events, want)
	}
	if want := []string{filepath.Join(dir, "in")}; !slices.Equal(batch.Folders, want) {
		t.Errorf("includes may be opened in %q, want %q", batch.Folders, want)
	}
}

func TestIncludesStayInTheNamedFolders(t *testing.T) {
	const (
		node = "/ { panel { panel-timing { clock-frequency = <71100000>; hactive = <1280>; hfront-porch = <FRONT>; " +
			"hsync-len = <32>; hback-porch = <80>;" +
			" vactive = <800>; vfront-porch = <3>; vsync-len = <6>; vback-porch = <14>; }; }; };\n"
		mode = "struct drm_display_mode m = { .clock = 71100, .hdisplay = 1280, .hsync_start = 1280 + FRONT, " +
			".hsync_end = 1360, .htotal = 1440," +
			" .vdisplay = 800, .vsync_start = 803, .vsync_end = 809, .vtotal = 823 };\n"
	)
	dir := t.TempDir()
	in := filepath.Join(dir, "in")
	header := testkit.Write(t, dir, "other/front.h", "#define FRONT 48\n")
	for name, include := range map[string]string{"up": "../other/front.h", "absolute": header, "link": "link.h"} {
		testkit.Write(t, in, name+"-tree.dts", "#include \""+include+"\"\n"+node)
		testkit.Write(t, in, name+"-table.c", "#include \""+include+"\"\n"+mode)
	}
	if err := os.Symlink(header, filepath.Join(in, "link.h")); err != nil {
		t.Skip(err)
	}
	for want, named := range map[int][]string{0: nil, 6: {filepath.Dir(header)}} {
		got := 0
		batch := importer.Batch{
			Options: source.Options{Folders: named}, Dir: t.TempDir(),
			Report: func(*importer.File, error) {}, Imported: func(string, string, *panel.Panel) { got++ },
		}
		if err := batch.Run(context.Background(), []string{in}); err != nil || got != want {
			t.Errorf("with -I %q: got %d panels and %v, want %d", named, got, err, want)
		}
	}
}

func TestCancelledBatchWritesNothing(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	batch := importer.Batch{Dir: filepath.Join(dir, "out")}
	if err := batch.Run(ctx, []string{testkit.Write(t, dir, "a.txt", wideLine)}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if written := testkit.Must(os.ReadDir(batch.Dir)); len(written) != 0 {
		t.Errorf("it wrote %v", written)
	}
}

func TestOtherEncodingsAreReported(t *testing.T) {
	const gbk = "\xb3\xb5\xba\xcc"
	r := sourcetest.Read("x", []byte("\n"+sourcetest.Edit(written["modeline"], `"a"`, `"`+gbk+`"`)))
	s := spec.Parse("x.toml", []byte("format = 1\npanel.model = '"+gbk+"'\n"))
	for _, findings := range [][]diag.Finding{r.Findings, s.Findings} {
		if len(findings) == 0 || !strings.Contains(findings[0].String(), ":2:1: note: the file is not UTF-8") {
			t.Errorf("got %v", findings)
		}
	}
}

func TestOnlyTheFilesOwnNameChoosesAFormat(t *testing.T) {
	fex := testkit.Must(os.ReadFile("testdata/formats/fex/lvds.fex"))
	if r := sourcetest.Read("board.dts.d/sys_config.txt", fex); r.Results == nil {
		t.Errorf("got %v", r.Findings)
	}
}

func TestInitScriptGetsATrueMessage(t *testing.T) {
	r := sourcetest.Read("x", []byte("a(0x01);\nb(0x02);\nc(0x03);\n"))
	if len(r.Findings) != 1 || !strings.Contains(r.Findings[0].Message, "looks like init code, but panelgen found no start-up") {
		t.Errorf("got %v", r.Findings)
	}
}
