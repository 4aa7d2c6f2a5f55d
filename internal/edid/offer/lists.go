package offer

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
)

// lists trims every list of modes by code.
func (t *trimmer) lists() {
	t.Established = trimEstablished(t, "edid.established_timings", t.Established)
	t.Standard = t.standardTimings("edid.standard_timings", t.Standard)
	for _, d := range t.descriptors() {
		before := len(t.excess)
		emptied := false
		switch list := d.part.(type) {
		case *descriptor.StandardTimings:
			list.Timings = t.standardTimings(d.path+".timings", list.Timings)
			emptied = len(list.Timings) == 0
		case *descriptor.EstablishedTimings:
			list.Timings = trimEstablished(t, d.path+".timings", list.Timings)
			emptied = list.Timings == 0
		case *descriptor.CVTCodes:
			list.Codes = t.cvtCodes(d.path+".codes", list.Codes)
			emptied = len(list.Codes) == 0
		}
		t.spent[d.part] = emptied && len(t.excess) > before
	}
	t.videoFormats()
	t.sectionLists()
}

// keeps reports whether the host takes a code, which a source may read as any of the modes.
func (t *trimmer) keeps(path, code string, readings ...timing.Mode) bool {
	for _, m := range readings {
		if reason := t.host.Refusal(m); reason != "" {
			offer := fmt.Sprintf("%s (%s)", m, code)
			t.excess = append(t.excess, Excess{Path: path, Offer: offer, Reason: reason, IsMode: true})
			return false
		}
	}
	if len(readings) > 0 {
		t.taken = append(t.taken, readings[0])
	}
	return true
}

// known returns the mode as a list. A code that stands for no mode offers none.
func known(m timing.Mode, err error) []timing.Mode {
	if err != nil {
		return nil
	}
	return []timing.Mode{m}
}

func (t *trimmer) keepsVIC(path string, vic int) bool {
	return t.keeps(path, fmt.Sprint("VIC ", vic), known(timing.VIC(vic))...)
}

type timingSet interface {
	~int | ~int64
	record.Flags
}

func trimEstablished[S timingSet](t *trimmer, path string, set S) S {
	names := set.Flags()
	for bit := range names {
		if !t.keeps(path, "an established timing", descriptor.EstablishedModes(int64(set&(1<<bit)), names)...) {
			set &^= 1 << bit
		}
	}
	return set
}

func (t *trimmer) standardTimings(path string, list []descriptor.Standard) []descriptor.Standard {
	return slices.DeleteFunc(list, func(s descriptor.Standard) bool {
		return !t.keeps(path, "a standard timing", t.readingsOf(s)...)
	})
}

// readingsOf returns the modes that sources make of a standard timing. One that is no DMT is worked out by GTF,
// and from EDID 1.4 on by CVT. Before EDID 1.3, the code of 16:10 meant a square.
func (t *trimmer) readingsOf(s descriptor.Standard) []timing.Mode {
	if !s.Valid() {
		return nil
	}
	r := s.Request()
	readings := known(s.Mode())
	byFormula := slices.Equal(readings, known(timing.GTF(r)))
	isSixteenToTen := r.Height == r.Width*10/16
	switch {
	case t.Version.Minor >= edid.Minor4 && byFormula:
		readings = append(readings, known(timing.CVT(r, 0))...)
	case t.Version.Minor < edid.Minor3 && isSixteenToTen:
		r.Height = r.Width
		readings = append(readings, known(timing.GTF(r))...)
	}
	return readings
}

func (t *trimmer) cvtCodes(path string, codes []descriptor.CVTCode) (kept []descriptor.CVTCode) {
	for _, code := range codes {
		listed := code.Rates
		for bit := range listed.Flags() {
			if listed>>bit&1 != 0 && !t.keeps(path, "a CVT code", known(code.Mode(bit))...) {
				code.Rates &^= 1 << bit
			}
		}
		switch {
		case code.Rates == listed:
			kept = append(kept, code)
		case code.Rates != 0:
			kept = append(kept, withListedPreference(code))
		}
	}
	return kept
}

// withListedPreference makes a code prefer a rate that it lists: 60 Hz, or else the lowest.
func withListedPreference(code descriptor.CVTCode) descriptor.CVTCode {
	lists := func(rate string) bool {
		for bit, name := range code.Rates.Flags() {
			if code.Rates>>bit&1 != 0 && (name == rate || name == rate+"rb") {
				return true
			}
		}
		return false
	}
	if lists(record.Name(code.Preferred)) {
		return code
	}
	const sixty = 1
	code.Preferred = sixty
	if lists("60") {
		return code
	}
	code.Preferred = 0
	for !lists(record.Name(code.Preferred)) {
		code.Preferred++
	}
	return code
}

// sectionLists trims DisplayID's bitmaps, whose blocks keep their lengths.
func (t *trimmer) sectionLists() {
	for _, b := range t.sectionBlocks() {
		before := len(t.excess)
		length := displayid.Blocks{b.part}.Size() - displayid.Blocks{new(displayid.Unknown)}.Size()
		switch list := b.part.(type) {
		case *displayid.VICs:
			list.VICs = slices.DeleteFunc(list.VICs, func(vic int) bool { return !t.keepsVIC(b.path+".vics", vic) })
			if len(t.excess) > before {
				list.Length = length
				t.spent[list] = len(list.VICs) == 0
			}
		case *displayid.DMTs:
			list.IDs = slices.DeleteFunc(list.IDs, func(id int) bool {
				return !t.keeps(b.path+".dmts", fmt.Sprintf("DMT 0x%02x", id), known(timing.DMT(id))...)
			})
			if len(t.excess) > before {
				list.Length = length
				t.spent[list] = len(list.IDs) == 0
			}
		}
	}
}
