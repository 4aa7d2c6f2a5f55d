package tools

import (
	"slices"
	"sync"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

// rockchipSummary is the "summary" file in the debugfs of Rockchip's display controllers.
var rockchipSummary = sync.OnceValue(func() *layout {
	return &layout{
		origin: "Rockchip's display summary", clockStep: unit.KHz,
		heading: patterns(`Connector: (?P<connector>[\w-]+)`, `bus_format\[\w+\]: (?P<bus>\w+_\w+)`),
		// The first clock is the mode's, and the real one is what the board makes of it.
		start: pattern(`\bd?clk\[#khz (?:kHz)?\] real_d?clk`),
		fields: patterns(`type\[(?P<type>[0-9a-f]+)\]`, `flag\[(?P<flags>[0-9a-f]+)\]`,
			`\bH: #hactive #hstart #hend #htotal`, `\bV: #vactive #vstart #vend #vtotal`),
	}
})

// intelDisplayInfo is i915_display_info in older kernels. Newer ones print modes as the kernel's log does.
var intelDisplayInfo = sync.OnceValue(func() *layout {
	return &layout{
		origin: "i915's display information", clockStep: unit.KHz,
		heading: patterns(`connector \d+: type:? (?P<connector>[\w-]+), status`, `physical dimensions: #width[x](?P<height>\d+)mm`),
		start:   pattern(`" freq \d+ clock (?P<khz>[1-9]\d*)`),
		fields: patterns(`hdisp #hactive hss #hstart hse #hend htot #htotal vdisp #vactive vss #vstart vse #vend vtot #vtotal ` +
			`type 0x(?P<type>[0-9a-f]+) flags 0x(?P<flags>[0-9a-f]+)`),
	}
})

// drmFields is a struct drm_mode_modeinfo as programs print it, with the names of its fields.
var drmFields = sync.OnceValue(func() *layout {
	return &layout{
		origin: "a DRM mode's fields", clockStep: unit.KHz,
		caveat: "the clock is read in kHz, as DRM holds it, and flags are read only as names or in hex",
		start:  pattern(`clock[:=] #khz,? hdisplay`),
		fields: patterns(`hdisplay[:=] #hactive,? hsync_start[:=] #hstart,? hsync_end[:=] #hend,? htotal[:=] #htotal`,
			`vdisplay[:=] #vactive,? vsync_start[:=] #vstart,? vsync_end[:=] #vend,? vtotal[:=] #vtotal`,
			`flags[:=] 0x(?P<flags>[0-9a-f]+)`, `flags[:=] (?P<flag>[A-Z][A-Z|]+)`),
	}
})

// nvidiaLog is what NVIDIA's driver writes to Xorg's log of an EDID, and with the option ModeDebug.
var nvidiaLog = sync.OnceValue(func() *layout {
	return &layout{
		origin: "the log of NVIDIA's driver", clockStep: 10 * unit.KHz, refuse: wholeAndProgressive,
		heading: patterns(`(?:ModePool|EDID|timings) for [^\n]*?(?P<connector>(?:DFP|CRT|TV)-\d+)`,
			`Maximum Image Size : (?P<width>\d+) mm x (?P<height>\d+) mm`),
		start: pattern(`NVIDIA\([\w-]+\): Pixel Clock : #mhz MHz`),
		fields: patterns(`HRes, HSyncStart : #hactive, #hstart`, `HSyncEnd, HTotal : #hend, #htotal`,
			`VRes, VSyncStart : #vactive, #vstart`, `VSyncEnd, VTotal : #vend, #vtotal`,
			`Polarity : (?P<hpol>[-+])/(?P<vpol>[-+])`, `Extra : (?P<flag>Interlace|DoubleScan)`),
	}
})

// xorgTimings is how Xorg's log shows the detailed timings of an EDID.
var xorgTimings = sync.OnceValue(func() *layout {
	return &layout{
		origin: "the detailed timings of Xorg's log", clockStep: 100 * unit.KHz, refuse: noField,
		caveat:  "these lines round the clock to 0.1 MHz and have no polarities; the log's EDID or its modelines have both",
		heading: patterns(`EDID for output (?P<connector>\S+)`),
		start:   pattern(`clock: #mhz MHz Image Size: #width x #height mm`),
		fields: patterns(`h_active: #hactive h_sync: #hstart h_sync_end #hend h_blank_end #htotal`,
			`v_active: #vactive v_sync: #vstart v_sync_end #vend v_blanking: #vtotal`, `(?P<other>[hv]_border: [1-9]\d*)`,
			`h_border: 0\b`, `v_border: 0\b`),
	}
})

// switchResX is the EDID report of that macOS program.
var switchResX = sync.OnceValue(func() *layout {
	return &layout{
		origin: "the report of SwitchResX", clockStep: 10 * unit.KHz, refuse: wholeAndProgressive,
		start: pattern(`Pixel Clock\.{3,} #mhz MHz (?P<flag>Interlaced)?`),
		fields: patterns(`Active\.+ #hactive pixels #vactive lines`, `Front Porch\.+ #hfront pixels #vfront lines`,
			`Sync Width\.+ #hsync pixels #vsync lines`, `Back Porch\.+ #hback pixels #vback lines`,
			`Image Size\.+ #width mm #height mm`, `(?P<other>Border\.+ (?:[1-9]\d* pixels \d+|0 pixels [1-9]\d*) lines)`,
			`Border\.+ 0 pixels 0 lines`, `Non-Interlaced`,
			`(?P<hpol>Positive|Negative) horizontal polarity`, `(?P<vpol>Positive|Negative) vertical polarity`),
	}
})

// wholeAndProgressive is for a tool that always prints polarities, and may count
// an interlaced mode's lines per field or per frame.
func wholeAndProgressive(e modelist.Entry) error {
	switch {
	case e.H.Polarity == 0 || e.V.Polarity == 0:
		return diag.Errorf("panelgen did not find the mode's two polarities").
			WithRemedy("copy all of its lines, or import the EDID itself")
	case e.Interlaced:
		return diag.Errorf("this tool does not say how it counts an interlaced mode's lines").
			WithRemedy("import the EDID itself")
	}
	return nil
}

// noField refuses the size of a television's field, for a tool that does not print the interlace flag.
func noField(e modelist.Entry) error {
	fields := [][2]int{{1920, 540}, {1440, 240}, {1440, 288}, {720, 240}, {720, 288}, {2880, 240}, {2880, 288}}
	if slices.Contains(fields, [2]int{e.H.Active, e.V.Active}) {
		const text = "%s may be one field of an interlaced mode, which these lines do not say"
		return diag.Errorf(text, e.Resolution()).WithRemedy("import the log's EDID or its modelines")
	}
	return nil
}
