//go:build consumers

package consumers

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestKernelCompiles(t *testing.T) {
	t.Parallel()
	k := linuxBuild(t, "amd64")
	tree, _ := simple.patched(t, "6.12", ".")
	// The other way in: the generated entries included into the stock driver.
	includes, rows := "", ""
	for _, p := range simple.panels() {
		includes += fmt.Sprintf("#include \"linux/%s-panel-simple.c\"\n", p.Name)
		rows += panel.NamesOf(p.Name).Macro + "_OF_MATCH,\n"
	}
	const table = "static const struct of_device_id platform_of_match[] = {\n"
	const module = "#include <linux/module.h>\nMODULE_LICENSE(\"GPL\");\nMODULE_DESCRIPTION(\"test\");\n"
	sources := map[string]string{
		"patched":  testkit.Read(t, tree, driver),
		"included": testkit.Replace(t, testkit.Read(t, linuxSource(t, "6.12"), driver), table, includes+table+rows),
		"headers":  module + "#include \"c/panels.h\"\n",
		"header":   module + "#include \"c/" + panels[0].Name + ".h\"\n",
	}
	if _, log, err := k.build(t, "modules", sources); err != nil || log != "" {
		t.Errorf("%v\n%s", err, log)
	}
	for name, text := range map[string]string{
		"has no member": testkit.Replace(t, sources["patched"], ".hfront_porch = { 2,", ".hfrontporch = { 2,"),
		"not used":      module + "static const int lost = 1;\n",
	} {
		_, log, err := k.build(t, "wrong.o", map[string]string{"wrong": text})
		if err == nil || !strings.Contains(log, name) {
			t.Errorf("want the error %q, got %v\n%s", name, err, log)
		}
	}
}

// positions writes a mode's counts as the kernel holds them.
func positions(m timing.Mode) (text string) {
	for _, a := range m.Axes() {
		text += fmt.Sprintf("%d %d %d %d ", a.Active, a.Active+a.FrontPorch, a.Active+a.FrontPorch+a.Sync, a.Total())
	}
	return text
}

// modetestGuest returns an amd64 guest with a virtual display, and modetest to list its modes.
func modetestGuest(t *testing.T) *guest {
	t.Helper()
	testkit.Need(t, "busybox", "modetest")
	g := linuxBuild(t, "amd64").guest(t, testkit.Must(exec.LookPath("busybox")))
	modetest := testkit.Must(exec.LookPath("modetest"))
	testkit.Run(t, g.dir, "cp", modetest, "bin")
	libraries := regexp.MustCompile(`/\S+`).FindAllString(testkit.Run(t, "", "ldd", modetest), -1)
	testkit.Run(t, "", append([]string{"cp", "-L", "--parents", "-t", g.dir}, libraries...)...)
	g.add("bochs")
	return g
}

func TestKernelReadsTheEDIDs(t *testing.T) {
	t.Parallel()
	g := modetestGuest(t)
	offer := func(name, edid string, m timing.Mode) string {
		testkit.Write(t, g.dir, "lib/firmware/edid/"+name, edid)
		sign := func(p timing.Polarity) byte { return "nnp"[p] }
		const line = "edid/%s: %s%d flags: %chsync, %cvsync; type: preferred, driver"
		return fmt.Sprintf(line, name, positions(m), m.Clock.Kilohertz(), sign(m.H.Polarity), sign(m.V.Polarity))
	}
	var want []string
	for _, p := range panels {
		if p.Bytes != nil {
			want = append(want, offer(p.Name, testkit.Read(t, out, "edid", p.Name+".bin"), p.Modes[0].Mode))
		}
	}
	const largeSpec = `format = 1
mode = [{ modeline = "712.75 3840 4160 4576 5312 2160 2163 2168 2237 -hsync +vsync" }]`
	large := spec.Parse("large.toml", []byte(largeSpec)).Panel
	want = append(want, offer("displayid", string(large.Encode().Bytes), large.Modes[0].Mode))
	first := panels[0]
	wrong := []string{
		offer("checksum", string(first.Bytes[:127])+"\x01", first.Modes[0].Mode),
		offer("padded", string(first.Bytes)+strings.Repeat("\xff", 128), first.Modes[0].Mode),
	}

	// The driver reads an EDID only when it is loaded.
	log := g.boot(`cd /lib/firmware
for f in edid/*; do
	printf %s "$f" > /sys/module/drm/parameters/edid_firmware
	rmmod bochs; insmod /bochs.ko
	modetest -M bochs-drm -c | sed -n "s|^  #[0-9]* [^ ]* [^ ]*|$f:|p"
done`, "ttyS0", "qemu-system-x86_64", "-vga", "none", "-device", "bochs-display,vgamem=64M")
	if lost := missing(log, want); len(lost) > 0 || strings.Contains(log, "WARNING") {
		t.Errorf("want no WARNING, and %q in\n%s", lost, log)
	}
	if got := missing(log, wrong); !slices.Equal(got, wrong) {
		t.Errorf("the kernel must refuse each of %q, but refuses only %q", wrong, got)
	}
}

