package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// rowTable is a table of rows on its way to a listing.
type rowTable struct {
	*reader
	*listing.Listing
	form *form
	// markers are the values of the file's macros for a wait and for the end.
	markers map[int64]marker
}

// marker is what a row is that sends nothing.
type marker int

const (
	noMarker marker = iota
	waitsMS
	waitsUS
	ends
	resetsLow
	resetsHigh
)

const waitFlag = 0x80

func markerOfName(v loose.Value) marker {
	if len(v.Tokens) != 1 || v.Tokens[0].Kind != cpp.Name || !loose.HasPart(v.String(), "flag", "table", "cmd_", "delay") {
		return noMarker
	}
	switch name := v.String(); {
	case loose.HasWord(name, "udelay"), loose.HasWord(name, "delay") && loose.HasWord(name, "us"):
		return waitsUS
	case loose.HasWord(name, "delay", "mdelay") && !loose.HasWord(name, "slpout", "slpin", "rst", "time"):
		return waitsMS
	case loose.HasWord(name, "end", "eof"):
		return ends
	case loose.HasWord(name, "reset") && loose.HasWord(name, "low"):
		return resetsLow
	case loose.HasWord(name, "reset") && loose.HasWord(name, "high"):
		return resetsHigh
	}
	return noMarker
}

func (t *rowTable) read(rows []row) {
	t.markers = map[int64]marker{}
	for _, define := range t.text.Defines {
		name := loose.Value{Tokens: define[:1]}
		if value, ok := t.number(name); ok && loose.HasPart(name.String(), "flag") && t.uses(name.String()) {
			t.markers[value] = cmp.Or(t.markers[value], markerOfName(name))
		}
	}
	hasEnded := false
	for _, w := range rows {
		m := t.markerOf(&w)
		switch {
		case m == ends:
			t.Blurred = append(t.Blurred, t.text.Spans(w.Tokens)...)
			hasEnded = true
		case hasEnded && !t.form.passesEnd:
			const problem = "this row comes after the table's end, so it is not sent, nor are those after it"
			t.Assume(w.Line(), diag.Warning, problem)
			return
		case m != noMarker:
			t.addMarker(&w, m)
		default:
			t.addWrite(&w)
		}
		if hasEnded && m != ends {
			const problem = "this row comes after the table's end, but MediaTek's usual loop sends it, and so does the spec"
			t.Assume(w.Line(), diag.Warning, problem)
			hasEnded = false
		}
	}
}

// markerOf knows a marker by its name, or by a number that is the same, as the platform's loop does.
func (t *rowTable) markerOf(w *row) marker {
	if count, _ := t.number(w.cells[flaggedLength]); count == math.MaxUint8 {
		return ends
	}
	if m := cmp.Or(markerOfName(w.cells[command]), markerOfName(w.cells[dataType])); m != noMarker {
		return m
	}
	value, ok := t.number(w.cells[command])
	m := t.markers[value]
	if items, _, _ := t.itemsOf(w.cells[data]); m == noMarker && value > math.MaxUint8 && len(items) == 0 {
		t.Assume(w.Line(), diag.Warning, "%.20s is no command, so its row is read as a wait in ms", w.cells[command])
		return waitsMS
	}
	if !ok || w.has(dataType) || m == noMarker {
		return noMarker
	}
	const problem = "%.20s is also the value of one of the file's markers, so its loop does not send this row, " +
		"and the spec does not"
	t.Assume(w.Line(), diag.Warning, problem, w.cells[command])
	return m
}

func (t *rowTable) step(w *row, c panel.Command) listing.Step {
	return listing.Step{Command: c, Line: w.Line(), EndLine: int(w.Tokens[len(w.Tokens)-1].Line)}
}

func (t *rowTable) addMarker(w *row, m marker) {
	// The time is the count. The rest of the row only has to be there.
	for c, cell := range w.cells {
		if column(c) != length {
			t.Blurred = append(t.Blurred, t.text.Spans(cell.Tokens)...)
		}
	}
	items, _, _ := t.itemsOf(w.cells[data])
	if slices.ContainsFunc(items, func(v loose.Value) bool { return strings.Trim(v.String(), "0xXuU") != "" }) {
		t.Assume(w.Line(), diag.Warning, "this marker's count is read as its time, and its bytes are left out")
	}
	switch m {
	case resetsLow:
		t.Steps = append(t.Steps, t.step(w, panel.Command{Kind: listing.ResetLow}))
	case resetsHigh:
		t.Steps = append(t.Steps, t.step(w, panel.Command{Kind: listing.ResetHigh}))
	case waitsUS:
		t.addWait(w, w.cells[length], t.unitOfMarker(w, 1))
	default:
		t.addWait(w, w.cells[length], t.unitOfMarker(w, unit.Millisecond))
		t.addWait(w, w.cells[waitMS], unit.Millisecond)
	}
}

func (t *rowTable) addWait(w *row, time loose.Value, each unit.Microseconds) {
	if time.Tokens == nil {
		return
	}
	count, isKnown := t.number(time)
	wait, inRange := listing.Wait(count, each)
	if !isKnown || !inRange {
		t.Refuse(w.Line(), "write it as a number", "the time %.40s is not known, or is more than a minute", time)
	}
	t.Frame = append(t.Frame, t.text.Spans(time.Tokens)...)
	if count > 0 {
		t.Steps = append(t.Steps, t.step(w, wait))
	}
}

