package ctable

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// outline is a text in parts, with what each part refers to. It says which parts describe a panel.
type outline struct {
	// parts are those of the code, and then those of the macros that the code does not use.
	parts []part
	// bySerial has, for each token, one more than the index of its part.
	bySerial []int32
	// declared has the parts of each function, variable and type. An enumerator leads to its own part.
	declared map[string][]int
	// entries are the parts that are the row, the descriptor or a mode of some panel.
	entries partSet
	// registration is the line of the likes of module_spi_driver, or 0.
	registration int
	// visited counts the tokens that reach has gone through.
	visited int
}

// maxVisited bounds the tokens that the panels of a file refer to, each counted for each panel.
const maxVisited = 4 << 20

type part struct {
	cparse.Part
	// macro is set for a part of a definition.
	macro *cpp.Macro
}

func (r *reader) newOutline() *outline {
	o := &outline{declared: map[string][]int{}}
	o.bySerial = make([]int32, r.preprocessor.LastSerial()+1) // newReader has cut each macro into tokens
	code := r.file.Parts()
	o.parts = make([]part, 0, len(code))
	for _, p := range code {
		if strings.HasPrefix(p.Declaration, "module_") && strings.HasSuffix(p.Declaration, "_driver") {
			o.registration = int(p.Tokens[0].Line)
		}
		if !isModuleNotice(p.Declaration) {
			o.declared[p.Declaration] = append(o.declared[p.Declaration], len(o.parts))
			o.add(part{Part: p})
		}
	}
	for _, enumerator := range r.file.Enumerators {
		if i, ok := o.partOf(enumerator.At.Serial); ok {
			o.declared[enumerator.Name] = append(o.declared[enumerator.Name], i)
		}
	}
	// A macro that the code uses is accounted for where it is used.
	for _, m := range r.preprocessor.Definitions() {
		isDeadCode := r.followed && m.Function && !slices.ContainsFunc(m.Body(), isFigure)
		if m.File == "" && !m.Used && !isDeadCode {
			for _, p := range cparse.Split(m.Name, m.Body()) {
				o.add(part{Part: p, macro: m})
			}
		}
	}
	o.entries = o.newSet()
	return o
}

// isModuleNotice knows the likes of MODULE_LICENSE, module_spi_driver and EXPORT_SYMBOL, which say nothing of a panel.
func isModuleNotice(name string) bool {
	starts := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	return starts("MODULE_") || starts("module_") || starts("EXPORT_SYMBOL")
}

func (o *outline) add(p part) {
	o.parts = append(o.parts, p)
	for _, t := range p.Tokens {
		o.bySerial[t.Serial] = int32(len(o.parts))
	}
}

// partOf returns the index of the part of the token that has a serial.
func (o *outline) partOf(serial int32) (int, bool) {
	return int(o.bySerial[serial]) - 1, o.bySerial[serial] != 0
}

// partsOf returns the parts over which values in braces extend.
func (o *outline) partsOf(values []*cparse.Value) partSet {
	set := o.newSet()
	for _, v := range values {
		first, hasFirst := o.partOf(v.At.Serial)
		last, hasLast := o.partOf(v.Last.Serial)
		for i := first; hasFirst && hasLast && i <= last; i++ {
			set.add(i)
		}
	}
	return set
}

// reach adds to a set all that its parts mention, directly or not. It does not enter the entry of a
// panel, since code that can choose among panels mentions them all.
func (o *outline) reach(set partSet) partSet {
	seen := map[string]bool{}
	for queue := slices.Collect(set.all()); len(queue) > 0 && o.visited <= maxVisited; queue = queue[1:] {
		p := &o.parts[queue[0]]
		o.visited += len(p.Tokens)
		for i, t := range p.Tokens {
			if t.Kind != cpp.Name || i < p.Head || p.macro != nil || isMember(p.Tokens, i) || seen[t.Text] {
				continue
			}
			seen[t.Text] = true
			for _, mentioned := range o.declared[t.Text] {
				if !set.has(mentioned) && !o.entries.has(mentioned) {
					set.add(mentioned)
					queue = append(queue, mentioned)
				}
			}
		}
	}
	return set
}

func isMember(tokens []cpp.Token, i int) bool { return i > 0 && tokens[i-1].IsAny(".", "->") }

// descriptions returns the parts that each panel has for itself, and those that all share. The shared ones
// are the input's parts that no panel has, and what those mention.
func (o *outline) descriptions(panels []*draft) (own []partSet, shared partSet) {
	for _, d := range panels {
		entries := o.partsOf(d.entries)
		for serial := range d.marks.tokens {
			if i, ok := o.partOf(serial); ok {
				entries.add(i)
			}
		}
		own = append(own, entries)
		if !d.traced() {
			o.entries.addAll(entries)
		} else {
			o.entries.addAll(o.partsOf(d.entries)) // its marks are also in code that all panels run
		}
	}
	owned := o.newSet()
	for _, set := range own {
		owned.addAll(o.reach(set))
	}
	shared = o.newSet()
	for i, p := range o.parts {
		if !owned.has(i) && p.Tokens[0].File() == "" {
			shared.add(i)
		}
	}
	return own, o.reach(shared)
}

func (o *outline) countTokens(set partSet) (count int) {
	for i := range set.all() {
		count += len(o.parts[i].Tokens)
	}
	return count
}
