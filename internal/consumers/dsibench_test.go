//go:build consumers

package consumers

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// event is something that a driver does, and the time since its last one. In a
// wanted log, that is the least time.
type event struct {
	what    string
	afterUS int
}

// trace is what a stub host has logged of one panel.
type trace struct {
	settings  []string // the link, then the mode
	events    []event
	facts     []string // what only some tests ask for
	withVideo []string // the packets that were sent while the video ran
}

func parseTrace(log string) (tr trace) {
	last := 0
	videoRuns := false
	for _, m := range regexp.MustCompile(`event (\d+) ([^\r\n]*)`).FindAllStringSubmatch(log, -1) {
		what := m[2]
		kind, _, _ := strings.Cut(what, " ")
		switch kind {
		case "link", "mode":
			tr.settings = append(tr.settings, what)
		case "fact":
			tr.facts = append(tr.facts, strings.TrimPrefix(what, "fact "))
		case "video":
			videoRuns = what == "video on"
		default:
			now := testkit.Must(strconv.Atoi(m[1]))
			tr.events = append(tr.events, event{what, now - last})
			last = now
		}
		if kind == "packet" && videoRuns {
			tr.withVideo = append(tr.withVideo, what)
		}
	}
	return tr
}

// wanted builds a trace from its settings and steps. A step "wait N" is N µs.
func wanted(link, mode string, steps ...[]string) trace {
	tr := trace{settings: []string{"link " + link, "mode " + mode}}
	wait := 0
	for _, step := range slices.Concat(steps...) {
		if us, isWait := strings.CutPrefix(step, "wait "); isWait {
			wait += testkit.Must(strconv.Atoi(us))
		} else {
			tr.events = append(tr.events, event{step, wait})
			wait = 0
		}
	}
	return tr
}

// differs returns the first way in which a trace falls short of the wanted one, or "".
func (tr trace) differs(want trace) string {
	if !slices.Equal(tr.settings, want.settings) {
		return fmt.Sprintf("the settings are %q, want %q", tr.settings, want.settings)
	}
	for i := range min(len(tr.events), len(want.events)) {
		if got, want := tr.events[i], want.events[i]; got.what != want.what || got.afterUS < want.afterUS {
			return fmt.Sprintf("event %d is %q after %d µs, want %q after at least %d", i+1, got.what, got.afterUS, want.what, want.afterUS)
		}
	}
	if len(tr.events) != len(want.events) {
		return fmt.Sprintf("there are %d events, want %d", len(tr.events), len(want.events))
	}
	return ""
}

// strays returns the first way in which a regenerated driver's trace is not that of the original, or "".
// A driver may offer fewer modes. A short sleep may end anywhere in its range, so only a long one is measured.
func (tr trace) strays(original trace) string {
	const (
		shortUS = 1000
		longUS  = 25_000
		tickUS  = 4000
	)
	want := trace{settings: original.settings[:min(len(tr.settings), len(original.settings))]}
	for i, e := range original.events {
		switch {
		case i == 0, e.afterUS < shortUS:
			e.afterUS = 0
		case e.afterUS < longUS:
			e.afterUS = shortUS
		default:
			e.afterUS -= tickUS
		}
		want.events = append(want.events, e)
	}
	return tr.differs(want)
}

func (tr trace) packets() (packets []string) {
	for _, e := range tr.events {
		if strings.HasPrefix(e.what, "packet ") {
			packets = append(packets, e.what)
		}
	}
	return packets
}

// bench is a panel's node behind a stub host of its own.
type bench struct {
	node     string   // a fragment for the host's node
	supplies []string // each gets a regulator that switches a line of that name
	lines    []string // such as "reset"
	failing  int      // the number of the packet that the host refuses, or 0
}

func (b bench) tree(i int) string { return b.treeOn("dsi", "", i) }

// treeOn puts the node into the stub host of a bus, which gets some more properties.
func (b bench) treeOn(bus, properties string, i int) string {
	var regulators, wiring strings.Builder
	for line, name := range slices.Concat(b.supplies, b.lines) {
		if line >= len(b.supplies) {
			fmt.Fprintf(&wiring, "%s-gpios = <&lines%d %d 0>;\n", name, i, line)
			continue
		}
		const regulator = `supply%[1]d_%[2]d: supply-%[1]d-%[2]d {
			compatible = "regulator-fixed"; regulator-name = "%[3]s-%[1]d"; gpio = <&lines%[1]d %[2]d 0>; enable-active-high; };`
		fmt.Fprintf(&regulators, regulator, i, line, name)
		fmt.Fprintf(&wiring, "%s-supply = <&supply%d_%d>;\n", name, i, line)
	}
	// Labels go, since several benches may have the same node.
	node := regexp.MustCompile(`(?m)^(\s*)\w+: `).ReplaceAllString(b.node, "$1")
	node = regexp.MustCompile(`reg = <\d>;`).ReplaceAllString(node, "$0\n"+wiring.String())
	return fmt.Sprintf(`/ { lines%[1]d: lines-%[1]d { compatible = "test,lines"; gpio-controller; #gpio-cells = <2>; gpio-line-names = "%[2]s"; }; %[3]s
		%[5]s-%[1]d { compatible = "test,%[5]s"; %[6]s #address-cells = <1>; #size-cells = <0>;`+"\n%[4]s }; };\n",
		i, strings.Join(slices.Concat(b.supplies, b.lines, []string{"spare"}), `", "`), &regulators, node, bus, properties)
}

