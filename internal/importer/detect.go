package importer

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode"
)

// candidate is a format that an input may be in, and what it makes of the input.
type candidate struct {
	format   source.Format
	evidence source.Evidence
	// named is set if the file's name speaks for the format too.
	named bool
	source.Reading
}

// cleaning says whether a text may be a paste.
type cleaning bool

const (
	asItIs    cleaning = false
	orCleaned cleaning = true
)

// detect reads an input in the format that the evidence speaks for. It also
// reports whether the input has anything to do with a panel, readable or not.
func detect(ctx context.Context, in *source.Input, mayClean cleaning) (r source.Reading, related bool) {
	asked, isSource := familiesFor(in)
	if read := readAll(ctx, in, candidates(in, asked, true)); read != nil {
		return choose(read)
	}
	if in.Walked && isBinary(in.Data) {
		return unknownFormat(in), false
	}
	decode(in)
	possible := candidates(in, asked, false)
	// Most files of a source tree end here. A paste's marks hide none of the words that readers look for.
	if isSource && possible == nil && initcode.Format().Detect(in) == source.None {
		r.Report(0, diag.Error, source.RuleNoPanel, "no panel's timing was found in the file itself")
		return r, false
	}
	if err := checkTextSize(in); err != nil {
		r.Report(0, diag.Error, source.RuleUnreadable, "%v", err)
		return r, possible != nil && possible[0].evidence >= source.Likely
	}
	best := withInitCode(ctx, in, readAll(ctx, in, possible))
	if mayClean {
		best = readCleaned(ctx, *in, asked, best)
	}
	if !best.Empty() {
		return best.Reading, best.related
	}
	r = readCommentedEDID(ctx, *in)
	if r.Results != nil {
		return r, true
	}
	return unknownFormat(in), false
}

// decode fills in an input's text, unless that is done, and returns it.
func decode(in *source.Input) string {
	if in.Text == "" {
		in.Text = textfile.Decode(in.Data)
	}
	return in.Text
}

func readText(ctx context.Context, in *source.Input, asked []family) attempt {
	return withInitCode(ctx, in, readAll(ctx, in, candidates(in, asked, false)))
}

func bestOf(read []candidate) (best attempt) {
	if read != nil {
		best.Reading, best.related = choose(read)
	}
	return best
}

// candidates returns the binary or the text formats that an input may be in, the likeliest first.
func candidates(in *source.Input, asked []family, binary bool) (list []candidate) {
	for _, family := range asked {
		for _, format := range family.formats {
			if format.Binary != binary {
				continue
			}
			if evidence := format.Detect(in); evidence != source.None {
				list = append(list, candidate{format: format, evidence: evidence, named: family.owns(in.Path)})
			}
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.weight(), a.weight()) })
	return list
}

// weight ranks by evidence, and then by the file's name.
func (c candidate) weight() int {
	if c.named {
		return 2*int(c.evidence) + 1
	}
	return 2 * int(c.evidence)
}

// readAll returns the candidates that make something of the input. A merely
// possible one is not tried once a better one has a panel, or has the signature:
// a row of numbers in a device tree is no modeline.
func readAll(ctx context.Context, in *source.Input, list []candidate) (read []candidate) {
	settled := false
	for _, c := range list {
		if settled && c.evidence < source.Likely {
			break
		}
		c.Reading = c.format.Read(ctx, in)
		if c.Empty() {
			continue
		}
		for i := range c.Results {
			r := &c.Results[i]
			r.Format = c.format.Name
			r.Kind = cmp.Or(r.Kind, c.format.Name)
			if in.Verifying {
				r.Text = in.Text
			}
			closeAccount(r, in.Text)
		}
		read = append(read, c)
		settled = settled || c.evidence == source.Certain || c.evidence == source.Likely && c.Results != nil
	}
	return read
}

