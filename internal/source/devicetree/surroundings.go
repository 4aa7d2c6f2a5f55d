package devicetree

import (
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// addSurroundings hands the tree to each panel, for all that their ledgers do not cover.
func (d *document) addSurroundings() {
	var around *source.Surroundings
	if !d.in.SpecsOnly {
		around = &source.Surroundings{Tree: d.tree, Bearings: sync.OnceValue(d.bearings)}
	}
	hasOtherNodes := d.hasOtherNodes()
	for i := range d.Results {
		d.Results[i].Surroundings = around
		d.Results[i].HasOtherNodes = hasOtherNodes
	}
}

func (d *document) hasOtherNodes() bool {
	for n := range d.tree.Top.All() {
		if len(n.Properties) > 0 && !d.described[n] {
			return true
		}
	}
	return false
}

// bearings takes all of a file that is there for its panels. Of a board's, it takes what they depend on.
func (d *document) bearings() map[*tree.Node]source.Bearing {
	nodes := slices.Collect(d.tree.Top.All())
	if d.isBoard() {
		nodes = d.dependencies()
	}
	bearings := map[*tree.Node]source.Bearing{}
	if d.tree.Parameters != nil {
		bearings[d.tree.Parameters] = source.Needed
	}
	for _, n := range nodes {
		bearings[n] = source.Needed
	}
	for n := range d.described {
		bearings[n] = source.Described
	}
	return bearings
}

// isBoard tells the tree of a board, or an include that boards share, from an overlay or an include for a panel.
func (d *document) isBoard() bool {
	if d.tree.Overlay {
		return false
	}
	if d.tree.Whole || d.tree.Top.Child("/").Has("model") {
		return true
	}
	for n := range d.tree.Top.All() {
		isStorage := hasAny(words(n.BaseName()), "mmc", "emmc", "sdmmc", "sdhci", "usdhc", "esdhc", "nand")
		if isStorage && n.Get("status").Text() == "okay" || n.Get("device_type").Text() == "memory" || n.Name == "cpus" {
			return true
		}
	}
	return false
}

// dependencies returns the nodes of the panels and of the rest of the display, and all that those refer to.
func (d *document) dependencies() []*tree.Node {
	s := &search{users: map[*tree.Node][]*tree.Node{}, found: map[*tree.Node]bool{}, opened: map[*tree.Node]bool{}}
	// Where an include is missing, so are the references. Only its name then ties a node to the display.
	byName := !d.isComplete()
	for n := range d.tree.Top.All() {
		s.noteUses(n)
		switch {
		case n.Parent == nil || n.Name == "/":
		case isOfDisplay(n) && (byName || n.Has("compatible")):
			s.addWithParts(n)
		case d.described[n] || d.byNode[n] != nil:
			s.add(n)
		}
	}
	for i := 0; i < len(s.nodes); i++ { //nolint:intrange // the list grows on the way
		s.follow(s.nodes[i])
	}
	return s.nodes
}

// displayWords are in the names, labels and compatibles of display controllers, encoders and backlights.
var displayWords = []string{
	"backlight", "bl", "decon", "disp", "dispc", "display", "dpi", "dsi", "dsim", "dss", "edp", "fb", "fimd", "framebuffer",
	"ipu", "lcd", "lcdc", "lcdif", "lcm", "ldb", "ltdc", "lvds", "mdp", "mdss", "panel", "route", "tcon", "video", "vop",
	"vopb", "vopl", "vp",
}

func isOfDisplay(n *tree.Node) bool {
	names := slices.Concat([]string{n.BaseName()}, n.Labels, n.Get("compatible").Strings())
	return hasAny(words(names...), displayWords...) || n.BaseName() == "rgb"
}

// search collects the nodes that others depend on.
type search struct {
	nodes []*tree.Node
	found map[*tree.Node]bool
	// opened holds the nodes whose parts were added too.
	opened map[*tree.Node]bool
	// users has the nodes that refer to each port or endpoint, such as its other end, or a route.
	users map[*tree.Node][]*tree.Node
}

func (s *search) noteUses(n *tree.Node) {
	for _, p := range n.Properties {
		for _, target := range p.Targets() {
			if isGraphNode(target) {
				s.users[target] = append(s.users[target], n)
			}
		}
	}
}

// add leaves out the root, whose properties only name the board.
func (s *search) add(n *tree.Node) {
	if n.Parent != nil && n.Name != "/" && !s.found[n] {
		s.found[n] = true
		s.nodes = append(s.nodes, n)
	}
}

// addWithParts also adds the nodes below it that are no devices, such as the settings of a pin group.
func (s *search) addWithParts(n *tree.Node) {
	if s.opened[n] || n.Name == "/" {
		return
	}
	s.opened[n] = true
	s.add(n)
	for _, child := range n.Children {
		if !child.Has("compatible") {
			s.addWithParts(child)
		}
	}
}

// follow adds what a node needs: its bus, its links, and what it refers to. A provider of clocks or GPIOs
// comes without the nodes below it, which serve other devices.
func (s *search) follow(n *tree.Node) {
	s.add(n.Parent)
	for _, user := range s.users[n] {
		s.add(user)
	}
	for _, child := range n.Children {
		if isGraphNode(child) || child.Has("gpio-hog") {
			s.add(child)
		}
	}
	for _, p := range n.Properties {
		add := s.add
		if strings.HasPrefix(p.Name, "pinctrl-") || hasAny(words(p.Name), "supply", "backlight") {
			add = s.addWithParts
		}
		for _, target := range p.Mentions() {
			add(target)
		}
	}
}
