package ctable

import (
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/lang/cparse"
)

// predefined stands in for Linux's drm/drm_modes.h, drm/drm_mipi_dbi.h and linux/compiler_types.h.
const predefined = `
#define DRM_MODE(name_, type_, khz, h0, h1, h2, h3, skew, v0, v1, v2, v3, scan, flags_) \
	.name = name_, .type = type_, .clock = khz, .hskew = skew, .vscan = scan, .flags = flags_, \
	.hdisplay = h0, .hsync_start = h1, .hsync_end = h2, .htotal = h3, \
	.vdisplay = v0, .vsync_start = v1, .vsync_end = v2, .vtotal = v3
#define DRM_MIPI_DBI_CRTC_HELPER_FUNCS .atomic_check = drm_mipi_dbi_crtc_helper_atomic_check
#define DRM_SIMPLE_MODE(h0, v0, width, height) .hdisplay = h0, .vdisplay = v0, .width_mm = width, .height_mm = height
#define noinline_for_stack
#define DRM_MIPI_DBI_SIMPLE_DISPLAY_PIPE_FUNCS(enable_) .enable = enable_
`

// layouts returns the order of members in the structures that headers declare, for
// initialisers that go by position. A member is "name" or "name:type".
var layouts = sync.OnceValue(func() map[string][]cparse.Field {
	const counts = "pixelclock hactive hfront_porch hback_porch hsync_len vactive vfront_porch vback_porch vsync_len "
	const margins = " left_margin right_margin upper_margin lower_margin hsync_len vsync_len sync vmode"
	all := map[string][]cparse.Field{}
	for name, members := range map[string]string{
		"drm_display_mode": "clock hdisplay hsync_start hsync_end htotal hskew vdisplay vsync_start vsync_end vtotal vscan flags",
		"timing_entry":     "min typ max",
		"display_timing":   strings.ReplaceAll(counts, " ", ":timing_entry ") + "flags",
		"videomode":        counts + "flags",
		"fb_videomode":     "name refresh xres yres pixclock" + margins + " flag",
		"ctfb_res_modes":   "xres yres refresh pixclock pixclock_khz" + margins,
		"display_info_t":   "bus addr pixfmt di detect enable mode:fb_videomode",
		"spi_device_id":    "name driver_data",
		"i2c_device_id":    "name driver_data",
		"udevice_id":       "compatible data",
		"esp_lcd_rgb_timing_t": "pclk_hz h_res v_res hsync_pulse_width hsync_back_porch hsync_front_porch " +
			"vsync_pulse_width vsync_back_porch vsync_front_porch flags:esp_lcd_rgb_timing_t.flags",
		"esp_lcd_rgb_timing_t.flags": "hsync_idle_low vsync_idle_low de_idle_high pclk_active_neg pclk_idle_high",
		"esp_lcd_rgb_panel_config_t": "clk_src timings:esp_lcd_rgb_timing_t",
	} {
		for _, member := range strings.Fields(members) {
			member, typeName, _ := strings.Cut(member, ":")
			all[name] = append(all[name], cparse.Field{Name: member, Type: cparse.Type{Name: typeName}})
		}
	}
	return all
})
