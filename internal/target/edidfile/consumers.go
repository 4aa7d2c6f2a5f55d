package edidfile

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
)

var (
	linuxDrops     = rules.New("linux-drops-mode", diag.Warning, rules.Everything)
	linuxBorder    = rules.New("linux-ignores-border", diag.Warning, rules.EDID)
	linuxInferred  = rules.New("linux-infers-modes", diag.Warning, rules.EDID)
	linuxInterlace = rules.New("linux-misreads-interlace", diag.Warning, rules.EDID)
	linuxQuirk     = rules.New("linux-edid-quirk", diag.Warning, rules.EDID)
	linuxSnaps     = rules.New("linux-snaps-clock", diag.Note, rules.EDID)
	noPreferred    = rules.New("no-preferred-timing", diag.Warning, rules.EDID)
	ubootAnalog    = rules.New("u-boot-needs-digital", diag.Warning, rules.EDID)
	inDisplayID    = rules.New("mode-in-displayid", diag.Warning, rules.EDID)
	clockRounded   = rules.New("clock-rounded", diag.Note, rules.EDID)
)

type checker struct{ *rules.Checker }

// check reports what Linux or U-Boot would drop or misread in an EDID.
func check(shared *rules.Checker) {
	c := checker{shared}
	e := shared.Encoded.EDID
	if e == nil || c.Encoded.Bytes == nil && !c.EDIDRequired {
		return
	}
	large, fine := displayIDModes(e)
	for i, m := range c.Modes {
		if !slices.Contains(large, i+1) {
			c.detailedTiming(i, m)
		}
		if m.Interlaced {
			c.interlace(i, m.Mode, slices.Contains(large, i+1))
		}
		step := timing.DetailedClockStep
		if slices.Contains(fine, i+1) {
			step = unit.KHz
		}
		if held := m.Clock.Round(step); held != m.Clock {
			c.Report(clockRounded, rules.ModePath(i, "clock_mhz"),
				"mode %d: the EDID holds %s, since it counts in steps of %d kHz; the other outputs keep %s",
				i+1, held, step.Kilohertz(), m.Clock)
		}
	}
	if slices.Contains(large, 1) {
		report := c.Report
		if bus := c.Interface.Type; !c.StatesEDID && bus != 0 && !bus.Traits().ModeFromEDID {
			report = c.Note // the driver takes the mode from the tree
		}
		report(inDisplayID, rules.ModePath(0), "mode 1 goes into a DisplayID block, which U-Boot does not read%s",
			because(descriptor.Obstacle(c.Modes[0].Mode))).
			Remedy("for U-Boot, use the device tree or a mode that fits")
	}
	c.features(e)
	c.inferredModes(e)
	c.tmdsLimits(e)
	c.dataBlocks()
	c.quirks()
}

// reportUnlessCopied makes a note of what is wrong with the copy of a real
// display's EDID, since that display has the same fault. No real display has
// the default manufacturer.
func (c checker) reportUnlessCopied(r *rules.Rule, path, format string, args ...any) *rules.Fault {
	if c.CopiesEDID() && c.EDID.Manufacturer != panel.NoManufacturer {
		return c.Note(r, path, format, args...)
	}
	return c.Report(r, path, format, args...)
}

// interlace follows drm_mode_do_interlace_quirk and drm_mode_displayid_detailed in Linux 6.12.
func (c checker) interlace(i int, m timing.Mode, inDisplayID bool) {
	const remedy = "use a progressive mode, or the device tree or a modeline"
	doubled := [][2]int{{1920, 1080}, {720, 480}, {1440, 480}, {2880, 480}, {720, 576}, {1440, 576}, {2880, 576}}
	switch path := rules.ModePath(i, "interlaced"); {
	case inDisplayID:
		c.reportUnlessCopied(linuxInterlace, path,
			"mode %d: Linux ignores the interlace flag of a DisplayID timing, and reads %s as progressive",
			i+1, m.Resolution()).
			Remedy("%s", remedy)
	case !slices.Contains(doubled, [2]int{m.H.Active, m.V.Active}):
		c.reportUnlessCopied(linuxInterlace, path,
			"mode %d: Linux reads %s as %dx%di, since it counts both fields for seven television sizes only",
			i+1, m.Resolution(), m.H.Active, m.V.Active/2).
			Remedy("%s", remedy)
	}
}

func because(obstacle string) string {
	if obstacle == "" {
		return ""
	}
	return ", because " + obstacle + ", the most in a detailed timing"
}

// displayIDModes returns the numbers of the modes in DisplayID blocks, and of
// those among them whose clock counts in kHz.
func displayIDModes(e *edid.EDID) (all, fine []int) {
	for _, x := range e.Extensions {
		section, ok := x.(*displayid.Extension)
		if !ok {
			continue
		}
		for _, b := range section.Blocks {
			for _, t := range displayid.TimingsOf(b) {
				if t.Repeated {
					continue
				}
				all = append(all, t.Number)
				if displayid.TagOf(b) == displayid.TagType7 {
					fine = append(fine, t.Number)
				}
			}
		}
	}
	return all, fine
}

func (c checker) detailedTiming(i int, m panel.Mode) {
	const smallest, stereoBit5 = 64, 2
	for axis, a := range m.Axes() {
		name, key := timing.AxisNames[axis], timing.AxisKeys[axis]
		least := smallest
		if axis == 1 && m.Interlaced {
			least *= 2
		}
		if a.Active < least {
			c.Report(linuxDrops, rules.ModePath(i, key, "active"),
				"mode %d: Linux drops an EDID timing whose %s size is %d, below %d", i+1, name, a.Active, least).
				Remedy("use the device tree instead")
		}
		if a.Sync == 0 {
			c.Report(linuxDrops, rules.ModePath(i, key, "sync"), "mode %d: Linux drops an EDID timing whose %s sync is 0",
				i+1, name).
				Remedy("take at least 1 from a porch")
		}
		if a.Border != 0 {
			c.Report(linuxBorder, rules.ModePath(i, key, "border"),
				"mode %d: Linux ignores the %s border of %d, and starts the sync that much early", i+1, name, a.Border).
				Remedy("add it to both porches instead")
		}
	}
	if m.EDID.Stereo&stereoBit5 != 0 {
		c.Report(linuxDrops, rules.ModePath(i, "edid.stereo"), "mode %d: Linux drops an EDID timing with this stereo mode",
			i+1).
			Remedy("remove the key")
	}
	held := m.Mode
	held.Clock = m.Clock.Round(timing.DetailedClockStep)
	if vic, clock, ok := timing.NearVIC(held, 5*unit.KHz); ok && clock != m.Clock && c.Interface.Type != 0 {
		c.Report(linuxSnaps, rules.ModePath(i, "clock_mhz"), "mode %d: Linux takes it for VIC %d and uses %s, not %s",
			i+1, vic, clock, m.Clock).
			Remedy("state that clock to keep all outputs alike")
	}
}

func (c checker) features(e *edid.EDID) {
	if e.Features&edid.PreferredTiming == 0 && len(e.Descriptors.Slots()) > 0 {
		c.Report(noPreferred, "edid.features",
			`features lacks "preferred-timing", so U-Boot finds no mode and, before EDID 1.4, Linux prefers none`).
			Remedy("add it")
	}
	if e.Analog != nil && c.Interface.Type != 0 {
		c.Report(ubootAnalog, "edid.analog", "the input is analog, but U-Boot reads digital EDIDs only, and %s is digital",
			c.Interface.Type).
			Remedy("remove the key")
	}
}
