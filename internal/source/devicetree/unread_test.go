package devicetree_test

import "testing"

func TestUnreadNotationsGetATrueMessage(t *testing.T) {
	checkBoth(t, []example{
		{
			name: "Amlogic", tree: `&lcd { lcd_0 { basic_setting = <800 480 976 525 8 16 9>; }; };`,
			refused: true, says: []string{"error: in Amlogic's notation, which panelgen does not read"},
		},
		{
			name:    "ROCKNIX",
			tree:    `&dsi { panel@0 { compatible = "rocknix,generic-dsi"; panel_description = "G size=70,52"; }; };`,
			refused: true, says: []string{"error: in ROCKNIX's notation"},
		},
		{
			name: "Tegra",
			tree: `&dsi { panel { compatible = "a,b"; nvidia,dsi-init-cmd = <0 5 0x11 0 0>; ` +
				`nvidia,dsi-n-init-cmd = <1>; TIMING }; };`,
			spec: "vendor = a; model = B; type = dsi", leftOut: "nvidia,dsi-init-cmd=<0 5 17 0 0> nvidia,dsi-n-init-cmd=<1>",
			says: []string{"warning: nvidia,dsi-init-cmd holds commands in a notation that panelgen does not read"},
		},
		{
			name: "Unisoc", tree: `&lcd { sprd,initial-command = [23 78 00 01 11]; TIMING };`,
			leftOut: "sprd,initial-command=[23 78 00 01 11]", says: []string{"warning: holds commands"},
		},
	})
}

func TestWhatIsPartlyReadIsListed(t *testing.T) {
	const sleepOutSpec = qualcommLink + qualcommFlags + "on = [; dcs 11"
	checkBoth(t, []example{
		{
			name: "a record's header", tree: qualcomm(qualcommNumbers + "Qon-command = [05 02 00 01 00 00 01 11];"),
			spec: sleepOutSpec, leftOut: "qcom,mdss-dsi-on-command=[… 02 … 01 …]",
		},
		{
			name: "a reset level above 1", tree: qualcomm(qualcommNumbers + sleepOut + "Qreset-sequence = <2 5>;"),
			spec:    qualcommLink + qualcommFlags + "reset = [; { asserted = false, hold_ms = 5 }; on = [; dcs 11",
			leftOut: "qcom,mdss-dsi-reset-sequence=<2 …>",
		},
		{
			name: "a flag's later cells", tree: "&lcd { panel-timing { NUMBERS de-active = <1 0 0>; }; };",
			spec: "de_polarity = positive", leftOut: "mode 1/de-active=<… 0 0>",
		},
		{
			name: "swapped lanes", tree: `&dsi { panel@0 { TIMING port { endpoint { data-lanes = <2 1>; }; }; }; };`,
			spec: "type = dsi; lanes = 2", leftOut: "port/endpoint/data-lanes=<2 1>",
		},
		{
			name: "a controller that no link leads to",
			tree: `&lcdc { blue-and-red-wiring = "crossed"; }; &lcd { panel-info { sync-ctrl = <1>; ` +
				`sync-edge = <0>; }; TIMING };`,
			spec: "sample_edge = falling", leftOut: `controller/blue-and-red-wiring="crossed"`,
		},
	})
}

func TestQualcommCommandsThatWaitForTheVideo(t *testing.T) {
	checkBoth(t, []example{{
		name: "post-panel-on",
		tree: qualcomm(qualcommNumbers + sleepOut + "Qlp11-init; Qpost-panel-on-command = [05 01 00 00 00 00 01 29];"),
		spec: qualcommLink + qualcommFlags + "on = [; dcs 11; video-on; dcs 29", says: []string{"note: at a step of its own"},
	}})
}
