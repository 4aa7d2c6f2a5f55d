package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
)

// panelNode is a node that describes a panel: its own, or a controller's that holds its timings.
type panelNode struct {
	*tree.Node
	form    form
	timings []*tree.Node
	// chosenTiming, if not nil, is the timing of Qualcomm's to read in place of the default one,
	// for a comparison with counterpart.
	chosenTiming *tree.Node
	counterpart  *panel.Panel
	// companion is the node of a Zephyr DSI panel, whose timing is in the controller.
	companion *tree.Node
	// all caches parts.
	all []*tree.Node
}

// form is where a node has its mode.
type form int

const (
	timingNodes form = iota
	qualcommProperties
	allwinnerKeys
	onlyCompatible
	amlogicLists
	rocknixStrings
	fbtftInit
)

func (d *document) findPanels() {
	add := func(n *tree.Node, f form) *panelNode {
		if d.byNode[n] == nil {
			d.byNode[n] = &panelNode{Node: n, form: f}
			d.panels = append(d.panels, d.byNode[n])
		}
		return d.byNode[n]
	}
	for n := range d.tree.Top.All() {
		switch {
		case n.Parent == nil || n.Name == "__dormant__":
		case n.Has(qualcommWidth):
			p := add(qualcommOwner(n), qualcommProperties)
			p.form = qualcommProperties
			p.timings = append(p.timings, n)
		case n.Has("lcd_x"):
			add(n, allwinnerKeys)
		case isTiming(n):
			p := add(ownerOf(n), timingNodes)
			if p.form != qualcommProperties && p.form != allwinnerKeys {
				p.form = timingNodes
				p.timings = append(p.timings, n)
			}
		case n.Has(amlogicBasics):
			add(n, amlogicLists)
		case n.Has(rocknixDescription):
			add(n, rocknixStrings)
		case isFbtft(n):
			add(n, fbtftInit)
		case looksLikePanel(n):
			add(n, onlyCompatible)
		}
	}
	d.pairZephyrPanel()
	d.findPanelsWithoutTiming()
	found := d.panels
	d.panels = nil
	for _, p := range found {
		d.panels = append(d.panels, d.onComparedTimings(p)...)
	}
}

func (d *document) findPanelsWithoutTiming() {
	for n := range d.tree.Top.All() {
		p := d.byNode[n]
		amendsPanel := p == nil && n.Parent != nil && n.Elsewhere() && hasAny(words(n.Title()), "panel")
		if len(d.withoutTiming) < maxPanels && (amendsPanel || p != nil && p.form == onlyCompatible) {
			d.withoutTiming = append(d.withoutTiming, n)
		}
	}
}

func isTimingList(n *tree.Node) bool { return strings.HasPrefix(n.Name, "display-timings") }

func isTiming(n *tree.Node) bool {
	if n.Name == "panel-timing" || isTimingList(n.Parent) || isZephyrTiming(n) {
		return true
	}
	return (n.Has("hactive") || n.Has("vactive")) && !isImageFormat(n)
}

// otherDevices are words in the compatibles of what stands near a panel, and is none.
var otherDevices = []string{
	"regulator", "backlight", "gpio", "leds", "connector", "virtual", "parallel", "subsystem", "engine", "framebuffer",
	"mux", "eeprom", "wb",
}

// isImageFormat is for a node, such as a camera's, that has a picture's size among other things,
// and nothing more of a timing.
func isImageFormat(n *tree.Node) bool {
	isOther := func(p *tree.Property) bool { return p.Name != "hactive" && p.Name != "vactive" }
	ofTiming := func(p *tree.Property) bool {
		return p.Name == "clock-frequency" || hasAny(words(p.Name), "porch", "hsync", "vsync", "hfp", "hbp", "active")
	}
	return !n.Elsewhere() && slices.ContainsFunc(n.Properties, isOther) && !slices.ContainsFunc(n.Properties, ofTiming)
}

// ownerOf returns the node of the panel that n is a timing of.
func ownerOf(n *tree.Node) *tree.Node {
	owner := n.Parent
	switch {
	case isTimingList(owner):
		owner = owner.Parent
	case owner.Parent == nil, n.Has("compatible") && !isZephyrTiming(n):
		// It stands alone, or a vendor has put the numbers into the panel's own node.
		owner = n
	}
	// A fragment that starts inside nodes has a nameless one for each.
	for above := owner; above.Name == "" && above.Parent != nil; above = above.Parent {
		if slices.ContainsFunc(above.Properties, func(p *tree.Property) bool { return p.Name != "native-mode" }) {
			return above
		}
	}
	return owner
}

// words cuts names into their runs of letters.
func words(names ...string) []string {
	return strings.FieldsFunc(strings.ToLower(strings.Join(names, " ")), func(r rune) bool { return r < 'a' || r > 'z' })
}

func hasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(wanted, w) })
}

// looksLikePanel is for a node without timings, which only its driver can tell from other devices.
func looksLikePanel(n *tree.Node) bool {
	if !n.Has("compatible") || n.Name == "/" || n.Has("ranges") || n.Has("clocks") {
		return false
	}
	compatibles := words(n.Get("compatible").Strings()...)
	if compatibles == nil || hasAny(compatibles, otherDevices...) {
		return false
	}
	name := words(n.BaseName())
	connected := n.Child("port") != nil || n.Child("ports") != nil
	isNamedPanel := hasAny(name, "panel") && !hasAny(name, "touch")
	isNamedDisplay := hasAny(name, "lcd", "display") && connected && !n.Has("interrupts")
	return isNamedPanel || isNamedDisplay || n.Has("backlight") || isZephyrDSIDevice(n)
}

// isController tells a display controller or a board that holds timings, as in older trees,
// from a panel.
func (p *panelNode) isController() bool {
	if p.form != timingNodes || p.Child("panel-timing") != nil || isZephyrDSIDevice(p.Node) {
		return false
	}
	if _, named := driverOf(p.Node); named {
		return false
	}
	isDevice := p.Has("interrupts") || p.Has("clocks") || p.Has("ti,lvds-bpp")
	return isDevice || p.Name == "/" || p.Name == "" || isZephyrTiming(p.timings[0])
}

// parts returns the nodes whose properties are the panel's: its own, and those below it
// that are no devices. Of a board's root, only the timings count.
func (p *panelNode) parts() []*tree.Node {
	if p.all != nil {
		return p.all
	}
	if p.Name != "/" {
		p.addParts(p.Node)
	} else {
		for _, n := range p.Children {
			if isTimingList(n) || isTiming(n) {
				p.addParts(n)
			}
		}
	}
	if p.companion != nil {
		p.addParts(p.companion)
	}
	return p.all
}

func (p *panelNode) addParts(n *tree.Node) {
	p.all = append(p.all, n)
	for _, child := range n.Children {
		// The top of a fragment may have unrelated nodes side by side.
		unrelated := n.Name == "" && child.Name != "" && !isTimingList(child) && !isTiming(child) && len(n.Properties) == 0
		if !unrelated && (!child.Has("compatible") || isZephyrTiming(child)) {
			p.addParts(child)
		}
	}
}

// inOwnFile reports whether the input itself, and not only an include, says something of the panel.
func (p *panelNode) inOwnFile() bool {
	return slices.ContainsFunc(p.parts(), func(n *tree.Node) bool {
		return slices.ContainsFunc(n.Properties, func(property *tree.Property) bool { return property.File == "" })
	})
}
