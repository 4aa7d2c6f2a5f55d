package devicetree_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
)

func TestLinksThatNoOutputSupports(t *testing.T) {
	const (
		timing = `panel-timing { clock-frequency = <27500000>; hactive = <480>; hfront-porch = <30>; hsync-len = <8>;
			hback-porch = <40>; vactive = <800>; vfront-porch = <16>; vsync-len = <4>; vback-porch = <12>; };`
		dsi = `/dts-v1/; / { phy: phy { PHY }; dsi { phys = <&phy>; HOST
			panel@0 { compatible = "acme,a"; reg = <0>; PANEL ` + timing + ` }; }; };`
		dbi = `/dts-v1/; / { spi { panel@0 { compatible = "acme,a", "panel-mipi-dbi-spi"; reg = <0>; PANEL
			panel-timing { hactive = <240>; vactive = <280>; }; }; }; };`
		fbtft = `/dts-v1/; / { spi { lcd { PANEL init = <0x1000011 0x2000078 0x1000029>; }; }; };`
		sunxi = `/dts-v1/; / { lcd0 { lcd_if = <4>; lcd_x = <480>; lcd_y = <800>; lcd_dclk_freq = <28>; PANEL
			lcd_ht = <558>; lcd_hbp = <48>; lcd_hspw = <8>; lcd_vt = <832>; lcd_vbp = <16>; lcd_vspw = <4>; }; };`
	)
	for _, c := range []struct{ tree, place, property, want string }{
		{dbi, "PANEL", "spi-tx-bus-width = <4>;", "QSPI"},
		{dbi, "PANEL", "spi-tx-bus-width = <1>;", ""},
		{fbtft, "PANEL", "spi-tx-bus-width = <4>;", "QSPI"},
		{fbtft, "PANEL", `compatible = "acme,qspi-lcd";`, "QSPI"},
		{dsi, "PANEL", `mipi-mode = "MIPI_DBI_MODE_QSPI";`, "QSPI"},
		{dsi, "PANEL", "link2 = <&phy>;", "dual DSI"},
		{dsi, "PANEL", "dsi-lanes = <8>;", "dual DSI"},
		{dsi, "PANEL", "dsi-lanes = <4>;", ""},
		{dsi, "PANEL", "nvidia,dsi-ganged-type = <1>;", "dual DSI"},
		{dsi, "HOST", "qcom,dual-dsi-mode;", "dual DSI"},
		{dsi, "PHY", "phy-type = <11>;", "C-PHY"},
		{dsi, "PHY", "phy-type = <10>;", ""},
		{sunxi, "PANEL", "lcd_dsi_port_num = <1>;", "dual DSI"},
		{sunxi, "PANEL", "lcd_tcon_mode = <4>;", "dual DSI"},
		{sunxi, "PANEL", "lcd_dsi_port_num = <0>;", ""},
	} {
		text := strings.NewReplacer(c.place+" ", c.property, c.place+"\n", c.property, "PANEL", "", "HOST", "", "PHY", "").
			Replace(c.tree)
		r := importer.Read(context.Background(), "a.dts", []byte(text), source.Options{})
		isRefused := r.Results == nil && strings.Contains(fmt.Sprint(r.Findings), c.want+" is not supported")
		if c.want == "" && r.Results == nil || c.want != "" && !isRefused {
			t.Errorf("%s gives %d panels and %v, want %q refused", c.property, len(r.Results), r.Findings, c.want)
		}
	}
}
