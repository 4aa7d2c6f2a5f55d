package raspberrypi

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// setting is a line of config.txt.
type setting struct {
	key, value string // the key is in lower case, with any suffix for a port, as in "hdmi_cvt:1"
	line       int
	length     int // of the line
	condition  condition
	items      []item
}

// condition is the filters that are in force, at most one of each kind.
type condition []string

func (c condition) String() string { return "[" + strings.Join(c, "][") + "]" }

var (
	// A setting, perhaps as a script echoes it into the file.
	assignment = source.Pattern(`^(?:.*\becho (?:-e )?["']?|["'])?([a-z][a-z0-9_]*(?::\d)?)(?: ?=|\s+=)\s*([^"'>|;]*)`)
	// A timing needs no equals sign, and may follow vcgencmd or stand in a sentence.
	timingLine = source.Pattern(`(?i)\b((?:dpi_timings|hdmi_timings|hdmi_cvt)(?::\d)?)[\s=]+"?(\d[^"'>|;&]*)`)
	filterLine = source.Pattern(`^\[(all|none|tryboot|pi\d+[w+]?|cm\d[s+]?|hdmi:\d|0x[0-9a-f]+|` +
		`(?:edid|board-type|gpio\d+|partition|boot_\w+)[=&<>][^]]*)\]$`)
)

// parse returns the settings of a text, but for those under [none].
func parse(text string) (settings []setting) {
	var active condition
	spans := 0
	for i, raw := range strings.Split(text, "\n") {
		line := strings.TrimSpace(raw)
		// A root prompt ends in the sign that starts a comment.
		if prompt, command, ok := strings.Cut(line, "# vcgencmd"); ok && prompt != "" && prompt[0] != '#' {
			line = command
		}
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		s := setting{line: i + 1, length: len(line), condition: active}
		if m := filterLine().FindStringSubmatch(strings.ToLower(line)); m != nil {
			active = active.with(m[1])
		} else if m := timingLine().FindStringSubmatch(line); m != nil {
			s.key = strings.ToLower(m[1])
			s.value = strings.TrimSpace(m[2])
		} else if m := assignment().FindStringSubmatch(line); m != nil && !strings.HasPrefix(m[2], "<") {
			s.key = m[1]
			s.value = strings.TrimSpace(m[2])
			s.length = len(m[1] + "=" + m[2])
		} else if words := strings.Fields(line); len(words) == 2 && words[0] == "include" {
			s.key, s.value = words[0], words[1]
		}
		if s.key != "" && !slices.Contains(active, "none") {
			s.items = itemsOf(s, spans)
			spans += len(s.items)
			settings = append(settings, s)
		}
	}
	return settings
}

// with returns the condition after a filter. It replaces one of its kind, and [all] ends them all.
func (c condition) with(filter string) condition {
	if filter == "all" {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(c), func(f string) bool { return filterKind(f) == filterKind(filter) })
	if len(others) >= maxConditions {
		return c
	}
	return append(others, filter)
}

func filterKind(filter string) string {
	switch {
	case strings.HasPrefix(filter, "pi"), strings.HasPrefix(filter, "cm"):
		return "model"
	case strings.HasPrefix(filter, "0x"):
		return "serial"
	}
	return filter[:strings.IndexAny(filter+"=", "=:&<>")]
}

// holds reports whether a board that meets c also passes a filter.
func (c condition) holds(filter string) bool {
	return slices.ContainsFunc(c, func(f string) bool { return f == filter || familyOf(f) == filter })
}

// familyOf returns the wider filter that a model passes too, as a Pi 400 does [pi4].
func familyOf(model string) string {
	if filterKind(model) != "model" {
		return ""
	}
	return "pi" + model[2:3]
}

// conditionsOf returns the empty condition, and each under which a display's setting stands.
func conditionsOf(settings []setting) []condition {
	conditions := []condition{nil}
	seen := map[string]bool{"[]": true}
	for _, s := range settings {
		if name := s.condition.String(); isDisplayKey(s.key) && !seen[name] {
			seen[name] = true
			conditions = append(conditions, s.condition)
		}
	}
	return conditions
}

func isDisplayKey(key string) bool {
	switch key {
	case "dtoverlay", "dtparam", "enable_dpi_lcd":
		return true
	}
	return strings.HasPrefix(key, "dpi_") || strings.HasPrefix(key, "hdmi_")
}

// applying returns the settings that a board reads if it meets a condition, and no other.
func applying(settings []setting, c condition) []setting {
	return slices.DeleteFunc(slices.Clone(settings), func(s setting) bool {
		return slices.ContainsFunc(s.condition, func(filter string) bool { return !c.holds(filter) })
	})
}

// last returns the setting of a key that is in force.
func last(settings []setting, key string) (setting, bool) {
	for _, s := range slices.Backward(settings) {
		if s.key == key {
			return s, true
		}
	}
	return setting{}, false
}
