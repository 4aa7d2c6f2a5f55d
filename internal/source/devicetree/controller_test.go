package devicetree_test

import (
	"strings"
	"testing"
)

// linked is a panel whose one port is connected to the endpoint "out".
func linked(properties string) string {
	return `&{/} { panel { ` + properties + ` TIMING port { in: endpoint { remote-endpoint = <&out>; }; }; }; }; `
}

const (
	lvdsPanel = `compatible = "panel-lvds"; data-mapping = "vesa-24";`
	outPort   = ` port@1 { out: endpoint { remote-endpoint = <&in>; }; }; `
	endpoint  = "(port/endpoint/remote-endpoint)"
	vesa      = "type = lvds; data_mapping = vesa-24"
	oneLink   = "/panel: remote-endpoint is set on 1 of its ports: interface.links = 1"
	channel   = "&ldb/lvds-channel@0: its kind is an LVDS channel: interface.type = lvds"
	notDual   = "&ldb: fsl,dual-channel is absent: interface.links = 1"
)

func dualPanel(second string) string {
	return `&{/} { panel { ` + lvdsPanel + ` TIMING ports { port@0 { dual-lvds-odd-pixels; in: endpoint { };
			}; port@1 { dual-lvds-even-pixels; even: endpoint { }; }; }; }; };
		&bridge {` + outPort + second + `};`
}

var controllers = []example{
	{
		name: "a stale width",
		tree: linked(lvdsPanel) + `&ldb { lvds-channel@0 { fsl,data-mapping = "spwg"; ` +
			`fsl,data-width = <18>;` + outPort + `}; };`,
		spec: vesa, leftOut: endpoint + ` controller/fsl,data-mapping="spwg" controller/fsl,data-width=<18>`,
		says: []string{"warning: is not the panel's"},
		settings: `&ldb/lvds-channel@0: fsl,data-mapping and fsl,data-width is "spwg" and <18>: ` +
			`interface.data_mapping = jeida-18 | ` + channel + " | " + notDual,
	},
	{
		name: "the channel fills in",
		tree: linked(`compatible = "simple-panel";`) + `&ldb { fsl,dual-channel; ` +
			`lvds-channel@0 { fsl,data-mapping = "jeida"; fsl,data-width = <24>;` + outPort + `}; };`,
		spec: "type = lvds; links = 2; data_mapping = jeida-24", leftOut: endpoint,
		says: []string{"note: leaves interface.data_mapping open", "note: leaves interface.links open"},
		settings: `&ldb/lvds-channel@0: fsl,data-mapping and fsl,data-width is "jeida" and <24>: ` +
			`interface.data_mapping = jeida-24 | ` + channel + " | &ldb: fsl,dual-channel is present: " +
			"interface.links = 2",
	},
	{
		name: "a mapping that a spec lacks",
		tree: linked(lvdsPanel) + `&ldb { lvds-channel@0 { fsl,data-mapping = "spwg"; ` +
			`fsl,data-width = <30>;` + outPort + `}; };`,
		spec: vesa, leftOut: endpoint + ` controller/fsl,data-mapping="spwg" controller/fsl,data-width=<30>`,
		settings: channel + " | " + notDual,
	},
	{
		name: "a part number names no interface",
		tree: linked(`compatible = "simple-panel";`) + `&sn65dsi86 {` + outPort + `};`, leftOut: endpoint,
	},
	{
		name: "TI's data lines",
		tree: linked(`compatible = "panel-dpi";`) + `&dss { port { out: endpoint { remote-endpoint = <&in>; ` +
			`data-lines = <18>; }; }; };`,
		spec: "bits_per_color = 6; type = dpi", leftOut: endpoint,
		settings: "&dss/port/endpoint: data-lines is <18>: panel.bits_per_color = 6",
		says:     []string{"note: leaves panel.bits_per_color open"},
	},
	{
		name: "Allwinner's one link", tree: linked(lvdsPanel) + `&lvds0 { dual-channel = <0>;` + outPort + `};`,
		spec: vesa, leftOut: endpoint, settings: oneLink,
	},
	{name: "Allwinner's one DSI link", tree: `&dsi0 { dual-channel = <0>; panel@0 { TIMING }; };`, spec: "type = dsi"},
	{
		name: "Allwinner's two panels", tree: linked(lvdsPanel) + `&lvds0 { dual-channel = <2>;` + outPort + `};`,
		spec: vesa, leftOut: endpoint + " controller/dual-channel=<2>", settings: oneLink,
	},
	{
		name: "Allwinner's two links", tree: linked(lvdsPanel) + `&lvds0 { dual-channel = <1>;` + outPort + `};`,
		spec:    "type = lvds; links = 2; data_mapping = vesa-24",
		leftOut: endpoint, settings: "&lvds0: dual-channel is <1>: interface.links = 2",
		says: []string{"note: leaves interface.links open"},
	},
	{
		name: "both links connected", tree: dualPanel("port@2 { endpoint { remote-endpoint = <&even>; }; };"),
		spec:     "type = lvds; links = 2; data_mapping = vesa-24",
		settings: "/panel: remote-endpoint is set on 2 of its ports: interface.links = 2",
	},
	{
		name: "one link of two connected", tree: dualPanel(""), spec: "type = lvds; links = 2; data_mapping = vesa-24",
		settings: oneLink, says: []string{"warning: is not the panel's"},
	},
	{
		name: "an encoder",
		tree: linked(lvdsPanel) + `&codec { compatible = "lvds-encoder"; port@0 { endpoint { bus-width = <18>; }; ` +
			`}; port@1 { out: endpoint { data-mapping = "vesa-24"; }; }; };`,
		spec: vesa, leftOut: endpoint + " controller/port@0/endpoint/bus-width=<18>",
		settings: `&codec/port@1/endpoint: data-mapping is "vesa-24": interface.data_mapping = vesa-24 | ` + oneLink,
	},
	{
		name: "a decoder",
		tree: linked(`compatible = "panel-dpi";`) + `&codec { compatible = "lvds-decoder"; ` +
			`ports { port@0 { endpoint { data-mapping = "jeida-18"; }; };` + outPort + `}; };`,
		spec: "bits_per_color = 6; type = dpi", leftOut: endpoint, says: []string{"note: leaves panel.bits_per_color open"},
		settings: `&codec/ports/port@0/endpoint: data-mapping is "jeida-18": panel.bits_per_color = 6`,
	},
	{
		name: "a stale bus width",
		tree: linked(`compatible = "panel-dpi"; bus-format = <0x100a>;`) + `&lcdc { port { out: endpoint { ` +
			`bus-width = <18>; }; }; };`,
		spec: "type = dpi; data_mapping = rgb888", leftOut: endpoint + " controller/port/endpoint/bus-width=<18>",
		says:     []string{"warning: is not the panel's"},
		settings: "&lcdc/port/endpoint: bus-width is <18>: panel.bits_per_color = 6",
	},
	{
		name: "Rockchip's LVDS controller", tree: linked(lvdsPanel) + `&lvds { rockchip,output = "duallvds";` + outPort + `};`,
		spec: "type = lvds; links = 2; data_mapping = vesa-24", leftOut: endpoint,
		says:     []string{"note: leaves interface.links open"},
		settings: `&lvds: rockchip,output is "duallvds": interface.links = 2`,
	},
	{
		name: "eDP by its host",
		tree: linked(`compatible = "simple-panel"; bus-format = <0x100a>;`) + `&edp0 { port { out: endpoint { ` +
			`data-lanes = <0 1>; }; }; };`,
		spec: "bits_per_color = 8; type = edp; lanes = 2", leftOut: endpoint,
		says:     []string{"note: taken as eDP", "note: leaves interface.lanes open"},
		settings: "&edp0/port/endpoint: data-lanes is <0 1>: interface.lanes = 2",
	},
	{
		name: "a bridge names no side", tree: linked(`compatible = "simple-panel";`) + `&edp_bridge {` + outPort + `};`,
		leftOut: endpoint,
	},
	{
		name: "DSI lanes",
		tree: `&dsi { rockchip,lane-rate = <500>; panel@0 { dsi,lanes = <4>; TIMING port { in: endpoint { }; }; }; ` +
			`port { endpoint { remote-endpoint = <&in>; data-lanes = <1 2>; }; }; };`,
		spec: "type = dsi; lanes = 4", leftOut: "controller/rockchip,lane-rate=<500> controller/port/endpoint/data-lanes=<1 2>",
		says:     []string{"warning: is not the panel's"},
		settings: "&dsi/port/endpoint: data-lanes is <1 2>: interface.lanes = 2",
	},
	{
		name: "a disabled controller is passed over",
		tree: linked(lvdsPanel) + `&lvds {` + outPort + `}; &ldb { status = "disabled"; ` +
			`lvds-channel@0 { fsl,data-width = <18>; fsl,panel = <&{/panel}>; }; };`,
		spec: vesa, leftOut: endpoint, settings: oneLink,
	},
}

