package devicetree

import (
	"cmp"
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// readRockchipDSI reads the link and the reset pulse of a simple-panel-dsi. Allwinner's newer
// driver has the same properties for the link.
func (r *reader) readRockchipDSI() {
	for _, name := range []string{"compressed-data", "slice-width"} {
		if p := r.Get(name); p != nil {
			r.fail(p.Position, "%s is set: %s", name, panel.NoDSC)
			return
		}
	}
	if lanes, p := number(r.Node, "dsi,lanes", math.MaxUint8); lanes > maxLanes {
		r.fail(p.Position, "dsi,lanes is %d: %s", lanes, noDualDSI)
	} else if lanes > 0 {
		r.accept(claimed(lanesKey, lanes, p))
	}
	r.readPixelFormat(r.Node, "dsi,format")
	if word, p := number(r.Node, "dsi,flags", math.MaxInt32); p != nil {
		lost := r.spec.DSI.SetModeFlags(word)
		r.keep(p, "dsi.mode", "dsi.flags")
		r.kept[p] = lost == 0
	}
	if code, p := number(r.Node, "bus-format", math.MaxUint16); p != nil && panel.MappingOfBusCode(code).Depth() == r.spec.Depth() {
		r.keep(p)
	}
	switch {
	case !hasCompatible(r.Node, "simple-panel-dsi", "allwinner,panel-dsi"):
	case !r.Has("dsi,flags"):
		r.report(r.Position, diag.Note, source.RuleAssumed, "without dsi,flags the driver takes command mode, and without dsi,format RGB888; the spec leaves open what the node does not state")
	case !r.Has("dsi,format"):
		r.spec.DSI.Format = panel.PixelRGB888
		r.report(r.Position, diag.Note, source.RuleAssumed, "the node has no dsi,format, so RGB888 is taken, as the driver takes it")
	}
	if !isAllwinnerPanel(r.Node) {
		r.readRockchipReset()
	}
}

// readRockchipReset reads the pulse between prepare-delay-ms and the init sequence.
func (r *reader) readRockchipReset() {
	hold, asserted := milliseconds(r.Node, delayName(r.Node, "reset"))
	wait, released := milliseconds(r.Node, delayName(r.Node, "init"))
	if r.spec.Control.Reset == nil && (asserted != nil || released != nil || isRockchipPanel(r.Node) && r.Has("reset-gpios")) {
		r.spec.Control.Reset = []panel.ResetStep{{Asserted: true, Hold: hold}, {Hold: wait}}
		r.keep(released, "dsi.reset")
		r.keep(asserted, "dsi.reset")
	}
}

// readRockchipHost names a host's settings that change what the panel gets.
func (r *reader) readRockchipHost(host *tree.Node) {
	if p := cmp.Or(host.Get("rockchip,dual-channel"), dualChannel(host)); p != nil && r.spec.Interface.Type == panel.DSI {
		r.fail(p.Position, "its host has %s: %s", p.Name, noDualDSI)
	}
	for _, name := range []string{"rockchip,lane-rate", "rockchip,data-swap"} {
		if p := host.Get(name); p != nil && !r.kept[p] {
			r.kept[p] = true // a host may feed the panel both as its parent and through an endpoint
			r.leaveOut("controller/"+name, p, false)
		}
	}
}

// rockchipCommands decodes panel-init-sequence as Rockchip's and Allwinner's drivers send it.
// A record is a type, a delay in ms, a length and the payload. The type picks only DCS or
// generic: the payload goes out whole, in the packet that suits its length.
func rockchipCommands(data []byte) (s sequence, err error) {
	const headerSize = 3
	for record := 1; len(data) > 0; record++ {
		if len(data) <= headerSize || len(data) < headerSize+int(data[2]) {
			return s, cutShort(record)
		}
		dataType, delay, payload := data[0], data[1], data[headerSize:headerSize+int(data[2])]
		if dataType == linuxdefs.PacketPeripheralOn || dataType == linuxdefs.PacketPeripheralOff {
			return s, fmt.Errorf("record %d has the type %#02x, at which the driver gives up; remove the record", record, dataType)
		}
		if err := s.add(record, dataType, payload, int(delay)); err != nil {
			return s, err
		}
		data = data[headerSize+len(payload):]
	}
	return s, nil
}

func (r *reader) readRockchipSequences() {
	if p := r.Get("panel-init-sequence"); p != nil && r.spec.Interface.Type != panel.DSI {
		r.report(p.Position, diag.Warning, source.RuleLeftOut, "panel-init-sequence goes over SPI or another side channel, and a spec has sequences only for DSI; keep it in the board's tree")
		return
	}
	if r.spec.Interface.Type == panel.DSI {
		r.readSequence(r.Node, "panel-init-sequence", "dsi.on", rockchipCommands, &r.spec.Control.On)
		r.readSequence(r.Node, "panel-exit-sequence", "dsi.off", rockchipCommands, &r.spec.Control.Off)
	}
}
