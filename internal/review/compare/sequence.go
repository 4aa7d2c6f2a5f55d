package compare

import (
	"fmt"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"

	"github.com/panelgen/panelgen/internal/panel"
)

// mostListed bounds the changes that are given for one list.
const mostListed = 40

// sequences compares the commands line by line, so that one added command is one change.
func (c *comparison) sequences() {
	a, b := &c.sides[0].Control, &c.sides[1].Control
	if c.bothReset() {
		for _, change := range changedLines(resetText(a.Reset), resetText(b.Reset), "step") {
			change.Group = "reset"
			change.Key = c.sides[0].ControlKey("reset")
			c.Changes = append(c.Changes, change)
		}
	}
	c.sequence("on", a.On, b.On)
	for side, s := range c.sides {
		if len(s.Control.Off) > 0 && c.sides[1-side].source().NoOffSequence {
			c.only(side, "the off sequence")
			return
		}
	}
	c.sequence("off", a.Off, b.Off)
}

func (c *comparison) bothReset() bool {
	return len(c.sides[0].Control.Reset) > 0 && len(c.sides[1].Control.Reset) > 0
}

func resetText(steps []panel.ResetStep) string {
	var text strings.Builder
	for _, step := range steps {
		state := "released"
		if step.Asserted {
			state = "asserted"
		}
		fmt.Fprintln(&text, state, "for", step.Hold)
	}
	return text.String()
}

func (c *comparison) sequence(name string, a, b []panel.Command) {
	for side, own := range [...][]panel.Command{a, b} {
		// A side that describes the link and lists no commands sends none.
		if other := c.sides[1-side]; !c.alike && other.DSI.Mode == 0 && other.Control.On == nil && other.Control.Off == nil {
			if len(own) > 0 {
				c.only(side, "the "+name+" sequence")
			}
			return
		}
	}
	a = comparableSteps(c.sides[0].Panel, a)
	b = comparableSteps(c.sides[1].Panel, b)
	changes := changedLines(sequenceText(a), sequenceText(b), "line")
	if more := len(changes) - mostListed; more > 0 {
		name := fmt.Sprintf("%d more changes; lines in all", more)
		changes = append(changes[:mostListed], Change{Name: name, From: fmt.Sprint(len(a)), To: fmt.Sprint(len(b))})
	}
	for _, change := range changes {
		change.Group = name + " sequence"
		change.Key = c.sides[0].ControlKey(name)
		c.Changes = append(c.Changes, change)
	}
}

// sequenceText writes a command a line. Delays in a row count as one, since some forms must split or join them.
func sequenceText(commands []panel.Command) string {
	var text strings.Builder
	wait := panel.Command{Kind: panel.Wait}
	for i, command := range commands {
		if command.Kind != panel.Wait {
			fmt.Fprintln(&text, command)
			continue
		}
		wait.Delay += command.Delay
		if last := i+1 == len(commands) || commands[i+1].Kind != panel.Wait; last && wait.Delay > 0 {
			fmt.Fprintln(&text, wait)
			wait.Delay = 0
		}
	}
	return text.String()
}

// changedLines pairs each run of removed lines with the added ones that follow it. Item is what a line is called.
func changedLines(a, b, item string) (changes []Change) {
	differ := diffmatchpatch.New()
	x, y, lines := differ.DiffLinesToRunes(a, b)
	line := 1
	removed := 0 // the last so many changes still lack their new line
	for _, d := range differ.DiffCharsToLines(differ.DiffMainRunes(x, y, false), lines) {
		for _, text := range strings.Split(strings.TrimSuffix(d.Text, "\n"), "\n") {
			switch {
			case d.Type == diffmatchpatch.DiffEqual:
				line++
				removed = 0
			case d.Type == diffmatchpatch.DiffDelete:
				changes = append(changes, Change{Name: fmt.Sprint(item, " ", line), From: text, To: "none"})
				line++
				removed++
			case removed > 0:
				changes[len(changes)-removed].To = text
				removed--
			default:
				changes = append(changes, Change{Name: fmt.Sprint("before ", item, " ", line), From: "none", To: text})
			}
		}
	}
	return changes
}
