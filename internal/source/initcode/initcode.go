// Package initcode reads a panel's init code, as its maker ships it or as another platform's
// board support package or library has it.
//
// Package loose parses the text. Packages table and script find the sequences in it, and package
// setting the timing and the link. This one chooses the start-up among the sequences, and makes a panel of it.
package initcode

import (
	"cmp"
	"context"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/initcode/script"
	"github.com/panelgen/panelgen/internal/source/initcode/setting"
	"github.com/panelgen/panelgen/internal/source/initcode/table"
)

// Format returns the format of init code.
func Format() source.Format { return source.Format{Name: "init-code", Detect: detect, Read: read} }

// predefined has the macros that real-time systems wrap a wait in, and MicroPython a constant.
const predefined = `#define pdMS_TO_TICKS(ms) (ms)
#define portTICK_PERIOD_MS 1
#define portTICK_RATE_MS 1
#define const(value) (value)
`

// document is one file on its way to a panel.
type document struct {
	source.Reading
	in       *source.Input
	text     *loose.Text
	settings *setting.Settings
	// sequences are all that the file has, but for those that are part of another.
	sequences []*listing.Listing
	// code are those that are no tables.
	code []*listing.Listing
}

func read(_ context.Context, in *source.Input) source.Reading {
	d := &document{in: in}
	input := in.Source()
	var isGBK bool
	input.Text, isGBK = withChineseComments(in)
	start := d.findStartUp(input, "")
	if macro := d.macroOfDeadCode(); start == nil && d.Empty() && macro != "" {
		start = d.findStartUp(input, "#define "+macro+" 1\n")
		if start != nil {
			const problem = "the file has a sequence only if %.60s is defined, so that is assumed"
			d.Report(start.Line(), diag.Note, source.RuleAssumed, problem, macro)
		}
	}
	if start == nil {
		return d.Reading
	}
	d.settings = setting.Find(d.text)
	d.checkQSPI(start)
	d.checkDSILink()
	if refusal := d.linkRefusal(); refusal != nil {
		return source.Reading{Findings: refusal}
	}
	if start.Refused {
		isMoot := func(f diag.Finding) bool { return f.Severity != diag.Error }
		return source.Reading{Findings: slices.DeleteFunc(start.Findings, isMoot)}
	}
	if isGBK {
		d.Report(0, diag.Note, source.RuleRepaired, "the file is not UTF-8, so its comments are read as GBK")
	}
	d.makePanel(start)
	return d.Reading
}

func (d *document) findStartUp(input cpp.Source, defines string) *listing.Listing {
	d.text = loose.Parse(input, predefined+table.Predefined+defines)
	d.findSequences()
	return d.chooseStartUp()
}

// macroOfDeadCode returns the undefined name that leaves out the most lines, or "".
func (d *document) macroOfDeadCode() (macro string) {
	most := 0
	for _, guess := range d.text.Guesses {
		if size := guess.Last - guess.First; !guess.Live && size > most {
			macro = guess.Macro
			most = size
		}
	}
	return macro
}

func (d *document) findSequences() {
	d.code = nil
	tables := table.Read(d.text)
	options := script.Options{Calls: d.in.Calls, Tables: map[string]*listing.Listing{}, IsSetting: setting.Is}
	for _, t := range slices.Backward(tables) {
		if t.Name != "" {
			options.Tables[t.Name] = t
		}
	}
	blocks := d.withoutUnreadableCallers(script.Read(d.text, options))
	sendsTable := map[*listing.Listing]bool{}
	isPart := map[string]bool{}
	for _, b := range blocks {
		purpose := purposeOf(b.Listing)
		for name := range b.Uses {
			sendsTable[b.Listing] = sendsTable[b.Listing] || options.Tables[name] != nil && !b.Refused
			// What resumes a panel may call its start-up, and is not a longer one.
			isWhole := purpose == starts || purpose == purposeOfName(name)
			// A table stands by itself where the code around it cannot be read.
			isPart[name] = isPart[name] || isWhole && (!b.Refused || options.Tables[name] == nil)
		}
	}
	d.sequences = tables
	for _, b := range blocks {
		// Outside all functions, a table's lines may have been read once more, as rows.
		first, last := linesOf(b.Steps)
		isTable := func(t *listing.Listing) bool {
			return b.Name == "" && first <= t.Line() && t.Line() <= last && !b.Uses[t.Name]
		}
		if !slices.ContainsFunc(tables, isTable) {
			d.code = append(d.code, b.Listing)
		}
	}
	d.sequences = append(d.sequences, d.code...)
	for _, l := range d.sequences {
		l.DropQSPIHeaders()
	}
	d.sequences = slices.DeleteFunc(d.sequences, func(l *listing.Listing) bool { return isPart[l.Name] && l.Name != d.in.Sequence })
	// What code sends comes before a table that it may never send.
	rank := func(l *listing.Listing) int {
		if sendsTable[l] {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(d.sequences, func(a, b *listing.Listing) int { return cmp.Or(rank(a)-rank(b), a.Line()-b.Line()) })
}
