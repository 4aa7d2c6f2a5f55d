package raspberrypi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
)

// item is a value of a setting that can be read by itself: an overlay's name, one of its
// parameters, or one number of a timing.
type item struct {
	// name is set for a parameter.
	name, value string
	span        span.Span
}

// itemsOf cuts a setting's value up. It numbers the spans from first.
func itemsOf(s setting, first int) (items []item) {
	switch {
	case s.key == "dtoverlay":
		name, parameters := splitOverlay(s.value)
		items = append([]item{{value: name}}, parametersOf(parameters)...)
	case s.key == "dtparam":
		items = parametersOf(s.value)
	case isTimingKey(s.key):
		for _, word := range strings.Fields(strings.TrimRight(s.value, ".,)")) {
			items = append(items, item{value: word})
		}
	}
	if items == nil {
		items = []item{{value: s.value}}
	}
	for i := range items {
		items[i].span = span.At(first + i)
	}
	return items
}

func parametersOf(list string) (items []item) {
	for _, parameter := range strings.Split(list, ",") {
		if name, value, _ := strings.Cut(strings.TrimSpace(parameter), "="); name+value != "" {
			items = append(items, item{name: cmp.Or(name, "="), value: value})
		}
	}
	return items
}

func isTimingKey(key string) bool {
	key, _, _ = strings.Cut(key, ":")
	return key == "dpi_timings" || key == "hdmi_timings" || key == "hdmi_cvt"
}

// span covers the whole setting.
func (s setting) span() span.Span {
	if s.items == nil {
		return span.Span{}
	}
	return s.items[0].span.Through(s.items[len(s.items)-1].span)
}

func (s setting) token(of item) source.Token {
	return source.Token{Span: of.span, Text: of.value, Line: s.line}
}

// scope yields the display's description for the ledger: its own lines, and those of the board.
func (d *display) scope(yield func(source.Part) bool) {
	for _, s := range slices.Concat(d.own, d.boardSettings) {
		for _, part := range d.partsOf(s) {
			if !yield(part) {
				return
			}
		}
	}
}

// noteShape notes the section of each line, and the order of the overlays, each with the board's
// parameters that follow it.
func (d *display) noteShape() {
	settings := slices.Concat(d.own, d.boardSettings)
	slices.SortFunc(settings, func(a, b setting) int { return cmp.Compare(a.line, b.line) })
	overlay := "the base tree"
	for _, s := range settings {
		at := source.Lines{First: s.line, Last: s.line}
		if len(s.condition) > 0 {
			d.Ledger.Shape("the section of "+s.name(), s.condition.String(), at)
		}
		switch {
		case s.key == "dtoverlay":
			overlay = cmp.Or(s.items[0].value, "the base tree")
			d.Ledger.Shape("the overlays", overlay, at)
		case s.key == "dtparam" && !d.owns(s):
			d.Ledger.Shape("the overlay of "+s.name(), overlay, at)
		}
	}
}

// name tells apart the lines of the two keys that a file repeats.
func (s setting) name() string {
	if s.key == "dtoverlay" || s.key == "dtparam" {
		return s.key + "=" + cmp.Or(s.items[0].name, s.items[0].value)
	}
	return s.key
}

func (d *display) partsOf(s setting) []source.Part {
	switch {
	case d.owns(s) && (s.key == "dtoverlay" || s.key == "dtparam"):
		return parameterParts(s)
	case d.owns(s) && isTimingKey(s.key):
		return timingParts(s)
	}
	part := source.Part{Name: s.name(), Tokens: []source.Token{{Span: s.span(), Text: s.value, Line: s.line}}}
	if !d.owns(s) && !describesSignal(s.key) {
		part.Topic = source.TopicWiring
	}
	return []source.Part{part}
}

func parameterParts(s setting) (parts []source.Part) {
	for _, parameter := range s.items {
		part := source.Part{Name: cmp.Or(parameter.name, s.key), Tokens: []source.Token{s.token(parameter)}}
		if isWiring(parameter.name) {
			part.Topic = source.TopicWiring
		}
		parts = append(parts, part)
	}
	return parts
}

// timingParts sets apart the code of the aspect ratio, which the firmware tells a television.
// It is the board's setting, and not the panel's.
func timingParts(s setting) []source.Part {
	aspectAt := aspectRatio
	if strings.HasPrefix(s.key, "hdmi_cvt") {
		aspectAt = cvtAspect
	}
	numbers := source.Part{Name: s.key}
	aspect := source.Part{Name: "the aspect ratio code", Topic: source.TopicWiring}
	for i, number := range s.items {
		switch {
		case !hasDigit(number.value): // a word of the sentence around it
		case i == aspectAt:
			aspect.Tokens = append(aspect.Tokens, s.token(number))
		default:
			numbers.Tokens = append(numbers.Tokens, s.token(number))
		}
	}
	return []source.Part{numbers, aspect}
}

func hasDigit(word string) bool { return strings.ContainsAny(word, "0123456789") }

// describesSignal tells the settings that change what a panel is sent from those of the board.
func describesSignal(key string) bool {
	key, _, _ = strings.Cut(key, ":")
	return isTimingKey(key) || key == "dpi_output_format" || key == "hdmi_pixel_encoding" || key == "include"
}

// boardPrefixes start the parameters of the overlay's wiring, and those of the base tree, which a
// dtparam line may set at any point.
var boardPrefixes = []string{
	"backlight", "dc-gpio", "reset-gpio", "dsi0", "audio", "i2c", "i2s", "spi", "uart",
	"act_led", "pwr_led", "eth_", "sd_", "pcie", "ant",
	"watchdog", "krnbt", "random", "fan_", "cooling_", "rtc", "hdmi", "cam",
}

func isWiring(name string) bool {
	return slices.ContainsFunc(boardPrefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
