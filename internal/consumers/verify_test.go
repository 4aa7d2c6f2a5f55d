//go:build consumers

package consumers

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/review/verify"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/testkit"
)

var changeSeed = flag.Uint64("verify-seed", 1, "the seed of the changes in TestVerifyAgreesWithLinux")

// benchesPerBoot keeps a boot short, since Linux takes quadratic time over its devices.
const benchesPerBoot = 125

// judge boots trees in Linux, and runs verify on them.
type judge struct {
	*testing.T
	dir     string
	kernel  kernel
	modules string // the folder of those that were built
	machine *flatNode
	options verify.Options
}

func benchMachine() []string {
	return []string{"qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53"}
}

func newJudge(t *testing.T) *judge {
	t.Helper()
	testkit.Need(t, "dtc", "qemu-system-aarch64")
	j := &judge{T: t, dir: t.TempDir(), kernel: linuxBuild(t, "arm64")}
	if err := os.CopyFS(j.dir, os.DirFS("testdata/boards")); err != nil {
		t.Fatal(err)
	}
	testkit.Run(t, j.dir, panelgen, "generate", "-t", "linux", "lvds.toml", "parallel.toml", "serial.toml")
	dsiDriver := testkit.Read(t, j.dir, "out/linux/panel-serial.c")

	// What verify reads of the kernel is the source of the modules that run.
	const folder = "drivers/gpu/drm/panel/"
	debian := linuxSource(t, "6.12")
	linux := filepath.Join(j.dir, "linux")
	for _, name := range []string{"panel-simple.c", "panel-lvds.c"} {
		testkit.Write(t, linux, folder+name, testkit.Read(t, debian, folder, name))
	}
	testkit.Write(t, linux, folder+"panel-serial.c", dsiDriver)
	testkit.Write(t, linux, folder+"Makefile", testkit.Read(t, debian, folder, "Makefile")+"obj-m += panel-serial.o\n")
	testkit.Write(t, linux, ".config", testkit.Read(t, j.kernel.headers, ".config"))
	j.options.Sources = source.Options{Linux: linux, Cache: new(source.Cache)}

	sources := map[string]string{"bench": testkit.Read(t, j.dir, "bench.c"), "panel-serial": dsiDriver}
	modules, log, err := j.kernel.build(t, "modules", sources)
	if err != nil {
		t.Fatal(err, log)
	}
	j.modules = modules
	testkit.Run(t, j.dir, append(benchMachine(), "-m", "512", "-nographic", "-nic", "none", "-machine", "dumpdtb=virt.dtb")...)
	j.machine = unflatten([]byte(testkit.Read(t, j.dir, "virt.dtb")))
	return j
}

// build compiles a board with its labels.
func (j *judge) build(board string) *flatNode {
	return unflatten([]byte(testkit.Run(j, j.dir, "dtc", "-q", "-@", "-i", "out/linux", "-O", "dtb", board+".dts")))
}

// asBench returns the nodes below a board's root, with names and phandles of their own.
func asBench(board *flatNode, number int) []*flatNode {
	bench := board.clone()
	bench.walk("", func(_ string, n *flatNode) {
		for _, p := range n.properties {
			if p.startsWithPhandle() {
				setCell(p.value, 0, cellAt(p.value, 0)+0x10000+uint32(number)<<8)
			}
		}
	})
	nodes := slices.DeleteFunc(bench.children, func(n *flatNode) bool { return n.name == "__symbols__" })
	for _, n := range nodes {
		n.name = fmt.Sprint(n.name, "-", number)
	}
	return nodes
}

