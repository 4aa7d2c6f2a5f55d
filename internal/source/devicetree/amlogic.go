package devicetree

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// The properties of Amlogic's kernels are lists whose cells have their meaning by their place.
const amlogicBasics = "basic_setting"

// The places in basic_setting, after the active size and the totals.
const (
	amlogicBits = 4 + iota
	amlogicWidthMM
	amlogicHeightMM
	amlogicBasicCells
)

func (r *reader) readAmlogic() {
	basics := r.amlogicCells(amlogicBasics, amlogicBasicCells)
	syncs := r.amlogicCells("lcd_timing", 6)
	if r.failed() {
		return
	}
	if name := r.Get("model_name"); name.Text() != "" {
		r.spec.Model = name.Text()
		r.keep(name, "panel.model")
	}
	buses := map[string]panel.Bus{"mipi": panel.DSI, "lvds": panel.LVDS, "ttl": panel.DPI, "rgb": panel.DPI, "edp": panel.EDP}
	if p := r.Get("interface"); buses[p.Text()] != 0 {
		r.accept(claimed(typeKey, buses[p.Text()], p))
	}
	r.readAmlogicMode(basics, syncs)
	if basics[amlogicWidthMM] > 16 || basics[amlogicHeightMM] > 9 { // televisions give their shape in place of a size
		r.spec.ActiveArea = source.Area(basics[amlogicWidthMM], basics[amlogicHeightMM])
		r.keepCells(amlogicBasics, "panel.active_area_mm", amlogicWidthMM, amlogicHeightMM)
	}
	if bits := basics[amlogicBits]; bits == 6 || bits == 8 || bits == 10 {
		r.spec.Bits = bits
		r.keepCells(amlogicBasics, "panel.bits_per_color", amlogicBits)
	}
	if r.spec.Interface.Type == panel.DSI {
		r.readAmlogicDSI()
		r.readAmlogicPower()
	}
}

// amlogicCells returns the first cells of a property that the panel cannot do without.
func (r *reader) amlogicCells(name string, count int) (values []int) {
	cells := r.known(r.Node, name).Cells()
	if len(cells) < count || slices.Max(cells[:count]) > math.MaxUint16 {
		r.fail(r.Position, "%s must have %d numbers of up to %d", name, count, math.MaxUint16).remedy("correct it")
		return nil
	}
	for _, cell := range cells[:count] {
		values = append(values, int(cell))
	}
	return values
}

func (r *reader) keepCells(name, key string, cells ...int) {
	p := r.Get(name)
	r.locate(p, key)
	for _, cell := range cells {
		r.out.Ledger.Use(p.CellSpan(cell))
	}
}

// readAmlogicMode takes the front porch as what the total leaves. Each axis has a sync, a back porch and a polarity.
func (r *reader) readAmlogicMode(basics, syncs []int) {
	axis := func(i int, name string) timing.Axis {
		a := timing.Axis{Active: basics[i], Sync: syncs[3*i], BackPorch: syncs[3*i+1]}
		a.FrontPorch = basics[2+i] - a.Active - a.Sync - a.BackPorch
		if a.FrontPorch < 0 || a.Active == 0 {
			r.fail(r.Get(amlogicBasics).Position,
				"the total of %d leaves no room for %d active, a sync of %d and a back porch of %d",
				basics[2+i], a.Active, a.Sync, a.BackPorch).remedy("correct it")
		}
		r.keepCells(amlogicBasics, "mode.0."+name+".active", i, 2+i)
		r.keepCells("lcd_timing", "mode.0."+name+".sync", 3*i, 3*i+1)
		if polarity := syncs[3*i+2]; polarity <= 1 && r.spec.Interface.Type.Traits().SyncWires {
			a.Polarity = timing.PolarityOf(polarity == 1)
			r.keepCells("lcd_timing", "mode.0."+name+".polarity", 3*i+2)
		}
		return a
	}
	m := timing.Mode{H: axis(0, "h"), V: axis(1, "v")}
	const (
		clockAt     = 3
		fastestRate = 500
		usualRate   = 60
	)
	clock := r.Get("clk_attr").Cells()
	switch {
	case len(clock) <= clockAt || clock[clockAt] == 0:
		m.Clock = timing.ClockFor(usualRate*unit.Hz, m.H.Total(), m.V.Total())
		r.report(r.Position, diag.Warning, source.RuleAssumed,
			"panelgen found no pixel clock in clk_attr, so %s is assumed, for 60 Hz", m.Clock)
	case clock[clockAt] < fastestRate: // a small number there is a frame rate
		m.Clock = timing.ClockFor(unit.Millihertz(clock[clockAt])*unit.Hz, m.H.Total(), m.V.Total())
		r.keepCells("clk_attr", "mode.0.clock_mhz", clockAt)
	default:
		m.Clock = unit.Hertz(clock[clockAt])
		r.keepCells("clk_attr", "mode.0.clock_mhz", clockAt)
	}
	r.addMode(m, r.Node)
}

func (r *reader) readAmlogicDSI() {
	const lanesAt, commandModeAt, videoModeAt = 0, 4, 5
	if link := r.Get("mipi_attr").Cells(); len(link) > videoModeAt {
		if 0 < link[lanesAt] && link[lanesAt] <= maxLanes {
			r.spec.Interface.Lanes = int(link[lanesAt])
			r.keepCells("mipi_attr", "interface.lanes", lanesAt)
		}
		modes := []panel.DSIMode{panel.SyncPulseMode, panel.SyncEventMode, panel.BurstMode}
		switch {
		case link[commandModeAt] == 1:
			r.spec.DSI.Mode = panel.CommandMode
			r.keepCells("mipi_attr", "dsi.mode", commandModeAt)
		case link[commandModeAt] == 0 && int64(link[videoModeAt]) < int64(len(modes)):
			r.spec.DSI.Mode = modes[link[videoModeAt]]
			r.keepCells("mipi_attr", "dsi.mode", commandModeAt, videoModeAt)
		}
	}
	if r.spec.Bits == 8 {
		r.spec.DSI.Format = panel.PixelRGB888
	}
	r.spec.Control.On = r.readList("dsi_init_on", "on", inCells, notation.Amlogic)
	r.spec.Control.Off = r.readList("dsi_init_off", "off", inCells, notation.Amlogic)
}

// readAmlogicPower takes the reset, and the waits before it, from the steps that come before the signal.
func (r *reader) readAmlogicPower() {
	const name = "power_on_step"
	p := r.Get(name)
	power, ok := notation.AmlogicPowerOn(p.Cells())
	if !ok {
		return
	}
	r.spec.Control.Reset = power.Reset
	r.keepCells(name, "dsi.reset", power.Used...)
	if power.Wait > 0 {
		r.spec.Power.SupplyToVideo.Min = &power.Wait
		r.keepCells(name, "power.supply_to_video_ms")
	}
	r.report(p.Position, diag.Note, source.RuleAssumed,
		"%s pulses GPIO %d, so that is read as the reset line", name, power.ResetGPIO)
}
