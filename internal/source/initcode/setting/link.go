package setting

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

func (v *value) lanes() int {
	words := []string{"one", "two", "three", "four"}
	if v.isCount() && v.number <= float64(len(words)) {
		return int(v.number)
	}
	return 1 + slices.IndexFunc(words, func(word string) bool { return loose.HasWord(v.text, word) })
}

func (v *value) format() panel.PixelFormat {
	switch {
	case loose.HasPart(v.text, "rgb888", "rgb_24", "24bit", "24_bit"):
		return panel.PixelRGB888
	case loose.HasPart(v.text, "rgb565"):
		return panel.PixelRGB565
	}
	return 0 // RGB666 does not say whether it is packed
}

func (v *value) linkMode() panel.DSIMode {
	words := strings.Join(loose.Words(v.text), "")
	switch {
	case loose.HasPart(words, "syncpulse"):
		return panel.SyncPulseMode
	case loose.HasPart(words, "syncevent"):
		return panel.SyncEventMode
	case loose.HasPart(words, "burst") && !loose.HasPart(words, "non"):
		return panel.BurstMode
	case words == "cmdmode", words == "commandmode":
		return panel.CommandMode
	}
	return 0
}

// SetLink gives a DSI panel the lanes, the pixel format and the mode that the file states.
func (s *Settings) SetLink(r *source.Result) {
	if v, ok := s.take(r, lanes, "interface.lanes"); ok {
		r.Interface.Lanes = v.lanes()
	}
	if v, ok := s.take(r, format, "dsi.pixel_format"); ok {
		r.DSI.Format = v.format()
	}
	if v, ok := s.take(r, linkMode, "dsi.mode"); ok {
		r.DSI.Mode = v.linkMode()
	}
}
