package rockchip

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

func platformObstacle(p *panel.Panel) string {
	switch bus := p.Interface.Type; {
	case bus != panel.EDP && p.WireMapping().Bus() != bus:
		return target.NeedsMapping
	case p.Interface.Mirror:
		return "Rockchip's node cannot ask for mirrored bits"
	}
	return target.FirstModeObstacle(p)
}

// platformFile is for LVDS, RGB and eDP.
func platformFile(o *target.Output, in *target.Input) (*panelnode.File, string) {
	if obstacle := platformObstacle(in.Panel); obstacle != "" {
		return nil, obstacle
	}
	n := newNode(in, panelnode.New(in, compatibles(in.Panel, "simple-panel")...))
	mapping := in.WireMapping()
	if mapping != 0 {
		n.Add(dts.Constant("bus-format", fmt.Sprintf("%#x", mapping.BusCode()), mapping.BusFormat()))
	}
	// With a connector-type of LVDS, the kernel warns of the clock edge that U-Boot requires.
	if bus := in.Interface.Type; bus != panel.LVDS {
		connector := bus.Traits().Connector
		n.Add(dts.Constant("connector-type", strconv.Itoa(int(connector)), connector.String()))
	}
	hotPlug := unit.Or(cmp.Or(in.Power.SupplyToHPD.Max, in.Power.SupplyToHPD.Typ), 0)
	if in.Interface.Type == panel.EDP && hotPlug > n.delays.prepare {
		n.delays.prepare = hotPlug
		n.note("The panel's driver does not watch hot-plug detect, so prepare-delay-ms waits for it.")
	}
	if in.Interface.Links > 1 {
		n.note("The board adds dual-channel to the first LVDS controller.")
	}
	if mapping == panel.JEIDA18 {
		n.note("Rockchip's U-Boot and older kernels call this bus format vesa-18, " +
			"and have a code of their own for jeida-18. " +
			"If colours are wrong there, try MEDIA_BUS_FMT_RGB666_1X7X3_JEIDA.")
	}
	n.addDelays()
	n.addTimings(o, in)

	f := n.UnderRoot(o)
	f.Comment = n.comment(in, "")
	return f, ""
}
