//go:build consumers

package consumers

import (
	"encoding/binary"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// spiBench is a panel's node on a stub SPI host of its own.
type spiBench struct {
	bench
	name      string
	onlyBytes bool   // the host has no 9-bit words
	firmware  string // for panel-mipi-dbi, under the name of the first compatible
}

func (b spiBench) hasDCLine() bool { return slices.Contains(b.lines, "dc") }

// word is a command or a parameter on the wire.
type word struct {
	isParameter bool
	value       byte
}

// wordsOf decodes a transfer as a panel's controller would. It shares no code with panelgen.
func (b spiBench) wordsOf(bits string, data []byte, dcLevel bool) (words []word) {
	switch {
	case b.hasDCLine():
		for _, value := range data {
			words = append(words, word{dcLevel, value})
		}
	case bits == "9":
		for pair := range slices.Chunk(data, 2) {
			nine := binary.LittleEndian.Uint16(pair)
			words = append(words, word{nine&0x100 != 0, byte(nine)})
		}
	default:
		var stream strings.Builder
		for _, value := range data {
			fmt.Fprintf(&stream, "%08b", value)
		}
		for rest := stream.String(); len(rest) >= 9; rest = rest[9:] {
			w := word{isParameter: rest[0] == '1'}
			testkit.Must(fmt.Sscanf(rest[1:9], "%b", &w.value))
			words = append(words, w)
		}
	}
	return words
}

// decode turns the transfers of a log into packets of a command with its parameters. It leaves out what
// came before the end of probe, the D/C line itself, the pixels, and the no-operations that fill bytes.
func (b spiBench) decode(log string) trace {
	const (
		writeMemory = "packet 2c"
		noOperation = "packet 00"
	)
	tr := parseTrace(log)
	raw := tr.events[1+slices.IndexFunc(tr.events, func(e event) bool { return e.what == "probed" }):]
	tr.events = nil
	dcLevel, waited := false, 0
	add := func(what string) {
		if last := len(tr.events) - 1; last >= 0 && tr.events[last].what == noOperation && b.onlyBytes {
			waited += tr.events[last].afterUS
			tr.events = tr.events[:last]
		}
		tr.events = append(tr.events, event{what, waited})
		waited = 0
	}
	for _, e := range raw {
		waited += e.afterUS
		switch fields := strings.Fields(e.what); fields[0] {
		case "dc":
			dcLevel = fields[1] == "1"
		case "words":
			for _, w := range b.wordsOf(fields[1], testkit.Unhex(fields[2]), dcLevel) {
				switch last := len(tr.events) - 1; {
				case !w.isParameter:
					add(fmt.Sprintf("packet %02x", w.value))
				case b.showsFrames() && tr.events[last].what == writeMemory:
				default:
					tr.events[last].what += fmt.Sprintf(" %02x", w.value)
				}
			}
		default:
			add(e.what)
		}
	}
	return tr
}

func (b spiBench) showsFrames() bool { return !strings.Contains(b.node, "port {") }

// runOnSPI starts and stops each bench's panel in Linux 6.12, with drivers built from their
// sources and modules that are built already. It returns the traces by the benches' names.
func runOnSPI(t *testing.T, drivers, built map[string]string, benches []spiBench) map[string]trace {
	t.Helper()
	k := linuxBuild(t, "arm64")
	sources := maps.Clone(drivers)
	sources["dsihost"] = testkit.Read(t, "testdata/dsihost.c")
	sources["spihost"] = testkit.Read(t, "testdata/spihost.c")
	// Debian builds no driver that needs the helper.
	sources["drm_mipi_dbi"] = testkit.Read(t, drmSource(t, "drm_mipi_dbi.c"))
	modules := k.buildAll(t, sources)
	maps.Copy(modules, built)

	nodes := ""
	script := "mkdir -p /lib/firmware; dmesg -c\n"
	for i, b := range benches {
		properties := ""
		if b.onlyBytes {
			properties = "only-bytes;"
		}
		nodes += b.treeOn("spi", properties, i)
		if b.firmware != "" {
			_, compatible, _ := strings.Cut(b.node, `compatible = "`)
			compatible, _, _ = strings.Cut(compatible, `"`)
			script += fmt.Sprintf("echo %x | xxd -r -p > /lib/firmware/%s.bin\n", b.firmware, compatible)
		}
		script += fmt.Sprintf("echo next bench; echo > /sys/devices/platform/spi-%d/run; dmesg -c\n", i)
	}
	log := k.bootWith(t, modules, nodes, script, countedTime...)
	parts := strings.Split(log, "next bench")
	if len(parts) != 1+len(benches) || strings.Contains(log, "WARNING") {
		t.Fatalf("want a log of each bench, and no WARNING, in\n%s", log)
	}
	traces := map[string]trace{}
	for i, b := range benches {
		if !strings.Contains(parts[1+i], " started") {
			t.Fatalf("%s does not start:\n%s", b.name, parts[1+i])
		}
		traces[b.name] = b.decode(parts[1+i])
	}
	return traces
}

func drmSource(t *testing.T, name string) string {
	t.Helper()
	return filepath.Join(linuxSource(t, "6.12"), "drivers/gpu/drm", name)
}

// runSPIInUBoot starts and stops a panel with a U-Boot driver, on a host that has only bytes.
func runSPIInUBoot(t *testing.T, b spiBench, driver string) trace {
	t.Helper()
	b.onlyBytes = !b.hasDCLine()
	return b.decode(testkit.Run(t, linkForUBoot(t, driver, "spiuboot.c"), "./run"))
}