// bound returns the line that testdata/report.c must print for a panel.
func (r route) bound(p *load.Panel) string {
	// From media-bus-format.h, drm_mode.h and drm_connector.h.
	formats := map[panel.Mapping]int{
		panel.JEIDA18:      0x1010,
		panel.VESA24:       0x1011,
		panel.JEIDA24:      0x1012,
		panel.RGB565:       0x1017,
		panel.RGB666:       0x1009,
		panel.RGB666Padded: 0x1015,
		panel.RGB888:       0x100a,
	}
	m := p.Modes[0].Mode
	size := p.SizeMM()
	sync := [...]int{0, 2, 1}[m.H.Polarity] | [...]int{0, 8, 4}[m.V.Polarity]
	node := "panel-" + panel.NamesOf(p.Name).Node
	driver := "panel-simple"
	bits := p.Depth()
	format := formats[p.WireMapping()]
	busFlags := int(m.DE)
	isStock := r.suffix == ""
	switch p.Interface.Type {
	case panel.LVDS:
		if isStock {
			const dataMSBToLSB = 0x10
			driver = "panel-lvds"
			bits = 0
			busFlags |= dataMSBToLSB
		}
	case panel.DPI:
		busFlags |= [...]int{0, 0x44, 0x88}[m.SampleEdge]
		if isStock {
			bits = 0
			format = 0
		}
	case panel.EDP:
		node = "panel"
		driver = "panel-simple-dp-aux"
		size = [2]int{10 * p.ActiveArea[0].Centimetres(), 10 * p.ActiveArea[1].Centimetres()}
	}
	const line = "%s by %s: %s%d kHz, sync %x, %dx%d mm, %d bits, format %x, bus %x"
	kHz := int64(m.Clock / unit.KHz)
	return fmt.Sprintf(line, node, driver, positions(m), kHz, sync, size[0], size[1], bits, format, busFlags)
}

func TestKernelBindsTheNodes(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "dtc", "qemu-system-aarch64")
	k := linuxBuild(t, "arm64")
	tree, _ := simple.patched(t, "6.12", ".")
	built, log, err := k.build(t, "modules", map[string]string{
		"panel-simple": testkit.Read(t, tree, driver),
		"report":       testkit.Read(t, "testdata/report.c"),
		"edp":          testkit.Read(t, "testdata/edp.c"),
	})
	if err != nil {
		t.Fatal(err, log)
	}
	qemu := []string{"qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53"}
	testkit.Run(t, built, append(qemu, "-m", "512", "-nographic", "-nic", "none", "-machine", "dumpdtb=virt.dtb")...)
	machine := testkit.Run(t, built, "dtc", "-q", "-Idtb", "-Odts", "virt.dtb")
	boot := func(r route, nodes string) (lost []string, log string) {
		g := k.guest(t, glob(k.root, "bin/busybox", "usr/bin/busybox")[0])
		for _, name := range []string{"fixed", "panel-lvds", "panel-edp"} {
			g.add(name)
		}
		if r.suffix == "" {
			g.add("panel-simple")
		} else {
			g.addBuilt("panel-simple", testkit.Read(t, built, "panel-simple.ko"))
		}
		g.addBuilt("edp", testkit.Read(t, built, "edp.ko"))
		g.addBuilt("report", testkit.Read(t, built, "report.ko"))
		testkit.Run(t, built, "dtc", "-q", "-o", "run.dtb", testkit.Write(t, built, "run.dts", machine+nodes))
		log = g.boot("", "ttyAMA0", append(qemu, "-dtb", filepath.Join(built, "run.dtb"))...)
		for _, p := range r.panels() {
			lost = append(lost, missing(log, []string{r.bound(p)})...)
		}
		return lost, log
	}
	for _, r := range []route{stock, simple} {
		if lost, log := boot(r, r.nodes(t)); lost != nil || strings.Contains(log, "WARNING") {
			t.Errorf("%s: want no WARNING, and\n%s\nin\n%s", r.name, strings.Join(lost, "\n"), log)
		}
	}
	wrong := testkit.Replace(t, stock.nodes(t), "hfront-porch = <21>", "hfront-porch = <22>")
	wrong = testkit.Replace(t, wrong, "width-mm = <332>;", "")
	if lost, _ := boot(stock, wrong); len(lost) != 2 {
		t.Errorf("a wrong porch and a missing size lose %q, want two panels", lost)
	}
	// An override of the timing must lie within the entry's ranges.
	override := func(name string) string { return testkit.Read(t, out, "linux", name+"-timing.dtsi") }
	own := "&auo_b154ew01_v8 {\n" + override("auo-b154ew01-v8") + "};\n"
	foreign := "&auo_b154sw01_v1 {\n" + override("auo-b154pw04-v6") + "};"
	if _, log := boot(simple, simple.nodes(t)+own+foreign); strings.Count(log, "WARNING") != 1 {
		t.Errorf("want a WARNING for the other panel's timing, and none for a panel's own, in\n%s", log)
	}
}
