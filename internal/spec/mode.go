package spec

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// modeEntry is a [[mode]]: its numbers, or one of the five names for them.
type modeEntry struct {
	Clock      *unit.Hertz      `key:"clock_mhz"`
	Refresh    *unit.Millihertz `key:"refresh_hz"`
	H          axisEntry        `key:"h"`
	V          axisEntry        `key:"v"`
	PerLink    bool             `key:"per_link"`
	Interlaced bool             `key:"interlaced"`

	CVT      *timing.Request `key:"cvt"`
	Reduced  int             `key:"reduced_blanking"`
	GTF      *timing.Request `key:"gtf"`
	DMT      *int            `key:"dmt,hex"`
	VIC      *int            `key:"vic"`
	Modeline *string         `key:"modeline"`

	DE         timing.Polarity    `key:"de_polarity"`
	SampleEdge timing.Edge        `key:"sample_edge"`
	SyncEdge   timing.Edge        `key:"sync_sample_edge"`
	EDID       descriptor.Options `key:"edid"`
}

// entryOf writes a mode's numbers, leaving out the signals that in gives.
func entryOf(m panel.Mode, in panel.Interface) modeEntry {
	axis := func(a timing.Axis, shared timing.Polarity) axisEntry {
		return axisEntry{
			Active: &a.Active, FrontPorch: &a.FrontPorch, Sync: &a.Sync, BackPorch: &a.BackPorch,
			Border: a.Border, Polarity: unless(a.Polarity, shared),
		}
	}
	return modeEntry{
		Clock:      &m.Clock,
		Refresh:    m.StatedRefresh,
		H:          axis(m.H, in.HSync),
		V:          axis(m.V, in.VSync),
		Interlaced: m.Interlaced,
		DE:         unless(m.DE, in.DE),
		SampleEdge: unless(m.SampleEdge, in.SampleEdge),
		SyncEdge:   m.SyncEdge,
		EDID:       m.EDID,
	}
}

func (e modeEntry) statesEDID() bool { return e.EDID != descriptor.Options{} }

// unless returns v, or the unstated value if v is the same as the other.
func unless[T ~int](v, same T) T {
	if v == same {
		return 0
	}
	return v
}

// Typical returns the mode of the timing table's typical column.
func Typical(p *panel.Panel) (panel.Mode, error) { return modeEntry{}.resolve(p) }

// resolveModes sets p.Modes. Without entries it takes the typical column,
// unless having no mode at all is an option.
func resolveModes(p *panel.Panel, entries []modeEntry, optional bool) (problems []record.Problem) {
	if len(entries) == 0 && !optional {
		entries = []modeEntry{{}}
	}
	for i, entry := range entries {
		m, err := entry.resolve(p)
		if err != nil {
			problem := record.Problem{Path: record.Index("mode", i), Message: fmt.Sprintf("mode %d: %v", i+1, err)}
			if errors.Is(err, errMissing) {
				problem.Cause = record.MissingKey
			}
			problems = append(problems, problem)
		}
		p.Modes = append(p.Modes, m)
	}
	return problems
}

var errMissing = errors.New("is missing")

func (e modeEntry) resolve(p *panel.Panel) (panel.Mode, error) {
	if p.Interface.Type.Traits().Untimed {
		return e.size(p)
	}
	m := panel.Mode{EDID: e.EDID, StatedRefresh: e.Refresh}
	named, isNamed, err := e.named()
	m.Mode = named
	if err == nil && !isNamed {
		err = e.numbers(p, &m)
	}
	in := p.Interface
	if e.Modeline != nil {
		_, frame, _, _ := timing.SplitModeline(*e.Modeline) // any error is in err
		m.OddFrontPorch = m.Interlaced && frame.V.FrontPorch%2 != 0
	} else {
		// The polarities of a formula or a standard give way to those that the spec states.
		m.H.Polarity = cmp.Or(in.HSync, m.H.Polarity)
		m.V.Polarity = cmp.Or(in.VSync, m.V.Polarity)
	}
	m.H.Polarity = cmp.Or(e.H.Polarity, m.H.Polarity, in.HSync)
	m.V.Polarity = cmp.Or(e.V.Polarity, m.V.Polarity, in.VSync)
	m.DE = cmp.Or(e.DE, in.DE)
	m.SampleEdge = cmp.Or(e.SampleEdge, in.SampleEdge)
	m.SyncEdge = e.SyncEdge
	return m, err
}

