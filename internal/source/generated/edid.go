package generated

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// bytesOfEDID leaves them unread, for takeEDID to decide.
func (r *reader) bytesOfEDID(array *value) (data []byte) {
	for _, item := range r.items(array) {
		if item.kind != aNumber || item.number < 0 || item.number > math.MaxUint8 {
			r.fail(item.line, "%s is not a byte", item.name)
		}
		data = append(data, byte(item.number))
	}
	return data
}

// takeEDID comes last. It adds the EDID to the panel if one spec can give both that and the other values.
func (r *reader) takeEDID(array *value, data []byte) {
	if array == nil {
		return
	}
	decoded, err := edid.Decode(data)
	if err != nil {
		r.fail(array.line, "the EDID cannot be read: %v", err)
		return
	}
	r.Form.EDID = panel.FromEDID(decoded)
	both := withEDID(r.Panel, r.Form.EDID)
	if r.failure != nil || !slices.Equal(both.Encode().Bytes, data) {
		f := diag.At(array.line, diag.Warning, source.RuleLeftOut, "the EDID does not go with the values beside it, and is left out")
		r.findings = append(r.findings, f.WithRemedy("generate the file again, or give the bytes alone to import them"))
		return
	}
	r.Panel = both
	r.Scope |= panel.HasEDID
	r.Keep("edid", source.Place{Name: array.name, Line: array.line})
	r.bytes(array)
}

// withEDID returns a table's panel with all that only its EDID says: the identity, borders and further modes.
func withEDID(table, shown *panel.Panel) *panel.Panel {
	p := *table
	p.EDID = shown.EDID
	p.StatesEDID = true
	if p.Model == "" && p.Compatible == "" {
		p.Vendor = shown.Vendor
		p.Model = shown.Model
	}
	rest := slices.Clone(shown.Modes)
	if size := shown.SizeMM(); size != p.SizeMM() {
		for i := range rest {
			rest[i].EDID.SizeMM = cmp.Or(rest[i].EDID.SizeMM, &size)
		}
	}
	p.Modes = slices.Clone(p.Modes)
	for i := range p.Modes {
		m := &p.Modes[i]
		at := slices.IndexFunc(rest, func(other panel.Mode) bool { return sameTiming(m.Mode, other.Mode) })
		if at < 0 {
			continue
		}
		m.EDID = rest[at].EDID
		for axis, a := range axesOf(&m.Mode) {
			a.Border = rest[at].Axes()[axis].Border
			a.FrontPorch -= a.Border
			a.BackPorch -= a.Border
		}
		rest = slices.Delete(rest, at, at+1)
	}
	p.Modes = append(p.Modes, rest...)
	return &p
}

// sameTiming allows for the steps of an EDID's clock.
func sameTiming(exact, shown timing.Mode) bool {
	shown = shown.WithoutBorders()
	sameClock := exact.Clock.Round(timing.DetailedClockStep) == shown.Clock.Round(timing.DetailedClockStep)
	return sameClock && exact.H.String() == shown.H.String() && exact.V.String() == shown.V.String()
}
