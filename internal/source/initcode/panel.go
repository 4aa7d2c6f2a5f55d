package initcode

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

func (d *document) makePanel(start *listing.Listing) {
	r := &source.Result{Panel: panel.New(), Scope: panel.HasDevice, Origin: start.Origin, Line: start.Line()}
	r.Remarks = map[string]string{}
	b := d.split(start)
	r.Ledger = source.NewLedger(d.scope(b.on))
	d.adopt(r, start)
	if stop := d.shutDown(); stop != nil && b.off == nil && stop != start {
		d.adopt(r, stop)
		b.off = slices.DeleteFunc(slices.Clone(stop.Steps), listing.Step.IsReset)
	}
	d.setBus(r, start)
	d.setPowerWait(r, b.power)
	d.setReset(r, b.reset)
	r.Control.On = d.commands(r, "on", b.on)
	r.Control.Off = d.commands(r, "off", b.off)
	d.reportKinds(r, b.on)
	d.reportGuesses(b.on)
	d.Add(d.settings.Findings...)
	if missing := Missing(r.Panel); missing != "" {
		r.Comment = []string{missing}
	}
	d.Results = []source.Result{*r}
}

func (d *document) adopt(r *source.Result, l *listing.Listing) {
	r.Ledger.Use(l.Frame...)
	r.Ledger.Blur(l.Blurred...)
	for _, f := range l.Findings {
		if !slices.Contains(d.Findings, f) {
			d.Add(f)
		}
	}
}

func account(r *source.Result, steps []listing.Step) {
	for _, step := range steps {
		r.Ledger.Use(step.Spans...)
		r.Ledger.Blur(step.Blurred...)
	}
}

// setPowerWait keeps the waits before the reset or the first command, as the time that the supplies get.
func (d *document) setPowerWait(r *source.Result, waits []listing.Step) {
	account(r, waits)
	var total unit.Microseconds
	for _, wait := range waits {
		total += wait.Delay
	}
	if total > 0 {
		r.Power.SupplyToVideo.Min = &total
		d.trace(r, "power.supply_to_video_ms", waits[0].Line, "the waits before the reset and the commands")
	}
}

func (d *document) setReset(r *source.Result, steps []listing.Step) {
	account(r, steps)
	var lines []int
	r.Control.Reset, lines = waveform(steps)
	for i, line := range lines {
		d.trace(r, record.Index(r.ControlKey("reset"), i), line, d.text.Comment(line))
	}
	for _, step := range slices.Backward(steps) {
		if step.Kind == listing.ResetLow {
			d.Report(step.Line, diag.Warning, source.RuleAssumed, "the reset line ends low, so high is read as asserted")
		}
		if step.IsReset() {
			break
		}
	}
}

// commands returns a sequence for the spec, and gives each of its lines a place and the maker's comments.
func (d *document) commands(r *source.Result, key string, steps []listing.Step) []panel.Command {
	account(r, steps)
	commands := listing.Commands(steps)
	commented := 0
	for i, step := range steps {
		if r.Interface.Type != panel.DSI && step.Kind == panel.GenericWrite {
			commands[i].Kind = panel.DCSWrite // only DSI tells the two apart
		}
		comment := ""
		if step.EndLine != commented {
			comment = d.commentOf(step)
		}
		commented = step.EndLine
		d.trace(r, record.Index(r.ControlKey(key), i), step.Line, comment)
	}
	if steps != nil {
		r.Keep(r.ControlKey(key), source.Place{Line: steps[0].Line})
	}
	return commands
}

func (d *document) trace(r *source.Result, key string, line int, comment string) {
	const longestComment = 200
	r.Keep(key, source.Place{Line: line})
	r.Remarks[key] = fmt.Sprint("line ", line)
	if comment != "" {
		r.Remarks[key] += ": " + prose.Abridge(comment, longestComment)
	}
}

// disabledCode matches a comment that is a command which the maker has taken out.
var disabledCode = source.Pattern(`[({]\s*(0[xX]|\d)|0[xX]\w\w\s*,`)

// commentOf joins the comments on a step's lines, and that of a line just above them.
func (d *document) commentOf(step listing.Step) string {
	var comments []string
	if above := step.Line - 1; d.text.Code(above) == "" && !disabledCode().MatchString(d.text.Comment(above)) {
		comments = append(comments, d.text.Comment(above))
	}
	for line := step.Line; line <= step.EndLine; line++ {
		comments = append(comments, d.text.Comment(line))
	}
	comments = slices.DeleteFunc(comments, func(comment string) bool { return comment == "" })
	return strings.Join(slices.Compact(comments), "; ")
}

func (d *document) reportKinds(r *source.Result, steps []listing.Step) {
	assumed := slices.DeleteFunc(slices.Clone(steps), func(s listing.Step) bool { return !s.Assumed })
	if len(assumed) > 0 && r.Interface.Type == panel.DSI {
		const problem = "the file does not say DCS or generic for %s, so DCS is assumed"
		d.Report(assumed[0].Line, diag.Note, source.RuleAssumed, problem,
			prose.Count(len(assumed), "write")).Remedy("if the controller's datasheet asks for generic writes, " +
			"change the word")
	}
}

// reportGuesses warns if an #if that the file leaves open has a say in the sequence.
func (d *document) reportGuesses(steps []listing.Step) {
	first, last := linesOf(steps)
	for _, guess := range d.text.Guesses {
		isInside := first < guess.First && guess.Last < last
		// A dead branch beside the one that holds the sequence may hold another.
		isAround := guess.First <= first && first <= guess.Last
		if isInside && (!guess.Live || guess.HasOtherBranch) || isAround && guess.HasOtherBranch {
			const problem = "this condition has a say in the sequence, and its undefined names are taken as 0"
			d.Report(guess.First-1, diag.Warning, source.RuleAssumed, problem).
				Remedy("put the #defines of your build at the top of the file")
			break
		}
	}
	if line := d.text.OpenComment; line != 0 {
		const problem = "this comment is never closed, so the rest of the file is left out"
		d.Report(line, diag.Warning, source.RuleLeftOut, problem).Remedy("close it")
	}
}

func linesOf(steps []listing.Step) (first, last int) {
	for i, step := range steps {
		if i == 0 || step.Line < first {
			first = step.Line
		}
		last = max(last, step.EndLine)
	}
	return first, last
}

// Missing says in a sentence what a panel lacks beside its sequence, or returns "".
func Missing(p *panel.Panel) string {
	var missing []string
	add := func(isMissing bool, what string) {
		if isMissing {
			missing = append(missing, what)
		}
	}
	isDSI := p.Interface.Type == panel.DSI
	isDBI := p.Interface.Type == panel.DBI
	add(p.Model == "", "panel.vendor, panel.model")
	add(p.Interface.Type == 0, "interface.type")
	add(isDSI && p.Interface.Lanes == 0, "interface.lanes")
	add(isDSI && p.DSI.Format == 0, "dsi.pixel_format")
	add(isDSI && p.DSI.Mode == 0, "dsi.mode")
	add(p.Control.Reset == nil, p.ControlKey("reset"))
	add(isDBI && !p.SPI.DCLine, "spi.dc_line (without it, words have nine bits)")
	add(isDBI && p.Modes == nil, "h_active and v_active in [timing]")
	add(!isDBI && p.Modes == nil, "a [[mode]]")
	if missing == nil {
		return ""
	}
	return "Missing, to add from the datasheet: " + prose.List(missing) + "."
}
