//go:build consumers

package consumers

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/testkit"
)

// TestDSCControl holds a regenerated driver against the kernel's own, the parameter set included.
// The example runs in the same boot, as a driver and as a module, and must send the bytes of its C table.
func TestDSCControl(t *testing.T) {
	t.Parallel()
	k := linuxBuild(t, "arm64")
	path := drmSource(t, "panel/panel-raydium-rm692e5.c")
	spec := importedDSI(t, path)
	example := testkit.Read(t, testkit.Path("panels/example-dsc.toml"))
	renamed := func(model string) string { return testkit.Replace(t, spec, `model = "`, `model = "`+model+" ") }

	drivers := map[string]string{"original": testkit.Read(t, path)}
	benches := []bench{{node: testkit.Read(t, generate(t, spec, "linux"), "lcd.dtsi"), lines: []string{"reset"}}}
	for i, text := range []string{renamed("again"), testkit.Replace(t, renamed("changed"), "slice_height = 60", "slice_height = 30"), example} {
		dir := generate(t, text, "linux")
		drivers[fmt.Sprint("panel-", i)] = testkit.Read(t, dir, "panel-lcd.c")
		benches = append(benches, bench{node: testkit.Read(t, dir, "lcd.dtsi"), lines: []string{"reset"}})
	}
	folder := generate(t, testkit.Replace(t, example, `"example"`, `"module"`), "linux-module") + "/lcd"
	benches = append(benches, bench{node: testkit.Read(t, folder, "node.dtsi"), lines: []string{"reset"}})
	traces := runInLinux(t, k, drivers, map[string]string{"module": k.buildFolder(t, folder)}, benches)

	t.Log("TRACE", traces[0], "\nTRACE", traces[1])
	// The kernel's driver also sets a brightness, at a speed that the import reports as left out.
	// It attaches without the flag for low power, so only the packets show that.
	packets := func(tr trace) []string {
		return slices.DeleteFunc(tr.packets(), func(p string) bool { return strings.Contains(p, " 39 [51") })
	}
	isPPS := func(p string) bool { return strings.Contains(p, " 0a [") }
	original, again, changed := packets(traces[0]), packets(traces[1]), packets(traces[2])
	if !slices.ContainsFunc(original, isPPS) || !slices.Equal(again, original) || traces[1].settings[1] != traces[0].settings[1] {
		t.Errorf("the kernel's driver gives\n%v, and the regenerated one\n%v", traces[0], traces[1])
	}
	if at := slices.IndexFunc(original, isPPS); len(changed) != len(original) || changed[at] == original[at] {
		t.Errorf("another slice gives %q", changed)
	}

	table := strings.NewReplacer(`\x`, "", "\"\n\t\t\"", "").Replace(testkit.Read(t, out, "c/example-dsc.h"))
	for _, tr := range traces[3:] {
		sent := tr.packets()
		at := slices.IndexFunc(sent, isPPS)
		_, bytes, _ := strings.Cut(strings.TrimSuffix(sent[at], "]"), "[")
		if !strings.Contains(table, `0x0a, 128, "`+bytes+`"`) || sent[at+1] != "packet lp 07 [0100]" || !slices.Contains(tr.facts, "2 slices") {
			t.Errorf("the example gives %v, but its table is\n%s", tr, table)
		}
	}
}

// TestParameterSets holds panelgen's rate control against the kernel's helper.
func TestParameterSets(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	gcc := append(linuxBuild(t, "amd64").hostCompiler(t), "-c")
	testkit.Run(t, dir, append(gcc, testkit.Path("internal/consumers/testdata/pps.c"), drmSource(t, "display/drm_dsc_helper.c"))...)
	testkit.Run(t, dir, "gcc", "-no-pie", "-Wl,--gc-sections,--unresolved-symbols=ignore-all", "pps.o", "drm_dsc_helper.o")

	random := rand.New(rand.NewPCG(27, 1))
	command := []string{"./a.out"}
	var ours []string
	for len(ours) < 2000 {
		p := dsc.Picture{Config: dsc.Config{
			Version:          dsc.VersionOf(1, 1+random.IntN(2)),
			SliceWidth:       1 + random.IntN(2560),
			SliceHeight:      1 + random.IntN(200),
			BitsPerComponent: 8 + 2*random.IntN(2),
			BitsPerPixel:     8 * dsc.Bit,
			BlockPrediction:  random.IntN(2) == 0,
		}}
		p.Width = p.SliceWidth * (1 + random.IntN(4))
		p.Height = p.SliceHeight * (1 + random.IntN(100))
		// The helper cuts short what a parameter set cannot hold, where panelgen refuses.
		if pps, err := p.PPS(); err == nil {
			ours = append(ours, fmt.Sprintf("%x", pps))
			command = append(command, fmt.Sprint(int(p.Version), p.Width, p.Height, p.SliceWidth, p.SliceHeight, p.BitsPerComponent, bit(p.BlockPrediction)))
		}
	}
	theirs := strings.Fields(testkit.Run(t, dir, command...))
	for i := range ours {
		if ours[i] != theirs[i] {
			t.Fatalf("%s gives\n%s, but the kernel has\n%s", command[1+i], ours[i], theirs[i])
		}
	}
}
