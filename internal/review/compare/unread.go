package compare

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// unread compares what the readers left, by its tokens and without understanding it.
func (c *comparison) unread() {
	rests := [2][]source.Remainder{c.sides[0].source().Unread(), c.sides[1].source().Unread()}
	for side := range rests {
		rests[side] = c.withoutLoneExtras(side, rests[side])
	}
	moved := movesBetween(c.sides[0].source().Surroundings, c.sides[1].source().Surroundings)
	rests[0] = respelled(rests[0], moved.respell)
	rests = c.againstCompiled(rests)
	first := propertyFacts(rests[0], "other properties")
	second := propertyFacts(rests[1], "other properties")
	known := len(c.Changes)
	c.add(c.withRead(0, first, second), c.withRead(1, second, first))
	for i := known; i < len(c.Changes); i++ {
		c.Changes[i] = c.Changes[i].excerpt()
	}
	passages := c.comparablePassages(rests)
	c.addLines(changedPassages(passages, "not read"))
	c.Unread = unreadInBoth(rests)
	c.hidden()
}

// respelled returns a copy of remainders, with each token rewritten.
func respelled(rests []source.Remainder, spell func(token string) string) []source.Remainder {
	rests = slices.Clone(rests)
	for i, r := range rests {
		rests[i].Tokens = make([]string, len(r.Tokens))
		for j, token := range r.Tokens {
			rests[i].Tokens[j] = spell(token)
		}
	}
	return rests
}

// withoutLoneExtras drops the extras of a side's dump, unless the other side has the like.
func (c *comparison) withoutLoneExtras(side int, rests []source.Remainder) []source.Remainder {
	other, _ := c.sides[1-side].source().Account()
	return slices.DeleteFunc(slices.Clone(rests), func(r source.Remainder) bool {
		if r.Topic != source.TopicExtra {
			return false
		}
		_, isRead := other.Read[r.Name]
		return !isRead && !slices.ContainsFunc(other.Unread, func(o source.Remainder) bool { return o.Name == r.Name })
	})
}

// withRead adds to a side's unread properties those that it has read, and that are unread in a file of its kind.
func (c *comparison) withRead(side int, own, others []fact) []fact {
	if !c.alike {
		return own
	}
	account, _ := c.sides[side].source().Account()
	var read []fact
	for _, f := range others {
		if text, ok := account.Read[f.name]; ok {
			read = append(read, fact{group: f.group, name: f.name, value: cmp.Or(text, "set"), tokens: text + ";"})
		}
	}
	// Of two facts with one name, the later counts.
	return append(read, own...)
}

// propertyFacts has a fact for each name.
func propertyFacts(rests []source.Remainder, group string) (facts []fact) {
	index := map[string]int{}
	for _, r := range rests {
		if !r.IsProperty() {
			continue
		}
		value := cmp.Or(r.Text, "set")
		tokens := tokenText(r) + ";"
		if i, seen := index[r.Name]; seen {
			facts[i].value += ", " + value
			facts[i].tokens += tokens
			continue
		}
		index[r.Name] = len(facts)
		facts = append(facts, fact{group: group, name: r.Name, value: value, tokens: tokens})
	}
	return facts
}

// tokenText is a remainder without its spacing, and with one spelling for each number.
func tokenText(r source.Remainder) string {
	words := make([]string, len(r.Tokens))
	for i, token := range r.Tokens {
		words[i] = inDecimal(token)
	}
	return strings.ReplaceAll(strings.Join(words, " "), "\n", " ")
}

// inDecimal spells 0x1B, 0x1b and 0x001b as 27. It returns any other token as it is.
func inDecimal(token string) string {
	if !strings.HasPrefix(token, "0x") && !strings.HasPrefix(token, "0X") {
		return token
	}
	n, err := strconv.ParseUint(token, 0, 64)
	if err != nil {
		return token
	}
	return strconv.FormatUint(n, 10)
}

// comparablePassages returns the statements and lines of text that can be held against the
// other side's. It lists the others as not compared.
func (c *comparison) comparablePassages(rests [2][]source.Remainder) (passages [2][]source.Remainder) {
	// Many tools print an EDID or a modeline, and each puts lines of its own around it.
	samePrinter := c.sides[0].Scope != panel.HasEDID && c.sides[0].source().Printer == c.sides[1].source().Printer
	for side, own := range rests {
		wordings := wordingsOf(rests[1-side])
		for _, r := range own {
			switch {
			case r.IsProperty():
			case r.Topic == source.TopicOtherFile && !slices.ContainsFunc(rests[1-side], isOfOtherFile):
				c.only(side, "the patch's other changes")
			case c.sameKind && (samePrinter || wordings[wording(r)]):
				passages[side] = append(passages[side], r)
			case r.Topic == source.TopicCode:
				c.only(side, "code that was not read")
			default:
				c.only(side, "text that was not read")
			}
		}
	}
	return passages
}

