package script

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// framer turns the calls of one block into steps.
type framer struct {
	*reader
	out   *listing.Listing
	calls []*call
	// names are in the order of their first use.
	names  []string
	byName map[string][]*call
	roles  map[string]source.CallRole
	// handles are the words that name a device.
	handles map[string]bool
}

// The roles that only the reader gives.
const (
	// carrier has bytes. It becomes one of the others.
	carrier source.CallRole = "carrier"
	// unknown stays unread.
	unknown source.CallRole = "unknown"
	reading source.CallRole = "read"
)

// often is how many calls of one name make a pattern.
const often = 3

// mostly reports whether a share of cases is too large for chance, and leaves room for a few mistakes.
func mostly(some, all int) bool { return some > 0 && 3*some >= 2*all }

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// findRoles gives each name its role: first by hand or by its words, and then by the pattern of the calls.
func (f *framer) findRoles() {
	f.nameByFlag()
	for _, c := range f.calls {
		if c.ready == nil && f.byName[c.name] == nil {
			f.names = append(f.names, c.name)
		}
		if c.ready == nil {
			f.byName[c.name] = append(f.byName[c.name], c)
		}
	}
	for _, name := range f.names {
		if f.roles[name] == "" {
			f.roles[name] = f.roleOfName(name)
		}
	}
	f.settleBase()
	f.findHandles()
	for _, name := range f.names {
		if f.carries(name) {
			f.dropHandles(f.byName[name])
		}
	}
	for _, name := range f.carriers() {
		if f.statesType(name) {
			f.roles[name] = source.CallType
		}
	}
	for _, name := range f.carriers() {
		if f.statesLength(name) {
			f.roles[name] = source.CallLength
		}
	}
	f.splitCarriers()
}

// nameByFlag knows the call whose first argument is the level of the wire that tells commands from data.
func (f *framer) nameByFlag() {
	sendsNothing := func(c *call) bool { return c.ready != nil || !c.maySend() || listing.IsWait(c.name) }
	sends := slices.DeleteFunc(slices.Clone(f.calls), sendsNothing)
	isFlagged := func(c *call) bool {
		return c.name == sends[0].name && len(c.args) == 2 && (c.args[0].text == "0" || c.args[0].text == "1")
	}
	if len(sends) < 2*often || count(sends, isFlagged) < len(sends) || f.Calls[sends[0].name] != "" {
		return
	}
	forCommand := sends[0].args[0].text
	f.out.Assume(sends[0].line, diag.Warning, "a first number of %s in %s is read as a command, and the other as a parameter",
		forCommand, sends[0].title())
	for _, c := range sends {
		role := source.CallData
		if c.args[0].text == forCommand {
			role = source.CallCommand
		}
		c.name += " " + string(role)
		c.args = c.args[1:]
		f.roles[c.name] = role
	}
}

// mostCarriers bounds the names that are tried in each role.
const mostCarriers = 100

func (f *framer) carriers() []string {
	names := slices.DeleteFunc(slices.Clone(f.names), func(name string) bool { return f.roles[name] != carrier })
	return names[:min(len(names), mostCarriers)]
}

// carries reports whether a name's arguments are bytes for the panel.
func (f *framer) carries(name string) bool {
	role := f.roles[name]
	return role == carrier || role == source.CallData || startsWrite(role)
}

func startsWrite(role source.CallRole) bool {
	return role == source.CallCommand || role == source.CallDCS || role == source.CallGeneric
}

func (f *framer) roleOfName(name string) source.CallRole {
	calls := f.byName[name]
	withNumbers := count(calls, (*call).hasNumbers)
	inHex := count(calls, func(c *call) bool { return slices.ContainsFunc(c.args, looksLikeByte) })
	role, isGiven := f.Calls[name]
	if words := strings.Fields(name); !isGiven && len(words) > 1 {
		role, isGiven = f.Calls[words[len(words)-1]]
	}
	switch {
	case isGiven:
		return role
	case listing.IsWait(name) && slices.ContainsFunc(calls, func(c *call) bool { return len(c.args) > 0 }):
		return source.CallDelay
	case isRead(name):
		return reading
	case isReset(name) && inHex < often, isAside(name) && slices.ContainsFunc(calls, namesReset):
		return source.CallReset
	case isBookkeeping(name) && inHex == 0:
		return source.CallIgnore
	case loose.HasWord(name, "start", "stop") && len(calls) >= often && len(calls[0].args) == 0 && withNumbers == 0:
		return source.CallIgnore // they stand around each write
	case isAside(name), f.IsSetting(name):
		return unknown
	case calls[0].isRow && !mostly(count(calls, isRowOfBytes), len(calls)):
		return unknown
	case suggestsSending(name) && (withNumbers > 0 || len(calls) >= often && len(calls[0].args) > 0):
		return carrier
	case len(calls) >= often && mostly(withNumbers, len(calls)):
		return carrier
	case inHex > 0 && (len(calls) > 1 || name == ""), suggestsLength(name) && withNumbers > 0:
		return carrier
	}
	return unknown
}

func looksLikeByte(a argument) bool {
	_, isHex := a.asHex()
	return a.isPrefixed() && len(a.text) <= len("0xff") || isHex && len(a.text) == 2 && !a.known
}

func isRowOfBytes(c *call) bool {
	return c.args != nil && !slices.ContainsFunc(c.args, func(a argument) bool {
		return !a.isNumber() || len(a.text) > 2 && a.text[0] != '0' && a.value > 0xff
	})
}

func namesReset(c *call) bool {
	return len(c.args) > 1 && slices.ContainsFunc(c.args[:len(c.args)-1], isResetPin)
}

func isResetPin(a argument) bool { return isReset(a.text) }

