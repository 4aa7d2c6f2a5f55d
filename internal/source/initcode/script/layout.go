package script

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// This file finds the leading arguments that are no bytes for the panel: a type, a selector, a wait or a length.

// take removes an argument from a write's bytes. Another value might give the same write, so it counts as blurred.
func (w *write) take(at int) argument {
	a := w.args[at]
	w.args = slices.Delete(w.args, at, at+1)
	w.blurred = append(w.blurred, a.span)
	return a
}

func (f *framer) findLayouts(writes []*write) {
	writes = slices.DeleteFunc(slices.Clone(writes), func(w *write) bool {
		// The role that the user gives a call says that all its arguments are bytes.
		role := f.Calls[w.name]
		return role == source.CallDCS || role == source.CallGeneric || w.length != nil
	})
	byName := map[string][]*write{}
	for _, w := range writes {
		byName[w.name] = append(byName[w.name], w)
	}
	f.takeSelectors(writes)
	f.takeChannels(writes)
	allTyped := len(writes) > 1 && count(writes, startsWithType) == len(writes)
	for _, name := range f.names {
		group := byName[name]
		if group == nil {
			continue
		}
		if parameters, ok := parametersOfName(name); ok {
			f.checkNamedCount(group, parameters)
			continue
		}
		isTyped := allTyped || len(group) >= often && mostly(count(group, startsWithType), len(group))
		if isTyped {
			f.takeTypes(group)
		}
		f.takeLengths(group, isTyped)
		f.takeWaits(group)
	}
}

func hasQSPIHeader(w *write) bool {
	var data []byte
	for _, a := range w.args {
		data = append(data, byte(a.value))
	}
	return listing.HasQSPIHeader(data)
}

func startsWithType(w *write) bool {
	return w.inFirstCall > 1 && listing.KindOfType(w.args[0].value) != ""
}

func (f *framer) takeTypes(group []*write) {
	f.out.Assume(group[0].line, diag.Note, "the first number of %s is read as the DSI data type", group[0].title())
	for _, w := range group {
		if !startsWithType(w) {
			const problem = "%s does not start with the type of a DSI write here"
			f.out.Refuse(w.line, "correct it, or remove the line", problem, w.title())
			continue
		}
		w.dataType = w.take(0).value
		w.kind = listing.KindOfType(w.dataType)
		w.inFirstCall--
	}
}

// selectors are what the test rigs that have them put before each packet: short and long DCS, and short and long generic.
var selectors = map[int64]panel.CommandKind{
	0x00: panel.DCSWrite, 0x01: panel.DCSWrite, 0x10: panel.GenericWrite, 0x11: panel.GenericWrite,
}

// takeSelectors decides for the whole file, since 11 is also a command.
func (f *framer) takeSelectors(writes []*write) {
	writes = slices.DeleteFunc(slices.Clone(writes), func(w *write) bool {
		parameters, ok := parametersOfName(w.name)
		return ok && len(w.args) == parameters+1
	})
	selects := func(w *write) bool { return w.inFirstCall > 1 && selectors[w.args[0].value] != "" }
	isLong := func(w *write) bool { return len(w.args) > 2 }
	if len(writes) < often || count(writes, selects) < len(writes) || !slices.ContainsFunc(writes, isLong) {
		return
	}
	first := writes[0]
	isPort := !slices.ContainsFunc(writes, func(w *write) bool { return w.args[0].value != 0 })
	problem := "the first number of %s is read as a selector: 00 and 01 for DCS, 10 and 11 for generic"
	if isPort {
		problem = "the first number of %s is always 0, and is read as a port or a channel"
	}
	finding := diag.At(first.line, diag.Warning, source.RuleAssumed, problem, first.title())
	f.out.Add(finding.WithRemedy("if it is the command, add --call %s=dcs", first.name))
	for _, w := range writes {
		if selector := w.take(0); w.kind == "" && !isPort {
			w.kind = selectors[selector.value]
		}
		w.inFirstCall--
	}
}

// takeWordCounts finds the 16-bit length of DSI's header, which Spreadtrum's tables have before each long packet.
func (f *framer) takeWordCounts(writes []*write) {
	const header = 2
	long := slices.DeleteFunc(slices.Clone(writes), func(w *write) bool {
		role := f.Calls[w.name]
		return len(w.args) <= header || role == source.CallDCS || role == source.CallGeneric
	})
	isCounted := func(w *write) bool { return w.args[0].value+w.args[1].value<<8 == int64(len(w.args)-header) }
	if !mostly(count(long, isCounted), len(long)) || long[0].inFirstCall == 1 && len(long) < often {
		return
	}
	severity := diag.Note
	if len(long) < often {
		severity = diag.Warning
	}
	f.out.Assume(long[0].line, severity, "the first two numbers of each long packet are read as its length, low byte first")
	for _, w := range long {
		if !isCounted(w) {
			f.refuseLength(w.line, w.args[0], len(w.args)-header)
		}
		w.take(0)
		w.take(0)
	}
}

// takeChannels knows a plain 0 before an array. A command would be written 0x00.
func (f *framer) takeChannels(writes []*write) {
	for _, w := range writes {
		if !w.hasBuffer || w.inFirstCall < 2 || w.args[0].text != "0" {
			continue
		}
		const problem = "the 0 before the bytes of %s is read as a port or a channel"
		finding := diag.At(f.byName[w.name][0].line, diag.Warning, source.RuleAssumed, problem, w.title())
		f.out.Add(finding.WithRemedy("if it is the command, add --call %s=dcs", w.name))
		w.take(0)
		w.inFirstCall--
	}
}

