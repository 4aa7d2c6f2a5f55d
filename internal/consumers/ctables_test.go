//go:build consumers

package consumers

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/testkit"
)

// hostCompiler returns a gcc command that builds kernel code into a program for this machine.
func (k kernel) hostCompiler(t *testing.T) []string {
	t.Helper()
	testkit.Need(t, "gcc")
	common := glob(k.root, "usr/src/linux-headers-*-common")[0]
	command := strings.Fields(`gcc -O1 -w -std=gnu11 -nostdinc -fno-pie -no-pie
		-ffunction-sections -fdata-sections -Wl,--gc-sections,--unresolved-symbols=ignore-all
		-D__KERNEL__ -DMODULE -DCC_USING_FENTRY -DKBUILD_MODNAME="test" -include linux/compiler_types.h -include linux/kconfig.h`)
	for _, folder := range strings.Fields(`arch/x86/include arch/x86/include/generated include
		arch/x86/include/uapi arch/x86/include/generated/uapi include/uapi include/generated/uapi`) {
		command = append(command, "-I"+filepath.Join(common, folder), "-I"+filepath.Join(k.headers, folder))
	}
	return command
}

// importSpecs imports files with the command, and loads the specs that it writes.
func importSpecs(t *testing.T, paths ...string) (dir string, specs []*load.Panel) {
	t.Helper()
	dir = t.TempDir()
	testkit.Run(t, "", append([]string{panelgen, "import", "-o", dir}, paths...)...)
	specs, err := load.Specs([]string{dir}, all.Validator(all.Defaults()...), nil)
	if err != nil {
		t.Fatal(err)
	}
	return dir, specs
}

// entry is a line of testdata/entries.c: its fields by their first word. Modes are "mode", "mode 2" and so on.
type entry map[string]string

func parseEntries(printed string) map[string]entry {
	entries := map[string]entry{}
	for _, line := range strings.Split(strings.TrimSpace(printed), "\n") {
		fields := strings.Split(line, "|")
		e := entry{}
		for _, field := range fields[1:] {
			name, value, _ := strings.Cut(field, " ")
			if e[name] != "" {
				name += " 2"
			}
			e[name] = value
		}
		entries[fields[0]] = e
	}
	return entries
}

func columns[T unit.Integer](typical T, row unit.Range[T]) string {
	return fmt.Sprintf("%d<%d<%d ", int64(unit.Or(row.Min, typical)), int64(typical), int64(unit.Or(row.Max, typical)))
}

// entryOf writes a spec's values as testdata/entries.c does.
func entryOf(p *panel.Panel) entry {
	ms := func(v *unit.Microseconds) int { return unit.Or(v, 0).Milliseconds() }
	connector := int(p.Interface.Type.Traits().Connector)
	e := entry{
		"size": fmt.Sprint(p.SizeMM()[0], p.SizeMM()[1]), "bpc": fmt.Sprint(p.Bits),
		"delays":  fmt.Sprint(ms(p.Power.VideoToBacklight.Min), ms(p.Power.BacklightToVideo.Min), ms(p.Power.Off.Min)),
		"hpd":     fmt.Sprint(ms(p.Power.SupplyToHPD.Max), ms(p.Power.HPDReliable.Min)),
		"prepare": fmt.Sprint(ms(p.Power.SupplyToVideo.Min)),
		"format":  fmt.Sprint(p.Interface.Mapping.BusCode()), "connector": fmt.Sprint(connector),
		"mirror": map[bool]string{false: "0", true: "1"}[p.Interface.Mirror],
		"dsi":    fmt.Sprint(p.Interface.Lanes, int(p.DSI.Format)-1, p.DSI.ModeFlags()),
	}
	for i, m := range p.Modes {
		text := columns(m.Clock, p.Timing.Clock.Range)
		for axis, a := range m.Axes() {
			rows := p.Timing.Axes()[axis]
			text += columns(a.Active, rows.Active)
			for part, v := range a.Parts() {
				text += columns(v, rows.Parts[part])
			}
		}
		syncEdge := cmp.Or(m.SyncEdge, m.SampleEdge)
		for _, signal := range []int{int(m.H.Polarity), int(m.V.Polarity), int(m.DE), int(m.SampleEdge), int(syncEdge)} {
			text += "?-+"[signal : signal+1]
		}
		e[strings.TrimSuffix(fmt.Sprint("mode ", i+1), " 1")] = text
	}
	return e
}

