package devicetree

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// scopeNode is a node whose properties are part of a panel's description.
type scopeNode struct {
	*tree.Node
	// prefix starts the names of its properties, so that they are the same in another file.
	prefix string
	role   role
}

// role is what a node is to the panel.
type role int

const (
	ownNode        role = iota
	controllerNode      // it feeds the panel, or holds its timings
	deviceNode          // it is another device inside the panel's node, such as a touch screen
)

// scope yields the panel's description for the ledger: its node and its controller.
func (r *reader) scope(yield func(source.Part) bool) {
	for _, n := range r.scopeNodes() {
		for _, p := range n.Properties {
			if !yield(r.partOf(p, n)) {
				return
			}
		}
	}
}

func (r *reader) partOf(p *tree.Property, in scopeNode) source.Part {
	part := source.Part{Name: in.prefix + p.Name, Topic: r.topicOf(p, in.role)}
	words := p.Words
	if isRecordList(p.Name) || p.Name == unisocCommands || p.Name == unisocSleepCommands {
		words = p.ByteWords
	}
	for _, w := range words() {
		token := source.Token{Span: w.Span, Text: w.Text, File: p.File, Line: w.Line}
		token.Syntax = w.Punctuation
		token.Attached = w.Attached
		part.Tokens = append(part.Tokens, token)
	}
	return part
}

func (r *reader) scopeNodes() []scopeNode {
	nodes := r.ownNodes()
	listed := map[*tree.Node]bool{}
	for _, n := range nodes {
		listed[n.Node] = true
	}
	// add lists a node, and those below it that pass a test.
	var add func(n scopeNode, descends func(*tree.Node) bool)
	add = func(n scopeNode, descends func(*tree.Node) bool) {
		if n.Node == nil || listed[n.Node] || n.Name == "" || n.Name == "/" {
			return
		}
		listed[n.Node] = true
		nodes = append(nodes, n)
		for _, child := range n.Children {
			if descends(child) {
				add(scopeNode{child, n.prefix + child.Name + "/", n.role}, descends)
			}
		}
	}
	isNoPanel := func(n *tree.Node) bool { return r.doc.byNode[n] == nil }
	if !r.isController() && r.Name != "/" && r.Name != "" {
		for _, child := range r.Children {
			if isNoPanel(child) {
				add(scopeNode{child, child.Name + "/", deviceNode}, isNoPanel)
			}
		}
	}
	add(scopeNode{r.Get(qualcommSupplies).Target(), qualcommSupplies + "/", ownNode}, isNoPanel)
	for _, n := range r.possibleOwners() {
		add(scopeNode{n, n.Title() + "/", ownNode}, isNoPanel)
	}
	for _, device := range r.feeders() {
		add(scopeNode{device, source.ControllerPrefix, controllerNode}, isGraphNode)
	}
	return nodes
}

func (r *reader) ownNodes() (nodes []scopeNode) {
	prefixes := map[*tree.Node]string{r.Node: "", r.companion: "panel/"}
	// Timings go by their place in the spec, since files name them at will.
	for i, n := range r.timings {
		if n != r.Node {
			prefixes[n] = fmt.Sprintf("mode %d/", i+1)
		}
	}
	for _, n := range r.parts() {
		if _, named := prefixes[n]; !named {
			prefixes[n] = strings.TrimPrefix(prefixes[n.Parent]+n.Name+"/", "/")
		}
		own := scopeNode{n, prefixes[n], ownNode}
		if n == r.Node && r.isController() {
			own.role = controllerNode
		}
		nodes = append(nodes, own)
	}
	return nodes
}

// possibleOwners is for a timing that amends a node of another file, as "&dsi0_timing0 { ... }" does.
// It returns the file's panel nodes that have no timing, since the rest of its panel may be in any of them.
func (r *reader) possibleOwners() (nodes []*tree.Node) {
	if r.form != timingNodes || !r.Elsewhere() || r.Has("compatible") {
		return nil
	}
	isTiming := r.Node == r.timings[0] || isTimingList(r.timings[0].Parent)
	isNamedPanel := hasAny(words(r.Title()), "panel") && !hasAny(words(r.Title()), "timing", "timings")
	if !isTiming || isNamedPanel {
		return nil
	}
	return r.doc.withoutTiming
}

// feeders returns the controllers' nodes, with those that no link leads to. Some may be nil.
func (r *reader) feeders() (devices []*tree.Node) {
	for _, c := range inUse(r.doc.graph.controllersOf(r.panelNode)) {
		devices = append(devices, c.device)
		if source.IsLDBChannel(c.device) {
			devices = append(devices, c.device.Parent)
		}
	}
	if source.IsLDBChannel(r.Node) {
		devices = append(devices, r.Parent)
	}
	if r.Child("panel-info") != nil {
		devices = append(devices, r.doc.tilcdc())
	}
	return append(devices, r.zephyrHost(), r.Get(mdss+"panel-controller").Target())
}

// readAddressing marks what only numbers a node's children. Linux takes a port or an endpoint
// without reg for number 0.
func (r *reader) readAddressing(n *tree.Node) {
	r.keepIf(n, "#address-cells", "<1>")
	r.keepIf(n, "#size-cells", "<0>")
	r.keepIf(n, "name", strconv.Quote(n.BaseName()))
	number, ok := n.Get("reg").Number()
	switch {
	case !ok || !isGraphNode(n) || n.Name != fmt.Sprintf("%s@%x", n.BaseName(), number):
	case number == 0:
		r.keep(n.Get("reg"))
	default:
		r.blur(n.Get("reg"))
	}
}

// reportUnknownMacros warns of values that panelgen would read if it knew their macros.
func (r *reader) reportUnknownMacros() {
	for _, n := range r.ownNodes() {
		for _, p := range n.Properties {
			if p.Macro != "" && r.topicOf(p, n.role) != source.TopicWiring && !isKnownByName(p) {
				r.report(p.Position, diag.Warning, source.RuleAssumed, "%s %s", p.Name, p.Fault).
					needsIncludes("if it matters, ")
			}
		}
	}
}