// settleBase reads numbers without a prefix as hexadecimal where the file writes its bytes so.
func (f *framer) settleBase() {
	var all []*argument
	var first *call
	for _, c := range f.calls {
		if c.ready != nil || !f.carries(c.name) {
			continue
		}
		if first == nil {
			first = c
		}
		for i := range c.args {
			all = append(all, &c.args[i])
		}
	}
	isBare := func(a *argument) bool { return a.isNumber() && len(a.text) == 2 }
	hasLetter := func(a *argument) bool { return isBare(a) && strings.Trim(a.text, "0123456789") != "" }
	if count(all, isBare) <= count(all, func(a *argument) bool { return a.isPrefixed() }) {
		return
	}
	if !first.isRow && !slices.ContainsFunc(all, hasLetter) {
		f.out.Assume(first.line, diag.Warning, "the bytes have no 0x, and are read as decimal numbers, as C reads them")
		return
	}
	for _, a := range all {
		if value, ok := a.asHex(); ok {
			a.value = value
			a.known = true
		}
	}
}

func takesOne(calls []*call) bool {
	return count(calls, func(c *call) bool { return len(c.args) == 1 }) == len(calls)
}

// following returns, for each call of a name, how many bytes other calls have before the next such call or wait.
func (f *framer) following(name string) (sizes []int) {
	open := false
	for _, c := range f.calls {
		switch {
		case c.ready != nil:
		case c.name == name:
			sizes = append(sizes, 0)
			open = true
		case f.roles[c.name] == source.CallDelay:
			open = false
		case open && f.carries(c.name):
			sizes[len(sizes)-1] += len(c.args)
		}
	}
	return sizes
}

// statesType knows a call that gives only the DSI data type of the write after it.
func (f *framer) statesType(name string) bool {
	calls := f.byName[name]
	isType := func(c *call) bool { return listing.KindOfType(c.args[0].value) != "" }
	if !takesOne(calls) || !mostly(count(calls, isType), len(calls)) || slices.Contains(f.following(name), 0) {
		return false
	}
	return loose.HasWord(name, "type", "dt", "datatype") || len(calls) >= often && count(calls, isType) == len(calls)
}

// statesLength knows a call that gives only the count of the bytes after it, with or without the command.
func (f *framer) statesLength(name string) bool {
	calls := f.byName[name]
	if !takesOne(calls) {
		return false
	}
	var withCommand, without int
	for i, size := range f.following(name) {
		if size > 0 && calls[i].args[0].counts(size) {
			withCommand++
		}
		if size > 0 && calls[i].args[0].counts(size-1) {
			without++
		}
	}
	agreeing := max(withCommand, without)
	return mostly(agreeing, len(calls)) && len(calls) > 1 || suggestsLength(name) && agreeing > 0
}

// splitCarriers tells the calls that start a write from those that add to it. A parameter cannot come
// first, or after a wait.
func (f *framer) splitCarriers() {
	leads := map[string]int{}
	isOpen := false
	for _, c := range f.calls {
		switch role := f.roles[c.name]; {
		case c.ready != nil:
		case f.carries(c.name) && !isOpen:
			leads[c.name]++
			isOpen = true
		case role == source.CallDelay, role == source.CallLength, role == source.CallType:
			isOpen = false
		}
	}
	names := f.carriers()
	hasLength := slices.ContainsFunc(f.names, func(name string) bool { return f.roles[name] == source.CallLength })
	hasStarter := slices.ContainsFunc(f.names, func(name string) bool { return startsWrite(f.roles[name]) })
	isDataByName := func(name string) bool { return suggestsData(name) && !suggestsCommand(name) && kindOfName(name) == "" }
	hasOthers := hasStarter || slices.ContainsFunc(names, func(name string) bool { return !isDataByName(name) })
	for _, name := range names {
		calls := f.byName[name]
		_, countsParameters := parametersOfName(name)
		switch {
		case hasLength && len(names) == 1 && !hasStarter && takesOne(calls):
			f.roles[name] = source.CallData
		case countsParameters, kindOfName(name) != "" && !suggestsData(name):
			f.roles[name] = source.CallCommand
		case isDataByName(name) && hasOthers && (takesOne(calls) || leads[name] == 0) && !f.onlyLeads(name, leads):
			f.roles[name] = source.CallData
		case leads[name] == 0 && f.continuesOthers(name):
			f.roles[name] = source.CallData
			severity := diag.Note
			if name == "" {
				severity = diag.Warning // it may as well be a page's number
			}
			const problem = "%s is read as more parameters, since it never starts a write"
			f.out.Assume(calls[0].line, severity, problem, calls[0].title())
		default:
			f.roles[name] = source.CallCommand
		}
	}
}

// onlyLeads reports whether each call of a name stands where no parameter can.
func (f *framer) onlyLeads(name string, leads map[string]int) bool {
	return leads[name] == len(f.byName[name])
}

// continuesOthers decides for a name that never stands where a parameter cannot, and whose words do not say data.
func (f *framer) continuesOthers(name string) bool {
	calls := f.byName[name]
	if calls[0].isRow && name == "" {
		return true
	}
	// Beside a call that takes a whole packet, one that takes a byte sends a command without parameters.
	takesPackets := slices.ContainsFunc(f.names, func(other string) bool {
		return other != name && f.carries(other) && mostly(count(f.byName[other], hasSeveral), len(f.byName[other]))
	})
	isWake := func(c *call) bool {
		return c.args[0].value == linuxdefs.DCSSleepOut || c.args[0].value == linuxdefs.DCSDisplayOn
	}
	sendsCommands := takesPackets && takesOne(calls) && (suggestsCommand(name) || mostly(count(calls, isWake), len(calls)))
	return takesOne(calls) && !sendsCommands
}

func hasSeveral(c *call) bool { return len(c.args) > 1 }