func compileEntries(t *testing.T, driver string, defines ...string) map[string]entry {
	t.Helper()
	return printEntries(t, "entries.c", driver, defines...)
}

// printEntries builds and runs a program of testdata around a driver.
func printEntries(t *testing.T, program, driver string, defines ...string) map[string]entry {
	t.Helper()
	dir := t.TempDir()
	sources := []string{`-DDRIVER="` + driver + `"`, testkit.Path("internal/consumers/testdata/" + program)}
	testkit.Run(t, dir, slices.Concat(linuxBuild(t, "amd64").hostCompiler(t), defines, sources)...)
	return parseEntries(testkit.Run(t, dir, "./a.out"))
}

// compareEntries holds each field that the compiler printed, unless it is excused.
func compareEntries(t *testing.T, step string, got, want map[string]entry, excused func(want, got entry, field string) bool) {
	t.Helper()
	if len(got) != len(want) {
		t.Errorf("%s: %d entries, want %d", step, len(got), len(want))
	}
	for _, compatible := range slices.Sorted(maps.Keys(want)) {
		for field, value := range want[compatible] {
			if got[compatible][field] != value && !excused(want[compatible], got[compatible], field) {
				t.Errorf("%s: %s has the %s %q, want %q", step, compatible, field, got[compatible][field], value)
			}
		}
	}
}

func entriesOf(specs []*load.Panel) map[string]entry {
	entries := map[string]entry{}
	for _, p := range specs {
		if p.DeviceCompatible() != "" {
			entries[p.DeviceCompatible()] = entryOf(p.Panel)
		}
	}
	return entries
}

func TestPanelSimpleImportsAndComesBack(t *testing.T) {
	t.Parallel()
	path := filepath.Join(linuxSource(t, "6.12"), "drivers/gpu/drm/panel/panel-simple.c")
	original := compileEntries(t, path)
	if len(original) < 150 {
		t.Fatalf("the driver has only %d entries", len(original))
	}
	_, specs := importSpecs(t, path)
	// A bus format tells the interface, where the entry does not.
	implied := func(want, _ entry, field string) bool {
		return field == "connector" && want[field] == "0" && (want["format"] != "0" || want["dsi"] != "")
	}
	compareEntries(t, "import", entriesOf(specs), original, implied)

	o := &target.Output{Settings: &target.Settings{Templates: testkit.Must(target.LoadTemplates(""))}}
	var text, rows, dsiRows string
	for _, p := range specs {
		in := &target.Input{Panel: p.Panel, Names: panel.NamesOf("again-" + p.Name)}
		row := fmt.Sprintf("{ .compatible = %q, .data = &%s },\n", p.DeviceCompatible(), in.Names.C)
		if p.Interface.Type == panel.DSI {
			text += linux.DSIEntry(o, in)
			dsiRows += row
		} else {
			text += linux.Entry(o, in)
			rows += row
		}
	}
	text += "static const struct of_device_id rows[] = {\n" + rows + "{ } }, dsi_rows[] = {\n" + dsiRows + "{ } };\n"
	again := compileEntries(t, path, `-DREGENERATED="`+testkit.Write(t, t.TempDir(), "again.c", text)+`"`)
	compareEntries(t, "regeneration", again, original, func(want, got entry, field string) bool {
		// A depth and a bus format imply each other. The entry has the first mode, and says so.
		return implied(want, got, field) || (field == "bpc" || field == "format") && want[field] == "0" || field == "mode 2"
	})
}

