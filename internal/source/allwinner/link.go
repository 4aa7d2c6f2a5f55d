package allwinner

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// The values of lcd_if that a spec has an interface for.
const (
	parallelInterface = 0
	lvdsInterface     = 3
	dsiInterface      = 4
	edpInterface      = 5
)

func (r *reader) readInterface() {
	kind, stated := r.number("lcd_if")
	in := &r.out.Interface
	switch {
	case !stated:
		return
	case kind == parallelInterface:
		in.Type = panel.DPI
		r.readParallel()
	case kind == lvdsInterface:
		in.Type = panel.LVDS
		r.readLVDS()
		r.readLVDSSyncs()
	case kind == dsiInterface:
		in.Type = panel.DSI
		r.readDSI()
	case kind == edpInterface:
		in.Type = panel.EDP
		in.Lanes = choose(r, "lcd_edp_tx_lane", "interface.lanes", 0, 1, 2, 0, 4)
	default:
		return
	}
	r.keep("lcd_if", "interface.type")
}

// choose returns the option that a key's value counts to, and keeps the key. It returns the zero
// value if the key is absent or has no option.
func choose[T comparable](r *reader, name, specKey string, options ...T) (none T) {
	value, ok := r.number(name)
	if !ok || value >= len(options) || options[value] == none {
		return none
	}
	r.keep(name, specKey)
	return options[value]
}

func (r *reader) readParallel() {
	if serial, _ := r.number("lcd_hv_if"); serial != 0 {
		r.report("lcd_hv_if", diag.Warning, source.RuleLeftOut,
			"lcd_hv_if is %d, a serial format, in which the clock and the horizontal values count several cycles "+
				"a pixel", serial).
			Remedy("check them, and set interface.data_mapping")
		return
	}
	r.readParallelMapping()
	r.readSignals()
}

// readParallelMapping reads the dithering, and the key that puts blue on the pins of red.
func (r *reader) readParallelMapping() {
	mappings := []panel.Mapping{panel.RGB888, panel.RGB666, panel.RGB565}
	dithering, ok := r.number("lcd_frm")
	if !ok || dithering >= len(mappings) {
		return
	}
	mapping := mappings[dithering]
	r.report("lcd_frm", diag.Note, source.RuleAssumed, "the mapping %s follows from the dithering, lcd_frm", mapping).
		Remedy("check it against the board's wiring")
	swap, _ := r.number("lcd_rb_swap")
	if swap == 1 {
		mapping = mapping.InOrder("bgr")
	}
	if mapping == 0 {
		r.report("lcd_rb_swap", diag.Warning, source.RuleLeftOut,
			"no data mapping has 16 bits with red and blue swapped, so the mapping is left unstated").
			Remedy("set the swap in the board's own files")
		return
	}
	r.out.Interface.Mapping = mapping
	r.keep("lcd_frm", "interface.data_mapping")
	if swap == 1 {
		r.keep("lcd_rb_swap", "interface.data_mapping")
	}
}

// The bits of the controller's polarity register, with the meanings that Linux's
// sun4i_tcon.c gives them for parallel RGB.
const (
	vSyncPositive    = 1 << 24
	hSyncPositive    = 1 << 25
	driveFallingEdge = 1 << 26
	deNegative       = 1 << 27
	clockPhase       = 3 << 28
)

// readSignals reads that register. Early chips have it whole, as lcd_io_cfg0; later ones have
// its two sync bits and the clock's phase in quarters.
func (r *reader) readSignals() {
	m := &r.out.Modes[0]
	if register, ok := r.number("lcd_io_cfg0"); ok {
		r.readRegister(register)
		return
	}
	if phase, _ := r.number("lcd_io_phase"); phase != 0 { // it sets the same bits, on some chips
		return
	}
	const (
		vSyncBit = 1
		hSyncBit = 2
	)
	if bits, ok := r.number("lcd_hv_sync_polarity"); ok && bits <= vSyncBit|hSyncBit {
		m.H.Polarity = timing.PolarityOf(bits&hSyncBit != 0)
		m.V.Polarity = timing.PolarityOf(bits&vSyncBit != 0)
		r.keep("lcd_hv_sync_polarity", syncKeys...)
	}
	m.SampleEdge = choose(r, "lcd_hv_clk_phase", "mode.0.sample_edge", timing.Falling, 0, timing.Rising)
}

var syncKeys = []string{"mode.0.h.polarity", "mode.0.v.polarity"}

func (r *reader) readRegister(register int) {
	m := &r.out.Modes[0]
	m.H.Polarity = timing.PolarityOf(register&hSyncPositive != 0)
	m.V.Polarity = timing.PolarityOf(register&vSyncPositive != 0)
	m.DE = timing.PolarityOf(register&deNegative == 0)
	r.locate("lcd_io_cfg0", "mode.0.de_polarity")
	// A shifted clock is on neither edge.
	if register&clockPhase != 0 {
		r.keepRegister(register, hSyncPositive|vSyncPositive|deNegative)
		return
	}
	m.SampleEdge = timing.Falling
	if register&driveFallingEdge != 0 {
		m.SampleEdge = timing.Rising
	}
	r.locate("lcd_io_cfg0", "mode.0.sample_edge")
	r.keepRegister(register, hSyncPositive|vSyncPositive|deNegative|driveFallingEdge)
}

