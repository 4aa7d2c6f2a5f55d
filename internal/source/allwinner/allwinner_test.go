package allwinner

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

const section = `[lcd0_para]
lcd_x = 800 ; pixels
lcd_y = 480
lcd_dclk_freq = 33
lcd_ht = 1000
lcd_hbp = 100
lcd_hspw = 20
lcd_vt = 525
lcd_vbp = 30
lcd_vspw = 5
;lcd_x = 640
`

// readFex reads section with more keys, which replace those of the same name.
func readFex(keys string) source.Reading {
	return read(context.Background(), &source.Input{Text: section + strings.ReplaceAll(keys, " ", "\r\n")})
}

func TestMode(t *testing.T) {
	const usual = "33 MHz 800/100/20/80 480/15/5/25"
	for _, c := range []struct{ keys, want, says string }{
		{"", usual, "[]"},
		{"lcd_vt=1050", usual, "note: lcd0_para: lcd_vt is twice"},
		{"lcd_vt=1050 lcd_io_cfg0=0", usual, "note: lcd0_para: lcd_vt is twice"},
		{"lcd_vt=1051", usual, "half a line"},
		{"lcd_vt=1050 lcd_dclk_freq=63", "63 MHz 800/100/20/80 480/15/5/25", "so check the chip"},
		{"lcd_vt=1050 lcd_lvds_if=1", "33 MHz 800/100/20/80 480/540/5/25", "[]"},
		{"lcd_lvds_ch=0", usual, "too few for that"},
		{"lcd_hspw=0", "33 MHz 800/100/1/99 480/15/5/25", "sends as 1"},
		{"lcd_dclk_freq=0x1f78a40", usual, "counts in MHz"},
		{"lcd_ht=900", "33 MHz 800/0/20/80 480/15/5/25", "[]"},
		{"lcd_ht=899", "", "alone come to 900"},
		{"lcd_ht=65536", "", "up to 65535"},
		{"lcd_y= lcd_vt=0", "", "above 0 for lcd_y, lcd_vt"},

		{"lcd_used=0", "", "error: lcd0_para: lcd_used is 0"},
		{"[lcd1_para] lcd_used=0 lcd_x=0", usual, "[]"},
	} {
		r := readFex(c.keys)
		got := ""
		for _, result := range r.Results {
			m := result.Modes[0]
			got += fmt.Sprint(m.Clock, " ", m.H, " ", m.V)
		}
		if got != c.want || !strings.Contains(fmt.Sprint(r.Findings), c.says) {
			t.Errorf("%s: got %q and %v, want %q and %q", c.keys, got, r.Findings, c.want, c.says)
		}
	}
}