// observe returns what reaches the panel of each board in Linux.
func (j *judge) observe(boards []*flatNode) (seen []string) {
	for batch := range slices.Chunk(boards, benchesPerBoot) {
		machine := j.machine.clone()
		for i, board := range batch {
			machine.children = append(machine.children, asBench(board, i)...)
		}
		g := j.kernel.guest(j.T, glob(j.kernel.root, "bin/busybox", "usr/bin/busybox")[0])
		g.addBuilt("bench", testkit.Read(j, j.modules, "bench.ko"))
		for _, name := range []string{"fixed", "leds-gpio", "pwm_bl", "gpio_backlight", "led_bl", "panel-lvds", "panel-simple"} {
			g.add(name)
		}
		g.addBuilt("panel-serial", testkit.Read(j, j.modules, "panel-serial.ko"))
		blob := testkit.Write(j, j.dir, "run.dtb", string(machine.flatten()))
		// After an oops, the guest would hang in poweroff.
		const script = "echo 1 >/proc/sys/kernel/panic_on_oops; cat /proc/bench && dmesg -c >/dev/null"
		log := g.boot(script, "ttyAMA0", append(benchMachine(), "-dtb", blob)...)
		lines := regexp.MustCompile(`soc-\d+: ([^\r\n]*)`).FindAllStringSubmatch(log, -1)
		if len(lines) != len(batch) {
			j.Fatalf("want a line for each of %d boards in\n%s", len(batch), log)
		}
		for _, line := range lines {
			seen = append(seen, line[1])
		}
	}
	return seen
}

// setting is how much verify is told.
type setting struct{ nodes, labels bool }

func (s setting) String() string { return fmt.Sprintf("board.nodes %v, labels %v", s.nodes, s.labels) }

// verdict returns the first error of verify, or else what it did not establish.
func (j *judge) verdict(board string, tree *flatNode, told setting) (objection, open string) {
	if !told.labels {
		tree = tree.clone()
		tree.children = slices.DeleteFunc(tree.children, func(n *flatNode) bool { return n.name == "__symbols__" })
	}
	blob := testkit.Write(j, j.dir, "changed.dtb", string(tree.flatten()))
	spec := filepath.Join(j.dir, board+".toml")
	if !told.nodes {
		spec = filepath.Join(j.dir, "short", board+".toml")
	}
	for _, f := range testkit.Must(verify.Paths(context.Background(), []string{spec}, []string{blob}, nil, j.options)) {
		switch {
		case f.Severity == diag.Error:
			return f.Message, ""
		case f.Rule == proof.RuleNotCompared:
			open += f.Message
		}
	}
	return "", open
}

// touchesSpec reports whether a change is to something that the board's spec states.
func (c change) touchesSpec(told setting) bool {
	if c.property == "status" || c.property == "phandle" || strings.HasPrefix(c.property, "#") {
		return false
	}
	ofPanel := strings.Contains(c.path, "/panel") && (!strings.Contains(c.path, "/port") || c.property == "remote-endpoint")
	isStated := !strings.HasSuffix(c.path, "usb") && !strings.HasSuffix(c.path, "heartbeat") &&
		slices.Contains([]string{"gpio", "gpios", "enable-gpios", "pwms", "leds", "vin-supply", "power-supply"}, c.property)
	return ofPanel || isStated && told.nodes
}

// namesNode reports whether a message has a node's path or label as a word.
func namesNode(message, path string, root *flatNode) bool {
	names := []string{path}
	for _, n := range root.children {
		for _, symbol := range n.properties {
			if n.name == "__symbols__" && cString(symbol.value) == path {
				names = append(names, "&"+symbol.name)
			}
		}
	}
	return slices.ContainsFunc(strings.Fields(message), func(word string) bool {
		return slices.Contains(names, strings.TrimRight(word, ",:"))
	})
}

// tally counts the changes by what Linux and verify make of them, in one setting.
type tally struct {
	setting
	harmful, leftOpen, harmless, falseAlarms int
}

