package appendix

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/source"
)

// settle returns the EDID, or nil if the evidence leaves a byte open.
func (a *appendix) settle() (data []byte) {
	a.fillKnownBytes()
	for block := 0; block == 0 || block <= int(data[edid.CountAt]); block++ {
		if block > 0 && !a.has(block) {
			a.readRows(block)
			if !a.has(block) {
				break // the validator reports the missing block
			}
		}
		next := a.block(block * edid.BlockSize)
		if next == nil {
			return nil
		}
		data = append(data, next...)
	}
	return data
}

func (a *appendix) has(block int) bool {
	n := 0
	for address := range a.bytes {
		if address/edid.BlockSize == block {
			n++
		}
	}
	return n >= leastBytes
}

// fillKnownBytes fills in the bytes that the standard or the table's length settles.
func (a *appendix) fillKnownBytes() {
	set := func(address, value int, why string) {
		if ev := a.bytes[address]; !slices.Equal(ev.values, []int{value}) {
			line := cmp.Or(ev.line, a.lineOf(address)+min(1, address))
			a.Findings = slices.DeleteFunc(a.Findings, func(f diag.Finding) bool { return f.Line == line })
			a.repaired(line, "byte %02X has no sound value; it is taken as %02X, since %s", address, value, why)
			a.bytes[address] = evidence{line: line, address: address, values: []int{value}}
		}
	}
	for address, value := range []byte(edid.Header) {
		set(address, int(value), "every EDID starts alike")
	}
	if _, ok := a.bytes[edid.CountAt]; !ok && !a.has(1) && len(a.bytes) == edid.BlockSize-1 {
		set(edid.CountAt, 0, "the table has no extension block")
	}
}

// block settles 128 bytes. The checksum only ever chooses among printed values.
func (a *appendix) block(start int) []byte {
	data := make([]byte, edid.BlockSize)
	var missing []int
	var ties, weak []evidence
	for i := range data {
		switch ev, ok := a.bytes[start+i]; {
		case !ok:
			missing = append(missing, start+i)
		case len(ev.values) > 1:
			ties = append(ties, ev)
		default:
			data[i] = byte(ev.values[0])
			if ev.restsOnOneFigure() {
				weak = append(weak, ev)
			}
		}
	}
	if missing != nil {
		a.reportMissing(missing)
		return nil
	}
	if a.decide(data, ties) {
		return data
	}
	if ties == nil && weak == nil {
		const problem = "the bytes are kept as read, but do not suit this checksum, so the sheet is wrong or a row is misread"
		checksum := a.lineOf(start + edid.BlockSize - 1)
		f := diag.At(checksum, diag.Warning, source.RuleAssumed, problem)
		a.Add(f.WithRemedy("compare the spec with the sheet"))
		return data
	}
	for _, ev := range append(ties, weak...) {
		const problem = "byte %02X is not settled: the row reads as %s, and the checksum does not confirm one reading"
		f := diag.At(ev.line, diag.Error, source.RuleUnsettled, problem, ev.address, alternatives(ev.values))
		a.Add(f.WithRemedy("correct the row from the original"))
	}
	return nil
}

func (a *appendix) reportMissing(addresses []int) {
	for i := 0; i < len(addresses); i++ {
		first := addresses[i]
		for i+1 < len(addresses) && addresses[i+1] == addresses[i]+1 {
			i++
		}
		which := fmt.Sprintf("byte %02X is", first)
		if addresses[i] > first {
			which = fmt.Sprintf("bytes %02X to %02X are", first, addresses[i])
		}
		const problem = "%s not settled: no row after this one gives a value"
		f := diag.At(a.lineOf(first), diag.Error, source.RuleUnsettled, problem, which)
		a.Add(f.WithRemedy("copy that part from the original"))
	}
}

func alternatives(values []int) string {
	var texts []string
	for _, v := range values {
		texts = append(texts, fmt.Sprintf("%02X", v))
	}
	return strings.Join(texts, " or ")
}

// decide sets the tied bytes, if exactly one choice among them suits the checksum.
func (a *appendix) decide(data []byte, ties []evidence) bool {
	// With more choices than this, one would soon suit by chance.
	const mostChoices = 16
	choices := 1
	for _, ev := range ties {
		choices *= len(ev.values)
		if choices > mostChoices {
			return false
		}
	}
	apply := func(choice int) {
		for _, ev := range ties {
			data[ev.address%edid.BlockSize] = byte(ev.values[choice%len(ev.values)])
			choice /= len(ev.values)
		}
	}
	var sound []int
	for choice := range choices {
		apply(choice)
		if layout.WrongChecksum(data) == nil {
			sound = append(sound, choice)
		}
	}
	if len(sound) != 1 {
		return false
	}
	apply(sound[0])
	for _, ev := range ties {
		a.repaired(ev.line, "byte %02X is read as %02X: the row gives %s, and only that one suits the checksum",
			ev.address, data[ev.address%edid.BlockSize], alternatives(ev.values))
	}
	return true
}
