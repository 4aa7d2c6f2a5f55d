package table

import (
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// addLKReset puts a Little Kernel header's panel_reset_sequence before its tables. That has levels, and a time in ms for each.
func (r *reader) addLKReset(tables []*listing.Listing) {
	for s := range loose.All(r.text.Statements) {
		isReset := slices.ContainsFunc(s.Head, func(t cpp.Token) bool { return t.Is("panel_reset_sequence") })
		if !isReset || len(s.Value.Items) < 2 || len(s.Value.Items[0].Items) != len(s.Value.Items[1].Items) {
			continue
		}
		steps := r.lkReset(s.Value.Items[0].Items, s.Value.Items[1].Items)
		for _, l := range tables {
			if !loose.HasWord(l.Name, "off") {
				l.Steps = slices.Concat(steps, l.Steps)
				l.Frame = append(l.Frame, loose.Span(s.Head))
			}
		}
		return
	}
}

func (r *reader) lkReset(levels, times []loose.Value) (steps []listing.Step) {
	const mostSteps = 16
	for i, item := range levels[:min(len(levels), mostSteps)] {
		level, hasLevel := r.number(item)
		ms, hasTime := r.number(times[i])
		wait, inRange := listing.Wait(ms, unit.Millisecond)
		if !hasLevel || !hasTime || !inRange {
			return nil
		}
		set := panel.Command{Kind: listing.ResetHigh}
		if level == 0 {
			set.Kind = listing.ResetLow
		}
		steps = append(steps,
			listing.Step{Command: set, Line: item.Line(), EndLine: item.Line(), Blurred: r.text.Spans(item.Tokens)},
			listing.Step{Command: wait, Line: item.Line(), EndLine: item.Line(), Spans: r.text.Spans(times[i].Tokens)})
	}
	return steps
}

// uefiSequences reads the panel file of Qualcomm's UEFI, which looks like XML and is not well formed.
func (r *reader) uefiSequences() (sequences []*listing.Listing) {
	if !r.uses("DSIInitSequence") {
		return nil
	}
	names := map[string]string{"DSIInitSequence": "DSIInitSequence", "DSITermSequence": "DSITermSequence (off)"}
	tokens := r.text.Tokens
	for i := 1; i+1 < len(tokens); i++ {
		name := names[tokens[i].Text]
		if name == "" || !tokens[i-1].Is("<") || !tokens[i+1].Is(">") {
			continue
		}
		l := &listing.Listing{Name: name, Origin: "a Qualcomm UEFI panel file", Bus: listing.DSI, Certain: true}
		l.Frame = []span.Span{tokens[i].Span()}
		for i += 2; i < len(tokens) && !tokens[i].Is("<"); {
			start := i
			for i < len(tokens) && tokens[i].Line == tokens[start].Line && !tokens[i].Is("<") {
				i++
			}
			addUEFIRow(l, tokens[start:i])
		}
		if i+2 < len(tokens) {
			l.Frame = append(l.Frame, loose.Span(tokens[i:i+3]))
		}
		sequences = append(sequences, l)
	}
	return sequences
}

// addUEFIRow reads a DSI data type and its payload, or ff and a wait in ms. All are hexadecimal.
func addUEFIRow(l *listing.Listing, tokens []cpp.Token) {
	const waitType = 0xff
	line := int(tokens[0].Line)
	var bytes []byte
	for _, t := range tokens {
		b, err := strconv.ParseUint(t.Text, 16, 8)
		if err != nil {
			l.Refuse(line, "correct it", "%.20s is not a byte", t.Text)
			return
		}
		bytes = append(bytes, byte(b))
	}
	step := listing.Step{Line: line, EndLine: line, Spans: []span.Span{loose.Span(tokens)}, Blurred: []span.Span{tokens[0].Span()}}
	step.Command = panel.Command{Kind: listing.KindOfType(int64(bytes[0])), Data: listing.Unpadded(int64(bytes[0]), bytes[1:])}
	switch {
	case bytes[0] == waitType && len(bytes) == 2:
		step.Command, _ = listing.Wait(int64(bytes[1]), unit.Millisecond)
	case step.Kind == "" || len(step.Data) == 0 || len(step.Data) > panel.MaxPayload:
		l.Refuse(line, "correct it, or remove it", "this line is no DSI write and no wait")
	}
	l.Steps = append(l.Steps, step)
}
