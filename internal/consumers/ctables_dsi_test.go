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
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/testkit"
)

// timeline is what a panel sees, with waits that follow each other added up.
type timeline struct {
	events []string
	waited unit.Microseconds
}

func (l *timeline) add(format string, args ...any) {
	if l.waited > 0 {
		l.events = append(l.events, fmt.Sprint("wait ", l.waited))
	}
	l.events, l.waited = append(l.events, fmt.Sprintf(format, args...)), 0
}

// importedTimeline plays a spec.
func importedTimeline(p *panel.Panel) []string {
	var l timeline
	l.add("link %d %d %d", p.Interface.Lanes, int(p.DSI.Format)-1, p.DSI.ModeFlags()&^int(panel.LowPowerCommands))
	play := func(commands []panel.Command, speed panel.Speed) {
		for _, c := range commands {
			if l.waited += c.Delay; c.Kind != panel.Wait {
				if c.SwitchesPeripheral() {
					c.Data = []byte{0, 0} // Linux fills the short packet
				}
				l.add("low power %t: %02x % x", speed == panel.LowPower, c.PacketType(), c.Data)
			}
		}
	}
	l.waited = unit.Or(p.Power.SupplyToVideo.Min, 0)
	for _, step := range p.Control.Reset {
		l.add("reset asserted %t", step.Asserted)
		l.waited = step.Hold
	}
	onSpeed, offSpeed := p.DSI.Speeds()
	play(p.Control.On, onSpeed)
	l.waited += unit.Or(p.Power.VideoToBacklight.Min, 0)
	l.add("off")
	l.waited = unit.Or(p.Power.BacklightToVideo.Min, 0)
	play(p.Control.Off, offSpeed)
	l.add("supplies %v", p.Control.Supplies)
	return l.events
}

// driverTimeline reads what testdata/sequence.c prints, but for what the import names as left out.
func driverTimeline(log string, leftOut []source.Property) []string {
	resetLine, lostFlags, mixedSpeeds := "reset", int(panel.LowPowerCommands), false
	for _, p := range leftOut {
		if name, ok := strings.CutPrefix(p.Name, "the name of the reset line, "); ok {
			resetLine = strings.TrimSuffix(name, "-gpios,")
		}
		if strings.HasPrefix(p.Name, "the no-operation command") {
			log = strings.Replace(log, regexp.MustCompile(`packet \d 05 00\n`).FindString(log), "", 1)
		}
		if p.Name == "mode_flags" {
			lostFlags |= 0b110 // burst and sync pulses, without video
		}
		mixedSpeeds = mixedSpeeds || strings.Contains(p.Name, "MIPI_DSI_MODE_LPM")
	}
	probe, rest, _ := strings.Cut(log, "on\n")
	on, off, _ := strings.Cut(rest, "off\n")
	off = regexp.MustCompile(`(?ms)^(cut$|gpio `+resetLine+` ).*`).ReplaceAllString(off, "")
	// The level at which the panel runs is the released one.
	released := on[strings.LastIndex(on, "gpio "+resetLine+" ")+len("gpio  "+resetLine):][:1]

	var l timeline
	var supplies []string
	var lanes, format, flags int
	_, link, _ := strings.Cut(probe, "link ")
	testkit.Must(fmt.Sscanf(link, "%d %d %d", &lanes, &format, &flags))
	l.add("link %d %d %d", lanes, format, flags&^lostFlags)
	lowPower := ""
	for _, line := range strings.Split(strings.TrimSpace(on+"off\n"+off), "\n") {
		switch words := strings.Fields(line); {
		case words[0] == "wait":
			l.waited += unit.Microseconds(testkit.Must(strconv.Atoi(words[1])))
		case words[0] == "supply" && !slices.Contains(supplies, words[1]):
			supplies = append(supplies, words[1])
		case words[0] == "gpio" && words[1] == resetLine:
			l.add("reset asserted %t", words[2] != released)
		case words[0] == "packet":
			if lowPower == "" || !mixedSpeeds {
				lowPower = words[1]
			}
			l.add("low power %t: %s", lowPower == "1", strings.Join(words[2:], " "))
		case words[0] == "off":
			l.add("off")
			lowPower = ""
		}
	}
	l.add("supplies %v", supplies)
	return l.events
}

// Each DSI driver whose sequence imports is compiled, and run on the kernel's own DSI helpers.
func TestDSIDriversImportAsTheyRun(t *testing.T) {
	t.Parallel()
	tree, dir, gcc := linuxSource(t, "6.12"), t.TempDir(), append(linuxBuild(t, "amd64").hostCompiler(t), "-DCONFIG_OF=1")
	compile := func(args ...string) { testkit.Run(t, dir, slices.Concat(gcc, args)...) }
	// The headers are compiled once, which saves most of the time.
	testkit.Write(t, dir, "all.h", "#include <linux/module.h>\n#include <linux/of.h>\n#include <linux/backlight.h>\n#include <linux/regulator/consumer.h>\n"+
		"#include <drm/drm_crtc.h>\n#include <drm/drm_mipi_dsi.h>\n#include <drm/drm_panel.h>\n#include <drm/drm_print.h>\n")
	compile("-c", "-x", "c-header", "all.h")
	gcc = slices.Concat([]string{"gcc", "-include", "all.h"}, gcc[1:])
	compile("-c", testkit.Path("internal/consumers/testdata/sequence.c"), filepath.Join(tree, "drivers/gpu/drm/drm_mipi_dsi.c"))

	checked := 0
	for _, path := range glob(tree, "drivers/gpu/drm/panel/panel-*.c") {
		results := slices.DeleteFunc(ctable.Read(&source.Input{Path: path, Text: testkit.Read(t, path)}).Results, func(r source.Result) bool {
			return r.Interface.Type != panel.DSI || r.Control.On == nil
		})
		if len(results) == 0 {
			continue
		}
		compile("-c", "-o", "driver.o", path)
		link := strings.Fields("gcc -no-pie -Wl,--gc-sections,--allow-multiple-definition,--wrap=mipi_dsi_driver_register_full driver.o sequence.o drm_mipi_dsi.o")
		complaints, _ := testkit.Try(dir, link...)
		for _, undefined := range regexp.MustCompile("undefined references? to `(\\w+)'").FindAllStringSubmatch(complaints, -1) {
			link = append(link, "-Wl,--defsym="+undefined[1]+"=nothing")
		}
		testkit.Run(t, dir, link...)
		for _, r := range results {
			log, err := testkit.Try(dir, "./a.out", r.DeviceCompatible())
			if err != nil {
				t.Errorf("%s does not run: %v", r.Label, err)
			} else if diff := cmp.Diff(driverTimeline(log, r.LeftOut), importedTimeline(r.Panel)); diff != "" {
				t.Errorf("%s (-driver +import):\n%s", r.Label, diff)
			}
			checked++
		}
	}
	if t.Logf("%d panels", checked); checked < 85 {
		t.Errorf("only %d DSI panels import with a sequence", checked)
	}
}
