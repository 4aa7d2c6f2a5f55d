//go:build consumers

package consumers

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/testkit"
)

// Each driver on SPI whose sequence imports is compiled, and run on the kernel's own DBI helpers.
func TestSPIDriversImportAsTheyRun(t *testing.T) {
	t.Parallel()
	const fewestDrivers = 18
	tree := linuxSource(t, "6.12")
	drm := filepath.Join(tree, "drivers/gpu/drm")
	dir := t.TempDir()
	gcc := append(linuxBuild(t, "amd64").hostCompiler(t), "-DCONFIG_OF=1")
	compile := func(args ...string) { testkit.Run(t, dir, slices.Concat(gcc, args)...) }
	// The headers are compiled once, which saves most of the time.
	testkit.Write(t, dir, "all.h", includeAll("linux/module linux/of linux/backlight linux/spi/spi drm/drm_mipi_dbi drm/drm_panel"))
	compile("-c", "-x", "c-header", "all.h")
	gcc = slices.Concat([]string{"gcc", "-include", "all.h"}, gcc[1:])
	compile("-c", testkit.Path("internal/consumers/testdata/spisequence.c"), filepath.Join(drm, "drm_mipi_dbi.c"))
	compile("-c", "-o", "core.o", filepath.Join(drm, "panel/panel-samsung-s6e63m0.c")) // the one driver in two files

	drivers, panels := 0, 0
	for _, path := range slices.Concat(glob(drm, "panel/panel-*.c"), glob(drm, "tiny/*.c")) {
		text := testkit.Read(t, path)
		if !strings.Contains(text, "struct spi_driver") {
			continue
		}
		reading := ctable.Read(&source.Input{Options: source.Options{Linux: tree}, Path: path, Text: text})
		results := slices.DeleteFunc(reading.Results, func(r source.Result) bool { return !r.UsesSPI() || r.Control.On == nil })
		if len(results) == 0 {
			continue
		}
		compile("-c", "-o", "driver.o", path)
		linkDriver(t, dir, "driver.o", "spisequence.o", "drm_mipi_dbi.o", "core.o")
		for _, r := range results {
			checkSPIDriver(t, dir, r, fmt.Sprint(reading.Findings))
		}
		drivers++
		panels += len(results)
	}
	t.Logf("%d panels of %d drivers", panels, drivers)
	if drivers < fewestDrivers {
		t.Errorf("only %d drivers import with a sequence", drivers)
	}
}

// zeroHighByte matches a byte that is sent as a word of 16 bits.
var zeroHighByte = regexp.MustCompile(`word dc 00\n(word dc \w\w\n)`)

// checkSPIDriver runs a.out for a panel. The findings name the properties that are taken as absent.
func checkSPIDriver(t *testing.T, dir string, r source.Result, findings string) {
	t.Helper()
	lackingGPIO := "dc"
	if r.SPI.DCLine {
		lackingGPIO = ""
	}
	log, err := testkit.Try(dir, "./a.out", r.Label, findings, lackingGPIO)
	if err != nil {
		t.Errorf("%s does not run: %v", r.Label, err)
		return
	}
	if !strings.Contains(log, fmt.Sprintf("mode %d\non\n", r.SPI.ClockMode())) {
		t.Errorf("%s is not in the SPI mode %d", r.Label, r.SPI.ClockMode())
	}
	if strings.Contains(log, "word dc") != r.SPI.DCLine {
		t.Errorf("%s: spi.dc_line is wrongly %t", r.Label, r.SPI.DCLine)
	}
	if strings.Contains(findings, "in words of 16 bits") {
		log = zeroHighByte.ReplaceAllString(log, "$1")
	}
	log = asPackets(log)
	if slices.ContainsFunc(r.Unread(), func(rest source.Remainder) bool { return strings.HasPrefix(rest.Name, "the soft reset") }) {
		log = strings.Replace(log, regexp.MustCompile(`packet 0 05 01\nwait \d+\n`).FindString(log), "", 1)
	}
	if diff := cmp.Diff(driverTimeline(log, lossesOf(r)), importedTimeline(r.Panel)); diff != "" {
		t.Errorf("%s (-driver +import):\n%s", r.Label, diff)
	}
}

// asPackets joins each command's words into the line that sequence.c prints for a DCS write.
func asPackets(log string) string {
	var out strings.Builder
	var data []byte
	endCommand := func() {
		if data != nil {
			fmt.Fprintf(&out, "packet 0 %02x % x\n", panel.Command{Kind: panel.DCSWrite, Data: data}.PacketType(), data)
		}
		data = nil
	}
	dcLevel := ""
	for _, line := range strings.Split(strings.TrimSpace(log), "\n") {
		switch words := strings.Fields(line); {
		case words[0] == "gpio" && slices.Contains([]string{"dc", "a0", "rs"}, words[1]):
			dcLevel = words[2]
		case words[0] == "word":
			if words[1] == "0" || words[1] == "dc" && dcLevel == "0" {
				endCommand()
			}
			data = append(data, byte(testkit.Must(strconv.ParseUint(words[2], 16, 8))))
		default:
			endCommand()
			fmt.Fprintln(&out, line)
		}
	}
	endCommand()
	return out.String()
}