func (t *rowTable) bytesOf(line int, items []loose.Value) (bytes []byte) {
	for _, item := range items {
		value, ok := t.number(item)
		switch {
		case !ok:
			t.Refuse(line, listing.DefineIt, "the value of %.40s is not known", item)
		case value < 0 || value > math.MaxUint8:
			t.Refuse(line, "a spec has registers of 8 bits", "%.40s is not a byte", item)
		}
		bytes = append(bytes, byte(value))
	}
	return bytes
}

func (t *rowTable) addWrite(w *row) {
	step := t.step(w, panel.Command{})
	list := w.cells[data]
	if w.has(packet) {
		list = w.cells[packet]
	}
	items, declaration, isList := t.itemsOf(list)
	value, isNumber := t.number(list)
	switch count, _ := t.number(w.cells[length]); {
	case isList:
	case isNumber && count == 1:
		items = []loose.Value{list} // C needs no braces around an array's items
	case !isNumber || value != 0:
		t.Refuse(w.Line(), "give the file that has it", "the bytes of %.40s are not known", list)
	}
	step.Spans = append(t.text.Spans(w.Tokens), declaration)
	for _, item := range items {
		step.Spans = append(step.Spans, t.text.Spans(item.Tokens)...)
	}
	// Other types, lengths and padding can come to the same write.
	step.Blurred = append(step.Blurred, loose.Span(w.cells[dataType].Tokens), loose.Span(w.cells[other].Tokens))
	step.Data = t.counted(w, &step, items)
	if w.has(command) {
		step.Data = append(t.bytesOf(w.Line(), w.cells[command:command+1]), step.Data...)
	}
	switch {
	case w.has(packet):
		t.unpack(w, &step, items)
	case len(step.Data) == 0:
		t.Refuse(w.Line(), "correct it, or remove it", "this row has no command")
		return
	default:
		t.setKind(w, &step)
	}
	t.Steps = append(t.Steps, step)
	t.addWait(w, w.cells[waitMS], unit.Millisecond)
	if count, _ := t.number(w.cells[flaggedLength]); count&waitFlag != 0 {
		t.Steps = append(t.Steps, t.step(w, t.fixedWait(w)))
	}
}

// counted returns as many bytes as the row states, which is what the platform sends. A compiler fills a list up with zeros.
func (t *rowTable) counted(w *row, step *listing.Step, items []loose.Value) []byte {
	bytes := t.bytesOf(w.Line(), items)
	stated := w.cells[length]
	if w.has(flaggedLength) {
		stated = w.cells[flaggedLength]
	}
	count, ok := t.number(stated)
	if w.has(flaggedLength) {
		count &^= waitFlag
	}
	const longest = 1 << 10
	if !ok && stated.Tokens != nil || count < 0 || count > max(longest, int64(len(bytes))) || count >= panel.MaxPayload {
		t.Refuse(w.Line(), "write it as a number", "the length %.40s is not known, or is too large", stated)
		return bytes
	}
	isZero := !slices.ContainsFunc(bytes, func(b byte) bool { return b != 0 })
	isPadding := isZero && count <= 1 && len(bytes) <= 1
	if int(count) != len(bytes) && !isPadding {
		const problem = "the stated length is %d, but the row has %d bytes; the spec has %d, as the platform would send"
		f := diag.At(w.Line(), diag.Error, source.RuleUnsettled, problem, count, len(bytes), count)
		t.Add(f.WithRemedy("correct the length or the bytes"))
	}
	for _, unsent := range items[min(int(count), len(items)):] {
		step.Blurred = append(step.Blurred, loose.Span(unsent.Tokens))
	}
	return append(bytes, make([]byte, count)...)[:count]
}

// kindOfType takes a DSI data type, or the name of one whose header is not at hand.
func (r *reader) kindOfType(v loose.Value) panel.CommandKind {
	switch value, ok := r.number(v); {
	case ok:
		return listing.KindOfType(value)
	case loose.HasPart(v.String(), "read"):
		return ""
	case loose.HasWord(v.String(), "generic", "gen"):
		return panel.GenericWrite
	case loose.HasWord(v.String(), "dcs"):
		return panel.DCSWrite
	}
	return ""
}

func (t *rowTable) setKind(w *row, step *listing.Step) {
	switch {
	case w.has(dataType):
		step.Kind = t.kindOfType(w.cells[dataType])
		code, _ := t.number(w.cells[dataType])
		if strings.HasSuffix(w.cells[dataType].String(), "DCS_SHORT_WRITE_0_PARAM") {
			code = linuxdefs.PacketDCSWrite0
		}
		step.Data = listing.Unpadded(code, step.Data)
		if step.Kind == "" {
			t.Refuse(w.Line(), "correct it, or remove the row", "%.40s is not the type of a DSI write", w.cells[dataType])
		}
	case t.form.kind != nil:
		step.Kind = t.form.kind(step.Data[0])
	default:
		step.Kind = panel.DCSWrite
		step.Assumed = true
	}
}

func (t *rowTable) unpack(w *row, step *listing.Step, items []loose.Value) {
	s, err := notation.QualcommLK(notation.Cells(step.Data))
	if err != nil {
		refuseRecord(t.Listing, err, func(int) int { return w.Line() })
		return
	}
	step.Command = s.Commands[0]
	for _, item := range items {
		step.Blurred = append(step.Blurred, loose.Span(item.Tokens)) // it has flags and padding too
	}
}