// choose returns the best reading, with a word on each other one that had good
// evidence. Without any panel it returns the refusal of the likeliest format.
func choose(read []candidate) (r source.Reading, related bool) {
	best := -1
	for i, c := range read {
		if c.Results != nil && (best < 0 || c.evidence == read[best].evidence && c.detail() > read[best].detail()) {
			best = i
		}
	}
	if best < 0 {
		// That a file has no panel in one format is not news, if another format failed on one.
		i := slices.IndexFunc(read, func(c candidate) bool { return c.evidence >= source.Likely && c.failure() != nil })
		return read[max(i, 0)].Reading, i >= 0
	}
	r = read[best].Reading
	for i, other := range read {
		failure := other.failure()
		switch {
		case i == best || other.evidence < source.Likely:
		case other.Results != nil:
			noteOthers(&r, other.Results)
		case failure != nil && other.evidence >= read[best].evidence:
			// In a source file, what looks like another format is that file's own data.
			if read[best].named {
				continue
			}
			// Tools list modes beside an EDID, and people cut those lists short.
			severity := diag.Warning
			if r.Results[0].StatesEDID {
				severity = diag.Note
			}
			r.Add(leftOut(*failure, severity))
		}
	}
	return r, true
}

// leftOut turns the error of one format into a remark beside another's panel.
func leftOut(failure diag.Finding, severity diag.Severity) diag.Finding {
	f := diag.At(failure.Line, severity, source.RuleLeftOut, "this part of the input is left out: %s", failure.Message)
	f.Remedy = failure.Remedy
	return f
}

// detail says how much a reading can tell of a panel: an EDID says more than
// the modeline that a log prints beside it, and modes with a size more than modes alone.
func (c candidate) detail() int {
	scope := c.Results[0].Scope
	if scope&panel.HasTable != 0 {
		scope |= panel.HasEDID
	}
	if scope == 0 && c.Results[0].ActiveArea != nil {
		return 1
	}
	return 2 * bits.OnesCount(uint(scope))
}

// failure returns the first error that is about a panel.
func (c candidate) failure() *diag.Finding {
	for i, f := range c.Findings {
		if f.Severity == diag.Error && f.Rule != source.RuleNoPanel {
			return &c.Findings[i]
		}
	}
	return nil
}

// Summary describes a panel by its first mode.
func Summary(p *panel.Panel) string {
	if len(p.Modes) == 0 {
		return "no mode"
	}
	return p.Modes[0].String()
}

func isBinary(data []byte) bool {
	const sample = 512
	return strings.Contains(textfile.Decode(data[:min(len(data), sample)]), "\x00")
}

// unknownFormat refuses an input that no reader has anything to say of.
func unknownFormat(in *source.Input) (r source.Reading) {
	refuse := func(problem, remedy string) {
		r.Add(diag.At(0, diag.Error, source.RuleUnreadable, "%s", problem).WithRemedy("%s", remedy))
	}
	switch {
	case isBinary(in.Data):
		refuse("the format is not recognised: the file is not text, and does not start as an EDID (00 ff ff ff ff ff ff 00), "+
			"a compiled device tree or a PDF does", "if it is an archive, unpack it")
	case strings.TrimSpace(in.Text) == "":
		refuse("the input is empty", "if it is a connector's edid file, no display answers there")
	case strings.Contains(in.Text, "format") && IsSpec(in.Text):
		refuse("this is a spec already", "pass it to validate or generate")
	case initScript().MatchString(in.Text):
		refuse("the text looks like init code, but panelgen found no start-up sequence in it", "name the calls' roles with --call NAME=ROLE")
	default:
		refuse("the format is not recognised: panelgen found no EDID header (00 ff ff ff ff ff ff 00), mode with clock and "+
			"porches, or min/typ/max timing table that it can read", "panelgen import --help lists the formats")
	}
	return r
}

// initScript matches calls with a byte, as panel makers write a sequence.
var initScript = source.Pattern(`(?m)(?:^\s*\w+\s*\(\s*0[xX]\w\w\b.*\n+){3}`)