// size resolves the mode of a panel that has no video timing.
func (e modeEntry) size(p *panel.Panel) (panel.Mode, error) {
	if e != (modeEntry{H: axisEntry{Active: e.H.Active}, V: axisEntry{Active: e.V.Active}}) {
		return panel.Mode{}, errors.New("a DBI panel has a size, and no clock, porches or signals; " +
			"keep h.active and v.active, and give the picture's place in the controller's memory as spi.offset")
	}
	width := cmp.Or(e.H.Active, p.Timing.HActive.Typ)
	height := cmp.Or(e.V.Active, p.Timing.VActive.Typ)
	if width == nil || height == nil {
		return panel.Mode{}, fmt.Errorf("the size %w; give h_active and v_active in [timing]", errMissing)
	}
	return panel.SizeMode(*width, *height), nil
}

// named returns the mode of a formula, a standard or a modeline, if the entry has one.
func (e modeEntry) named() (m timing.Mode, ok bool, err error) {
	names := 0
	if e.CVT != nil {
		names++
		m, err = timing.CVT(*e.CVT, e.Reduced)
	}
	if e.GTF != nil {
		names++
		m, err = timing.GTF(*e.GTF)
	}
	if e.DMT != nil {
		names++
		m, err = timing.DMT(*e.DMT)
	}
	if e.VIC != nil {
		names++
		m, err = timing.VIC(*e.VIC)
	}
	if e.Modeline != nil {
		names++
		_, m, err = timing.ParseModeline(*e.Modeline)
	}
	numbers := e.Clock != nil || e.PerLink || e.Interlaced || e.H.hasNumbers() || e.V.hasNumbers()
	switch {
	case names > 1, names == 1 && numbers:
		err = errors.New("cvt, gtf, dmt, vic, modeline and the mode's own numbers exclude each other; keep one")
	case e.Reduced != 0 && e.CVT == nil:
		err = errors.New("reduced_blanking belongs to cvt; add that, or remove it")
	}
	return m, names > 0, err
}

func (e modeEntry) numbers(p *panel.Panel, m *panel.Mode) (err error) {
	if links := p.Interface.Links; e.PerLink {
		if links == 1 {
			return errors.New("per_link is set, but the interface has one link; set interface.links, or remove it")
		}
		e.H = e.H.times(links)
		if e.Clock != nil {
			e.Clock = unit.Ptr(*e.Clock * unit.Hertz(links))
		}
	}
	m.Interlaced = e.Interlaced
	m.H, err = e.H.resolve(p, 0, m)
	if err != nil {
		return err
	}
	m.V, err = e.V.resolve(p, 1, m)
	if err != nil {
		return err
	}
	// A rate that the mode states goes before the table's clock.
	switch refresh := cmp.Or(e.Refresh, p.Timing.Refresh.Typ); {
	case e.Clock != nil:
		m.Clock = *e.Clock
	case e.Refresh == nil && p.Timing.Clock.Typ != nil:
		m.Clock = *p.Timing.Clock.Typ
	case refresh != nil:
		m.Clock = timing.ClockFor(*refresh, m.H.Total(), m.FrameLines())
		if m.Interlaced {
			m.Clock /= 2
		}
		m.Clock = m.Clock.Round(timing.DetailedClockStep)
		m.Derived = append(m.Derived, "clock")
	default:
		return fmt.Errorf("the clock %w; give clock_mhz or refresh_hz, in [[mode]] or as typ in [timing]", errMissing)
	}
	return nil
}