// bootArm64 runs a script in a guest that has some more nodes, and these modules built from source.
func bootArm64(t *testing.T, sources map[string]string, nodes, script string) (log string) {
	t.Helper()
	k := linuxBuild(t, "arm64")
	return k.bootWith(t, k.buildAll(t, sources), nodes, script)
}

// countedTime has the guest's clock count its instructions, and skip its sleeps. On the host's clock, a busy
// machine delivers ticks late, and msleep, which starts from the last tick, then ends early.
var countedTime = []string{"-icount", "shift=0,sleep=off"}

// bootWith is bootArm64 for any arm64 kernel, modules that are built already, and more options of QEMU.
func (k kernel) bootWith(t *testing.T, modules map[string]string, nodes, script string, options ...string) (log string) {
	t.Helper()
	testkit.Need(t, "dtc", "qemu-system-aarch64")
	g := k.guest(t, glob(k.root, "bin/busybox", "usr/bin/busybox")[0])
	g.add("fixed")
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		g.addBuilt(name, modules[name])
	}
	built := t.TempDir()
	qemu := []string{"qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53"}
	testkit.Run(t, built, append(qemu, "-m", "512", "-nographic", "-nic", "none", "-machine", "dumpdtb=virt.dtb")...)
	machine := testkit.Run(t, built, "dtc", "-q", "-Idtb", "-Odts", "virt.dtb")
	testkit.Run(t, built, "dtc", "-q", "-o", "run.dtb", testkit.Write(t, built, "run.dts", machine+nodes))
	return g.boot(script, "ttyAMA0", slices.Concat(qemu, options, []string{"-dtb", filepath.Join(built, "run.dtb")})...)
}

// runInLinux starts and stops each bench's panel, with drivers built from their sources and modules that are built already.
func runInLinux(t *testing.T, k kernel, drivers, built map[string]string, benches []bench) (traces []trace) {
	t.Helper()
	sources := maps.Clone(drivers)
	sources["dsihost"] = testkit.Read(t, "testdata/dsihost.c")
	modules := k.buildAll(t, sources)
	maps.Copy(modules, built)
	nodes, script := "", "dmesg -c\n"
	for i, b := range benches {
		nodes += b.tree(i)
		script += fmt.Sprintf("echo next bench; echo %d > /sys/devices/platform/dsi-%d/run; dmesg -c\n", b.failing, i)
	}
	log := k.bootWith(t, modules, nodes, script, countedTime...)
	parts := strings.Split(log, "next bench")
	if len(parts) != 1+len(benches) || strings.Contains(log, "WARNING") {
		t.Fatalf("want a log of each bench, and no WARNING, in\n%s", log)
	}
	for _, part := range parts[1:] {
		traces = append(traces, parseTrace(part))
	}
	return traces
}

// The kinds of host in testdata/dsiuboot.c.
const (
	withAttach    = "attach"
	withoutAttach = "no-attach"
	withoutDevice = "no-device"
)

// runInUBoot starts and stops a panel with a U-Boot driver, on a host with attach.
func runInUBoot(t *testing.T, driver string) trace {
	t.Helper()
	return buildForUBoot(t, driver)(withAttach)
}

// buildForUBoot returns a function that runs a U-Boot driver on a kind of host.
func buildForUBoot(t *testing.T, driver string) func(host string) trace {
	t.Helper()
	dir := linkForUBoot(t, driver, "dsiuboot.c", "drivers/video/mipi_dsi.c")
	return func(host string) trace { return parseTrace(testkit.Run(t, dir, "./run", host)) }
}

// linkForUBoot returns the folder of the program "run": a driver, a stub host of testdata, and some of U-Boot's sources.
func linkForUBoot(t *testing.T, driver, host string, sources ...string) string {
	t.Helper()
	source := ubootSource(t)
	dir := t.TempDir()
	gcc := strings.Fields("gcc -O1 -D__KERNEL__ -D__UBOOT__ -DCONFIG_DM_REGULATOR=1 -fno-builtin -Iinclude -Iarch/sandbox/include -include linux/kconfig.h")
	file := testkit.Write(t, dir, "driver.c", driver)
	testkit.Quiet(t, source, append(gcc, "-Wall", "-Wstrict-prototypes", "-Wno-pointer-sign", "-c", "-o", dir+"/driver.o", file)...)
	name := regexp.MustCompile(`U_BOOT_DRIVER\((\w+)\)`).FindStringSubmatch(driver)[1]
	flags := []string{"-w", "-DDRIVER=" + name, "-ffunction-sections", "-Wl,--gc-sections", "-o", dir + "/run"}
	own := []string{dir + "/driver.o", testkit.Path("internal/consumers/testdata/" + host)}
	testkit.Run(t, source, slices.Concat(gcc, flags, own, sources)...)
	return dir
}
