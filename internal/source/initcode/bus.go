package initcode

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// setBus gives the panel its interface, and the settings that suit it.
func (d *document) setBus(r *source.Result, l *listing.Listing) {
	r.Interface.Type = d.in.Interface
	if r.Interface.Type == 0 {
		r.Interface.Type = d.interfaceOf(r, l)
	}
	r.SPI.Stated = r.Interface.Type != panel.DSI
	switch r.Interface.Type {
	case panel.DSI:
		d.settings.SetLink(r)
		d.settings.SetMode(r)
	case panel.DBI:
		if size, ok := d.settings.Size(r); ok {
			r.Modes = []panel.Mode{panel.SizeMode(size[0], size[1])}
		}
		const problem = "init code does not show whether the panel has a D/C line, so the spec has 9-bit words"
		d.Report(l.Line(), diag.Note, source.RuleAssumed, problem).
			Remedy("most modules have that pin; if yours does, set spi.dc_line = true")
	default:
		d.settings.SetMode(r)
	}
}

// interfaceOf returns 0 for a panel on SPI of which nothing shows how it gets its pixels.
func (d *document) interfaceOf(r *source.Result, l *listing.Listing) panel.Bus {
	switch d.commandBus(l) {
	case listing.DSI:
		return panel.DSI
	case listing.SPI:
		return d.interfaceBesideSPI(l)
	}
	const problem = "the file does not show its bus, so DSI is assumed"
	d.Report(l.Line(), diag.Warning, source.RuleAssumed, problem).
		Remedy("settle it with --interface: dsi, dbi if SPI carries all, or dpi for parallel RGB with commands on SPI")
	r.Remarks["interface.type"] = "assumed; the file does not show its bus"
	return panel.DSI
}

// commandBus returns DSI, SPI or Unshown. It goes by the notation, the settings, the words, and last by the controller.
func (d *document) commandBus(l *listing.Listing) listing.Bus {
	switch {
	case l.Bus == listing.DSI, l.Bus == listing.Unshown && d.settings.ShowsDSI():
		return listing.DSI
	case l.Bus == listing.SPI, d.namesParallelBus():
		return listing.SPI
	}
	var code []string
	for line := 1; line <= d.text.Lines(); line++ {
		code = append(code, d.text.Code(line))
	}
	chosen, _ := d.chosenBus()
	for _, text := range []string{l.Name, chosen.text, d.fileName(), strings.Join(code, "\n"), d.in.Text} {
		if bus := busOfWords(text); bus != listing.Unshown {
			return bus
		}
	}
	if _, ok := d.namedController(l, dbiControllers); ok || l.Bus == listing.LikelySPI || d.drawsPixels() {
		return listing.SPI
	}
	return listing.Unshown
}

// busChoice matches a #define such as "LCD_BUS_TYPE (BUS_QSPI)". Its group is the value.
var busChoice = source.Pattern(`(?i)^\w*(?:bus_type|interface) ?\(?(\w*(?:spi|rgb|dsi)\w*)\)?$`)

// chosenBus returns the value of the first macro that chooses the panel's bus.
func (d *document) chosenBus() (sign, bool) {
	for _, define := range d.text.Defines {
		name := define[0].Text
		if !loose.HasPart(name, "lcd", "panel", "display") || loose.HasWord(name, "touch", "tp") {
			continue
		}
		if match := busChoice().FindStringSubmatch(cpp.Join(define)); match != nil {
			return sign{int(define[0].Line), match[1]}, true
		}
	}
	return sign{}, false
}

func (d *document) fileName() string { return filepath.Base(d.in.Path) }

// busOfWords returns Unshown for a text that speaks of both buses, or of none.
func busOfWords(text string) listing.Bus {
	// Linux's names for the standard commands serve every bus.
	words := loose.Words(strings.NewReplacer("MIPI_DCS_", "", "mipi_display.h", "").Replace(text))
	has := func(wanted ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
	}
	// DBI is MIPI's too, and some DSI drivers call their commands DBI.
	isDSI := has("dsi") || has("mipi") && !has("dbi")
	isSPI := has("spi", "qspi", "lcdspi", "espi", "fbtft") || has("dbi") && !has("dsi") || showsRGB(text)
	switch {
	case isDSI && !isSPI:
		return listing.DSI
	case isSPI && !isDSI:
		return listing.SPI
	}
	return listing.Unshown
}

// namesParallelBus knows MediaTek's drivers for RGB panels, whose licence and headers may speak of DSI.
func (d *document) namesParallelBus() bool {
	return slices.ContainsFunc(d.text.Tokens, func(t cpp.Token) bool { return t.Is("LCM_TYPE_DPI") })
}

func showsRGB(text string) bool {
	return loose.HasPart(text, "rgbpanel", "rgb_panel", "panel_rgb", "rgb_display", "dotclock", "_rgb.", "bus_type_rgb")
}

// showsVideo reports whether the pixels have a bus of their own.
func (d *document) showsVideo() bool {
	if chosen, ok := d.chosenBus(); ok {
		return loose.HasWord(chosen.text, "rgb", "dsi")
	}
	return d.settings.ShowsVideo() || showsRGB(d.fileName()+" "+d.in.Text)
}

// drawsPixels reports whether the file, or the library that it is for, writes to the panel's memory by commands.
func (d *document) drawsPixels() bool {
	return slices.ContainsFunc(d.text.Tokens, func(t cpp.Token) bool {
		return t.Kind == cpp.Name && loose.HasPart(t.Text, "setwindow", "set_window", "addrwindow", "tx_color", "fbtft")
	})
}

// hasOwnRegisters reports whether a whole start-up lacks what each controller with the standard commands needs.
func hasOwnRegisters(l *listing.Listing) bool {
	setsFormat := func(s listing.Step) bool { return len(s.Data) == 2 && s.Data[0] == linuxdefs.DCSSetPixelFormat }
	return !l.Sends(linuxdefs.DCSSleepOut) && !slices.ContainsFunc(l.Steps, setsFormat)
}

func (d *document) interfaceBesideSPI(l *listing.Listing) panel.Bus {
	setsWindow := func(s listing.Step) bool { return len(s.Data) == 5 && s.Data[0] == linuxdefs.DCSSetColumns }
	assume := func(what string) {
		d.Report(l.Line(), diag.Note, source.RuleAssumed, "the commands are taken to go over SPI, %s", what).
			Remedy("name another with --interface")
	}
	switch controller, hasMemory := d.namedController(l, dbiControllers); {
	case d.showsVideo():
		assume("and the pixels over parallel RGB")
		return panel.DPI
	case d.drawsPixels() && hasOwnRegisters(l):
		const problem = "the file draws, but sends neither a sleep-out nor a pixel format: the controller seems to have " +
			"registers of its own, which no output can draw on, so the spec has no interface"
		d.Report(l.Line(), diag.Warning, source.RuleUnsettled, problem).
			Remedy("keep this driver; if the controller does take pixels with commands 2a, 2b and 2c, add --interface dbi")
		return 0
	case l.Bus != listing.Unshown, slices.ContainsFunc(l.Steps, setsWindow), d.drawsPixels():
		assume("with the pixels")
		return panel.DBI
	case hasMemory:
		assume("with the pixels, as is usual for the " + controller.text)
		return panel.DBI
	}
	const problem = "the commands go over SPI, but the file does not show how the pixels arrive"
	d.Report(l.Line(), diag.Warning, source.RuleUnsettled, problem).
		Remedy("add --interface dbi for SPI too, dpi for parallel RGB, or dsi if a test rig's bridge took them")
	return 0
}
