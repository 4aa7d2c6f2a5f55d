package importer

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode"
	"github.com/panelgen/panelgen/internal/source/initcode/setting"
)

// Init code stands alone, or beside a timing that another reader takes. So it does not compete with the
// other formats: it is read after them, and completes their panel.

// mayHoldInitCode reports whether a candidate leaves room for a sequence from init code.
func mayHoldInitCode(c candidate) bool {
	if c.format.Name == "dts" && (c.evidence >= source.Likely || c.Results != nil) {
		return false // that reader has the vendors' notations itself
	}
	if c.Results == nil {
		return c.evidence < source.Certain
	}
	isComplete := func(r source.Result) bool {
		takesNoCommands := r.Interface.Type.Traits().Commands == panel.NoCommands
		return r.Control.On != nil || r.Steps != nil || r.Entry != nil || r.StatesEDID || takesNoCommands
	}
	return !slices.ContainsFunc(c.Results, isComplete)
}

// withInitCode adds the input's init code to the best of what the other formats read.
func withInitCode(ctx context.Context, in *source.Input, read []candidate) attempt {
	best := bestOf(read)
	format := initcode.Format()
	if slices.ContainsFunc(read, func(c candidate) bool { return !mayHoldInitCode(c) }) || format.Detect(in) == source.None {
		return best
	}
	own := *in
	if len(best.Results) == 1 {
		own.Interface = cmp.Or(best.Results[0].Interface.Type, in.Interface)
	}
	found := readAll(ctx, &own, []candidate{{format: format, evidence: source.Possible}})
	switch {
	case found == nil:
		return withLinkRefusal(&own, best)
	case best.Results == nil, found[0].Results != nil && isMisread(best.Reading, &found[0].Results[0]):
		return attempt{Reading: found[0].Reading, related: true}
	case found[0].Results == nil:
		best.Add(refusalsBeside(in, found[0].Findings)...)
	default:
		join(&best.Reading, found[0].Reading)
	}
	return best
}

// withLinkRefusal is for an input without a sequence, whose link may be one that no output supports. A text
// that another reader knows, such as a datasheet, may only speak of such links.
func withLinkRefusal(in *source.Input, best attempt) attempt {
	if in.Walked || isBinary(in.Data) || IsSpec(in.Text) || !best.Empty() && !isSourceFile(in.Path) {
		return best
	}
	refusal := initcode.RefuseLink(in, best.Results != nil)
	switch {
	case refusal == nil:
	case best.Results != nil:
		best.Add(refusalsBeside(in, refusal)...)
	case !best.related:
		return attempt{Reading: source.Reading{Findings: refusal}, related: true}
	}
	return best
}

// isMisread reports whether another reader took the lines of a sequence for its own, and found no mode in them.
func isMisread(r source.Reading, code *source.Result) bool {
	first := &r.Results[0]
	return len(r.Results) == 1 && first.Modes == nil && isAmong(code, code.ControlKey("on"), first.Line)
}

// isAmong reports whether a line is between the first and the last that state a key or those under it.
func isAmong(r *source.Result, key string, line int) bool {
	var isAfter, isBefore bool
	for stated, place := range r.Places {
		isAfter = isAfter || strings.HasPrefix(stated, key) && place.Line <= line
		isBefore = isBefore || strings.HasPrefix(stated, key) && place.Line >= line
	}
	return isAfter && isBefore
}

// refusalsBeside are the errors of a sequence whose file gives a panel without it. Source code may do
// what no reader follows, so there they are warnings, unless the link itself is refused.
func refusalsBeside(in *source.Input, findings []diag.Finding) []diag.Finding {
	for i := range findings {
		findings[i].Rule = source.RuleUnsettled
		if isSourceFile(in.Path) && !initcode.IsUnsupportedLink(findings[i]) {
			findings[i].Rule = source.RuleLeftOut
			findings[i].Severity = diag.Warning
			findings[i].Subject = "" // its lines stay unread, and diff compares them as text
		}
	}
	return findings
}

func sameCounts(a, b *source.Result) bool {
	return a.Modes != nil && b.Modes != nil && countsOf(a.Modes[0]) == countsOf(b.Modes[0])
}

