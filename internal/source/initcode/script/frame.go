package script

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// write is the call that starts one, with the arguments of those that add to it.
type write struct {
	call
	// inFirstCall is how many of the arguments the first call has.
	inFirstCall int
	kind        panel.CommandKind
	dataType    int64
	// length is what a call before it states.
	length  *call
	waitMS  int64
	blurred []span.Span
}

// isNamed reports whether the write's spelling says that it sends, as a call's name or the R of "R3A" does.
func (w *write) isNamed() bool {
	return suggestsSending(w.name) || w.isRow && strings.EqualFold(w.name, "r") || loose.HasWord(w.name, "ssd")
}

// item is a write, or steps that are ready.
type item struct {
	write *write
	ready *listing.Listing
}

const nameByHand = "if a call is misread, name its role with --call NAME=ROLE"

func (r *reader) frame(name string, calls []*call) *listing.Listing {
	f := &framer{reader: r, calls: calls, byName: map[string][]*call{}, roles: map[string]source.CallRole{}}
	f.out = &listing.Listing{Name: name}
	f.findRoles()
	f.checkStrays()
	items := f.group()
	var writes []*write
	for _, it := range items {
		if it.write != nil {
			writes = append(writes, it.write)
		}
	}
	f.checkLengthCalls(writes)
	if count(writes, hasQSPIHeader) < len(writes) { // whose 02 00 would pass for a length
		f.findLayouts(writes)
		f.takeWordCounts(writes)
	}
	for _, it := range items {
		if it.write != nil && f.isAfterthought(it.write) {
			const problem = "the panel is on by now, and this write is not known, so the sequence is taken to end here"
			f.out.Assume(it.write.line, diag.Warning, problem)
			break
		}
		if it.write != nil {
			f.addWrite(it.write)
			continue
		}
		f.out.Append(it.ready)
		f.out.Origin = cmp.Or(f.out.Origin, it.ready.Origin)
		f.out.Bus = cmp.Or(f.out.Bus, it.ready.Bus)
	}
	f.out.Origin = cmp.Or(f.out.Origin, "a maker's init code")
	f.out.Bus = cmp.Or(f.out.Bus, busOfCalls(writes))
	f.out.Named = mostly(count(writes, (*write).isNamed), len(writes))
	f.checkFraming(writes)
	return f.out
}

// group joins each parameter to its command. A write lasts until the next write or wait.
func (f *framer) group() (items []item) {
	var open *write
	var length, dataType *call
	for _, c := range f.calls {
		switch role := f.roles[c.name]; {
		case c.ready != nil:
			items = append(items, item{ready: c.ready})
			if c.ready.Steps != nil {
				open = nil
			}
		case role == source.CallLength && len(c.args) == 1:
			length = c
		case role == source.CallType && len(c.args) == 1:
			dataType = c
		case startsWrite(role), role == source.CallData && length != nil:
			open = f.start(c, length, dataType)
			items = append(items, item{write: open})
			length = nil
			dataType = nil
		case role == source.CallData && open == nil:
			f.out.Refuse(c.line, nameByHand, "%s is read as a parameter, but no command comes before it", c.title())
		case role == source.CallData:
			open.args = append(open.args, c.args...)
			open.spans = append(open.spans, c.spans...)
			open.endLine = c.endLine
		default:
			other := f.other(c, role)
			items = append(items, item{ready: other})
			if other.Steps != nil {
				open = nil
			}
		}
	}
	if length != nil {
		f.refuseLength(length.line, length.args[0], 0)
	}
	return items
}

func (f *framer) start(c, length, dataType *call) *write {
	w := &write{call: *c, inFirstCall: len(c.args), kind: kindOfName(c.name), length: length}
	w.args = slices.Clone(c.args)
	w.spans = slices.Clone(c.spans)
	switch f.roles[c.name] {
	case source.CallDCS:
		w.kind = panel.DCSWrite
	case source.CallGeneric:
		w.kind = panel.GenericWrite
	}
	if length != nil {
		w.blurred = append(w.blurred, length.spans...)
	}
	if dataType != nil {
		w.dataType = dataType.args[0].value
		w.kind = listing.KindOfType(w.dataType)
		w.blurred = append(w.blurred, dataType.spans...)
		if w.kind == "" {
			const problem = "%.20s is not the type of a DSI write"
			f.out.Refuse(dataType.line, "correct it, or remove the packet", problem, dataType.args[0].text)
		}
	}
	return w
}

// checkLengthCalls holds each write to the call that states its length. Most of them say whether that counts the command.
func (f *framer) checkLengthCalls(writes []*write) {
	writes = slices.DeleteFunc(slices.Clone(writes), func(w *write) bool { return w.length == nil })
	withCommand := count(writes, func(w *write) bool { return w.length.args[0].counts(len(w.args)) })
	without := count(writes, func(w *write) bool { return w.length.args[0].counts(len(w.args) - 1) })
	for _, w := range writes {
		size := len(w.args)
		if without > withCommand {
			size--
		}
		if !w.length.args[0].counts(size) {
			f.refuseLength(w.length.line, w.length.args[0], size)
		}
	}
}

// isAfterthought reports whether a write that cannot be read follows a whole start-up, as the drawing of a picture does.
func (f *framer) isAfterthought(w *write) bool {
	isOdd := func(a argument) bool { return !a.known || a.value > math.MaxUint8 }
	return !f.out.Refused && slices.ContainsFunc(w.args, isOdd) && f.out.WakesFully()
}

func (f *framer) addWrite(w *write) {
	step := listing.Step{Assumed: w.kind == "", Line: w.line, EndLine: w.endLine, Spans: w.spans, Blurred: w.blurred}
	step.Kind = cmp.Or(w.kind, panel.DCSWrite)
	for _, a := range w.args {
		switch {
		case !a.known:
			f.out.Refuse(w.line, listing.DefineIt+"; "+nameByHand, "the value of %.40s is not known", a.text)
		case a.value < 0 || a.value > math.MaxUint8:
			f.out.Refuse(w.line, "a spec has registers of 8 bits; "+nameByHand, "%.40s is not a byte", a.text)
		}
		step.Data = append(step.Data, byte(a.value))
	}
	if len(step.Data) == 0 || len(step.Data) > panel.MaxPayload {
		f.out.Refuse(w.line, nameByHand, "%s has %d bytes, which no packet holds", w.title(), len(step.Data))
		return
	}
	step.Data = listing.Unpadded(w.dataType, step.Data)
	if isShort(w.dataType) && len(step.Data) > 2 {
		const problem = "the type %#02x is that of a short packet, but all %d bytes are kept"
		f.out.Assume(w.line, diag.Warning, problem, w.dataType, len(step.Data))
	}
	f.out.Steps = append(f.out.Steps, step)
	wait, ok := listing.Wait(w.waitMS, unit.Millisecond)
	if !ok {
		f.out.Refuse(w.line, nameByHand, "%d ms is not a wait of up to a minute", w.waitMS)
	}
	if wait.Delay > 0 {
		f.out.Steps = append(f.out.Steps, listing.Step{Command: wait, Line: w.line, EndLine: w.line})
	}
}

func isShort(dataType int64) bool {
	return dataType != 0 && dataType != linuxdefs.PacketDCSLongWrite && dataType != linuxdefs.PacketGenericLongWrite
}
