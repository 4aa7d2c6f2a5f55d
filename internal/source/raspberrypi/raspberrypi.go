// Package raspberrypi reads the displays of a Raspberry Pi's config.txt: the
// generic KMS overlays with their parameters, and the firmware's own settings.
package raspberrypi

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	read := func(_ context.Context, in *source.Input) source.Reading { return Read(in.Text) }
	return []source.Format{{Name: "config.txt", Detect: detect, Read: read}}
}

func detect(in *source.Input) source.Evidence {
	text := strings.ToLower(in.Text)
	for _, key := range []string{"dpi_timings", "hdmi_timings", "hdmi_cvt", "dpi_mode", "hdmi_mode", "dtoverlay", "dtparam"} {
		if strings.Contains(text, key) {
			return source.Likely
		}
	}
	return source.None
}

// Limits that keep the time linear. Real files have a tenth of each.
const (
	maxValues     = 5000
	maxConditions = 64
	maxDisplays   = 200
)

// display is a panel that is being read, with what was found on the way.
type display struct {
	source.Result
	found source.Reading
	// own are the lines that describe it, and boardSettings those that describe no display.
	own, boardSettings []setting
	ownLines           map[int]bool
}

func newDisplay(origin, label string, line int) *display {
	d := &display{ownLines: map[int]bool{}}
	d.Result = source.Result{Panel: panel.New(), Origin: origin, Label: label, Line: line, Remarks: map[string]string{}}
	d.Ledger = source.NewLedger(d.scope)
	return d
}

// include makes a line part of the display's description.
func (d *display) include(s setting) {
	if !d.owns(s) {
		d.own = append(d.own, s)
		d.ownLines[s.line] = true
	}
}

func (d *display) owns(s setting) bool { return d.ownLines[s.line] }

// blur notes that a line only chooses the display's mode or output. A file without it gives the same spec.
func (d *display) blur(s setting) {
	d.include(s)
	d.Ledger.Blur(s.span())
}

func (d *display) fail(line int, format string, args ...any) source.Reported {
	return d.found.Report(line, diag.Error, source.RuleUnreadable, format, args...)
}

func (d *display) failed() bool { return diag.Reaches(d.found.Findings, diag.Error) }

// Read returns the displays of a config.txt. Where conditional sections make a
// difference, each gives its own.
func Read(text string) (r source.Reading) {
	settings := parse(text)
	conditions := conditionsOf(settings)
	if countValues(settings) > maxValues || len(conditions) > maxConditions {
		r.Report(0, diag.Error, source.RuleUnreadable,
			"the limit for a config.txt is %d settings or parameters in %d kinds of section", maxValues, maxConditions).
			Remedy("cut it down to the part that matters")
		return r
	}
	seen := map[string]bool{}
	var displays []*display
	for _, c := range conditions {
		for _, d := range displaysOf(applying(settings, c)) {
			if key := d.fingerprint(); !seen[key] {
				seen[key] = true
				displays = append(displays, d)
				d.restrictTo(c)
				d.Boot = bootSettings(settings, c)
			}
		}
		if len(displays) > maxDisplays {
			r.Report(0, diag.Error, source.RuleUnreadable, "the limit for a config.txt is %d timings", maxDisplays).
				Remedy("cut it down to the part that matters")
			return r
		}
	}
	if displays == nil {
		return noDisplay(settings)
	}
	return collect(displays, settings)
}

// countValues counts a timing as one, and each parameter of an overlay.
func countValues(settings []setting) (count int) {
	for _, s := range settings {
		if isTimingKey(s.key) {
			count++
		} else {
			count += len(s.items)
		}
	}
	return count
}

// displaysOf returns the displays that one board would get from the settings.
func displaysOf(settings []setting) []*display {
	overlays := append(overlayDisplays(settings), dbiDisplays(settings)...)
	hasDPI := slices.ContainsFunc(overlays, func(d *display) bool { return d.Interface.Type == panel.DPI })
	var all []*display
	for _, d := range firmwareDisplays(settings) {
		// Linux takes the DPI output over from the firmware, and a standard HDMI mode beside a panel is not the panel.
		if hasDPI && d.Interface.Type == panel.DPI || overlays != nil && d.Origin == standardOrigin {
			continue
		}
		all = append(all, d)
	}
	return append(overlays, all...)
}

// fingerprint is the same for a display that a section leaves as it is.
func (d *display) fingerprint() string {
	var modes []string
	for _, m := range d.Modes {
		modes = append(modes, fmt.Sprint(m.Modeline(), m.DE, m.SampleEdge))
	}
	var unread []string
	account, _ := d.Account()
	for _, left := range account.Unread {
		if left.Topic != source.TopicWiring {
			unread = append(unread, left.What())
		}
	}
	link := fmt.Sprint(d.Interface, d.DSI.Format, record.Fields(&d.SPI))
	return fmt.Sprint(d.Line, modes, link, d.SizeMM(), d.Board.Rotation, unread, d.failed())
}

func (d *display) restrictTo(c condition) {
	if len(c) > 0 {
		d.Label += " " + c.String()
		d.Comment = append(d.Comment, "This holds for the section "+c.String()+".")
	}
}

// collect gives each display the board's settings, and gathers the findings.
func collect(displays []*display, settings []setting) (r source.Reading) {
	read := slices.DeleteFunc(slices.Clone(displays), (*display).failed)
	boardSettings := slices.DeleteFunc(slices.Clone(settings), func(s setting) bool {
		return slices.ContainsFunc(read, func(d *display) bool { return d.owns(s) })
	})
	for _, d := range displays {
		for _, f := range d.found.Findings {
			switch {
			case d.failed() && f.Severity != diag.Error:
				continue
			case d.failed() && len(read) > 0:
				f.Severity = diag.Warning
				f.Rule = source.RuleLeftOut
				f.Message = "this display is left out: " + f.Message
			case !d.failed() && len(displays) > 1:
				f.Panel = d.Label
				f.Message = d.Label + ": " + f.Message
			}
			r.Add(f)
		}
	}
	for _, d := range read {
		d.boardSettings = boardSettings
		d.noteShape()
		r.Results = append(r.Results, d.Result)
	}
	return r
}

// noDisplay says why a config.txt has no panel, or nothing if the text is none.
func noDisplay(settings []setting) (r source.Reading) {
	isPanel := func(s setting) bool {
		isForAPanel := strings.HasPrefix(s.value, "vc4-kms-dpi-") || strings.HasPrefix(s.value, "vc4-kms-dsi-")
		return s.key == "dtoverlay" && isForAPanel
	}
	if i := slices.IndexFunc(settings, isPanel); i >= 0 {
		name, _ := splitOverlay(settings[i].value)
		r.Report(settings[i].line, diag.Error, source.RuleNoPanel,
			"the overlay %.60s has its timing in its own source or driver, and not in config.txt", name).
			Remedy("import that, or the output of kmsprint")
	} else if slices.ContainsFunc(settings, func(s setting) bool { return isDisplayKey(s.key) }) {
		r.Report(0, diag.Error, source.RuleNoPanel,
			"panelgen found no timing in force in these settings of a Raspberry Pi: no generic KMS overlay, "+
				"dpi_timings, hdmi_timings, hdmi_cvt or standard mode").
			Remedy("import the display's EDID")
	}
	return r
}