func TestLink(t *testing.T) {
	for _, c := range []struct{ keys, has, lacks, leftOut string }{
		{"lcd_if=0 lcd_frm=1", `data_mapping = "rgb666"`, "polarity", ""},
		{"lcd_if=0 lcd_frm=1 lcd_rb_swap=1", `data_mapping = "bgr666"`, "polarity", ""},
		{"lcd_if=0 lcd_frm=2 lcd_rb_swap=1", `type = "dpi"`, "data_mapping", "lcd_frm lcd_rb_swap"},
		{"lcd_if=3 lcd_lvds_colordepth=0", `data_mapping = "vesa-24"`, "links", ""},
		{"lcd_if=0 lcd_frm=1 lcd_hv_if=8", `type = "dpi"`, "data_mapping", "lcd_frm lcd_hv_if"},
		{
			"lcd_if=0 lcd_io_cfg0=0x0e000000",
			"80, polarity = \"positive\" }\nv = { active = 480, front_porch = 15, sync = 5, back_porch = 25, " +
				"polarity = \"negative\" }\nde_polarity = \"negative\"\nsample_edge = \"rising\"", "lvds", "",
		},
		{"lcd_if=0 lcd_io_cfg0=0x10000000", `de_polarity = "positive"`, "sample_edge", "lcd_io_cfg0"},
		{"lcd_frm=0 lcd_model_name=", "[[mode]]", "type", "(lcd_frm) (lcd_model_name)"},
		{"lcd_if=3 lcd_io_cfg0=0x10000000", `polarity = "positive"`, "negative", "lcd_io_cfg0"},
		{"lcd_if=3 lcd_io_cfg0=0x02000000", `80, polarity = "negative"`, `25, polarity = "negative"`, ""},
		{"lcd_if=3 lcd_io_phase=0", `polarity = "positive"`, "negative", ""},
		{"lcd_if=3 lcd_io_phase=1 lcd_hv_sync_polarity=0", "lvds", "polarity", "lcd_io_phase (lcd_hv_sync_polarity)"},
		{"lcd_x=640", "active = 640", "active = 800", "lcd_x"},
		{
			"lcd_if=0 lcd_hv_sync_polarity=1 lcd_hv_clk_phase=2",
			"25, polarity = \"positive\" }\nsample_edge = \"rising\"", `80, polarity = "positive"`, "",
		},
		{"lcd_if=0 lcd_hv_clk_phase=1", `type = "dpi"`, "sample_edge", "lcd_hv_clk_phase"},
		{"lcd_if=3 lcd_lvds_ch=1 lcd_lvds_bitwidth=0 lcd_lvds_mode=0", "links = 2\ndata_mapping = \"vesa-24\"", "polarity", ""},
		{"lcd_if=3 lcd_lvds_if=2 lcd_lvds_colordepth=1 lcd_lvds_mode=0", `data_mapping = "jeida-18"`, "links", "lcd_lvds_if"},
		{
			"lcd_if=4 lcd_dsi_lane=2 lcd_dsi_format=2 lcd_dsi_if=2",
			"pixel_format = \"rgb666-packed\"\nmode = \"video-burst\"", "lanes = 4", "",
		},
		{"lcd_if=5 lcd_edp_tx_lane=4 lcd_edp_tx_rate=1", "lanes = 4", "data_mapping", "lcd_edp_tx_rate"},
		{
			"lcd_gamma_tbl_1=0x10101 lcdd2=port:PD02<2> lcdd3=port:PD03<2> lcdd23=port:PD23<2>", "[[mode]]", "type",
			"(lcd_gamma_tbl_1) (data pins/lcdd2) (data pins/lcdd3) (data pins/lcdd23)",
		},
		{
			"lcd_if=1 lcd_width=154 lcd_height=86 lcd_gamma_en=0 lcdd0=port:PD00<2>", "active_area_mm = [154, 86]",
			"type", "lcd_if (lcd_gamma_en) (data pins/lcdd0)",
		},
	} {
		result := readFex(c.keys).Results[0]
		var names []string
		for _, p := range result.Unread() {
			names = append(names, p.Name)
			if p.Topic == source.TopicWiring {
				names[len(names)-1] = "(" + p.Name + ")"
			}
		}
		text := string(spec.Write(result.Panel, spec.Comments{}))
		if !strings.Contains(text, c.has) || strings.Contains(text, c.lacks) || strings.Join(names, " ") != c.leftOut {
			t.Errorf("%s leaves out %v, and gives\n%s", c.keys, names, text)
		}
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]source.Evidence{
		"what is lcd_dclk_freq?\nlcd_dclk_freq\t= 33": source.Likely,
		"lcd_dclk_freq = <33>;":                       source.None,
		"info->lcd_dclk_freq = value;":                source.None,
	} {
		if got := detect(&source.Input{Path: "my.dts.d/sys_config.txt", Text: text}); got != want {
			t.Errorf("%s: evidence %d, want %d", text, got, want)
		}
	}
}

func FuzzFex(f *testing.F) {
	f.Add(section + "lcd_if = 0\nlcd_io_cfg0 = 0x04000000\n")
	f.Fuzz(func(t *testing.T, text string) {
		if r := read(context.Background(), &source.Input{Text: text}); len(r.Results) == 0 && !diag.Reaches(r.Findings, diag.Error) {
			t.Errorf("no panel and no error, but %v", r.Findings)
		}
	})
}
