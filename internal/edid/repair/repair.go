// Package repair looks for the one mistyped or damaged byte behind a wrong checksum.
package repair

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/layout"
)

// Lead is a change to one byte that mends both its block's sum and a value that no display has.
type Lead struct {
	Offset   int // within the EDID
	From, To byte
	// Mends are the implausible values that it does away with.
	Mends []string
}

func (l Lead) String() string {
	return fmt.Sprintf("byte 0x%02x as 0x%02x in place of 0x%02x mends %s", l.Offset, l.To, l.From, l.Mends[0])
}

// Leads returns the leads for a block, counted from 0, with those first that mend the most.
// Each byte has just one value that mends the sum, so it tries them all.
func Leads(data []byte, block int) (leads []Lead) {
	lack := layout.Checksum(data[block*edid.BlockSize:][:edid.BlockSize])
	if lack == 0 {
		return nil
	}
	// A block's values depend on the base block alone.
	own := bytes.Clone(data[:edid.BlockSize])
	start := 0
	if block > 0 {
		start = edid.BlockSize
		own = append(own, data[block*edid.BlockSize:][:edid.BlockSize]...)
	}
	before, ok := oddities(own)
	if !ok || before == nil {
		return nil
	}
	for at := range edid.BlockSize - 1 {
		from := own[start+at]
		own[start+at] += lack
		if after, ok := oddities(own); ok {
			if mends := mended(before, after); mends != nil {
				offset := block*edid.BlockSize + at
				leads = append(leads, Lead{Offset: offset, From: from, To: from + lack, Mends: mends})
			}
		}
		own[start+at] = from
	}
	slices.SortStableFunc(leads, func(a, b Lead) int { return cmp.Compare(len(b.Mends), len(a.Mends)) })
	return leads
}

// mended returns the oddities that are gone, or nil if there is a new one.
func mended(before, after []oddity) (gone []string) {
	has := func(list []oddity, o oddity) bool {
		return slices.ContainsFunc(list, func(other oddity) bool { return other.subject == o.subject })
	}
	if slices.ContainsFunc(after, func(o oddity) bool { return !has(before, o) }) {
		return nil
	}
	for _, o := range before {
		if !has(after, o) {
			gone = append(gone, o.subject+" of "+o.value)
		}
	}
	return gone
}