func isOfOtherFile(r source.Remainder) bool { return r.Topic == source.TopicOtherFile }

// wordingsOf returns the wording of each line of text.
func wordingsOf(rests []source.Remainder) map[string]bool {
	wordings := map[string]bool{}
	for _, r := range rests {
		if r.Name == "" {
			wordings[wording(r)] = true
		}
	}
	return wordings
}

// likeLines returns the statements of own, and each of its lines of text that the other side has in the
// same wording. A log may repeat a line or move it, so its lines are sorted, and come once. Those of a sequence stay.
func likeLines(own, other []source.Remainder) (like []source.Remainder) {
	wordings := wordingsOf(other)
	lines := map[string]source.Remainder{}
	for _, r := range own {
		switch {
		case r.Name == "" && !wordings[wording(r)]:
		case r.Name != "" || r.Topic == source.TopicSequence || r.Topic == source.TopicCode:
			like = append(like, r)
		default:
			lines[tokenText(r)] = r
		}
	}
	for _, text := range slices.Sorted(maps.Keys(lines)) {
		like = append(like, lines[text])
	}
	return like
}

// wording is a line without its figures, also those in hex.
func wording(r source.Remainder) string {
	isFigure := func(word string) bool {
		return strings.TrimFunc(strings.TrimPrefix(strings.ToLower(word), "0x"), isHexDigit) == ""
	}
	return strings.Join(slices.DeleteFunc(slices.Clone(r.Tokens), isFigure), " ")
}

func isHexDigit(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) }

// changedPassages compares the statements of each function, and the lines of two texts, in their order.
// The group of a change is the heading with the name of the function.
func changedPassages(passages [2][]source.Remainder, heading string) (changes []Change) {
	var groups []string
	texts := map[string]*[2]strings.Builder{}
	spaced := map[string]string{}
	for side, own := range passages {
		for _, r := range own {
			if r.IsProperty() {
				continue
			}
			group := heading + r.Name
			if heading != "" && r.Name != "" {
				group = heading + ", in " + r.Name
			}
			if texts[group] == nil {
				groups = append(groups, group)
				texts[group] = new([2]strings.Builder)
			}
			tokens := tokenText(r)
			spaced[tokens] = r.Text
			texts[group][side].WriteString(tokens + "\n")
		}
	}
	for _, group := range groups {
		if group == heading && slices.Equal(valuesOf(texts[group][0].String()), valuesOf(texts[group][1].String())) {
			continue // the lines are only wrapped in another way
		}
		for _, change := range changedLines(texts[group][0].String(), texts[group][1].String(), "item") {
			change.Group = group
			change.From = cmp.Or(spaced[change.From], change.From)
			change.To = cmp.Or(spaced[change.To], change.To)
			changes = append(changes, change)
		}
	}
	return changes
}

// valuesOf returns the tokens of some lines, without those that come and go with the line breaks.
func valuesOf(lines string) []string {
	return slices.DeleteFunc(strings.Fields(lines), func(token string) bool {
		return slices.Contains([]string{source.Elided, ",", ";", "(", ")", "{", "}"}, token)
	})
}

// unreadInBoth names the code that both sides have and neither reader took in. The same
// text may do something else with other headers.
func unreadInBoth(rests [2][]source.Remainder) (names []string) {
	inSecond := map[string]bool{}
	for _, r := range rests[1] {
		inSecond[r.Name] = r.Topic == source.TopicCode
	}
	for _, r := range rests[0] {
		if r.Name != "" && inSecond[r.Name] {
			names = append(names, r.Name)
			delete(inSecond, r.Name)
		}
	}
	return names
}

// blurred compares what two files say beyond what their specs can tell apart. A change
// of the panel comes with a change of its text, so this is only for panels that agree.
func (c *comparison) blurred() {
	if c.Changes != nil {
		return
	}
	a, _ := c.sides[0].source().Account()
	b, _ := c.sides[1].source().Account()
	for _, p := range pairUp(propertyFacts(a.Blurred, "as written"), propertyFacts(b.Blurred, "as written")) {
		mayBeIncluded := c.lacksNodes && strings.HasSuffix(p.name, "/reg") // of a port that an include defines
		if p.differs() && (c.alike && !mayBeIncluded || p.statedByBoth()) {
			c.Changes = append(c.Changes, p.change().excerpt())
		}
	}
	// Other line breaks would give the lines another wording.
	if !c.alike || changedPassages([2][]source.Remainder{a.Blurred, b.Blurred}, "") == nil {
		return
	}
	passages := [2][]source.Remainder{likeLines(a.Blurred, b.Blurred), likeLines(b.Blurred, a.Blurred)}
	if c.sides[0].source().Steps != nil && c.sides[1].source().Steps != nil {
		for _, change := range changedPassages(passages, "") {
			c.Reworded = append(c.Reworded, change.Group)
		}
		c.Reworded = slices.Compact(c.Reworded)
		return
	}
	c.addLines(changedPassages(passages, "as written"))
}
