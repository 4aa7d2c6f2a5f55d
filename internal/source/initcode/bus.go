package initcode

import (
	"path/filepath"
	"slices"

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
		r.Interface.Type = d.interfaceOf(l)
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
		d.Report(l.Line(), diag.Note, source.RuleAssumed, problem).Remedy("most modules have that pin; if yours does, set spi.dc_line = true")
	default:
		d.settings.SetMode(r)
	}
	if r.SPI.Stated && r.Interface.Type != panel.DPI && d.speaksOfQSPI() {
		const problem = "the file speaks of QSPI, which no output supports, so a driver from this spec works only over plain SPI"
		remedy := "check that the module is strapped for that"
		if r.Interface.Type == 0 {
			remedy = "interface.type is left out, so none is generated; if the module is strapped for plain SPI, add --interface dbi"
		}
		d.Report(l.Line(), diag.Warning, source.RuleUnsettled, problem).Remedy("%s", remedy)
	}
}

func (d *document) speaksOfQSPI() bool {
	return loose.HasPart(filepath.Base(d.in.Path)+" "+d.in.Text, "qspi", "quad spi", "quad-spi", "quad_spi")
}

const otherInterface = "name another with --interface"

// interfaceOf goes by the notation, then by the settings, and then by the words in the file's name and in its text.
// It returns 0 for a panel on SPI of which nothing shows how it gets its pixels.
func (d *document) interfaceOf(l *listing.Listing) panel.Bus {
	switch {
	case l.Bus == listing.DSI, l.Bus == listing.Unshown && d.settings.ShowsDSI():
		return panel.DSI
	case l.Bus == listing.SPI, d.namesParallelBus():
		return d.interfaceBesideSPI(l)
	}
	for _, text := range []string{filepath.Base(d.in.Path), d.in.Text} {
		words := loose.Words(text)
		has := func(wanted ...string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
		}
		switch isDSI, isSPI := has("mipi", "dsi"), has("spi", "qspi", "lcdspi", "espi", "dbi") || showsRGB(text); {
		case isDSI && isSPI:
			const problem = "the file speaks of both DSI and SPI, and DSI is assumed"
			d.Report(l.Line(), diag.Note, source.RuleAssumed, problem).Remedy(otherInterface)
			return panel.DSI
		case isDSI:
			return panel.DSI
		case isSPI:
			return d.interfaceBesideSPI(l)
		}
	}
	if l.Bus == listing.LikelySPI {
		return d.interfaceBesideSPI(l)
	}
	d.Report(l.Line(), diag.Note, source.RuleAssumed, "the file shows no bus, so DSI is assumed").Remedy(otherInterface)
	return panel.DSI
}

// namesParallelBus knows MediaTek's drivers for RGB panels, whose licence and headers may speak of DSI.
func (d *document) namesParallelBus() bool {
	return slices.ContainsFunc(d.text.Tokens, func(t cpp.Token) bool { return t.Is("LCM_TYPE_DPI") })
}

func showsRGB(text string) bool {
	return loose.HasPart(text, "rgbpanel", "rgb_panel", "panel_rgb", "rgb_display", "dotclock", "_rgb.")
}

func (d *document) interfaceBesideSPI(l *listing.Listing) panel.Bus {
	setsWindow := func(s listing.Step) bool { return len(s.Data) == 5 && s.Data[0] == linuxdefs.DCSSetColumns }
	assume := func(what string) {
		const problem = "the commands are taken to go over SPI, %s"
		d.Report(l.Line(), diag.Note, source.RuleAssumed, problem, what).Remedy(otherInterface)
	}
	switch {
	case d.settings.ShowsVideo(), showsRGB(filepath.Base(d.in.Path) + " " + d.in.Text):
		assume("and the pixels over parallel RGB")
		return panel.DPI
	case d.speaksOfQSPI():
		return 0
	case l.Bus != listing.Unshown, slices.ContainsFunc(l.Steps, setsWindow):
		assume("with the pixels")
		return panel.DBI
	}
	const problem = "the commands go over SPI, but the file does not show how the pixels arrive"
	d.Report(l.Line(), diag.Warning, source.RuleUnsettled, problem).
		Remedy("add --interface dbi for SPI too, dpi for parallel RGB, or dsi if a test rig's bridge took them")
	return 0
}
