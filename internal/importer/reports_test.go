package importer_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

// TestReports has one input of each form in which people report a panel.
func TestReports(t *testing.T) {
	const (
		small   = "33.300 MHz 800/40/48/88 480/13/3/29"
		porches = "hfront-porch = <40>;\nhsync-len = <48>;\nhback-porch = <88>;\nvfront-porch = <13>;\n" +
			"vsync-len = <3>;\nvback-porch = <29>;\nclock-frequency = <33300000>;\n"
		timing = "hactive = <800>;\nvactive = <480>;\n" + porches
	)
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name: "a tree that ends early",
			Text: "I have:\nlvds-channel@1 {\nfsl,data-mapping = \"jeida\";\nfsl,data-width = <24>;\n" +
				"display-timings {\n...\nwvga {\n" + timing + "};",
			Modes: small, Findings: []string{"ends early", "cut out"}, Spec: []string{`data_mapping = "jeida-24"`},
		},
		{
			Name: "a part of a patch in C",
			Text: "static const struct drm_display_mode m = {\n+\t.clock = 33300, // kHz\n+\t.hdisplay = 800,\n" +
				"+\t.hsync_start = 800 + 40,\n+\t.hsync_end = 800 + 40 + 48,\n+\t.htotal = 976,\n" +
				"+\t.vdisplay = 480,\n+\t.vsync_start = 493,\n+\t.vsync_end = 496,\n+\t.vtotal = 480 + 45,\n};",
			Modes: small,
		},
		{
			Name: "a fex",
			Text: "[lcd0_para]\nlcd_if=0\nlcd_dclk_freq=33\nlcd_x=800\nlcd_ht=976\nlcd_hbp=136\nlcd_hv_hspw=48\n" +
				"lcd_y=480\nlcd_vt=1050\nlcd_vbp=32\nlcd_hv_vspw=3",
			Modes: "33.000 MHz 800/40/48/88 480/13/3/29", Findings: []string{"lcd_vt is twice"},
		},
		{
			Name: "Zephyr's timing",
			Text: "&lcdif {\nwidth = <800>;\nheight = <480>;\ndisplay-timings {\n" +
				"compatible = \"zephyr,panel-timing\";\n" + porches + "};\n};",
			Modes: small,
		},
		{
			Name: "Rockchip's dual LVDS",
			Text: "&panel {\ncompatible = \"simple-panel\";\nrockchip,output = \"duallvds\";\n" +
				"rockchip,data-width = <24>;\nrockchip,data-mapping = \"jeida\";\nenable-delay-ms = <25>;\n" +
				"display-timings {\nt {\n" + timing + "};\n};\n};",
			Modes: small, Spec: []string{"links = 2", `data_mapping = "jeida-24"`, "video_to_backlight_on_ms = { min = 25 }"},
		},
		{
			Name: "a misspelt dtparam",
			Text: "dtoverlay=vc4-kms-dpi-generic\ndtparam=clock-frequency=33300000,rgb888\n" +
				"dtparam=hactive=800,hfp=40,hsync=48,hbp=88\ndtparam=vactive=480,vfp=13,vsync=3,vbp=29\n" +
				"dtparam=vsync_invert",
			Modes:    "33.300 MHz 800/40/48/88+ 480/13/3/29+",
			Findings: []string{"warning: vsync_invert has no effect", "vsync_invert is not"},
		},
		{
			Name:     "dpi_output_format",
			Text:     "enable_dpi_lcd=1\ndpi_output_format=0x10017\ndpi_timings=800 1 40 48 88 480 1 13 3 29 0 0 0 65 0 33300000 6",
			Modes:    "33.300 MHz 800/40/48/88+ 480/13/3/29-",
			Findings: []string{"a sync polarity of 1", "aspect ratio"},
			Spec:     []string{`data_mapping = "rgb888"`, "sample_edge"},
		},
		{
			Name:     "vcgencmd, interlaced",
			Text:     "vcgencmd hdmi_timings 720 0 12 63 69 576 0 2 3 19 0 0 0 50 1 13500000 1",
			Modes:    "13.500 MHz 720/12/63/69- 576/2/3/19- interlaced",
			Findings: []string{"a sync polarity of 1", "one field", "aspect ratio"},
		},
	})
}
