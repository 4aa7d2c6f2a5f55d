//go:build consumers

package consumers

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/fitting"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/testkit"
)

// mainlineSources returns the sources of the controllers' facts that Debian's kernel has.
func mainlineSources() (sources []controller.Source) {
	for _, id := range controller.All() {
		sources = append(sources, controller.Sources(id.Facts())...)
	}
	return slices.DeleteFunc(sources, func(s controller.Source) bool { return s.Kernel != controller.Mainline })
}

// hostDrivers returns a folder with the files that the controllers' facts cite.
func hostDrivers(t *testing.T) string {
	t.Helper()
	testkit.Need(t, "xz")
	const name = "linux-source-6.12"
	files := []string{name + "/include/video/mipi_display.h"}
	for _, source := range mainlineSources() {
		files = append(files, name+"/"+source.File)
	}
	slices.Sort(files)
	files = slices.Compact(files)
	key := fmt.Sprintf("hosts-%s-%08x", current(t, "show", name), crc32.ChecksumIEEE([]byte(strings.Join(files, " "))))
	return cached(t, key, func(dir string) {
		deb := t.TempDir()
		unpack(t, deb, name)
		tar := []string{"tar", "-xf", glob(deb, "usr/src/"+name+".tar.xz")[0], "--strip-components=1"}
		testkit.Run(t, dir, append(tar, files...)...)
	})
}

// TestHosts holds what panelgen knows of the controllers against their drivers.
func TestHosts(t *testing.T) {
	kernel := hostDrivers(t)
	t.Run("the cited symbols exist", func(t *testing.T) { citedSymbolsExist(t, kernel) })
	t.Run("STM32", func(t *testing.T) { stm32TakesWhatValidates(t, kernel) })
	t.Run("Rockchip", func(t *testing.T) { rockchipRunsAtTheLaneRate(t, kernel) })
	t.Run("Allwinner", func(t *testing.T) { allwinnerSendsWhatValidates(t, kernel) })
}

func citedSymbolsExist(t *testing.T, kernel string) {
	for _, source := range mainlineSources() {
		if !regexp.MustCompile(`\b` + source.Symbol + `\b`).MatchString(testkit.Read(t, kernel, source.File)) {
			t.Errorf("%s has no %s", source.File, source.Symbol)
		}
	}
}

// askHost compiles functions of a host's driver, with its macros, into a program from testdata/hosts.
// It returns the number that the program prints for each question.
func askHost(t *testing.T, kernel, program string, source controller.Source, functions, questions []string) (answers []int) {
	t.Helper()
	testkit.Need(t, "gcc")
	dir := t.TempDir()
	text := testkit.Read(t, kernel, source.File)
	parts := regexp.MustCompile(`(?m)^#define .*[^\\]$`).FindAllString(text, -1)
	for _, function := range functions {
		definition := regexp.MustCompile(`(?ms)^static [\w ]+\s` + function + `\(.*?^}$`).FindString(text)
		if definition == "" {
			t.Fatalf("%s does not define %s", source.File, function)
		}
		parts = append(parts, definition)
	}
	testkit.Write(t, dir, "driver.c", strings.Join(parts, "\n")+"\n")
	testkit.Write(t, dir, "questions", strings.Join(questions, "\n")+"\n")
	testkit.Run(t, dir, "gcc", "-I.", "-I"+kernel+"/include", "-o", "host", testkit.Path("internal/consumers/testdata/hosts/"+program))
	for _, line := range strings.Fields(testkit.Run(t, dir, "./host")) {
		answers = append(answers, testkit.Must(strconv.Atoi(line)))
	}
	if len(answers) != len(questions) {
		t.Fatalf("%d questions got %d answers", len(questions), len(answers))
	}
	return answers
}

func panelOnHost(random *rand.Rand, host controller.ID, mostLanes int, fastest unit.Hertz) *panel.Panel {
	p := panel.New()
	p.Name = "lcd"
	p.Interface.Type = panel.DSI
	p.Interface.Lanes = 1 + random.IntN(mostLanes)
	p.DSI.Format = panel.PixelRGB888 + panel.PixelFormat(random.IntN(4))
	p.DSI.Mode = panel.SyncEventMode + panel.DSIMode(random.IntN(4))
	p.Host.Controller = host
	p.Modes = []panel.Mode{{Mode: timing.Mode{
		Clock: unit.KHz * (2000 + unit.Hertz(random.Int64N(fastest.Kilohertz()))),
		H:     timing.Axis{Active: 480, FrontPorch: 1 + random.IntN(50), Sync: 1 + random.IntN(8), BackPorch: 1 + random.IntN(50)},
		V:     timing.Axis{Active: 800, FrontPorch: 10, Sync: 4, BackPorch: 10},
	}}}
	p.ResetEDID()
	return p
}

