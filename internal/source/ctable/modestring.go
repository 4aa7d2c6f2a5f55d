package ctable

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// sunxiPrefix starts the options of U-Boot's sunxi driver.
const sunxiPrefix = "CONFIG_VIDEO_LCD_"

func detectModeString(in *source.Input) source.Evidence {
	if source.HasPart(in.Text, ",hs:", ",le:", "ctfb:x:", sunxiPrefix+`MODE="x`) {
		return source.Likely
	}
	return source.None
}

// memberOfOption returns the member of struct ctfb_res_modes that an option of a mode
// string sets (U-Boot's drivers/video/videomodes.c).
func memberOfOption(option string) string {
	switch option {
	case "x", "y":
		return option + "res"
	case "le":
		return "left_margin"
	case "ri":
		return "right_margin"
	case "up":
		return "upper_margin"
	case "lo":
		return "lower_margin"
	case "hs", "vs":
		return option + "ync_len"
	case "pclk":
		return "pixclock"
	case "pclk_khz":
		return "pixclock_khz"
	}
	return option
}

// readModeStrings reads the likes of "x:800,y:480,depth:18,pclk_khz:33000,le:16,...".
func readModeStrings(content string) (out source.Reading) {
	lines := strings.Split(content, "\n")
	settings, lastMode := sunxiSettings(lines)
	r := &reader{file: cparse.Parse(nil, nil), text: &text{lastSerial: math.MaxInt32}}
	// Failures and repeats count too, which bounds the time.
	const mostStrings = 2 * maxPanels
	count := 0
	read := lineSet{}
	for i, line := range lines {
		if isComment(line) || !strings.Contains(line, "x:") {
			continue
		}
		joined, length := unwrap(lines[i:])
		options, rest := optionsIn(joined, cpp.Token{Line: int32(i + 1)})
		if !isModeString(options) {
			continue
		}
		count++
		if count > mostStrings {
			out.Add(pastLimit(mostStrings, "mode strings"))
			break
		}
		d := r.newDraft("", options.At)
		if strings.Contains(line, sunxiPrefix+"MODE") {
			d.open(options).sunxiMode(settings, read)
			if d.Line < lastMode {
				d.Unused = fmt.Sprintf("line %d sets %sMODE again", lastMode, sunxiPrefix)
			}
		} else {
			d.open(options).modeString()
		}
		if d.failure != nil {
			out.Add(*d.failure)
			continue
		}
		for n := range length {
			read[d.Line+n] = true
		}
		d.leaveAround(rest)
		r.addOnce(d)
	}
	around := linesAround(content, read)
	for _, d := range r.drafts {
		d.Kind = d.Origin
		d.Ledger = source.NewLedger(slices.Values(slices.Concat(d.optionParts(), d.marks.properties, around)))
		out.Results = append(out.Results, d.Result)
		out.Add(d.findings...)
		d.markOptions()
		if len(around)*len(r.drafts) > maxSharedTokens {
			around = nil // the first panel has them
		}
	}
	return out
}

func isModeString(options *cparse.Value) bool {
	const fewestOptions = 4
	return options.Get("xres") != nil && len(options.Members) >= fewestOptions
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	if rest, ok := strings.CutPrefix(line, "#"); ok {
		return strings.HasPrefix(strings.TrimLeft(rest, "# "), "CONFIG_")
	}
	return strings.HasPrefix(line, "//") || strings.HasPrefix(line, "* ") || strings.HasPrefix(line, "*\t")
}

// addOnce adds the panel of a mode string, unless an earlier line gave the same.
func (r *reader) addOnce(d *draft) {
	for _, earlier := range r.drafts {
		if earlier.Modes[0].Mode == d.Modes[0].Mode && reflect.DeepEqual(earlier.Panel, d.Panel) {
			earlier.Unused = d.Unused
			earlier.leaveAlso(d)
			return
		}
	}
	d.Label = d.Modes[0].Resolution()
	r.drafts = append(r.drafts, d)
}

// unwrap returns the first line, with those over which its mode string goes on: after a
// comma, or in the next of two string literals that C joins.
func unwrap(lines []string) (joined string, length int) {
	const wrapping, most = " \t\"\\", 4
	joined = lines[0]
	length = 1
	for _, next := range lines[1:min(len(lines), most)] {
		start := strings.TrimRight(joined, wrapping)
		lastWord := start[strings.LastIndexAny(start, wrapping)+1:]
		adjacent := strings.Contains(joined[len(start):], `"`) && strings.HasPrefix(strings.TrimSpace(next), `"`)
		if !strings.Contains(lastWord, "x:") || !strings.HasSuffix(start, ",") && !adjacent {
			break
		}
		joined = start + strings.TrimLeft(strings.TrimSpace(next), `"`)
		length++
	}
	return joined, length
}