// try returns the number of changes.
func (j *judge) try(board, want string, counts []tally) int {
	short, _, _ := strings.Cut(testkit.Read(j, j.dir, board+".toml"), "[board.nodes]")
	testkit.Write(j, j.dir, "short/"+board+".toml", short)
	original := j.build(board)
	changes := changesOf(original, rand.New(rand.NewPCG(*changeSeed, 0)))
	trees := []*flatNode{original}
	for _, c := range changes {
		trees = append(trees, c.applied(original))
	}
	seen := j.observe(trees)
	if seen[0] != want {
		j.Fatalf("%s: Linux gives\n%s, want\n%s", board, seen[0], want)
	}
	for i := range counts {
		count := &counts[i]
		if objection, _ := j.verdict(board, original, count.setting); objection != "" {
			j.Fatalf("%s, with %v: %s", board, count.setting, objection)
		}
		for i, c := range changes {
			if seen[i+1] != want {
				j.weighHarmful(board, c, trees[i+1], count)
			} else if !c.touchesSpec(count.setting) {
				j.weighHarmless(board, c, trees[i+1], count)
			}
		}
	}
	return len(changes)
}

// weighHarmful requires that verify fails. If it was not told all, it may instead name the changed node as not established.
func (j *judge) weighHarmful(board string, c change, tree *flatNode, count *tally) {
	count.harmful++
	objection, open := j.verdict(board, tree, count.setting)
	switch {
	case objection != "":
	case count.nodes && count.labels || !namesNode(open, c.path, tree):
		j.Errorf("%s, with %v: verify passes %v, which does harm; it says %q", board, count.setting, c, open)
	default:
		count.leftOpen++
		j.Logf("%s, with %v: %v does harm, and is only not established", board, count.setting, c)
	}
}

func (j *judge) weighHarmless(board string, c change, tree *flatNode, count *tally) {
	count.harmless++
	if objection, _ := j.verdict(board, tree, count.setting); objection != "" {
		count.falseAlarms++
		j.Logf("%s, with %v: %v is harmless, but %s", board, count.setting, c, objection)
	}
}

// TestVerifyAgreesWithLinux changes four boards by machine, and lets the kernel say which changes do harm.
func TestVerifyAgreesWithLinux(t *testing.T) {
	t.Parallel()
	j := newJudge(t)
	counts := []tally{
		{setting: setting{nodes: true, labels: true}},
		{setting: setting{nodes: true}},
		{setting: setting{labels: true}},
		{},
	}
	changes := j.try("lvds", "order 1; mode 141000 1920 1968 2000 2100 1080 1083 1089 1120 6; 344x194 mm; 0 bits; format 1011; bus 22; "+
		"orientation 1; lines 1001----; pwm 0, polarity 0; pins; started;", counts)
	changes += j.try("parallel", "mode 33300 800 840 888 976 480 493 496 525 a; 154x86 mm; 0 bits; format 0; bus 46; "+
		"orientation -1; lines 1011----; pins; started;", counts)
	changes += j.try("simple", "mode 70000 1280 1350 1351 1356 800 830 831 833 0; 150x94 mm; 8 bits; format 1012; bus 2; "+
		"orientation -1; lines 1011----; started;", counts)
	changes += j.try("serial", "link 4 0 803; mode 64800 720 768 776 816 1280 1304 1308 1324 0; 62x110 mm; 8 bits; format 0; bus 0; orientation -1; "+
		"packet 0 29 [b00102]; packet 0 05 [11]; packet 0 05 [29]; lines 101-11--; pwm 1, polarity 1; pins; started;", counts)

	const mostFalseAlarmsPercent = 5
	for _, c := range counts {
		t.Logf("With %v: of %d changes, %d do harm, and %d of these are only not established. Of %d harmless ones, verify fails %d.",
			c.setting, changes, c.harmful, c.leftOpen, c.harmless, c.falseAlarms)
		if c.harmful == 0 || c.harmless == 0 || 100*c.falseAlarms > mostFalseAlarmsPercent*c.harmless {
			t.Errorf("want both kinds of change, and false alarms for at most %d%% of the harmless ones", mostFalseAlarmsPercent)
		}
	}
}