// keepRegister keeps lcd_io_cfg0 if it has no bits but those that were read.
func (r *reader) keepRegister(register, read int) {
	r.locate("lcd_io_cfg0", syncKeys...)
	if rest := register &^ read; rest != 0 {
		r.report("lcd_io_cfg0", diag.Note, source.RuleLeftOut,
			"the spec has the polarities of lcd_io_cfg0, and not its bits %#x; the clock's phase is in %#x",
			rest, clockPhase)
		return
	}
	r.keep("lcd_io_cfg0")
}

// readLVDSSyncs reads the register's sync bits, which sun4i_tcon.c sets for a negative sync on LVDS.
// Later chips' keys are read only where they leave both bits clear.
func (r *reader) readLVDSSyncs() {
	m := &r.out.Modes[0]
	if register, ok := r.number("lcd_io_cfg0"); ok {
		m.H.Polarity = timing.PolarityOf(register&hSyncPositive == 0)
		m.V.Polarity = timing.PolarityOf(register&vSyncPositive == 0)
		r.keepRegister(register, hSyncPositive|vSyncPositive)
		return
	}
	isAbsent := func(name string) bool { return !r.has(name) }
	names := slices.DeleteFunc([]string{"lcd_io_phase", "lcd_hv_sync_polarity"}, isAbsent)
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return r.keys[name].value() != "0" }) {
		return
	}
	m.H.Polarity = timing.Positive
	m.V.Polarity = timing.Positive
	for _, name := range names {
		r.keep(name, syncKeys...)
	}
}

func (r *reader) readLVDS() {
	in := &r.out.Interface
	in.Links = max(1, choose(r, r.oneOf("lcd_lvds_if", "lcd_lvds_ch"), "interface.links", 1, 2))
	switch choose(r, r.oneOf("lcd_lvds_colordepth", "lcd_lvds_bitwidth"), "interface.data_mapping", 8, 6) {
	case 6: // for which the two standards are the same
		in.Mapping = panel.JEIDA18
		if standard, ok := r.number("lcd_lvds_mode"); ok && standard <= 1 {
			r.blur("lcd_lvds_mode")
		}
		if dither, _ := r.number("lcd_frm"); dither == 1 {
			r.keep("lcd_frm")
		}
	case 8:
		in.Mapping = choose(r, "lcd_lvds_mode", "interface.data_mapping", panel.VESA24, panel.JEIDA24)
		if !r.has("lcd_lvds_mode") {
			in.Mapping = panel.VESA24
			r.report("lcd_if", diag.Note, source.RuleAssumed,
				"panelgen found no lcd_lvds_mode, so %s is taken, as the driver takes it", in.Mapping)
		} else if in.Mapping == 0 {
			r.out.Bits = 8
		}
	}
}

// refuseDualDSI knows disp2's DISP_LCD_DSI_DUAL_PORT and DISP_TCON_DUAL_DSI, and more lanes than one link has.
func (r *reader) refuseDualDSI() {
	const dsi = 4
	if bus, _ := r.number("lcd_if"); bus != dsi {
		return
	}
	for _, mark := range []struct {
		name string
		dual int
	}{{"lcd_dsi_port_num", 1}, {"lcd_tcon_mode", 4}, {"lcd_dsi_lane", 8}} {
		if value, _ := r.number(mark.name); value == mark.dual {
			r.report(mark.name, diag.Error, source.RuleUnreadable,
				"%s is %d: dual DSI is not supported", mark.name, value).
				Remedy("write the panel's driver by hand")
			return
		}
	}
}

func (r *reader) readDSI() {
	link := &r.out.DSI
	r.out.Interface.Lanes = choose(r, "lcd_dsi_lane", "interface.lanes", 0, 1, 2, 3, 4)
	link.Format = choose(r, "lcd_dsi_format", "dsi.pixel_format", panel.PixelRGB888, panel.PixelRGB666,
		panel.PixelRGB666Packed, panel.PixelRGB565)
	link.Mode = choose(r, "lcd_dsi_if", "dsi.mode", panel.SyncPulseMode, panel.CommandMode, panel.BurstMode)
	if link.Mode == panel.SyncPulseMode {
		r.report("lcd_dsi_if", diag.Note, source.RuleAssumed,
			"lcd_dsi_if says only video mode without burst; sync pulses are taken")
	}
	r.report("lcd_driver_name", diag.Warning, source.RuleLeftOut,
		"the panel's commands and the link's flags are in the BSP's driver, which lcd_driver_name names").
		Remedy("add them under [dsi]")
}
