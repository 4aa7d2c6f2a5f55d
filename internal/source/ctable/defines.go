package ctable

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// The most names with a role that are weighed for one mode, and in one file.
const (
	maxNames        = 1000
	maxDefinedNames = 20 * maxPanels
)

// readDefines reads sets of #defines or constants, such as LCD_WIDTH, LCD_HBP and LCD_HFP.
func (r *reader) readDefines() {
	pool := r.definedNames()
	stems := map[string]bool{}
	for _, anchor := range pool {
		if anchor.role != "h.back_porch" || anchor.At.File() != "" || stems[anchor.stem] || len(r.drafts) > maxPanels {
			continue
		}
		stems[anchor.stem] = true
		if len(stems) > 2*maxPanels { // each is held against all names
			r.tooManyNames = true
			return
		}
		d := r.newDraft(strings.ToUpper(anchor.stem), cpp.Token{Line: anchor.At.Line})
		s := d.newSet(anchor, nil, map[string]bool{})
		if s.isRegisterMap() {
			continue
		}
		for _, n := range pool {
			if s.closeness(n) != unrelated {
				s.pool = append(s.pool, n)
			}
		}
		if !isTiming(s.pool) {
			continue
		}
		if len(s.pool) > maxNames {
			d.fail(anchor.At, "more than %d names could belong with %s, which is the limit", maxNames, anchor.name).
				remedy("split the file")
			r.add(d, false)
			return
		}
		d.Origin = "#defines"
		s.read()
		s.noteNames()
		s.leaveSignals()
		s.warnOfRedefinition(r.preprocessor.Definitions())
		repeats := func(earlier *draft) bool { return earlier.failure == nil && sameModes(earlier, d, false) }
		if d.failure != nil || !slices.ContainsFunc(r.drafts, repeats) {
			r.add(d, true)
		}
	}
}

// warnOfRedefinition reports the first name that had another value earlier, as when two panels' sets are pasted together.
func (s *namedSet) warnOfRedefinition(macros []*cpp.Macro) {
	earlier := map[string]*cpp.Macro{}
	for _, m := range macros {
		if !s.used[m.Name] || m.OpenBranch != nil {
			continue
		}
		if first := earlier[m.Name]; first != nil && cpp.Join(first.Body()) != cpp.Join(m.Body()) {
			s.warn(cpp.Token{Line: int32(m.Line)}, "%s was defined on line %d too, and the last definition is taken",
				m.Name, first.Line).
				remedy("if these are two panels, import each alone")
			return
		}
		earlier[m.Name] = m
	}
}

// isRegisterMap knows a controller's header, whose HBP and HFP are addresses or bits. People
// write porches in decimal.
func (s *namedSet) isRegisterMap() bool {
	if slices.ContainsFunc(splitName(s.anchor.stem), isRegisterWord) {
		return true
	}
	return slices.ContainsFunc(s.anchor.Tokens, func(t cpp.Token) bool {
		return strings.HasPrefix(strings.ToLower(t.Text), "0x") || t.Is("<<") || t.Is("BIT") || t.Is("GENMASK")
	})
}

func isRegisterWord(word string) bool {
	switch word {
	case "reg", "mask", "msk", "shift", "pos", "offset", "ofs", "bit", "bits", "addr", "min", "max", "sft", "lsb", "msb":
		return true
	}
	return false
}

// definedNames returns the macros and constants that have a role, each as last defined.
func (r *reader) definedNames() (pool []named) {
	seen := map[string]bool{}
	for _, macro := range slices.Backward(r.preprocessor.Definitions()) {
		m, ok := meaningOf(macro.Name)
		if !ok || macro.Function || seen[macro.Name] || len(macro.Body()) == 0 {
			continue
		}
		seen[macro.Name] = true
		use := macro.Body()[0]
		use.Kind = cpp.Name
		use.Text = macro.Name
		if tokens := r.preprocessor.Expand([]cpp.Token{use}); len(tokens) > 0 && !tokens[0].Is(macro.Name) {
			pool = append(pool, named{
				name: macro.Name, meaning: m, Value: &cparse.Value{At: use, Tokens: tokens}, body: macro.Body(),
			})
		}
	}
	slices.Reverse(pool)
	for _, v := range slices.Concat(r.file.Variables, r.file.Enumerators) {
		if m, ok := meaningOf(v.Name); ok && !v.Braced() {
			pool = append(pool, named{name: v.Name, meaning: m, Value: v.Value})
		}
	}
	r.tooManyNames = len(pool) > maxDefinedNames
	return pool[:min(len(pool), maxDefinedNames)]
}

