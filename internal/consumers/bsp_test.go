//go:build consumers

package consumers

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

// bspProject routes one include into each board's folder of the kernel.
const bspProject = `format = 1

[[job]]
specs = ["boards/gw52xx"]
verify = ["build/gw52xx.dtb"]
[job.files]
"linux/NAME.ldb.dtsi" = "linux/nxp/imx/imx6qdl-gw52xx-NAME.dtsi"

[[job]]
specs = ["boards/nattis"]
verify = ["build/nattis.dtb"]
[job.files]
"linux/NAME-timing.dtsi" = "linux/microchip/at91-nattis-NAME.dtsi"
`

// bspSwap is a panel that differs from both boards' own in timing, size and mapping.
const bspSwap = `format = 1
[panel]
active_area_mm = [217, 136]
[interface]
type = "lvds"
data_mapping = "vesa-24"
[timing]
clock_mhz = { min = 65, typ = 71, max = 80 }
[[mode]]
clock_mhz = 71
h = { active = 1280, front_porch = 48, sync = 32, back_porch = 80 }
v = { active = 800, front_porch = 3, sync = 6, back_porch = 14 }
`

// bspBoard is a board of Linux 6.12, and how it moves to the project.
type bspBoard struct {
	name, tree string
	timings    string // the file that holds them
	wiring     string // the [board] table of its spec
	// old matches what the include replaces. An include that amends a node goes at the end.
	old, include string
	atEnd        bool
}

func bspBoards() []bspBoard {
	return []bspBoard{{
		name: "gw52xx", tree: "nxp/imx/imx6q-gw52xx.dts", timings: "nxp/imx/imx6qdl-gw52xx.dtsi",
		wiring:  "[board]\nldb = \"ldb\"\n[board.timing_include]\nmode_name = \"timing-hsd100pxn1\"\n",
		old:     `fsl,data-(mapping|width) = .*;|(?s:display-timings \{.*?\};\s*\};)`,
		include: "imx6qdl-gw52xx-lcd.dtsi", atEnd: true,
	}, {
		name: "nattis", tree: "microchip/at91-nattis-2-natte-2.dts", timings: "microchip/at91-nattis-2-natte-2.dts",
		wiring:  "[board.timing_include]\nclock_range = true\n",
		old:     `(?s:panel-timing \{.*?\};)`,
		include: "at91-nattis-lcd.dtsi",
	}}
}

// bsp is a repository with a kernel's device trees in it.
type bsp struct {
	*testing.T
	dir, headers string
}

// build compiles a board's tree as the kernel does. It returns the .dtb with
// its nodes and properties sorted, since an include may change their order.
func (b bsp) build(board bspBoard) string {
	b.Helper()
	source := "build/" + board.name + ".dts"
	blob := "build/" + board.name + ".dtb"
	preprocess := strings.Fields("gcc -E -P -nostdinc -undef -D__DTS__ -x assembler-with-cpp")
	testkit.Write(b, b.dir, source, "")
	testkit.Run(b, b.dir, append(preprocess, "-I", b.headers, "-o", source, "linux/"+board.tree)...)
	testkit.Run(b, b.dir, "dtc", "-q", "-s", "-o", blob, source)
	return testkit.Read(b, b.dir, blob)
}

func (b bsp) decompile(blob string) string {
	return testkit.Run(b, b.dir, "dtc", "-q", "-Idtb", "-Odts", testkit.Write(b, b.TempDir(), "tree.dtb", blob))
}

// move imports a board's panel from its .dtb, and puts an include in the place of its timings.
func (b bsp) move(board bspBoard) {
	testkit.Run(b, b.dir, panelgen, "import", "build/"+board.name+".dtb", "-o", "panels/"+board.name+".toml")
	spec := fmt.Sprintf("format = 1\nextends = \"../../panels/%s.toml\"\n%s", board.name, board.wiring)
	testkit.Write(b, b.dir, "boards/"+board.name+"/lcd.toml", spec)
	include := "\n#include \"" + board.include + "\"\n"
	text := testkit.Read(b, b.dir, "linux", board.timings)
	old := regexp.MustCompile(board.old)
	if board.atEnd {
		text = old.ReplaceAllString(text, "") + include
	} else {
		text = old.ReplaceAllString(text, include)
	}
	if strings.Contains(text, "hactive") {
		b.Fatalf("%s still has timings of its own", board.timings)
	}
	testkit.Write(b, b.dir, "linux/"+board.timings, text)
}

