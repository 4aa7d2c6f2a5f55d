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

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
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
	l.events = append(l.events, fmt.Sprintf(format, args...))
	l.waited = 0
}

// importedTimeline plays a spec.
func importedTimeline(p *panel.Panel) []string {
	var l timeline
	if p.Interface.Type == panel.DSI {
		l.add("link %d %d %d", p.Interface.Lanes, int(p.DSI.Format)-1, p.DSI.ModeFlags()&^linuxdefs.DSILowPower)
		l.add("host first %t", p.DSI.HostStartsFirst())
	}
	play := func(commands []panel.Command, speed panel.Speed, video bool) {
		for _, c := range commands {
			l.waited += c.Delay
			if c.SwitchesPeripheral() {
				c.Data = []byte{0, 0} // Linux fills the short packet
			}
			if c.Kind == panel.PPS {
				c.Data = make([]byte, dsc.PPSSize) // sequence.c has no host that works it out; TestDSCControl has
			}
			if c.IsPacket() {
				l.add("video %t, low power %t: %02x % x", video, speed == panel.LowPower, c.PacketType(), c.Data)
			}
		}
	}
	l.waited = unit.Or(p.Power.SupplyToVideo.Min, 0)
	for _, step := range p.Control.Reset {
		l.add("reset asserted %t", step.Asserted)
		l.waited = step.Hold
	}
	onSpeed, offSpeed := p.DSI.Speeds()
	prepare, enable := p.Control.OnParts()
	play(prepare, onSpeed, false)
	play(enable, onSpeed, true)
	l.waited += unit.Or(p.Power.VideoToBacklight.Min, 0)
	l.add("off")
	l.waited = unit.Or(p.Power.BacklightToVideo.Min, 0)
	disable, unprepare := p.Control.OffParts()
	play(disable, offSpeed, true)
	play(unprepare, offSpeed, false)
	l.add("supplies %v", p.Control.Supplies)
	return l.events
}

// losses is what the import of a driver reports as left out.
type losses struct {
	resetLine           string
	flags               int
	wakeUp, mixedSpeeds bool
}

func lossesOf(r source.Result) losses {
	lost := losses{resetLine: "reset", flags: linuxdefs.DSILowPower}
	for _, rest := range r.Unread() {
		if name, ok := strings.CutPrefix(rest.Name, "the name of the reset line, "); ok {
			lost.resetLine = strings.TrimSuffix(name, "-gpios,")
		}
		if rest.Name == "mode_flags" { // these two mean nothing without video
			lost.flags |= linuxdefs.DSIBurst | linuxdefs.DSISyncPulse
		}
		lost.wakeUp = lost.wakeUp || strings.HasPrefix(rest.Name, "the no-operation command")
		lost.mixedSpeeds = lost.mixedSpeeds || strings.Contains(rest.Name, "MIPI_DSI_MODE_LPM")
	}
	return lost
}