// noteNames says that the meaning comes from the names alone.
func (s *namedSet) noteNames() {
	s.note(s.anchor.At,
		"the numbers are taken for what their names say, and %s as a back porch without the sync", s.anchor.name)
}

// namesIn returns the members that have a role, with those of a member called flags.
func namesIn(v *cparse.Value, prefix string) (pool []named) {
	for _, member := range v.Members[:min(len(v.Members), maxNames)] {
		if member.Name == "flags" && member.Braced() && prefix == "" {
			pool = append(pool, namesIn(member.Value, "flags.")...)
		} else if m, ok := meaningOf(member.Name); ok && !member.Braced() {
			pool = append(pool, named{name: prefix + member.Name, meaning: m, Value: member.Value})
		}
	}
	return pool
}

// readNamedMembers reads any structure whose members say what they are, as in ESP-IDF and NXP's SDK.
func (r *reader) readNamedMembers(at site) bool {
	if len(at.Members) < len(blankingRoles) {
		return false
	}
	if at.Get("AccumulatedHBP") != nil {
		d := r.newDraft(at.name, at.At)
		d.open(at.Value).ltdcMode()
		r.addAt(d, at)
		return true
	}
	pool := namesIn(at.Value, "")
	i := slices.IndexFunc(pool, func(n named) bool { return n.role == "h.back_porch" })
	if i < 0 || !isTiming(pool) {
		return false
	}
	d := r.newDraft(labelOf(at.Value, at.name), at.At)
	members := d.open(at.Value)
	if !at.root.Assigned {
		d.initialisers = []*cparse.Value{at.Value}
		r.variableOf[at.Value] = at.root.Name
	}
	s := d.newSet(pool[i], append(pool, r.namesAround(at, pool)...), members.used)
	s.read()
	if at.Get("hsync_pulse_width") != nil && !at.root.Assigned {
		members.espTiming(at.parent)
	} else {
		s.noteNames()
	}
	d.Origin = cmp.Or(d.Origin, "a timing structure in C")
	if at.root.Assigned {
		s.leaveSignals()
	} else {
		members.leaveRest("name")
	}
	d.leaveSignalsAround(at)
	r.addAt(d, at)
	return true
}

// leaveSignalsAround names the polarities that stand beside a timing, in the structure around it.
func (d *draft) leaveSignalsAround(at site) {
	if at.parent == nil || at.parent.Element(0) != nil {
		return
	}
	for _, member := range at.parent.Members[:min(len(at.parent.Members), maxNames)] {
		if m, _ := meaningOf(member.Name); m.role == signalsRole {
			d.leaveValue(member.Name, source.TopicOther, member.Value)
		}
	}
}

// namesAround returns what the structure around a timing, or other runs of assignments,
// say of a size or a clock that it lacks.
func (r *reader) namesAround(at site, own []named) (pool []named) {
	if at.parent != nil && at.parent.Element(0) == nil {
		pool = namesIn(at.parent, "")
	}
	for _, other := range r.roots[:min(len(r.roots), maxNames)] {
		if at.root.Assigned && other.Assigned && other.Get("panel_width") != nil && len(pool) < maxNames { // LovyanGFX
			pool = append(pool, namesIn(other.Value, "")...)
		}
	}
	return slices.DeleteFunc(pool, func(n named) bool {
		return !slices.Contains([]role{"h.active", "v.active", clockRole, refreshRole}, n.role) || hasRole(own, n.role)
	})
}
