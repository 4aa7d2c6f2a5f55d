package allwinner

import (
	"iter"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// board is what a .fex file says beside the sections that give a panel.
type board struct {
	// needed are the keys that a panel depends on.
	needed []source.Part
	// unrelated has the text of each other section, by its heading.
	unrelated map[string]string
}

func boardOf(sections []Section) board {
	lines := map[string][]string{}
	var needed []source.Part
	for _, s := range sections {
		if s.isOutput() && !s.isOff() {
			continue
		}
		for _, key := range s.Keys {
			if s.isNeeded() {
				needed = append(needed, key.part(s.Name+"/", source.TopicWiring))
			} else {
				lines["["+s.Name+"]"] = append(lines["["+s.Name+"]"], key.Name+"="+key.value())
			}
		}
	}
	b := board{needed: needed, unrelated: map[string]string{}}
	for heading, keys := range lines {
		slices.Sort(keys)
		b.unrelated[heading] = strings.Join(keys, "\n")
	}
	return b
}

func (s Section) isOff() bool {
	return slices.ContainsFunc(s.Keys, func(key Key) bool { return key.Name == "lcd_used" && key.value() == "0" })
}

// neededWords are in the headings of the sections that set up the display engine, the backlight's PWM,
// the supplies, the PLLs and the lines that are set at boot. A .fex file has no references to follow.
var neededWords = []string{"disp", "lcd", "backlight", "pwm", "target", "power_sply", "regulator", "clock", "gpio_init"}

func (s Section) isNeeded() bool {
	isInHeading := func(word string) bool { return strings.Contains(s.Name, word) }
	return !s.isOutput() && slices.ContainsFunc(neededWords, isInHeading)
}

// scope is an output's description for the ledger: its own keys, and those that it depends on.
func (b board) scope(output Section) iter.Seq[source.Part] {
	return func(yield func(source.Part) bool) {
		var own []source.Part
		for _, key := range output.Keys {
			prefix := ""
			if key.isDataPin() {
				prefix = "data pins/" // so that up to 24 share a name in a list
			}
			own = append(own, key.part(prefix, key.Topic()))
		}
		slices.Values(append(own, b.needed...))(yield)
	}
}

func (k Key) part(prefix string, topic source.Topic) source.Part {
	value := source.Token{Span: k.Span, Text: k.value(), Line: k.Place.Line}
	return source.Part{Name: prefix + k.Name, Topic: topic, Tokens: []source.Token{value}}
}