// driverTimeline reads what testdata/sequence.c prints, but for what is lost.
func driverTimeline(log string, lost losses) []string {
	if lost.wakeUp {
		log = strings.Replace(log, regexp.MustCompile(`packet \d 05 00\n`).FindString(log), "", 1)
	}
	probe, rest, _ := strings.Cut(log, "on\n")
	on, off, _ := strings.Cut(rest, "off\n")
	off = regexp.MustCompile(`(?ms)^(cut$|gpio `+lost.resetLine+` ).*`).ReplaceAllString(off, "")
	// The level at which the panel runs is the released one.
	released := on[strings.LastIndex(on, "gpio "+lost.resetLine+" ")+len("gpio  "+lost.resetLine):][:1]

	var l timeline
	var supplies []string
	if _, link, isDSI := strings.Cut(probe, "link "); isDSI {
		var lanes, format, flags int
		testkit.Must(fmt.Sscanf(link, "%d %d %d", &lanes, &format, &flags))
		l.add("link %d %d %d", lanes, format, flags&^lost.flags)
		l.add("host first %t", strings.Contains(probe, "host-first 1") || lost.wakeUp)
	}
	lowPower := ""
	video := false
	for _, line := range strings.Split(strings.TrimSpace(on+"off\n"+off), "\n") {
		switch words := strings.Fields(line); {
		case words[0] == "wait":
			l.waited += unit.Microseconds(testkit.Must(strconv.Atoi(words[1])))
		case words[0] == "supply" && !slices.Contains(supplies, words[1]):
			supplies = append(supplies, words[1])
		case words[0] == "gpio" && words[1] == lost.resetLine:
			l.add("reset asserted %t", words[2] != released)
		case words[0] == "video":
			video = words[1] == "1"
		case words[0] == "packet":
			if lowPower == "" || !lost.mixedSpeeds {
				lowPower = words[1]
			}
			l.add("video %t, low power %t: %s", video, lowPower == "1", strings.Join(words[2:], " "))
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
	const fewest = 100
	if checked := runDSIDrivers(t, linuxSource(t, "6.12"), linuxBuild(t, "amd64").hostCompiler(t)); checked < fewest {
		t.Errorf("only %d DSI panels import with a sequence", checked)
	}
}

// includeAll returns the text of a header that includes others.
func includeAll(names string) (text string) {
	for _, name := range strings.Fields(names) {
		text += "#include <" + name + ".h>\n"
	}
	return text
}

// runDSIDrivers compares each DSI driver of a tree with its import, and returns the number of panels.
func runDSIDrivers(t *testing.T, tree string, gcc []string) (checked int) {
	t.Helper()
	dir := t.TempDir()
	gcc = append(gcc, "-DCONFIG_OF=1")
	compile := func(args ...string) { testkit.Run(t, dir, slices.Concat(gcc, args)...) }
	// The headers are compiled once, which saves most of the time.
	testkit.Write(t, dir, "all.h", includeAll(`linux/module linux/of linux/backlight linux/regulator/consumer
		drm/drm_crtc drm/drm_mipi_dsi drm/drm_panel drm/drm_print`))
	compile("-c", "-x", "c-header", "all.h")
	gcc = slices.Concat([]string{"gcc", "-include", "all.h"}, gcc[1:])
	compile("-c", testkit.Path("internal/consumers/testdata/sequence.c"), filepath.Join(tree, "drivers/gpu/drm/drm_mipi_dsi.c"))

	for _, path := range glob(tree, "drivers/gpu/drm/panel/panel-*.c") {
		reading := ctable.Read(&source.Input{Path: path, Text: testkit.Read(t, path)})
		results := slices.DeleteFunc(reading.Results, func(r source.Result) bool {
			return r.Interface.Type != panel.DSI || r.Control.On == nil
		})
		if len(results) == 0 {
			continue
		}
		compile("-c", "-o", "driver.o", path)
		linkDriver(t, dir, "-Wl,--wrap=mipi_dsi_driver_register_full", "driver.o", "sequence.o", "drm_mipi_dsi.o")
		for _, r := range results {
			// The warning about properties that are taken as absent has their names.
			log, err := testkit.Try(dir, "./a.out", r.DeviceCompatible(), fmt.Sprint(reading.Findings))
			if err != nil {
				t.Errorf("%s does not run: %v", r.Label, err)
			} else if diff := cmp.Diff(driverTimeline(log, lossesOf(r)), importedTimeline(r.Panel)); diff != "" {
				t.Errorf("%s (-driver +import):\n%s", r.Label, diff)
			}
			checked++
		}
	}
	t.Logf("%d panels", checked)
	return checked
}

// linkDriver links objects into a.out, in which each function that nothing defines returns 0.
func linkDriver(t *testing.T, dir string, arguments ...string) {
	t.Helper()
	link := append([]string{"gcc", "-no-pie", "-Wl,--gc-sections,--allow-multiple-definition"}, arguments...)
	complaints, _ := testkit.Try(dir, link...)
	for _, undefined := range regexp.MustCompile("undefined references? to `(\\w+)'").FindAllStringSubmatch(complaints, -1) {
		link = append(link, "-Wl,--defsym="+undefined[1]+"=nothing")
	}
	testkit.Run(t, dir, link...)
}
