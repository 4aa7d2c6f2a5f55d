package script

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// checkFraming looks at the finished writes for signs that they are not what the panel gets.
func (f *framer) checkFraming(writes []*write) {
	if len(writes) == 0 {
		return
	}
	first := writes[0]
	// No panel has this many commands without a parameter.
	const mostBare = 12
	bare := count(writes, func(w *write) bool { return len(w.args) == 1 })
	if _, isGiven := f.Calls[first.name]; !isGiven && bare > mostBare && mostly(bare, len(writes)) {
		const problem = "nothing tells the commands of %s from their parameters"
		f.out.Refuse(first.line, "name the calls' roles with --call NAME=ROLE", problem, first.title())
	}
	f.checkBridge(writes)
	f.checkLeadingWaits(writes)
	for _, name := range f.names {
		switch c := f.byName[name][0]; {
		case f.carries(name) && f.mayBeWide(name):
			const problem = "%s may send 16 bits at a time, but each of its numbers is read as one byte"
			f.out.Assume(c.line, diag.Warning, problem, c.title())
		case f.roles[name] == reading:
			const problem = "%s reads from the panel, which a sequence cannot do, and is left out"
			f.out.Add(diag.At(c.line, diag.Warning, source.RuleLeftOut, problem, name))
		case f.roles[name] == unknown && !draws(name) && f.hidesWrites(name):
			const problem = "%s sends commands that depend on its arguments, and they are left out"
			finding := diag.At(c.line, diag.Warning, source.RuleLeftOut, problem, name)
			f.out.Add(finding.About(source.SubjectSequence).WithRemedy("add them by hand"))
		case f.roles[name] == unknown && !isAside(name) && !f.IsSetting(name) && slices.ContainsFunc(c.args, looksLikeByte):
			const problem = "%s has bytes, but panelgen cannot tell what it does"
			finding := diag.At(c.line, diag.Warning, source.RuleLeftOut, problem, c.title())
			f.out.Add(finding.About(source.SubjectSequence).WithRemedy("name its role with --call NAME=ROLE"))
		case startsWrite(f.roles[name]) && f.isOddOneOut(name, len(writes)):
			finding := diag.At(c.line, diag.Warning, source.RuleAssumed, "%s is read as a write to the panel", c.title())
			f.out.Add(finding.WithRemedy("if it is none, add --call %s=ignore", name))
		}
	}
}

// checkStrays looks for a rare name that extends the usual one for the same role, as send_data2 does send_data.
// It may well be another function, so its name stays unread, and diff compares that.
func (f *framer) checkStrays() {
	for _, name := range f.names[:min(len(f.names), mostCarriers)] {
		calls := f.byName[name]
		_, isGiven := f.Calls[name]
		if isGiven || !f.carries(name) || len(calls) >= often {
			continue
		}
		extendsUsual := func(usual string) bool {
			isUsual := usual != "" && len(f.byName[usual]) >= often && f.roles[usual] == f.roles[name]
			return isUsual && strings.HasPrefix(name, usual) && takesOne(calls) && takesOne(f.byName[usual])
		}
		if i := slices.IndexFunc(f.names, extendsUsual); i >= 0 {
			f.out.Assume(calls[0].line, diag.Warning, "%s is taken to do what %s does", name, f.names[i])
			for _, c := range calls {
				c.spans = []span.Span{c.args[0].span}
			}
		}
	}
}

// hidesWrites reports whether a name is that of a function which sends as this block does.
func (f *framer) hidesWrites(name string) bool {
	function := f.functions[name]
	if function == nil {
		return false
	}
	f.budget -= len(function.Body)
	for s := range loose.All(function.Body) {
		if s.Kind == loose.Call && f.carries(s.Name) {
			return true
		}
	}
	return false
}

// checkLeadingWaits looks for records that have a wait before their bytes. Most platforms wait after such a write.
func (f *framer) checkLeadingWaits(writes []*write) {
	leading := 0
	for i, c := range f.calls[:len(f.calls)-1] {
		startsLine := i == 0 || f.calls[i-1].endLine != c.line
		if c.ready == nil && f.roles[c.name] == source.CallDelay && startsLine && f.calls[i+1].line == c.line {
			leading++
		}
	}
	if leading >= often && mostly(leading, len(writes)) {
		const problem = "each line has a wait before its bytes, and so has the spec; the platform may wait after them"
		f.out.Assume(writes[0].line, diag.Warning, problem)
	}
}

// mayBeWide knows a call for words by its name, by a twin for bytes, or by numbers of four digits.
func (f *framer) mayBeWide(name string) bool {
	isWide := func(a argument) bool { return a.isPrefixed() && len(strings.TrimRight(a.text, "uU")) == len("0x0000") }
	hasWide := slices.ContainsFunc(f.byName[name], func(c *call) bool { return slices.ContainsFunc(c.args, isWide) })
	isNamedWide := strings.HasSuffix(name, "16") || loose.HasPart(name, "16bit") || loose.HasWord(name, "word")
	return hasWide || isNamedWide || f.byName[name+"8"] != nil
}

// isOddOneOut knows a rare call that only its decimal numbers or its pattern made a write, such as one that sets up a test rig.
func (f *framer) isOddOneOut(name string, writes int) bool {
	calls := f.byName[name]
	if _, isGiven := f.Calls[name]; isGiven || mostly(len(calls), writes) || kindOfName(name) != "" {
		return false
	}
	isHex := func(a argument) bool { return a.isPrefixed() || len(a.text) == 2 || a.known && a.text[0] > '9' }
	return !suggestsSending(name) && !calls[0].isRow || !slices.ContainsFunc(calls[0].args, isHex)
}

// The registers of Solomon's SSD2828 with which a host sends a packet through that bridge.
const (
	bridgeConfiguration = 0xb7
	bridgePacketSize    = 0xbc
	bridgePacketData    = 0xbf
)

func (f *framer) checkBridge(writes []*write) {
	sets := func(register int64) func(*write) bool {
		return func(w *write) bool { return len(w.args) == 3 && w.args[0].value == register }
	}
	sizes := count(writes, sets(bridgePacketSize))
	packets := count(writes, func(w *write) bool { return len(w.args) > 0 && w.args[0].value == bridgePacketData })
	isBridge := sizes >= often && packets >= often && 5*sizes >= len(writes)
	at := slices.IndexFunc(writes, sets(bridgeConfiguration))
	switch {
	case isBridge:
		f.out.Refuse(writes[0].line, "keep only the bytes that follow each bf, as one write each",
			"these writes set the registers of an SSD2828 bridge (b7, bc, bf), and not the panel's")
	case at >= 0 && count(writes, sets(bridgeConfiguration)) > 1 && sizes > 0:
		const problem = "b7 and bc may be registers of an SSD2828 bridge, but are read as the panel's"
		f.out.Assume(writes[at].line, diag.Warning, problem)
	}
}

// busOfCalls returns the bus that the writes' names and types show.
func busOfCalls(writes []*write) listing.Bus {
	for _, w := range writes {
		if w.kind != "" || loose.HasPart(w.name, "dsi", "mipi") || loose.HasWord(w.name, "ssd") {
			return listing.DSI
		}
	}
	// TFT_eSPI and mipi-dbi-cmd spell a command so.
	if len(writes) > 0 && (writes[0].name == "writecommand" || writes[0].name == "command" && writes[0].isRow) {
		return listing.LikelySPI
	}
	return listing.Unshown
}
