// Package allwinner reads the lcd_ keys of Allwinner's BSPs, which stand in .fex files and,
// for later chips, in device trees.
package allwinner

import (
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// Section is the keys of one LCD output.
type Section struct {
	Name string
	Line int
	Keys []Key
	// InTree is set for a node of a device tree, which only the later chips have.
	InTree bool
}

// reader takes a panel from a section.
type reader struct {
	source.Reading
	Section
	out source.Result
	// keys has the last of each name.
	keys map[string]Key
}

// Read returns the section's panel, and marks the keys that it holds in the ledger. A section
// that is turned off is no panel: BSPs fill those with another board's numbers.
func (s Section) Read(ledger *source.Ledger) source.Reading {
	r := &reader{Section: s, keys: map[string]Key{}}
	for _, key := range s.Keys {
		r.keys[key.Name] = key
	}
	used, isStated := r.number("lcd_used")
	if isStated && used == 0 {
		r.report("lcd_used", diag.Note, source.RuleNoPanel, "lcd_used is 0, so the output is passed over").
			Remedy("set it to 1 to import it")
		return r.Reading
	}
	if !r.has("lcd_dclk_freq") && !r.has("lcd_ht") && !r.has("lcd_vt") {
		r.report("lcd_x", diag.Note, source.RuleNoPanel,
			"panelgen found a size but no lcd_dclk_freq, lcd_ht or lcd_vt, as for an SPI panel").
			Remedy("if the panel has a video signal, copy the whole section")
		return r.Reading
	}
	r.out = source.Result{
		Panel: panel.New(), Origin: "Allwinner's lcd keys", Label: s.Name, Line: s.Line, ClockStep: unit.MHz,
		Ledger: ledger,
	}
	if used == 1 {
		r.keep("lcd_used")
	}
	r.readMode()
	r.refuseDualDSI()
	if diag.Reaches(r.Findings, diag.Error) {
		return r.Reading
	}
	r.readInterface()
	r.readSize()
	r.out.ResetEDID()
	r.Results = []source.Result{r.out}
	return r.Reading
}

// report adds a finding at a key, or at the section if it lacks that. The remedy may be added to it.
func (r *reader) report(name string, severity diag.Severity, rule, format string, args ...any) source.Reported {
	f := diag.At(r.Line, severity, rule, format, args...).OfPanel(r.Name).About(name)
	if key, ok := r.keys[name]; ok {
		f.File, f.Line = key.Place.File, key.Place.Line
	}
	if r.Name != "" {
		f.Message = r.Name + ": " + f.Message
	}
	r.Add(f)
	return r.Last()
}

func (r *reader) has(name string) bool {
	_, ok := r.keys[name]
	return ok
}

func (r *reader) number(name string) (int, bool) {
	key := r.keys[name]
	if !key.IsNumber || key.Number < 0 || key.Number > math.MaxInt32 {
		return 0, false
	}
	return int(key.Number), true
}

// oneOf returns the first of a key's names that the section has, as they changed between chips.
func (r *reader) oneOf(names ...string) string {
	for _, name := range names {
		if r.has(name) {
			return name
		}
	}
	return names[0]
}

// keep notes that the spec has all that a key says, under the given keys of its own.
func (r *reader) keep(name string, specKeys ...string) {
	r.locate(name, specKeys...)
	r.out.Ledger.Use(r.keys[name].Span)
}

// blur is keep for a key of which another value could give the same spec.
func (r *reader) blur(name string, specKeys ...string) {
	r.locate(name, specKeys...)
	r.out.Ledger.Blur(r.keys[name].Span)
}

// locate notes where keys of the spec come from, and leaves the key unread.
func (r *reader) locate(name string, specKeys ...string) {
	if key, ok := r.keys[name]; ok {
		for _, specKey := range specKeys {
			r.out.Keep(specKey, key.Place)
		}
	}
}

func (r *reader) readSize() {
	width, _ := r.number("lcd_width")
	height, _ := r.number("lcd_height")
	if width > 0 && height > 0 && max(width, height) <= math.MaxUint16 {
		r.out.ActiveArea = source.Area(width, height)
		r.keep("lcd_height", "panel.active_area_mm")
		r.keep("lcd_width", "panel.active_area_mm")
	}
}
