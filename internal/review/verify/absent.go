package verify

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// specValue is one thing that a panel may state.
type specValue struct {
	value drivers.Value
	key   string
	name  string
	// text is empty if the panel does not state it.
	text string
	// isZero is set if the text is what a driver gets from a 0.
	isZero bool
}

// specValues lists all that bears on driving a panel, beside its modes. The list is equally long for all panels.
func specValues(p *panel.Panel) (list []specValue) {
	add := func(value drivers.Value, key string, has bool, text string, isZero bool) {
		if !has {
			text = ""
		}
		list = append(list, specValue{value: value, key: key, name: string(value), text: text, isZero: isZero})
	}
	in := p.Interface
	size := p.SizeMM()
	add(drivers.Size, "panel.active_area_mm", p.ActiveArea != nil, fmt.Sprintf("%d x %d mm", size[0], size[1]), false)
	add(drivers.Mapping, "interface.data_mapping", p.WireMapping() != 0, p.WireMapping().String(), false)
	add(drivers.Depth, "panel.bits_per_color", p.Depth() != 0, fmt.Sprint(p.Depth(), " bits"), false)
	add(drivers.Mirror, "interface.data_mirror", in.Mirror, "data_mirror", false)
	add(drivers.Links, "interface.links", in.Links > 1, strconv.Itoa(in.Links), false)
	add(drivers.Lanes, "interface.lanes", in.Lanes != 0, strconv.Itoa(in.Lanes), false)
	format := p.DSI.Format
	add(drivers.PixelFormat, "dsi.pixel_format", format != 0, record.Name(format), format == panel.PixelRGB888)
	add(drivers.LinkMode, "dsi.mode", p.DSI.Mode != 0, record.Name(p.DSI.Mode), p.DSI.ModeFlags() == 0)
	add(drivers.Compression, "dsi.dsc", p.DSI.DSC.Stated(), p.DSI.DSC.String(), false)
	add(drivers.Reset, p.ControlKey("reset"), len(p.Control.Reset) > 0, "one", false)
	sendsOn := slices.ContainsFunc(p.Control.On, panel.Command.IsPacket)
	add(drivers.Commands, p.ControlKey("on"), sendsOn, "an on sequence", false)
	// panel-mipi-dbi has no place for an off sequence.
	sendsOff := in.Type != panel.DBI && slices.ContainsFunc(p.Control.Off, panel.Command.IsPacket)
	add(drivers.Commands, p.ControlKey("off"), sendsOff, "an off sequence", false)
	for _, d := range p.Power.Delays().All() {
		add(drivers.Waits, "power."+d.Key, d.Total() > 0, d.Total().String(), false)
		list[len(list)-1].name = "the " + d.Name + " delay"
	}
	hotPlug := func(key string, wait panel.Interval) {
		longest := unit.Or(wait.Max, unit.Or(wait.Typ, unit.Or(wait.Min, 0)))
		add(drivers.HotPlug, "power."+key, longest > 0, longest.String(), false)
		list[len(list)-1].name = key
	}
	hotPlug("supply_to_hpd_ms", p.Power.SupplyToHPD)
	hotPlug("supply_to_hpd_reliable_ms", p.Power.HPDReliable)
	return list
}

// checkEachValue goes through what the spec states. A value that both sides have was compared already, and
// counts if the driver takes it. One that the built panel lacks is compared as the driver's default.
func (p *pair) checkEachValue(built *load.Panel) {
	has := specValues(built.Panel)
	var established, open []drivers.Value
	for i, want := range specValues(p.spec.Panel) {
		absence := drivers.Unknown
		if p.driver != nil {
			absence = p.driver.Values[want.value]
		}
		// A driver's source that has only a depth leaves the mapping to the controller's default.
		isSource := p.node == nil && p.driver != nil
		if want.value == drivers.Mapping && isSource && p.spec.Interface.Mapping != 0 && built.Interface.Mapping == 0 {
			has[i].text = ""
		}
		switch {
		case want.text == "":
		case absence != 0 && has[i].text != "", p.controllerSets(want.key), absence == drivers.Zero && want.isZero:
			established = append(established, want.value)
		case absence == drivers.Zero && !p.isImplied(want, built):
			p.Fail(p.whereAbsent(built), proof.RuleDiffers, "%s gets 0 for %s, which the file lacks, but %s has %s",
				p.driver.Name, want.name, p.spec.Path, want.text).Remedy("generate and build again")
		case want.value != drivers.Depth || p.spec.WireMapping() == 0:
			open = append(open, want.value)
		}
	}
	for _, value := range established {
		if !slices.Contains(open, value) {
			p.Establish("%s", value)
		}
	}
	for _, value := range open {
		remedy := anotherFile
		if p.driver != nil && p.driver.Values[value] == 0 {
			remedy = "use a driver that takes it, or remove it from the spec"
		}
		p.LeaveOpen("%s", value).Settle("%s", remedy)
	}
	p.noteOrderOfStart(built)
	p.checkSPIMode(&built.SPI)
	p.noteUnsent(built)
}

// noteOrderOfStart is for forms that cannot say when the host and the video start.
func (p *pair) noteOrderOfStart(built *load.Panel) {
	marks := func(of *panel.Panel) int {
		commands := slices.Concat(of.Control.On, of.Control.Off)
		return len(slices.DeleteFunc(commands, func(c panel.Command) bool { return !c.MarksVideo() }))
	}
	if marks(p.spec.Panel) > marks(built.Panel) && len(built.Control.On) > 0 {
		p.LeaveOpen("where the video starts and stops among the commands").Settle(anotherFile)
	}
	// Before Linux 6.3, no driver can ask for that.
	if p.spec.DSI.HostStartsFirst() && !built.DSI.HostStartsFirst() && len(p.spec.Control.On) > 0 {
		p.LeaveOpen("that the host starts before the commands, since the driver does not set prepare_prev_first").
			Settle("set it, on Linux 6.3 or later")
	}
}

// noteUnsent is for what a spec asks of the link, and Linux has no place for.
func (p *pair) noteUnsent(built *load.Panel) {
	// Linux's hosts send one slice in a packet.
	leavesItToHost := built.DSI.DSC.Stated() && built.DSI.DSC.SlicesPerPacket == 0
	if want := p.spec.DSI.DSC.SlicesPerPacket; want > 1 && leavesItToHost {
		p.LeaveOpen("that the host sends %d slices in a packet", want)
	}
	if p.spec.Interface.Type == panel.DBI && len(p.spec.Control.Off) > 0 && built.Control.Off == nil {
		p.LeaveOpen("the off sequence, which panel-mipi-dbi does not send").Settle("remove it from the spec")
	}
}

// isImplied is for an absent value that needs no error of its own: a depth that goes with an absent
// mapping or pixel format, and a sequence that the comparison has missed already.
func (p *pair) isImplied(want specValue, built *load.Panel) bool {
	switch want.value {
	case drivers.Depth:
		return p.spec.WireMapping() != 0 || p.spec.DSI.Format != 0
	case drivers.Commands:
		return built.DSI.Mode != 0 && p.Errors() > 0
	}
	return false
}

func (p *pair) controllerSets(key string) bool {
	return p.built.Source != nil &&
		slices.ContainsFunc(p.built.Source.Controller, func(s source.Setting) bool { return s.Key == key })
}

// whereAbsent returns the place at which a value would have to be added.
func (p *pair) whereAbsent(built *load.Panel) source.Place {
	if p.driver.Own != nil {
		return placeIn(built, "mode.0.h.active")
	}
	return source.Place{}
}
