package tools

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

// drmCard is a device in the output of drm_info -j.
type drmCard struct {
	Connectors []struct {
		Type   int         `json:"type"`
		Width  json.Number `json:"phy_width"`
		Height json.Number `json:"phy_height"`
		Modes  []drmMode   `json:"modes"`
	} `json:"connectors"`
}

// drmMode is a struct drm_mode_modeinfo.
type drmMode struct {
	Name       string      `json:"name"`
	Clock      json.Number `json:"clock"`
	HDisplay   json.Number `json:"hdisplay"`
	HSyncStart json.Number `json:"hsync_start"`
	HSyncEnd   json.Number `json:"hsync_end"`
	HTotal     json.Number `json:"htotal"`
	VDisplay   json.Number `json:"vdisplay"`
	VSyncStart json.Number `json:"vsync_start"`
	VSyncEnd   json.Number `json:"vsync_end"`
	VTotal     json.Number `json:"vtotal"`
	VScan      int         `json:"vscan"`
	Flags      uint64      `json:"flags"`
	Type       uint64      `json:"type"`
}

// readMember matches the members of a mode that are read, or that only restate those.
var readMember = source.Pattern(`"(?:name|clock|[hv](?:display|sync_start|sync_end|total)|vscan|vrefresh|flags|type)"` +
	`\s*:\s*(?:"[^"]*"|\d+)|"hskew"\s*:\s*0\b`)

// printedMode is a mode where it stands in the text.
type printedMode struct {
	drmMode
	passage
	// before is the text since the last mode.
	before passage
}

// printedModes finds each mode of the JSON, or of a part of it.
func printedModes(text string) (modes []printedMode) {
	before := passage{line: 1}
	done := 0
	for _, at := range flatObject().FindAllStringIndex(text, -1) {
		var m drmMode
		if json.Unmarshal([]byte(text[at[0]:at[1]]), &m) != nil || m.HSyncStart == "" {
			continue
		}
		before.text = text[done:at[0]]
		own := before.at(len(before.text), text[at[0]:at[1]])
		modes = append(modes, printedMode{m, own, before})
		before.line = own.line
		done = at[0]
	}
	return modes
}

// connectorTypes are in the order of DRM_MODE_CONNECTOR_, and named as Linux names its connectors.
var connectorTypes = []string{
	"Unknown", "VGA", "DVI-I", "DVI-D", "DVI-A", "Composite", "SVIDEO", "LVDS", "Component", "DIN", "DP",
	"HDMI-A", "HDMI-B", "TV", "eDP", "Virtual", "DSI", "DPI", "Writeback", "SPI", "USB",
}

var (
	drmDocument = source.Pattern(`\{\s*"\\?/dev`)
	flatObject  = source.Pattern(`\{\s*"[^{}]*\}`)
)

// DRMInfo reads the JSON of drm_info. Its tree, which is the default, has no porches.
func DRMInfo(text string) source.Reading {
	l := modelist.New(text, source.Result{Origin: "drm_info's output", ClockStep: unit.KHz})
	var cards map[string]drmCard
	start := drmDocument().FindStringIndex(text)
	switch {
	case start != nil && json.NewDecoder(strings.NewReader(text[start[0]:])).Decode(&cards) == nil:
		addCards(l, cards, printedModes(text))
	case strings.Contains(text, `"hsync_start"`):
		addLooseModes(l, printedModes(text))
	case strings.Contains(text, "─Modes"):
		l.Report(0, diag.Error, source.RuleNoPanel,
			"drm_info's tree gives a mode's size and rate, but not its clock and porches").
			Remedy("import the output of drm_info -j")
	}
	return l.Finish()
}

func addCards(l *modelist.List, cards map[string]drmCard, printed []printedMode) {
	places := map[drmMode][]printedMode{}
	for _, m := range printed {
		places[m.drmMode] = append(places[m.drmMode], m)
	}
	counts := map[string]int{}
	for _, path := range slices.Sorted(maps.Keys(cards)) {
		for _, c := range cards[path].Connectors {
			kind := connectorTypes[0]
			if c.Type >= 0 && c.Type < len(connectorTypes) {
				kind = connectorTypes[c.Type]
			}
			counts[kind]++
			d := l.Start(fmt.Sprint(kind, "-", counts[kind]))
			d.SetSize(c.Width.String(), c.Height.String(), 0)
			for i, m := range c.Modes {
				own := printedMode{drmMode: m}
				if queue := places[m]; len(queue) > 0 {
					own = queue[0]
					places[m] = queue[1:]
				}
				if i == 0 {
					quoteSize(d, own.before)
				}
				l.Add(own.entry())
			}
		}
	}
}

var sizeMember = source.Pattern(`"phy_(?:width|height)"\s*:\s*\d+`)

// quoteSize quotes the last width and height before a connector's first mode.
func quoteSize(d *modelist.Display, before passage) {
	members := sizeMember().FindAllStringIndex(before.text, -1)
	for _, at := range members[max(len(members)-2, 0):] {
		member := before.at(at[0], before.text[at[0]:at[1]])
		d.Quote(member.line, member.text)
	}
}

// addLooseModes takes the whole modes from a part of the JSON.
func addLooseModes(l *modelist.List, modes []printedMode) {
	for i, m := range modes {
		if i > 0 && strings.Contains(m.before.text, `"crtcs"`) {
			break
		}
		if strings.Contains(m.before.text, `"modes"`) {
			l.Start("")
		}
		l.Add(m.entry())
	}
	if modes != nil {
		const text = "this is a part of drm_info's output, so only its whole modes are read"
		l.Report(modes[0].line, diag.Note, source.RuleLeftOut, text)
	}
}

func (m printedMode) entry() (modelist.Entry, error) {
	var positions []string
	horizontal := []json.Number{m.HDisplay, m.HSyncStart, m.HSyncEnd, m.HTotal}
	vertical := []json.Number{m.VDisplay, m.VSyncStart, m.VSyncEnd, m.VTotal}
	for _, n := range slices.Concat(horizontal, vertical) {
		positions = append(positions, n.String())
	}
	mode, err := modelist.ParseDRM(m.Clock.String(), positions)
	e := modelist.Entry{Mode: mode, Name: m.Name, Line: m.line}
	e.AddDRMBits(m.Flags, m.Type)
	if m.VScan > 1 {
		e.AddFlag("vscan")
	}
	for _, at := range readMember().FindAllStringIndex(m.text, -1) {
		member := m.at(at[0], m.text[at[0]:at[1]])
		e.QuoteAt(member.line, member.text)
	}
	return e, err
}
