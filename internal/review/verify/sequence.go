package verify

import (
	"slices"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// sequencesAsWritten changes a copy of a spec as the targets may. Where two waits follow each other,
// a reader cannot tell them apart, so their sum counts.
func sequencesAsWritten(p *panel.Panel, built *load.Panel) {
	ours, theirs := &p.Control, &built.Control
	if !marksVideo(built) {
		ours.On = withoutMark(ours.On, theirs.On)
		ours.Off = withoutMark(ours.Off, theirs.Off)
	}
	if nodeOf(built) != nil {
		joinFirstRelease(p, built.Panel)
	}
	joinWaitsAfterVideoOn(p, built.Panel)
	joinWaitsBeforeVideoOff(p, built.Panel)
	ours.On = withRoundedWaits(ours.On, theirs.On)
	ours.Off = withRoundedWaits(ours.Off, theirs.Off)
	ours.Reset = slices.Clone(ours.Reset)
	joinFirstWaitOfOn(p, built.Panel)
	joinFirstWaitOfOff(p, built.Panel)
	for i := range min(len(ours.Reset), len(theirs.Reset)) {
		takeRounded(&ours.Reset[i].Hold, theirs.Reset[i].Hold)
	}
	if !built.Power.Delays().Enable.Stated {
		ours.On = withLastWait(ours.On, theirs.On, p.Power.Delays().Enable.Total())
	}
	beforeSupplyOff := p.Power.VideoToSupply
	ours.Off = withLastWait(ours.Off, theirs.Off, unit.Or(beforeSupplyOff.Min, unit.Or(beforeSupplyOff.Typ, 0)))
}

// marksVideo reports whether a file's form says where the video starts and stops, as a spec and a Linux driver do.
// A source.Form drops the marks itself if it has none.
func marksVideo(built *load.Panel) bool {
	return built.Source == nil || built.Source.Takes != nil || built.Source.Form != nil
}

func withoutMark(ours, theirs []panel.Command) []panel.Command {
	if slices.ContainsFunc(theirs, panel.Command.MarksVideo) {
		return ours
	}
	return slices.DeleteFunc(slices.Clone(ours), panel.Command.MarksVideo)
}

// joinFirstRelease is for a node, whose driver gives one pulse. The time before that pulse follows the supply.
func joinFirstRelease(p, built *panel.Panel) {
	ours, theirs := p.Control.Reset, built.Control.Reset
	if len(ours) < 2 || ours[0].Asserted || len(theirs) != len(ours)-1 {
		return
	}
	if isSum(built.Power.Delays().Prepare.Total(), p.Power.Delays().Prepare.Total(), ours[0].Hold) {
		p.Power.SupplyRise = built.Power.SupplyRise
		p.Power.SupplyToVideo = built.Power.SupplyToVideo
		p.Control.Reset = ours[1:]
	}
}

// joinWaitsAfterVideoOn is for an on sequence that only waits once the video runs. That is the backlight's wait.
func joinWaitsAfterVideoOn(p, built *panel.Panel) {
	before, withVideo := p.Control.OnParts()
	wait, commands := splitFirstWait(withVideo)
	onlyWaits := wait > 0 && len(commands) == 0
	if onlyWaits && isSum(built.Power.Delays().Enable.Total(), p.Power.Delays().Enable.Total(), wait) {
		p.Power.VideoToBacklight = built.Power.VideoToBacklight
		p.Control.On = before
	}
}

// joinWaitsBeforeVideoOff is the same for the off sequence.
func joinWaitsBeforeVideoOff(p, built *panel.Panel) {
	withVideo, after := p.Control.OffParts()
	wait, commands := splitFirstWait(withVideo)
	onlyWaits := wait > 0 && len(commands) == 0
	if onlyWaits && isSum(built.Power.Delays().Disable.Total(), p.Power.Delays().Disable.Total(), wait) {
		p.Power.BacklightToVideo = built.Power.BacklightToVideo
		p.Control.Off = after
	}
}

// withRoundedWaits takes over the waits before each of the built commands that are ours, rounded up.
func withRoundedWaits(ours, theirs []panel.Command) (rounded []panel.Command) {
	for len(ours) > 0 {
		exact, ourRest := splitFirstWait(ours)
		built, theirRest := splitFirstWait(theirs)
		waits := ours[:len(ours)-len(ourRest)]
		var longest unit.Microseconds
		for _, wait := range waits {
			longest += roundedUp(wait.Delay)
		}
		if exact < built && built <= longest {
			waits = theirs[:len(theirs)-len(theirRest)]
		}
		rounded = append(rounded, waits...)
		if len(ourRest) == 0 {
			break
		}
		rounded = append(rounded, ourRest[0])
		ours = ourRest[1:]
		theirs = theirRest[min(1, len(theirRest)):]
	}
	return rounded
}

// joinFirstWaitOfOn moves the wait before the first command into the reset waveform, or without one after the supply.
func joinFirstWaitOfOn(p, built *panel.Panel) {
	wait, rest := splitFirstWait(p.Control.On)
	if kept, _ := splitFirstWait(built.Control.On); wait == 0 || kept > 0 {
		return
	}
	ours, theirs := p.Control.Reset, built.Control.Reset
	if last := len(ours) - 1; last >= 0 {
		if len(theirs) == len(ours) && isSum(theirs[last].Hold, ours[last].Hold, wait) {
			ours[last].Hold = theirs[last].Hold
			p.Control.On = rest
		}
		return
	}
	total := built.Power.Delays().Prepare.Total()
	for _, step := range theirs {
		total += step.Hold
	}
	if isSum(total, p.Power.Delays().Prepare.Total(), wait) {
		p.Power.SupplyRise = built.Power.SupplyRise
		p.Power.SupplyToVideo = built.Power.SupplyToVideo
		p.Control.On = rest
	}
}

// joinFirstWaitOfOff moves the wait before the first command to the one after the backlight.
func joinFirstWaitOfOff(p, built *panel.Panel) {
	wait, rest := splitFirstWait(p.Control.Off)
	if kept, _ := splitFirstWait(built.Control.Off); wait == 0 || kept > 0 {
		return
	}
	if isSum(built.Power.Delays().Disable.Total(), p.Power.Delays().Disable.Total(), wait) {
		p.Power.BacklightToVideo = built.Power.BacklightToVideo
		p.Control.Off = rest
	}
}

// isSum reports whether a wait is two others, with one of them or their sum rounded up.
func isSum(total, first, second unit.Microseconds) bool {
	return first+second <= total && total <= roundedUp(first)+roundedUp(second)
}

// withLastWait ends a sequence with the wait that follows it, if the built one does.
func withLastWait(ours, theirs []panel.Command, wait unit.Microseconds) []panel.Command {
	extra := finalWait(theirs) - finalWait(ours)
	if wait == 0 || extra != wait && extra != roundedUp(wait) {
		return ours
	}
	return append(slices.Clip(ours), panel.Command{Kind: panel.Wait, Delay: extra})
}

func splitFirstWait(commands []panel.Command) (total unit.Microseconds, rest []panel.Command) {
	for len(commands) > 0 && commands[0].Kind == panel.Wait {
		total += commands[0].Delay
		commands = commands[1:]
	}
	return total, commands
}

func finalWait(commands []panel.Command) (total unit.Microseconds) {
	for _, c := range slices.Backward(commands) {
		if c.Kind != panel.Wait {
			break
		}
		total += c.Delay
	}
	return total
}
