package devicetree

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// inUse returns the enabled controllers, or all if a board is still to enable one.
func inUse(all []controller) []controller {
	enabled := slices.DeleteFunc(slices.Clone(all), func(c controller) bool { return !c.enabled() })
	if len(enabled) == 0 {
		return all
	}
	return enabled
}

// inferPacketBus recognises DSI and eDP by the host. It comes early, since vendors give
// those panels the bus formats of parallel RGB.
func (r *reader) inferPacketBus(controllers []controller) {
	if bus := hostBus(r.Node); bus != 0 && !r.isController() {
		r.accept(implied(typeKey, int(bus), r.Parent, r.Name, "a child"))
	}
	for _, c := range inUse(controllers) {
		if c.bus() == panel.EDP && mappingClaims(r.Node) == nil {
			r.inferBus(c)
		}
	}
}

func (r *reader) inferBus(c controller) {
	if bus := c.bus(); bus != 0 && r.accept(implied(typeKey, int(bus), c.device, "its kind", bus.String())) {
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"the node names no interface; it is taken as %s, since %s feeds it", bus, c.device.Title())
	}
}

// readControllers notes what the controllers are set to send. That fills what the panel's own
// node leaves open, and never replaces what it says.
func (r *reader) readControllers(controllers []controller) {
	controllers = inUse(controllers)
	var claims []claim
	for _, c := range controllers {
		r.yieldToLDB(c.device)
		claims = append(claims, r.claimsOf(c)...)
	}
	claims = append(claims, r.linkClaims(controllers)...)
	for _, c := range claims {
		if s := c.setting(); !slices.Contains(r.out.Controller, s) {
			r.out.Controller = append(r.out.Controller, s)
			r.weigh(c, s)
		}
	}
	for _, c := range controllers {
		r.inferBus(c)
		r.refuseUnsupportedHost(c.device)
		r.keepIf(c.device, "dual-channel", "<0>")
	}
	r.readColourOrder(colourOrderOf(controllers))
}

// yieldToLDB drops the mapping of a driver's entry where an LDB channel has another. imx-ldb.c then
// ignores the entry's, and many panels have a pin that selects the mapping.
func (r *reader) yieldToLDB(channel *tree.Node) {
	claims := ldbMapping(channel)
	if r.driverAccount == nil || mappingClaims(r.Node) != nil || len(claims) == 0 || r.agrees(claims[0]) {
		return
	}
	if s := claims[0].setting(); claims[0].key == mappingKey && r.spec.Interface.Type.Traits().SyncWires {
		r.report(tree.Position{File: s.File, Line: s.Line}, diag.Warning, source.RuleAssumed,
			"%s is %s, which Linux sends in place of the %s of the panel's driver; the spec has %s, so check the datasheet",
			s.Name, s.Text, r.spec.WireMapping(), s.Value)
		r.spec.Interface.Type = panel.LVDS
		r.spec.Interface.Mapping = 0
		r.spec.Bits = 0
	}
}

func (r *reader) weigh(c claim, s source.Setting) {
	at := tree.Position{File: s.File, Line: s.Line}
	switch {
	case !r.agrees(c):
		r.report(at, diag.Warning, source.RuleLeftOut,
			"%s is %s, so the controller sends %s = %s, which is not the panel's; "+
				"the spec follows the panel, so check the controller", s.Name, s.Text, s.Key, s.Value)
	case r.accept(c) && len(c.by) > 0:
		r.report(at, diag.Note, source.RuleAssumed,
			"the panel's node leaves %s open; it is taken as %s, from %s", s.Key, s.Value, s.Name)
	}
}

// claimsOf reads one controller's properties, and those of its end of the link.
func (r *reader) claimsOf(c controller) (claims []claim) {
	claims = slices.Concat(rockchipInterface(c.device), rockchipMapping(c.device), ldbMapping(c.device),
		pixelFormatClaims(c.device))
	if source.IsLDBChannel(c.device) {
		claims = append(claims, implied(typeKey, int(panel.LVDS), c.device, "its kind", "an LVDS channel"))
	}
	bus := r.spec.Interface.Type
	for _, n := range []*tree.Node{c.endpoint, c.device} {
		claims = append(claims, mappingClaims(n)...)
		if bus == panel.DSI || bus == panel.EDP {
			claims = append(claims, laneClaims(n)...)
		}
	}
	// Behind an encoder that the tree omits, the width is that of the encoder's input.
	if bus == panel.DPI || bus == 0 && c.bus() != panel.LVDS {
		claims = slices.Concat(claims, widthClaims(c.endpoint), decoderClaims(c.device))
	}
	if bus != panel.DPI && bus != 0 {
		isParallel := func(c claim) bool { return c.key == mappingKey && c.mapping().Bus() == panel.DPI }
		claims = slices.DeleteFunc(claims, isParallel)
	}
	return claims
}

// widthClaims reads an endpoint's bus-width, of Linux's video-interfaces.yaml, or TI's
// data-lines. It gives only a depth, since it does not say in which order the colours are.
func widthClaims(endpoint *tree.Node) []claim {
	wires, p := number(endpoint, "bus-width", 24)
	if p == nil {
		wires, p = number(endpoint, "data-lines", 24)
	}
	claims := parallelClaims(wires, p)
	if claims != nil && wires != 16 {
		return []claim{claimed(depthKey, wires/colours, p)}
	}
	return claims
}

// decoderClaims reads the mapping on the input of an LVDS decoder, whose depth reaches the panel.
func decoderClaims(device *tree.Node) (claims []claim) {
	if !hasCompatible(device, "lvds-decoder") {
		return nil
	}
	for _, port := range portsOf(device) {
		for _, c := range mappingClaims(port.Child("endpoint")) {
			claims = append(claims, claimed(depthKey, c.mapping().Depth(), c.by...).withFit(blurred))
		}
	}
	return claims
}

// linkClaims says how many LVDS links the controllers drive.
func (r *reader) linkClaims(controllers []controller) []claim {
	isLVDS := r.spec.Interface.Type == panel.LVDS
	connected := map[*tree.Node]bool{}
	var fixed []claim
	for _, c := range controllers {
		if c.far != nil {
			connected[c.far.Parent] = true
		}
		mayBeLVDS := r.spec.Interface.Type == 0 && cmp.Or(c.bus(), panel.LVDS) == panel.LVDS
		if dual := c.dualMark(); dual != nil && (isLVDS || mayBeLVDS) {
			return []claim{claimed(linksKey, 2, dual).withFit(blurred)}
		}
		if source.IsLDBChannel(c.device) {
			fixed = ldbLinks(c.device)
		}
	}
	switch {
	case fixed != nil:
		return fixed
	case len(connected) == 0 || !isLVDS || len(connected) > 2:
		return nil
	}
	text := fmt.Sprintf("set on %d of its ports", len(connected))
	return []claim{implied(linksKey, len(connected), r.Node, "remote-endpoint", text)}
}

// dualMark returns the property by which a controller splits its pixels over two links, or nil.
func (c controller) dualMark() *tree.Property {
	if output := c.device.Get("rockchip,output"); output.Text() == "duallvds" {
		return output
	}
	if source.IsLDBChannel(c.device) {
		return ldbDualMark(c.device)
	}
	return cmp.Or(dualChannel(c.device), c.device.Get("fsl,dual-channel"))
}

// dualChannel returns the flag of that name if it is set. Allwinner gives it a value: 0 is one
// link, and 2 the same picture for two panels.
func dualChannel(device *tree.Node) *tree.Property {
	p := device.Get("dual-channel")
	if value, ok := p.Number(); ok && value != 1 {
		return nil
	}
	return p
}
