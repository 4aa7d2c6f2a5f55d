package board

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// Hosts requires what sends the picture to a panel, back to the display engine. It returns the
// devices that feed the panel itself. Others are further candidates, which find the panel by their own means.
func (w *Walk) Hosts(panel *tree.Node, others ...*tree.Node) (hosts []*tree.Node) {
	links := w.LinksTo(panel)
	w.strayEndpoints(panel, links)
	hosts = slices.Concat(others, w.namedBy[panel])
	for _, link := range links {
		hosts = append(hosts, OwnerOf(link.Source))
	}
	// A board may offer a panel to several controllers, and enable one.
	if slices.ContainsFunc(hosts, Enabled) {
		hosts = slices.DeleteFunc(hosts, func(host *tree.Node) bool { return !Enabled(host) })
	}
	for _, link := range links {
		if slices.Contains(hosts, OwnerOf(link.Source)) {
			w.link(link)
		}
	}
	for _, host := range hosts {
		isLinked := slices.ContainsFunc(links, func(l Link) bool { return OwnerOf(l.Source) == host })
		if w.Supplier(host, panel.Path()) && !isLinked {
			w.inputs(host, nil)
		}
	}
	return hosts
}

// Host requires a controller that holds the timings itself, and what feeds it.
func (w *Walk) Host(n *tree.Node) {
	if n.Name != "/" && n.Name != "" && w.Supplier(n, "the panel") {
		w.inputs(n, nil)
	}
}

// strayEndpoints reports the endpoints of a panel whose other end does not lead back.
func (w *Walk) strayEndpoints(panel *tree.Node, links []Link) {
	for _, own := range Endpoints(panel) {
		isFed := slices.ContainsFunc(links, func(l Link) bool { return l.Sink == own })
		if far := remoteOf(own); far != nil && !isFed {
			w.oneWay(far, panel)
		}
	}
}

// checkWayBack is for the receiving end of a link. Drivers do not read it, but fw_devlink has
// the device wait for whatever is two levels above the node that it names.
func (w *Walk) checkWayBack(l Link) {
	far := remoteOf(l.Sink)
	if far == nil || remoteOf(far) == l.Sink || far == l.Source {
		return
	}
	report := w.Warn
	if OwnerOf(far) == w.Root() { // which never becomes a device
		report = w.Fail
	}
	report(At(l.Sink), proof.RuleWiring, "%s leads to %s, but it is %s that leads to it",
		l.Sink.Path(), far.Path(), l.Source.Path()).
		Remedy("make both ends agree")
}

// oneWay reports an endpoint that does not lead to the device which names it.
func (w *Walk) oneWay(endpoint, device *tree.Node) {
	if elsewhere := remoteOf(endpoint); elsewhere != nil {
		w.Fail(At(endpoint), proof.RuleAbsent, "%s: remote-endpoint leads to %s, and not to %s",
			endpoint.Path(), elsewhere.Path(), device.Path()).Remedy("remove the old connection")
		return
	}
	w.Fail(At(endpoint), proof.RuleAbsent,
		"%s: remote-endpoint is absent or leads to no node, so the controller does not find %s",
		endpoint.Path(), device.Path()).Remedy("connect both ends")
}

// link requires the sending end of a link, and what feeds that.
func (w *Walk) link(l Link) {
	sender := OwnerOf(l.Source)
	if sender == l.Source || !w.Supplier(sender, OwnerOf(l.Sink).Path()) {
		return
	}
	// Only Rockchip's drivers look at the status of an endpoint.
	if isCalled(sender, "rockchip") {
		w.RequireEnabled(l.Source, OwnerOf(l.Sink).Path())
	}
	w.checkWayBack(l)
	w.checkNumber(l.Source.Parent)
	w.checkNumber(l.Source)
	w.inputs(sender, l.Source.Parent)
}

// checkNumber is for a sender's port or endpoint, which its driver looks for by the number in reg.
func (w *Walk) checkNumber(n *tree.Node) {
	if !n.Has("reg") && (!w.Complete || w.IsSketch()) {
		return
	}
	if address, ok := UnitAddress(n); ok && address != numberOf(n) {
		w.Blame(At(n), proof.RuleController, "has the number %d by its reg, so its driver does not find it",
			numberOf(n)).
			Remedy("set reg = <%d>", address)
	}
	for _, earlier := range n.Parent.Children[:slices.Index(n.Parent.Children, n)] {
		if earlier.BaseName() == n.BaseName() && earlier.Has("reg") && numberOf(earlier) == numberOf(n) {
			w.Blame(At(earlier), proof.RuleController, "has the number of %s, so the driver takes it for that",
				n.Path()).
				Remedy("correct its reg")
		}
	}
}

// inputs requires that one of a bridge's inputs is fed, if it has any. The output is the port
// towards the panel, or nil.
func (w *Walk) inputs(bridge, output *tree.Node) {
	if isDisplayEngine(bridge) {
		return
	}
	w.once(bridge, asLink, func() {
		var senders []*tree.Node
		var fed []Link
		for _, l := range w.LinksTo(bridge) {
			if !isInput(l.Sink, OwnerOf(l.Source), output) {
				continue
			}
			senders = append(senders, OwnerOf(l.Source))
			if l.IsLive() {
				fed = append(fed, l)
			}
		}
		switch {
		case fed != nil:
			w.link(fed[0])
		case senders != nil && !slices.ContainsFunc(senders, Enabled):
			w.RequireEnabled(senders[0], bridge.Path())
		case senders != nil:
			w.Blame(At(bridge), proof.RuleAbsent, "has no enabled endpoint for its input").Remedy("enable one")
		default:
			w.unfedInputs(bridge, output)
		}
	})
}

// IsLive reports whether a link's sender is enabled, and on Rockchip's chips both endpoints too.
func (l Link) IsLive() bool {
	if isCalled(OwnerOf(l.Source), "rockchip") {
		return Enabled(l.Source) && Enabled(l.Sink)
	}
	return Enabled(OwnerOf(l.Source))
}

// unfedInputs reports a bridge's inputs whose other ends do not lead to it.
func (w *Walk) unfedInputs(bridge, output *tree.Node) {
	for _, own := range Endpoints(bridge) {
		if far := remoteOf(own); far != nil && isInput(own, OwnerOf(far), output) {
			w.oneWay(far, bridge)
		}
	}
}

// isInput reports whether an endpoint receives from its peer. Bindings number a bridge's inputs before its outputs.
func isInput(endpoint, peer, output *tree.Node) bool {
	port := endpoint.Parent
	switch {
	case port == output || isCalled(peer, "panel", "connector"):
		return false
	case isDisplayEngine(peer):
		return true
	}
	return output != nil && numberOf(port) == 0 && numberOf(output) > 0
}

// isDisplayEngine is for a device that reads pixels from memory, going by the usual names.
func isDisplayEngine(n *tree.Node) bool {
	if isCalled(n, "dsi", "lvds", "ldb", "edp", "tcon") {
		return false
	}
	engines := strings.Fields("clcd dcu decon dpu dss du fimd hlcdc ipu lcdc lcdif ltdc mdp tilcdc vop")
	return isCalled(n, engines...) || isCalled(n, "display", "lcd") && n.Has("interrupts")
}