func TestPanelEDPImports(t *testing.T) {
	t.Parallel()
	path := filepath.Join(linuxSource(t, "6.12"), "drivers/gpu/drm/panel/panel-edp.c")
	original := compileEntries(t, path, "-DEDP")
	if len(original) < 20 {
		t.Fatalf("the driver has only %d entries", len(original))
	}
	_, specs := importSpecs(t, path)
	compareEntries(t, "import", entriesOf(specs), original, func(entry, entry, string) bool { return false })
}

// A descriptor has no EDID identity, so each gets one here. Its row must then have its delays.
func TestPanelEDPDelaysComeBack(t *testing.T) {
	t.Parallel()
	const edpDriver = "drivers/gpu/drm/panel/panel-edp.c"
	dir, specs := importSpecs(t, filepath.Join(linuxSource(t, "6.12"), edpDriver))
	specs = slices.DeleteFunc(specs, func(p *load.Panel) bool { return p.DeviceCompatible() == "" })
	texts := map[string]string{}
	var paths []string
	for i, p := range specs {
		texts[p.Name] = testkit.Read(t, dir, p.Name+".toml")
		identity := fmt.Sprintf("\n[edid]\nmanufacturer = \"ZZZ\"\nproduct_code = %d\n", i+1)
		paths = append(paths, testkit.Write(t, dir, p.Name+".toml", texts[p.Name]+identity))
	}
	tree, _ := simple.patched(t, "6.12", paths...)
	entries := printEntries(t, "edp_delays.c", filepath.Join(tree, edpDriver))
	rows := 0
	patched := testkit.Read(t, tree, edpDriver)
	for i, p := range specs {
		want := entries[p.DeviceCompatible()]
		hasRow := strings.Contains(patched, fmt.Sprintf("'Z', 'Z', 'Z', 0x%04x,", i+1))
		if needsRow := want["hpd_absent"] != "0" && want["unprepare"] != "0"; hasRow != needsRow {
			t.Errorf("%s has the delays %v, and a row: %t", p.Name, want, hasRow)
		}
		if !hasRow {
			continue
		}
		rows++
		for member, ms := range want {
			got := entries[p.Model][member]
			reported := strings.Contains(texts[p.Name], "delay."+member+" = "+ms+" (line ")
			if got != ms && (!reported || got != "0") {
				t.Errorf("the row of %s has %s = %s, want %s", p.Name, member, got, ms)
			}
		}
	}
	if rows < 5 {
		t.Errorf("only %d descriptors got a row", rows)
	}
}

// The constants that the preprocessor knows without headers have the headers' values.
func TestKnownConstants(t *testing.T) {
	t.Parallel()
	text := includeAll(`drm/drm_connector drm/drm_mipi_dsi linux/backlight linux/fb linux/irq linux/media-bus-format
		linux/pwm linux/units video/display_timing video/mipi_display`)
	// Those of other code bases, of older and newer kernels, and of trees alone.
	foreign := regexp.MustCompile(`PIXFMT|3DFIFO|SLAVE_MODE|MODE_VRR|_INCELL|MODE_(VIDEO_H(FP|BP|SA)|EOT_PACKET)|1X7X5|PARTIAL_AREA|` +
		`BUS_FLAG_\w+(A|C)_(POS|NEG)EDGE|^FB_SYNC_(SWAP|SHARP|CLK|DATA|OE)|BCAST|PIXMUX|TYPE_(BUILTIN|DEFAULT)|^GPIO_|INVERTED|NULL`)
	for _, name := range slices.DeleteFunc(linuxdefs.Names(""), foreign.MatchString) {
		value, _ := linuxdefs.Value(name)
		text += fmt.Sprintf("_Static_assert(%s == %d, %q);\n", name, value, name)
	}
	testkit.Quiet(t, "", append(linuxBuild(t, "amd64").hostCompiler(t), "-fsyntax-only", testkit.Write(t, t.TempDir(), "known.c", text))...)
}
