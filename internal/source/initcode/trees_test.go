package initcode_test

import "testing"

// The reader of trees has these notations, and they are held to the same examples.
func TestNotationsInTrees(t *testing.T) {
	const timing = `display-timings { t { clock-frequency = <27500000>; hactive = <480>; hfront-porch = <30>; hsync-len = <8>;
		hback-porch = <40>; vactive = <800>; vfront-porch = <16>; vsync-len = <4>; vback-porch = <12>; }; };`
	const counts = "h = { active = 480, front_porch = 30, sync = 8, back_porch = 40 }"
	const unisoc = "sprd,initial-command = [39 00 00 02 b1 01\n05 78 00 01 11\n23 00 00 01 29]; sprd,sleep-in-command = [05 00 00 01 10];"
	const amlogic = `interface = "mipi"; basic_setting = <480 800 558 832 8 52 86>; lcd_timing = <8 40 0 4 12 0>; clk_attr = <0 0 1 27500000>;`
	node := func(properties string) string { return "/dts-v1/;\n/ { lcd { " + properties + " }; };" }
	check(t, []example{
		{
			name: "Unisoc", text: node(unisoc + timing), on: "generic b1 01; generic 11; delay 120 ms; generic 29", off: "generic 10",
			spec: []string{`"generic 11",  # line 3`},
		},
		{name: "Unisoc with DCS", text: node("sprd,use-dcs-write;" + unisoc + timing), on: "dcs b1 01; " + wake, off: "dcs 10"},
		{
			name: "Tegra", on: "generic b1 01 02; " + wake,
			text: node(`nvidia,dsi-init-cmd = <TEGRA_DSI_PACKET_CMD DSI_GENERIC_LONG_WRITE 3 0 0 0xb1 1 2 0 0>,
				<0 5 0x11 0 0>, <TEGRA_DSI_DELAY_MS 120>, <0 5 DSI_DCS_SET_DISPLAY_ON 0 0>; nvidia,dsi-n-init-cmd = <4>;` + timing),
		},
		{
			name: "Amlogic", text: node(amlogic + "dsi_init_on = <0x05 1 0x11 0xfd 2 100 20 0x05 1 0x29 0xff 7 0xff 0>;"),
			on: wake + "; delay 7 ms", says: []string{"is not in the spec"}, spec: []string{counts, "clock_mhz = 27.5"},
		},
		{
			name: "ROCKNIX", on: wake, says: []string{"warning: lcd: wait=78 is read as hexadecimal"},
			text: node(`panel_description = "G lanes=2 format=rgb888", "M clock=27500 horizontal=480,30,8,40 vertical=800,16,4,12",
				"I seq=11 wait=78", "I dcs=29";`),
			spec: []string{counts, "lanes = 2"},
		},
		{
			name: "ROCKNIX leaves the waking to its driver", on: "dcs b1 01; delay 10 ms; dcs 29; dcs 11; delay 120 ms",
			text: node(`panel_description = "G lanes=2 delays=5,1,25,120,50", "I seq=b101 wait=a",
				"M clock=27500 horizontal=480,30,8,40 vertical=800,16,4,12";`),
		},
		{
			name: "Amlogic's power steps", on: wake, says: []string{"pulses GPIO 3", "is not in the spec"},
			text: node(amlogic + `dsi_init_on = <0x05 1 0x11 0xfd 1 120 0x05 1 0x29 0xff 0>;
				power_on_step = <0 1 1 40  0 3 1 5  0 3 0 15  0 3 1 70  2 0 0 0  0xff 0 0 0>;`),
			spec: []string{"{ asserted = true, hold_ms = 15 }", "{ asserted = false, hold_ms = 70 }", "supply_to_video_ms = { min = 40 }"},
		},
		{
			name: "Tegra's short wait", on: "dcs 11; delay 1.5 ms; dcs 29",
			text: node(`nvidia,dsi-init-cmd = <0 5 0x11 0 0>, <TEGRA_DSI_DELAY_US 1500>, <0 5 0x29 0 0>;
				nvidia,dsi-n-init-cmd = <3>;` + timing),
		},
		{
			name: "fbtft", text: node("init = <0x1000036 8 0x1000011 0x2000078 0x1000029>;"),
			on:   "dcs 36 08; " + wake,
			spec: []string{"[spi]"},
		},
	})
}
