package setting

import (
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
)

// key is what a setting is. Those of the counts are also the keys in a spec's mode.
type key string

const (
	width    key = "h.active"
	height   key = "v.active"
	clock    key = "clock"
	refresh  key = "refresh"
	pll      key = "PLL"
	laneRate key = "lane rate"
	lanes    key = "lanes"
	format   key = "pixel format"
	linkMode key = "link mode"
	// other is for names that end like one of the above, and are none.
	other key = "other"
)

// counts are in the order of a [timing.Axis].
var counts = []key{width, "h.front_porch", "h.sync", "h.back_porch", height, "v.front_porch", "v.sync", "v.back_porch"}

// spellings has the ends of names, without their signs. A * is h or v, or a longer word for it.
var spellings = []struct {
	key   key
	names string
}{
	{"*.active", "*active *activepixel *activepixels *activeline *activelines"},
	{"*.active", "*act *res *resolution *adr *display *disp *pixels *da *a"},
	{"*.front_porch", "*fp *fpd *frontporch *front *fporch *so"},
	{"*.sync", "*s *sa *sw *pw *spw *lw *sync *syncactive *syncwidth *synclen"},
	{"*.sync", "*pulsewidth *syncpulsewidth *syncpulse *pulse *syncw"},
	{"*.back_porch", "*bp *bpd *backporch *back *bporch"},
	{"*.blanking", "*bl *blank *blanking"},
	{"*.total", "*total *period"},
	{"h.front_porch", "hsyncfrontporch rightmargin"},
	{"h.back_porch", "hsyncbackporch leftmargin"},
	{"v.front_porch", "vsyncfrontporch lowermargin"},
	{"v.back_porch", "vsyncbackporch uppermargin"},
	{width, "width lcdh rsox xres xsize xsizephys hlinepixels"},
	{height, "height lcdv rsoy yres ysize ysizephys activelines"},
	{clock, "pclk dclk dotclk dotclock pixelclock pixelclk pixclock pixclk pclkfreq frequency"},
	{refresh, "fps framerate refresh refreshrate framefreq"},
	{pll, "pllclock pllclk mipiclock mipiclk dsiclock dsiclk"},
	{laneRate, "lanerate bitrate datarate lanespeed mipispeed hsspeed dsispeed mipirate lanebitrate mbps"},
	{lanes, "lane lanes lanenum lanenumber lanecount numlanes datalanes numoflanes"},
	{format, "format pixelformat"},
	{linkMode, "mode videomode"},
	{other, "physicalwidth physicalheight buswidth datawidth virtualwidth virtualheight"},
	{other, "switchmode mmwidth mmheight widthmm heightmm"},
}

var keysByName = sync.OnceValue(func() map[string]key {
	axes := map[string][]string{"h": {"h", "hor", "horizontal"}, "v": {"v", "ver", "vertical"}}
	keys := map[string]key{}
	for _, row := range spellings {
		for _, name := range strings.Fields(row.names) {
			for axis, words := range axes {
				for _, word := range words {
					keys[strings.Replace(name, "*", word, 1)] = key(strings.Replace(string(row.key), "*", axis, 1))
				}
			}
		}
	}
	return keys
})

// trailingWords may follow the words that say what a setting is.
var trailingWords = []string{"set", "value", "val", "mhz", "khz", "hz", "mbps", "lines", "pixels"}

// namedChoice matches a name such as DSI_2_LANE, whose value is a register's code and no count.
var namedChoice = source.Pattern(`(?i)_([1-4]|one|two|three|four)_?lanes?$`)

// keyOf returns what a name stands for, or "". The longest end that is known counts.
func keyOf(name string) key {
	const longest = 4
	words := loose.Words(name)
	if loose.HasWord(name, "inv", "invert", "pol", "polarity", "pin", "gpio", "max", "min", "esd", "slice", "memory") {
		return other
	}
	if namedChoice().MatchString(name) {
		return other
	}
	for len(words) > 0 {
		for start := max(len(words)-longest, 0); start < len(words); start++ {
			if k := keysByName()[strings.Join(words[start:], "")]; k != "" {
				return k
			}
		}
		if !slices.Contains(trailingWords, words[len(words)-1]) {
			break
		}
		words = words[:len(words)-1]
	}
	return ""
}

// Is reports whether a name is that of a timing or of a link's setting.
func Is(name string) bool {
	k := keyOf(name)
	return k != "" && k != other && k != linkMode && k != format
}