func hostQuestion(p *panel.Panel) string {
	m := p.Modes[0]
	return fmt.Sprint(p.Host.PLLReference.Kilohertz(), p.Interface.Lanes, p.DSI.Format.WireBits(), p.DSI.ModeFlags(),
		m.Clock.Kilohertz(), m.H.Active, m.H.FrontPorch, m.H.Sync, m.H.BackPorch)
}

func hasError(p *panel.Panel, rule string) bool {
	return slices.ContainsFunc(new(rules.Validator).Check(p, p.Encode()), func(f rules.Fault) bool {
		return f.Rule.Name == rule && f.Severity == diag.Error
	})
}

// stm32TakesWhatValidates holds validate and fit against the driver's own mode_valid.
func stm32TakesWhatValidates(t *testing.T, kernel string) {
	random := rand.New(rand.NewPCG(3, 2))
	var panels []*panel.Panel
	var questions []string
	fitted := map[*panel.Panel]bool{}
	for i := range 3000 {
		p := panelOnHost(random, controller.STM32, 2, 70*unit.MHz)
		p.Host.PLLReference = []unit.Hertz{8, 24, 25}[random.IntN(3)] * unit.MHz
		// Few clocks are exact by chance, so most panels get one that is, or the one beside it.
		if clocks, exact := p.ExactClocks(); exact && i%4 != 0 {
			p.Modes[0].Clock = clocks[random.IntN(len(clocks))] + unit.Hertz(random.IntN(5)/4)*unit.KHz
		}
		if i%20 == 0 {
			if m, _, err := fitting.Fit(p, 0, 0); err == nil {
				p.Modes[0] = m
				fitted[p] = true
			}
		}
		panels = append(panels, p)
		questions = append(questions, hostQuestion(p))
	}
	functions := []string{"dsi_pll_get_clkout_khz", "dsi_pll_get_params", "dw_mipi_dsi_phy_get_timing", "dw_mipi_dsi_stm_mode_valid"}
	refused := 0
	for i, status := range askHost(t, kernel, "stm32.c", controller.STM32.Facts().DSI.ExactClock.Source, functions, questions) {
		refused += min(status, 1)
		if hasError(panels[i], "mode-outside-host-limits") != (status != 0) || fitted[panels[i]] && status != 0 {
			t.Errorf("the driver gives status %d for %s (fitted: %t)", status, questions[i], fitted[panels[i]])
		}
	}
	t.Logf("the driver refuses %d of %d modes; %d were fitted", refused, len(panels), len(fitted))
	if refused < len(panels)/5 || refused > len(panels)*4/5 || len(fitted) < 100 {
		t.Error("the sample is too one-sided to prove anything")
	}
}

func rockchipRunsAtTheLaneRate(t *testing.T, kernel string) {
	random := rand.New(rand.NewPCG(1, 8))
	var panels []*panel.Panel
	var questions []string
	for range 2000 {
		p := panelOnHost(random, controller.Rockchip, 4, 200*unit.MHz)
		panels = append(panels, p)
		questions = append(questions, hostQuestion(p))
	}
	source := controller.Rockchip.Facts().DSI.Rate.Source
	for i, mbps := range askHost(t, kernel, "rockchip.c", source, []string{source.Symbol}, questions) {
		p := panels[i]
		m := p.Modes[0].Mode
		outOfRange := mbps == 0
		want := max(unit.BitsPerSecond(mbps)*unit.Mbps, p.PlainLaneRate(m))
		if hasError(p, "mode-outside-host-limits") != outOfRange || !outOfRange && p.LaneRate(m) != want {
			t.Errorf("the driver gives %d Mbit/s for %s, and panelgen %s", mbps, questions[i], p.LaneRate(m))
		}
	}
}

func allwinnerSendsWhatValidates(t *testing.T, kernel string) {
	commands := []panel.Command{{Kind: panel.PeripheralOn}, {Kind: panel.PeripheralOff}, {Kind: panel.GenericWrite}}
	for size := 1; size <= 4; size++ {
		data := make([]byte, size)
		commands = append(commands, panel.Command{Kind: panel.DCSWrite, Data: data})
		commands = append(commands, panel.Command{Kind: panel.GenericWrite, Data: data})
	}
	var questions []string
	for _, command := range commands {
		questions = append(questions, fmt.Sprint(command.PacketType()))
	}
	p := panelOnHost(rand.New(rand.NewPCG(1, 1)), controller.Allwinner, 4, 50*unit.MHz)
	source := controller.Allwinner.Facts().DSI.PacketTypes.Source
	for i, status := range askHost(t, kernel, "allwinner.c", source, []string{source.Symbol}, questions) {
		p.Control.On = commands[i : i+1]
		if hasError(p, "host-refuses-packet") != (status < 0) {
			t.Errorf("the driver gives %d for %s", status, commands[i])
		}
	}
}