// wantStale requires verify to fail, with a line that has all the words of each case.
func (b bsp) wantStale(cases ...string) (printed string) {
	b.Helper()
	printed, err := testkit.Try(b.dir, panelgen, "verify")
	if fmt.Sprint(err) != "exit status 1" {
		b.Errorf("verify gives %v:\n%s", err, printed)
	}
	for _, words := range cases {
		lines := strings.Split(printed, "\n")
		for _, word := range strings.Fields(words) {
			lines = slices.DeleteFunc(lines, func(line string) bool { return !strings.Contains(line, word) })
		}
		if len(lines) == 0 {
			b.Errorf("no line has %q in\n%s", words, printed)
		}
	}
	return printed
}

func TestBSP(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "gcc", "dtc")
	source := linuxSource(t, "6.12")
	b := bsp{t, t.TempDir(), filepath.Join(source, "include")}
	boards := bspBoards()
	before := map[string]string{}
	for _, board := range boards {
		folder := filepath.Dir(board.tree)
		trees := os.DirFS(filepath.Join(source, "arch/arm/boot/dts", folder))
		if err := os.CopyFS(filepath.Join(b.dir, "linux", folder), trees); err != nil {
			t.Fatal(err)
		}
		before[board.name] = b.build(board)
		b.move(board)
	}
	testkit.Write(t, b.dir, "panelgen.toml", bspProject)
	testkit.Run(t, b.dir, panelgen, "generate")
	for _, board := range boards {
		if after := b.build(board); after != before[board.name] {
			diff := cmp.Diff(b.decompile(before[board.name]), b.decompile(after))
			t.Errorf("the .dtb of %s changed:\n%s", board.name, diff)
		}
	}
	testkit.Run(t, b.dir, panelgen, "check")
	testkit.Run(t, b.dir, panelgen, "verify")

	// After a swap, check passes as soon as the includes are written. The trees are still the old ones.
	testkit.Write(t, b.dir, "panels/swap.toml", bspSwap)
	for _, board := range boards {
		editFile(t, b.dir, "boards/"+board.name+"/lcd.toml", board.name+".toml", "swap.toml")
	}
	testkit.Run(t, b.dir, panelgen, "generate")
	testkit.Run(t, b.dir, panelgen, "check")
	b.wantStale("gw52xx.dtb hactive 1024 1280", "gw52xx.dtb fsl,data-width 18 24", "nattis.dtb hactive 1024 1280")

	// Built again, the LDB board is right. The other still has the old panel's mapping and size around its include.
	for _, board := range boards {
		b.build(board)
	}
	printed := b.wantStale("nattis.dtb data-mapping jeida-18 vesa-24", "nattis.dtb width-mm 304 217")
	if regexp.MustCompile(`gw52xx.dtb.*error|hactive`).MatchString(printed) {
		t.Errorf("what is current is called stale:\n%s", printed)
	}
	nattis := "linux/" + boards[1].timings
	editFile(t, b.dir, nattis, "jeida-18", "vesa-24")
	editFile(t, b.dir, nattis, "<304>", "<217>")
	editFile(t, b.dir, nattis, "<228>", "<136>")
	b.build(boards[1])
	testkit.Run(t, b.dir, panelgen, "verify")

	// An override after the include wins over it.
	const override = "&ldb { lvds-channel@0 { fsl,data-width = <18>; }; };\n"
	testkit.Write(t, b.dir, "linux/"+boards[0].tree, testkit.Read(t, b.dir, "linux", boards[0].tree)+override)
	b.build(boards[0])
	b.wantStale("gw52xx.dtb fsl,data-width 18 24")
}
