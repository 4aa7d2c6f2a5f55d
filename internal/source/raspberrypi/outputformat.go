package raspberrypi

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// The bits of dpi_output_format, from the manual's page on the parallel display interface.
const (
	formatMask   = 0xf
	orderShift   = 4
	orderMask    = 0xf << orderShift
	invertClock  = 1 << 9
	invertHSync  = 1 << 16
	invertVSync  = 1 << 17
	invertDE     = 1 << 18
	keptBitsMask = formatMask | orderMask | invertClock | invertHSync | invertVSync | invertDE
)

// The colour orders. The manual does not name 0, which its own example has.
const (
	orderUnset = iota
	orderRGB
	orderBGR
)

// otherBits are the manual's names for the bits that a spec has no place for.
var otherBits = []struct {
	mask uint64
	name string
}{
	{1 << 8, "output_enable_mode"},
	{1 << 12, "hsync_disable"},
	{1 << 13, "vsync_disable"},
	{1 << 14, "output_enable_disable"},
	{1 << 20, "hsync_phase"},
	{1 << 21, "vsync_phase"},
	{1 << 22, "output_enable_phase"},
}

// readDPISettings applies what the firmware's DPI output has beside its mode.
func (d *display) readDPISettings(settings []setting) {
	if enable, ok := last(settings, "enable_dpi_lcd"); ok && enable.value == "1" {
		d.blur(enable)
	}
	s, ok := last(settings, "dpi_output_format")
	if !ok {
		return
	}
	word, err := strconv.ParseUint(s.value, 0, 32)
	if err != nil {
		return // and it stays unread
	}
	d.include(s)
	for _, key := range []string{"interface.data_mapping", "mode.0.sample_edge", "mode.0.de_polarity"} {
		d.Keep(key, source.Place{Name: s.key, Line: s.line})
	}
	d.readMapping(word&formatMask, word&orderMask>>orderShift, s.line)
	d.readSignals(word, s.line)
	lost := namesOfBits(word &^ keptBitsMask)
	if d.Interface.Mapping == 0 {
		lost = append(lost, fmt.Sprintf("output_format %d with rgb_order %d", word&formatMask, word&orderMask>>orderShift))
	}
	if lost == nil {
		d.Ledger.Blur(s.span())
		return
	}
	d.found.Report(s.line, diag.Note, source.RuleLeftOut,
		"these parts of dpi_output_format have no place in a spec: %s", strings.Join(lost, ", "))
}

func (d *display) readSignals(word uint64, line int) {
	m := &d.Modes[0]
	m.SampleEdge = timing.Falling
	if word&invertClock != 0 {
		m.SampleEdge = timing.Rising
	}
	if word&invertHSync != 0 {
		m.H.Polarity = timing.PolarityOf(m.H.Polarity == timing.Negative)
	}
	if word&invertVSync != 0 {
		m.V.Polarity = timing.PolarityOf(m.V.Polarity == timing.Negative)
	}
	if word&invertDE == 0 {
		m.DE = timing.Positive
		return
	}
	// The HyperPixel 4 sets this bit, and so does the manual's example, but under KMS both have a high DE.
	d.found.Report(line, diag.Warning, source.RuleLeftOut,
		"dpi_output_format inverts DE, but panels that set this bit are known to have DE active high under Linux, "+
			"so its polarity is left unstated").
		Remedy("take de_polarity from the datasheet")
}

func namesOfBits(word uint64) (names []string) {
	for _, bit := range otherBits {
		if word&bit.mask != 0 {
			names = append(names, bit.name)
			word &^= bit.mask
		}
	}
	if word != 0 {
		names = append(names, fmt.Sprintf("the unnamed bits %#x", word))
	}
	return names
}

// outputFormats follows Linux's vc4_dpi.c, which gives each of the hardware's formats its media bus format.
var outputFormats = map[uint64]struct{ rgb, bgr panel.Mapping }{
	2: {rgb: panel.RGB565},
	3: {rgb: panel.RGB565Padded},
	5: {panel.RGB666, panel.BGR666},
	6: {panel.RGB666Padded, panel.BGR666Padded},
	7: {panel.RGB888, panel.BGR888},
}

func (d *display) readMapping(format, order uint64, line int) {
	switch order {
	case orderUnset, orderRGB:
		d.Interface.Mapping = outputFormats[format].rgb
	case orderBGR:
		d.Interface.Mapping = outputFormats[format].bgr
	}
	if d.Interface.Mapping != 0 && order == orderUnset {
		d.found.Report(line, diag.Note, source.RuleAssumed,
			"the manual does not name the colour order 0, so it is read as RGB").
			Remedy("check that red and blue are not swapped")
	}
}