// join gives the sequence and the link of init code to the panel that has its timing.
func join(r *source.Reading, code source.Reading) {
	from := &code.Results[0]
	at := slices.IndexFunc(r.Results, func(other source.Result) bool { return sameCounts(&other, from) })
	if at < 0 && len(r.Results) > 1 {
		const problem = "the file has init code, but panelgen cannot tell which of its panels that is for"
		r.Report(from.Line, diag.Warning, source.RuleLeftOut, problem).
			Remedy("give the init code alone to import it")
		return
	}
	to := &r.Results[max(at, 0)]
	_, statesClock := from.Places[setting.ClockKey]
	takesClock := at >= 0 && statesClock && slices.ContainsFunc(r.Findings, isAssumedClock)
	if takesClock {
		if len(r.Results) == 1 {
			r.Findings = slices.DeleteFunc(r.Findings, isAssumedClock)
		}
		to.Modes[0].Clock = from.Modes[0].Clock
	}
	// The other reader may have failed on a structure that init code has the same counts from.
	isMoot := func(f diag.Finding) bool {
		return at >= 0 && f.Rule == source.RuleUnreadable && isAmong(from, "mode.", f.Line)
	}
	r.Findings = slices.DeleteFunc(r.Findings, isMoot)
	for _, f := range code.Findings {
		if f.Subject != setting.SubjectTiming && (f.Subject != source.SubjectClock || takesClock) {
			r.Add(f.OfPanel(to.Label))
		}
	}
	joinPanels(to.Panel, from.Panel)
	to.Scope |= panel.HasDevice
	joinKeys(to, from, takesClock)
	if missing := initcode.Missing(to.Panel); missing != "" {
		to.Comment = append(to.Comment, missing)
	}
	joinAccounts(to, from, at >= 0 && to.Modes[0].Clock == from.Modes[0].Clock)
}

func isAssumedClock(f diag.Finding) bool { return f.Subject == source.SubjectClock }

func joinPanels(to, from *panel.Panel) {
	to.Control = from.Control
	if !to.Power.SupplyToVideo.Stated() {
		to.Power.SupplyToVideo = from.Power.SupplyToVideo
	}
	to.SPI = from.SPI
	to.Interface.Type = from.Interface.Type
	if from.UsesSPI() && to.Modes != nil && to.Modes[0].Clock != 0 {
		to.Interface.Type = panel.DPI
	}
	to.Interface.Lanes = cmp.Or(to.Interface.Lanes, from.Interface.Lanes)
	to.DSI.Format = cmp.Or(to.DSI.Format, from.DSI.Format)
	to.DSI.Mode = cmp.Or(to.DSI.Mode, from.DSI.Mode)
}

// joinKeys carries over the places and the remarks of what was taken.
func joinKeys(to, from *source.Result, takesClock bool) {
	to.Places = maps.Clone(to.Places)
	remarks := map[string]string{}
	maps.Copy(remarks, to.Remarks)
	for key, place := range from.Places {
		if isModeKey(key) && (key != setting.ClockKey || !takesClock) {
			continue
		}
		to.Keep(key, place)
		remarks[key] = from.Remarks[key]
	}
	to.Remarks = remarks
}

func isModeKey(key string) bool { return strings.HasPrefix(key, "mode.") }

// joinAccounts leaves unread what neither reader read. The two count tokens in their own ways, so it goes by lines.
func joinAccounts(to, from *source.Result, sameMode bool) {
	ours, _ := to.Account()
	theirs, _ := from.Account()
	isOpen := map[int]bool{}
	for _, rest := range theirs.Unread {
		isOpen[rest.Lines[0].First] = true
	}
	for key, place := range from.Places {
		isOpen[place.Line] = isOpen[place.Line] || isModeKey(key) && !sameMode
	}
	isListed := map[int]bool{}
	var unread []source.Remainder
	for _, rest := range ours.Unread {
		rest.Lines = openLines(rest.Lines, isOpen, isListed)
		if rest.Lines != nil {
			unread = append(unread, rest)
		}
	}
	for _, rest := range theirs.Unread {
		if rest.Topic == source.TopicSequence && !isListed[rest.Lines[0].First] {
			unread = append(unread, rest)
		}
	}
	ours.Unread = unread
	ours.Blurred = slices.Concat(ours.Blurred, theirs.Blurred)
	to.Close(ours)
}

// openLines returns those of some lines that are open or in another file, and notes them as listed.
func openLines(runs []source.Lines, isOpen, isListed map[int]bool) (open []source.Lines) {
	for _, run := range runs {
		if run.File != "" || run.First == 0 {
			open = append(open, run)
			continue
		}
		for line := run.First; line <= run.Last; line++ {
			if isOpen[line] {
				isListed[line] = true
				open = source.WithLine(open, "", line)
			}
		}
	}
	return open
}
