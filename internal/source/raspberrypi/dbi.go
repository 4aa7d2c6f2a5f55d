package raspberrypi

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// dbiOverlay loads panel-mipi-dbi. Its parameters and defaults are those of mipi-dbi-spi-overlay.dts in raspberrypi/linux.
const dbiOverlay = "mipi-dbi-spi"

// dbiDisplays returns a display for each such overlay.
func dbiDisplays(settings []setting) (displays []*display) {
	var overlays []*overlay
	var open *overlay
	for _, s := range settings {
		if s.key == "dtoverlay" {
			open = nil
			if s.items[0].value == dbiOverlay && len(overlays) <= maxDisplays {
				open = newDBIOverlay(s)
				overlays = append(overlays, open)
			}
		}
		if open != nil && (s.key == "dtoverlay" || s.key == "dtparam") {
			open.applyLine(s)
		}
	}
	for _, o := range overlays {
		o.finishDBI()
		displays = append(displays, o.display)
	}
	return displays
}

func newDBIOverlay(s setting) *overlay {
	o := &overlay{display: newDisplay("the parameters of "+dbiOverlay, dbiOverlay, s.line), stated: map[string]statedNumber{}}
	o.Ledger.Use(s.items[0].span)
	o.Interface.Type = panel.DBI
	o.SPI = panel.SPILink{Stated: true, Format: panel.SPIRGB565}
	o.firmware = "panel"
	o.Keep("spi.dc_line", source.Place{Name: "dc-gpio", Line: s.line})
	return o
}

// applyDBI takes a parameter, and reports whether the panel's spec has it.
func (o *overlay) applyDBI(p parameter) bool {
	switch p.name {
	case "speed", "width", "height", "x-offset", "y-offset", "width-mm", "height-mm":
		o.stated[p.name] = statedNumber{p, o.parseNumber(p)}
	case "cpha", "cpol":
		bit := map[string]int{"cpha": 1, "cpol": 2}[p.name]
		mode := o.SPI.ClockMode() | bit
		if isOff(p.value) {
			mode &^= bit
		}
		o.SPI.Mode = &mode
		o.Ledger.Blur(p.span)
		o.Keep("spi.mode", source.Place{Name: p.name, Line: p.line})
	case "write-only":
		o.SPI.WriteOnly = !isOff(p.value)
		o.keepSwitch("spi.write_only", p)
	case "dc-gpio": // whose number is wiring
		o.SPI.DCLine = true
	case "compatible": // which names the firmware file, and no panel
		o.firmware, _, _ = strings.Cut(p.value, `\0`)
		o.Ledger.Blur(p.span)
	default:
		return false
	}
	return true
}

func (o *overlay) finishDBI() {
	var defaults []string
	value := func(name, key string, usual int) int {
		stated, ok := o.stated[name]
		if !ok {
			defaults = append(defaults, fmt.Sprint(name, "=", usual))
			return usual
		}
		o.Ledger.Use(stated.span)
		o.Keep(key, stated.place())
		return stated.number
	}
	o.Modes = []panel.Mode{panel.SizeMode(value("width", "mode.0.h.active", 320), value("height", "mode.0.v.active", 240))}
	o.SPI.Offset = [2]int{value("x-offset", "spi.offset", 0), value("y-offset", "spi.offset", 0)}
	o.SPI.MaxClock = unit.Hertz(value("speed", "spi.max_clock_mhz", 32_000_000))
	o.setSize()
	if defaults != nil {
		o.found.Report(o.Line, diag.Note, source.RuleAssumed,
			"the overlay's defaults stand in for what is not set: %s", strings.Join(defaults, ", "))
	}
	lacking := diag.At(o.Line, diag.Note, source.RuleLeftOut,
		"the panel's commands are in /lib/firmware/%.40s.bin", o.firmware)
	o.found.Add(lacking.About(source.SubjectSequence).WithRemedy("import that file too, with --into"))
}
