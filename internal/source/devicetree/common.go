package devicetree

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// readBindings reads all but the modes. Of two statements the first stands, so the order
// is from the most direct one to the controller's.
func (r *reader) readBindings() {
	controllers := r.doc.graph.controllersOf(r.panelNode)
	r.readDriver()
	r.readUnisoc()
	r.readTegra()
	r.acceptAll(rockchipInterface(r.Node))
	r.readRockchipScreen()
	r.readZephyrLink()
	r.readSN65DSI83()
	r.inferPacketBus(controllers)
	r.readMapping()
	r.readBusFormat(controllers)
	r.acceptAll(nxpClaims(r.Node))
	r.acceptAll(rockchipMapping(r.Node))
	r.readPorts()
	r.readDSI()
	r.readDepth()
	r.readControllers(controllers)
	r.readPanelInfoDepth()
	r.readLVDSDefaults()
	r.inferBusFromName()
	r.reportRockchipDE()
	r.readIdentity()
	r.readSize(r.Node, "width-mm", "height-mm")
	r.readSize(r.Node, "panel-width-mm", "panel-height-mm")
	r.readDelays()
	r.readRotation()
	r.reportUnreadCommands()
}

// mappingClaims reads data-mapping, of Linux's lvds-data-mapping.yaml.
func mappingClaims(n *tree.Node) []claim {
	p := n.Get("data-mapping")
	name := p.Text()
	if name == "rgb24" { // of an early panel-dpi binding
		name = "rgb888"
	}
	if m := panel.MappingNamed(name); m != 0 {
		return []claim{claimed(mappingKey, m, p)}
	}
	return nil
}

func (r *reader) readMapping() {
	r.acceptAll(mappingClaims(r.Node))
	if mirror := r.Get("data-mirror"); mirror != nil && r.agrees(claimed(typeKey, panel.LVDS)) {
		r.spec.Interface.Mirror = true
		r.keepFlag(mirror, "interface.data_mirror")
	}
}

// portsOf returns a node's ports, with or without a "ports" node around them.
func portsOf(n *tree.Node) (ports []*tree.Node) {
	for _, child := range cmp.Or(n.Child("ports"), n).Children {
		if child.BaseName() == "port" {
			ports = append(ports, child)
		}
	}
	return ports
}

// pixelMark returns the property that makes a port one of two LVDS links, or nil.
func pixelMark(port *tree.Node) *tree.Property {
	return cmp.Or(port.Get("dual-lvds-odd-pixels"), port.Get("dual-lvds-even-pixels"))
}

func (r *reader) readPorts() {
	var marks []*tree.Property
	for _, port := range portsOf(r.Node) {
		if mark := pixelMark(port); mark != nil {
			marks = append(marks, mark)
			r.accept(claimed(linksKey, 2, mark).withFit(partial))
		}
	}
	if marks == nil || r.spec.Interface.Links != 2 {
		return
	}
	slices.SortStableFunc(marks, func(a, b *tree.Property) int { return cmp.Compare(a.Node.Name, b.Node.Name) })
	for _, later := range marks[1:] {
		r.keepFlag(later)
	}
	// An unusual first mark stays unread, so that the tree differs from one with the usual marks.
	switch first := marks[0]; {
	case len(marks) != 2 || first.Name == marks[1].Name:
		r.report(first.Position, diag.Warning, source.RuleAssumed,
			"two links are assumed, but Linux needs one port marked for the odd pixels and one for the even").
			remedy("check the marks of both ports")
	case first.Name == "dual-lvds-even-pixels":
		r.report(first.Position, diag.Warning, source.RuleAssumed,
			"%s takes the even pixels, but in panelgen's nodes it takes the odd ones", first.Node.Name).
			remedy("swap the board's two endpoints")
	default:
		r.keepFlag(first)
	}
}