// optionsIn returns the "name:value" pairs of a line's mode string, as members, and the rest of the line.
func optionsIn(line string, at cpp.Token) (options *cparse.Value, rest string) {
	options = &cparse.Value{At: at, Partial: true}
	words := strings.FieldsFunc(line, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`"'\=;`, r) })
	hasSize := func(word string) bool { return strings.Contains(word, "x:") && strings.Contains(word, "y:") }
	i := slices.IndexFunc(words, hasSize)
	if i < 0 {
		return options, line
	}
	pairs := strings.Split(words[i], ",")
	// If the closing quote is missing, the last number may have lost digits.
	before, after, _ := strings.Cut(line, words[i])
	rest = before + after
	if strings.Count(before, `"`)%2 == 1 && strings.TrimSpace(after) == "" {
		rest += " " + pairs[len(pairs)-1]
		pairs = pairs[:len(pairs)-1]
	}
	for _, option := range pairs {
		name, value, _ := strings.Cut(strings.TrimPrefix(option, "ctfb:"), ":")
		at.Kind = cpp.Number
		at.Text = value
		at.Serial++
		if !strings.HasPrefix(strings.ToLower(value), "0x") {
			// To U-Boot, a leading zero does not make it octal.
			at.Text = cmp.Or(strings.TrimLeft(value, "0"), "0")
		}
		if earlier := options.Get(memberOfOption(name)); earlier != nil {
			rest += " " + name + ":" + describe(earlier)
		}
		if value == "" {
			rest += " " + option
		} else {
			options.Set(memberOfOption(name), &cparse.Value{At: at, Tokens: []cpp.Token{at}})
		}
	}
	return options, rest
}

func (s *structure) modeString() {
	s.Origin = "a U-Boot mode string"
	for _, option := range strings.Fields("x y le ri up lo hs vs") {
		if s.value.Get(memberOfOption(option)) == nil {
			s.fail(s.value.At, "panelgen found no whole %s: in the mode string", option).
				remedy("without it U-Boot takes a value from a built-in mode, so add it")
		}
	}
	if s.value.Get("pixclock") == nil && s.value.Get("pixclock_khz") == nil {
		s.fail(s.value.At, "panelgen found no clock in the mode string").
			remedy("add pclk_khz:")
	}
	if depth, _ := s.optional("depth", maxCount, "panel.bits_per_color"); depth == 18 || depth == 24 {
		const colours = 3
		s.Bits = int(depth / colours)
	} else {
		s.used["depth"] = false
	}
	s.framebufferMode()
}

// setting is a line of a defconfig, without sunxiPrefix.
type setting struct {
	name, value string
	line        int
}

func (s setting) part() source.Part {
	value := source.Token{Text: s.value, Line: s.line}
	p := source.Part{Name: sunxiPrefix + s.name, Topic: source.TopicWiring, Tokens: []source.Token{value}}
	if strings.HasPrefix(s.name, "PANEL_") || strings.HasPrefix(s.name, "TL059") {
		p.Topic = source.TopicOther
	}
	return p
}

// sunxiSettings returns the options beside the mode, and the last line that sets the mode,
// which is the one that Kconfig takes.
func sunxiSettings(lines []string) (settings []setting, lastMode int) {
	for i, line := range lines {
		rest, ok := strings.CutPrefix(strings.TrimSpace(line), sunxiPrefix)
		switch name, value, _ := strings.Cut(rest, "="); {
		case !ok:
		case name == "MODE":
			lastMode = i + 1
		case value != `""` && value != "n" && len(settings) < maxModes:
			settings = append(settings, setting{name, strings.Trim(value, `"`), i + 1})
		}
	}
	return settings, lastMode
}

// sunxiMode reads CONFIG_VIDEO_LCD_MODE with the options beside it (U-Boot's arch/arm/mach-sunxi/Kconfig).
func (s *structure) sunxiMode(settings []setting, read lineSet) {
	s.modeString()
	s.Origin = "a sunxi defconfig"
	s.Interface.Type = panel.DPI
	for _, option := range settings {
		read[option.line] = true
		switch option.name {
		case "PANEL_LVDS", "PANEL_HITACHI_TX18D42VM", "IF_LVDS":
			s.Interface.Type = panel.LVDS
			s.Places["interface.type"] = source.Place{Name: sunxiPrefix + option.name, Line: option.line}
		}
		if !slices.Contains([]string{"PANEL_LVDS", "PANEL_PARALLEL", "IF_LVDS", "IF_PARALLEL"}, option.name) {
			s.marks.properties = append(s.marks.properties, option.part())
		}
	}
	if s.Interface.Type == panel.LVDS {
		if s.Bits == 8 {
			s.Interface.Mapping = panel.VESA24 // the only one of 24 bits that the driver sends
		}
		return
	}
	if settings == nil {
		s.note(s.value.At, "the panel is taken for parallel RGB, U-Boot's default").
			remedy("if it is LVDS, add the line %sPANEL_LVDS=y, which also turns the syncs round", sunxiPrefix)
	}
	// On parallel RGB, U-Boot sets the register bits for "high" that Linux sets for low.
	for _, axis := range []*timing.Axis{&s.Modes[0].H, &s.Modes[0].V} {
		if axis.Polarity != 0 {
			axis.Polarity = timing.PolarityOf(axis.Polarity == timing.Negative)
		}
	}
}