// takeWaits finds a wait after the command or after the bytes. It is 0 for most writes, and not for the sleep-out.
func (f *framer) takeWaits(group []*write) {
	const shortestWaitMS = 5
	isWake := func(w *write) bool { return len(w.args) > 0 && w.args[0].value == linuxdefs.DCSSleepOut }
	waits := func(w *write) bool { return isWake(w) && len(w.args) == 2 && w.args[1].value >= shortestWaitMS }
	isBare := func(w *write) bool { return len(w.args) < 2 }
	if !slices.ContainsFunc(group, waits) || slices.ContainsFunc(group, isBare) {
		return
	}
	for _, isLast := range []bool{false, true} {
		place := func(w *write) int {
			if isLast {
				return len(w.args) - 1
			}
			return 1
		}
		zeros := count(group, func(w *write) bool { return len(w.args) > 2 && w.args[place(w)].value == 0 })
		if zeros < often || !mostly(zeros, count(group, func(w *write) bool { return len(w.args) > 2 })) || 2*zeros < len(group) {
			continue
		}
		const problem = "a number of %s that is mostly 0 is read as a wait in ms"
		finding := diag.At(group[0].line, diag.Warning, source.RuleAssumed, problem, group[0].title())
		f.out.Add(finding.WithRemedy("if it is a byte for the panel, add --call %s=dcs", group[0].name))
		for _, w := range group {
			w.waitMS = w.take(place(w)).value
		}
		return
	}
}

func (f *framer) checkNamedCount(group []*write, parameters int) {
	for _, w := range group {
		if len(w.args) != parameters+1 {
			f.out.Refuse(w.line, "correct the name or the bytes", "%s takes a command and %d more, but has %d bytes in all",
				w.name, parameters, len(w.args))
		}
	}
}

// lengthColumn is a place at which a write may state its length.
type lengthColumn struct {
	// at is an index, or atEnd.
	at int
	// uncounted is how many of the other arguments the length leaves out.
	uncounted int
	meaning   string
}

const atEnd = -1

var lengthColumns = []lengthColumn{
	{0, 0, "the first number of %s is read as the count of the bytes after it"},
	{0, 1, "the first number of %s is read as the count of the parameters"},
	{1, 1, "the number after the command of %s is read as the count of the parameters"},
	{1, 0, "the number after the command of %s is read as the count of the bytes, with the command"},
	{atEnd, 0, "the last number of %s is read as the count of the bytes before it"},
	{atEnd, 1, "the last number of %s is read as the count of the parameters"},
}

func (c lengthColumn) index(w *write) int {
	if c.at == atEnd {
		return len(w.args) - 1
	}
	return c.at
}

func (c lengthColumn) agrees(w *write) bool {
	return w.inFirstCall > max(c.index(w), 1) && w.args[c.index(w)].counts(len(w.args)-1-c.uncounted)
}

// isPadded knows a row such as {0x11, 0, {0x00}}.
func (c lengthColumn) isPadded(w *write) bool {
	return c.at == 1 && c.uncounted == 1 && len(w.args) == 3 && w.args[1].value == 0 && w.args[2].value == 0
}

func (f *framer) takeLengths(group []*write, isTyped bool) {
	// In a write of two bytes, a 0 or a 1 is too common to show anything.
	long := slices.DeleteFunc(slices.Clone(group), func(w *write) bool { return len(w.args) <= 2 })
	var best lengthColumn
	agreeing := 0
	for _, column := range lengthColumns {
		fits := func(w *write) bool { return column.agrees(w) || column.isPadded(w) }
		shows := slices.ContainsFunc(long, column.agrees) && 2*count(long, fits) >= len(long)
		if n := count(group, fits); shows && n > agreeing {
			best = column
			agreeing = n
		}
	}
	first := group[0]
	if !mostly(agreeing, len(group)) || agreeing < min(often, len(group)) {
		if 2*agreeing >= len(group) && agreeing > 1 {
			const problem = "some calls of %s seem to state their length, but all numbers are read as bytes"
			f.out.Assume(first.line, diag.Warning, problem, first.title())
		}
		return
	}
	severity := diag.Note
	if agreeing < often {
		severity = diag.Warning
	}
	// Rockchip's records are a type, a wait, a length and the bytes.
	isZero := func(w *write) bool { return len(w.args) > 0 && w.args[0].value == 0 }
	isEmpty := func(w *write) bool { return len(w.args) <= 2 }
	hasWaits := isTyped && best == lengthColumns[2] && !slices.ContainsFunc(group, isEmpty) && 3*count(group, isZero) >= len(group)
	if hasWaits {
		best.meaning = "the numbers after the type of %s are read as a wait in ms and a length, as in Rockchip's records"
	}
	finding := diag.At(first.line, severity, source.RuleAssumed, best.meaning, first.title())
	if first.name != "" {
		finding = finding.WithRemedy("if it is a byte for the panel, add --call %s=dcs", first.name)
	}
	f.out.Add(finding)
	for _, w := range group {
		f.takeLength(w, best)
		if hasWaits && len(w.args) > 1 {
			w.waitMS = w.take(0).value
		}
	}
}

func (f *framer) takeLength(w *write, column lengthColumn) {
	switch {
	case column.agrees(w):
		w.take(column.index(w))
	case column.isPadded(w):
		w.take(2)
		w.take(1)
	case len(w.args) > 1:
		f.refuseLength(w.line, w.args[column.index(w)], len(w.args)-1-column.uncounted)
	}
}

func (f *framer) refuseLength(line int, stated argument, actual int) {
	const problem = "the stated length is %.20s, but the bytes that it counts are %d"
	f.out.Refuse(line, "correct the length or the bytes", problem, stated.text, actual)
}
