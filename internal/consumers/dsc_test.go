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
	for i, text := range []string{
		renamed("again"),
		testkit.Replace(t, renamed("byte"), "generic d6 00", "generic d6 01"),
		testkit.Replace(t, renamed("slice"), "slice_height = 60", "slice_height = 30"),
		testkit.Replace(t, renamed("flag"), `"no-eot-packet", `, ""),
		example,
	} {
		dir := generate(t, text, "linux")
		drivers[fmt.Sprint("panel-", i)] = testkit.Read(t, dir, "panel-lcd.c")
		benches = append(benches, bench{node: testkit.Read(t, dir, "lcd.dtsi"), lines: []string{"reset"}})
	}
	folder := generate(t, testkit.Replace(t, example, `"example"`, `"module"`), "linux-module") + "/lcd"
	benches = append(benches, bench{node: testkit.Read(t, folder, "node.dtsi"), lines: []string{"reset"}})
	traces := runInLinux(t, k, drivers, map[string]string{"module": k.buildFolder(t, folder)}, benches)

	original := asRegenerated(t, traces[0])
	isPPS := func(p string) bool { return strings.Contains(p, " 0a [") }
	if fault := traces[1].strays(original); fault != "" || !slices.ContainsFunc(original.packets(), isPPS) {
		t.Errorf("%s; the kernel's driver gives\n%v", fault, original)
	}
	for i, want := range []string{"[d601]", " 0a [", "flags c00"} {
		if fault := traces[2+i].strays(original); !strings.Contains(fault, want) {
			t.Errorf("a change gives %q, want %q in it", fault, want)
		}
	}

	table := strings.NewReplacer(`\x`, "", "\"\n\t\t\"", "").Replace(testkit.Read(t, out, "c/example-dsc.h"))
	for _, tr := range traces[5:] {
		sent := tr.packets()
		at := slices.IndexFunc(sent, isPPS)
		_, bytes, _ := strings.Cut(strings.TrimSuffix(sent[at], "]"), "[")
		tableHasPPS := strings.Contains(table, `0x0a, 128, "`+bytes+`"`)
		compressionFollows := sent[at+1] == "packet lp 07 [0100]"
		if !tableHasPPS || !compressionFollows || !slices.Contains(tr.facts, "2 slices") {
			t.Errorf("the example gives %v, but its table is\n%s", tr, table)
		}
	}
}

// asRegenerated makes the two changes to the trace of rm692e5 that come from where a driver sets MIPI_DSI_MODE_LPM.
// That flag only chooses the speed of the next packet. The kernel's driver sets it just before its first
// command, and a generated one before it attaches. And the kernel's clears it to set the brightness, which a
// generated one does at the speed of the on sequence.
func asRegenerated(t *testing.T, tr trace) trace {
	t.Helper()
	tr.settings[0] = testkit.Replace(t, tr.settings[0], "flags 600", "flags e00")
	for i, e := range tr.events {
		tr.events[i].what = strings.Replace(e.what, "packet hs 39 [51", "packet lp 39 [51", 1)
	}
	return tr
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
			question := fmt.Sprint(int(p.Version), p.Width, p.Height, p.SliceWidth, p.SliceHeight,
				p.BitsPerComponent, bit(p.BlockPrediction))
			command = append(command, question)
		}
	}
	theirs := strings.Fields(testkit.Run(t, dir, command...))
	for i := range ours {
		if ours[i] != theirs[i] {
			t.Fatalf("%s gives\n%s, but the kernel has\n%s", command[1+i], ours[i], theirs[i])
		}
	}
}
