package devicetree

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// colours is the number of them in a pixel.
const colours = 3

// linkKey is a key of a spec that both a panel and its controller can state.
type linkKey string

const (
	typeKey    linkKey = "interface.type"
	mappingKey linkKey = "interface.data_mapping"
	linksKey   linkKey = "interface.links"
	lanesKey   linkKey = "interface.lanes"
	depthKey   linkKey = "panel.bits_per_color"
)

// claim is what a node says of the link.
type claim struct {
	key linkKey
	// value is a panel.Bus, a panel.Mapping or a count, as the key has it.
	value int
	// by are the properties that say it.
	by []*tree.Property
	// place and text stand in for by, if it is empty.
	place source.Place
	text  string
	// warning is for a value that the properties do not settle.
	warning error
	// fit is how well the value stands for the properties.
	fit fit
}

func claimed[T ~int](key linkKey, value T, by ...*tree.Property) claim {
	return claim{key: key, value: int(value), by: by}
}

type fit int

const (
	exact   fit = iota
	blurred     // other values of theirs give the same
	partial     // they say more, and stay unread
)

func (c claim) withFit(f fit) claim {
	c.fit = f
	return c
}

// implied is a claim that a node makes by its shape, or by lacking a property.
func implied(key linkKey, value int, n *tree.Node, name, text string) claim {
	return claim{key: key, value: value, place: absentPlace(n, name), text: text}
}

// absentPlace is where a node would have a property.
func absentPlace(n *tree.Node, name string) source.Place {
	return source.Place{Name: n.Path() + ": " + name, File: n.File, Line: n.Line}
}

// mapping is the value of a claim on mappingKey.
func (c claim) mapping() panel.Mapping { return panel.Mapping(c.value) }

// setting writes the claim for people.
func (c claim) setting() source.Setting {
	s := source.Setting{Place: c.place, Key: string(c.key), Value: c.key.spell(c.value), Text: c.text}
	var texts []string
	for i, p := range c.by {
		if i == 0 {
			s.Place = placeOf(p)
		} else {
			s.Name += " and " + p.Name
		}
		texts = append(texts, cmp.Or(p.String(), "present"))
		s.Text = strings.Join(texts, " and ")
	}
	return s
}

func (k linkKey) spell(value int) string {
	switch k {
	case typeKey:
		return panel.Bus(value).Traits().Key
	case mappingKey:
		return panel.Mapping(value).String()
	}
	return strconv.Itoa(value)
}

// stated returns the panel's value for a key so far, or 0.
func (r *reader) stated(key linkKey) int {
	in := &r.spec.Interface
	switch key {
	case typeKey:
		return int(in.Type)
	case mappingKey:
		return int(in.Mapping)
	case lanesKey:
		return in.Lanes
	case depthKey:
		return r.spec.Depth()
	}
	if _, settled := r.out.Places[string(linksKey)]; !settled && in.Links == 1 {
		return 0
	}
	return in.Links
}

// agrees reports whether a claim can stand beside what the panel has stated so far.
func (r *reader) agrees(c claim) bool {
	if stated := r.stated(c.key); stated != 0 {
		return stated == c.value
	}
	switch bus := r.spec.Interface.Type; c.key {
	case mappingKey:
		m := c.mapping()
		return (bus == 0 || bus == m.Bus()) && (r.spec.Depth() == 0 || r.spec.Depth() == m.Depth())
	case linksKey:
		return bus == 0 || bus == panel.LVDS
	case lanesKey:
		return bus == panel.DSI || bus == panel.EDP
	}
	return true
}

// accept puts a claim into the spec, unless that already says otherwise. It reports
// whether the spec has changed.
func (r *reader) accept(c claim) bool {
	if !r.agrees(c) {
		return false
	}
	for _, p := range c.by {
		switch c.fit {
		case exact:
			r.keep(p)
		case blurred:
			r.blur(p)
		case partial:
		}
	}
	if r.stated(c.key) != 0 {
		return false
	}
	in := &r.spec.Interface
	place := c.setting().Place
	r.out.Keep(string(c.key), place)
	switch c.key {
	case typeKey:
		in.Type = panel.Bus(c.value)
	case mappingKey:
		in.Mapping = c.mapping()
		r.accept(claim{key: typeKey, value: int(in.Mapping.Bus()), place: place})
	case linksKey:
		in.Links = c.value
		r.accept(claim{key: typeKey, value: int(panel.LVDS), place: place})
	case lanesKey:
		in.Lanes = c.value
	case depthKey:
		r.spec.Bits = c.value
	}
	if c.warning != nil {
		r.report(tree.Position{File: place.File, Line: place.Line}, diag.Warning, source.RuleAssumed, "%v", c.warning)
	}
	return true
}

func (r *reader) acceptAll(claims []claim) {
	for _, c := range claims {
		r.accept(c)
	}
}

// lvdsClaims reads a standard's name and a width in bits, which NXP and Rockchip give in
// two properties. With 18 bits the standards are the same.
func lvdsClaims(standard, width *tree.Property) []claim {
	name := strings.ToLower(standard.Text())
	bits, _ := width.Number()
	isVESA := name == "spwg" || name == "vesa"
	isJEIDA := name == "jeida"
	switch {
	case (isVESA || isJEIDA) && bits == 18:
		return []claim{claimed(mappingKey, panel.JEIDA18, standard, width).withFit(blurred)}
	case isVESA && bits == 24:
		return []claim{claimed(mappingKey, panel.VESA24, standard, width)}
	case isJEIDA && bits == 24:
		return []claim{claimed(mappingKey, panel.JEIDA24, standard, width)}
	case standard == nil && (bits == 18 || bits == 24):
		return []claim{claimed(depthKey, int(bits/colours), width)}
	}
	return nil
}

// parallelClaims reads a count of data wires.
func parallelClaims(wires int, by *tree.Property) []claim {
	switch wires {
	case 16:
		return []claim{claimed(mappingKey, panel.RGB565, by)}
	case 18:
		return []claim{claimed(mappingKey, panel.RGB666, by)}
	case 24:
		return []claim{claimed(mappingKey, panel.RGB888, by)}
	}
	return nil
}