// readLVDSDefaults notes what a panel-lvds node says by saying nothing.
func (r *reader) readLVDSDefaults() {
	if !hasCompatible(r.Node, "panel-lvds") {
		return
	}
	r.accept(implied(linksKey, 1, r.Node, "dual-lvds-odd-pixels", "absent"))
	if !r.spec.Interface.Mirror {
		r.out.Keep("interface.data_mirror", absentPlace(r.Node, "data-mirror"))
	}
}

func (r *reader) readDepth() {
	const deepest = 16
	if bits, p := number(r.Node, "bpc", deepest); bits > 0 {
		r.accept(claimed(depthKey, bits, p))
	}
}

func (r *reader) readSize(n *tree.Node, widthName, heightName string) {
	widthMM, width := r.checkedCount(n, widthName)
	heightMM, height := r.checkedCount(n, heightName)
	area := source.Area(widthMM, heightMM)
	switch earlier := r.spec.ActiveArea; {
	case widthMM == 0 && heightMM == 0: // how overlays say that it is unknown
	case widthMM == 0 || heightMM == 0 || earlier != nil && *earlier != *area:
		return
	default:
		place := placeOf(width)
		place.Name += " and " + heightName
		r.spec.ActiveArea = area
		r.out.Keep("panel.active_area_mm", place)
	}
	r.keep(width)
	r.keep(height)
}

// milliseconds returns a delay of up to a minute.
func milliseconds(n *tree.Node, name string) (unit.Microseconds, *tree.Property) {
	ms, p := number(n, name, panel.MaxWait.Milliseconds())
	return fromMilliseconds(ms), p
}

func fromMilliseconds(ms int) unit.Microseconds { return unit.Microseconds(ms) * unit.Millisecond }

// delayName returns the property of a step's wait. Rockchip's first DRM kernels spell it
// "delay,prepare".
func delayName(n *tree.Node, step string) string {
	name := step + "-delay-ms"
	older := "delay," + step
	if !n.Has(name) && n.Has(older) {
		return older
	}
	return name
}

// readDelays reads the waits of panel-simple's descriptors, which vendors' drivers and U-Boot
// take from the tree, and those of Linux's panel-edp.yaml.
func (r *reader) readDelays() {
	read := func(name, key string, into **unit.Microseconds) {
		if delay, p := milliseconds(r.Node, name); p != nil && unit.Or(*into, delay) == delay {
			*into = &delay
			r.keep(p, "power."+key)
		}
	}
	power := &r.spec.Power
	// Allwinner's drivers give some of the same names to other waits.
	switch {
	case isAllwinnerPanel(r.Node): // which readAllwinnerDSI has read
	case hasCompatible(r.Node, "sunxi-lvds", "sunxi-rgb"):
		r.readAllwinnerWaits()
	case hasCompatible(r.Node, "edp-general-panel"):
		read("power-delay-ms", "supply_to_video_ms", &power.SupplyToVideo.Min)
		read("disable-delay-ms", "supply_off_ms", &power.Off.Min)
	default:
		read(delayName(r.Node, "prepare"), "supply_to_video_ms", &power.SupplyToVideo.Min)
		read(delayName(r.Node, "enable"), "video_to_backlight_on_ms", &power.VideoToBacklight.Min)
		read(delayName(r.Node, "disable"), "backlight_off_to_video_off_ms", &power.BacklightToVideo.Min)
		read(delayName(r.Node, "unprepare"), "supply_off_ms", &power.Off.Min)
	}
	if r.spec.Interface.Type == panel.EDP {
		read("hpd-absent-delay-ms", "supply_to_hpd_ms", &power.SupplyToHPD.Max)
		read("hpd-reliable-delay-ms", "supply_to_hpd_reliable_ms", &power.HPDReliable.Max)
	}
}

func (r *reader) readRotation() {
	degrees, p := number(r.Node, "rotation", 270)
	if p != nil && degrees%90 == 0 {
		r.spec.Board.Rotation = degrees
		r.keep(p, "board.rotation_deg")
	}
}
