package devicetree_test

import "testing"

func TestUnreadNotationsGetATrueMessage(t *testing.T) {
	checkBoth(t, []example{{
		name: "an unknown vendor", tree: `&lcd { acme,initial-command = [23 78 00 01 11]; TIMING };`,
		leftOut: "acme,initial-command=[23 78 00 01 11]", says: []string{"warning: holds commands"},
	}})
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