func TestControllers(t *testing.T) {
	last := len(controllers) - 1
	checkBoth(t, controllers[:last])
	checkSource(t, controllers[last:]) // dtc takes no path in an overlay's cells
}

func TestUnused(t *testing.T) {
	for tree, want := range map[string]string{
		`&lcd { status = "okay"; ` +
			`TIMING };`: "",
		`&lcd { status = "disabled"; ` +
			`TIMING };`: `&lcd has the status "disabled"`,
		`&ldb { status = "disabled"; lvds-channel@0 { ` +
			`TIMING }; };`: `&ldb has the status "disabled"`,
		`/ { fragment@0 { __dormant__ { panel { TIMING }; ` +
			`}; }; };`: "dormant",
		linked("") + `&lvds { status = "disabled";` + outPort + `};`: "its controller, &lvds, is disabled",
		`&ldb { lvds-channel@0 { TIMING` + outPort + `}; }; / { panel { compatible = "a,b"; ` +
			`port { in: endpoint { }; }; }; };`: "from the connected panel, /panel",
	} {
		r := read(tree)
		if got := r.Results[0].Unused; !strings.Contains(got, want) || (got == "") != (want == "") || (r.Findings == nil) != (want == "") {
			t.Errorf("%s:\nunused is %q, want %q; %v", tree, got, want, r.Findings)
		}
	}
}
