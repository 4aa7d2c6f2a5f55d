package zephyr_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/zephyr"
)

var signals = []string{`hsync_polarity = "negative"`, `vsync_polarity = "positive"`, `de_polarity = "positive"`, `sample_edge = "rising"`}

func spec(lines ...string) string { return targettest.Spec(slices.Concat(signals, lines)...) }

func TestOverlay(t *testing.T) {
	r := targettest.Render(t, zephyr.Target, spec(`type = "dpi"`, `data_mapping = "rgb565"`))
	r.Golden("lcd.overlay", "dpi.overlay")
	tree := targettest.Compile(t, "/ { zephyr_lcd_controller: lcd { }; };", r.File("lcd.overlay"))
	tree.Expect("/lcd", "width=800", "height=480")
	tree.Expect("/lcd/display-timings", "compatible=zephyr,panel-timing", "clock-frequency=33300000", "hactive=absent", "vactive=absent",
		"hfront-porch=40", "hsync-len=48", "hback-porch=88", "vfront-porch=13", "vsync-len=3", "vback-porch=29",
		"hsync-active=0", "vsync-active=1", "de-active=1", "pixelclk-active=0")
}

func TestRangesStayOut(t *testing.T) {
	r := targettest.Render(t, zephyr.Target, spec("[timing]", "h_front_porch = { min = 10, max = 90 }", "[board]", `zephyr_controller = "ltdc"`))
	r.Expect("lcd.overlay", "&ltdc {", "hfront-porch = <40>;", "!another label")
}

func TestWhatTheNodeCannotSayIsNamed(t *testing.T) {
	const on = `on = ["dcs 11", "delay 120 ms", "dcs 29"]`
	r := targettest.Render(t, zephyr.Target, spec(`type = "dsi"`, "lanes = 2", "[dsi]", `pixel_format = "rgb888"`, `mode = "video-burst"`, on,
		"[power]", "supply_to_video_ms = 20", "[board]", "rotation_deg = 90"))
	r.Expect("lcd.overlay", "DSI, lane count 2, rgb888, video-burst.", "commands that start the panel are not here", "no delays", "rotation are not here")
}

func TestAnUnstatedPolarityIsAskedFor(t *testing.T) {
	for i, line := range signals {
		key, _, _ := strings.Cut(line, " ")
		text := targettest.Spec(slices.Delete(slices.Clone(signals), i, i+1)...)
		if got := targettest.Finding(targettest.Load(t, zephyr.Target, "lcd", text), "zephyr-polarity"); !strings.HasSuffix(got, "; add interface."+key) {
			t.Errorf("without %s, the finding is %q", key, got)
		}
		if got := targettest.Finding(targettest.Load(t, linux.Target, "lcd", text), "zephyr-polarity"); got != "" {
			t.Errorf("a run without the target reports %q", got)
		}
		targettest.Render(t, zephyr.Target, text+"[allow]\nzephyr-polarity = \"Not for Zephyr.\"\n").ExpectOmitted("lcd.overlay", key)
	}
}

func TestAnSTM32GetsTwoSignalsInverted(t *testing.T) {
	const stm32, plain, inverted = "[host]\ncontroller = \"stm32\"", "de-active = <1>; pixelclk-active = <0>;", "de-active = <0>; pixelclk-active = <1>;"
	label := func(name string) string { return "\n[board]\nzephyr_controller = \"" + name + "\"" }
	for _, c := range []struct {
		lines   string
		phrases []string
		advised bool
	}{
		{stm32, []string{"&ltdc { width", inverted, "PLL must give the LTDC 33.3 MHz"}, false},
		{label("ltdc"), []string{"&ltdc { width", inverted}, false},
		{stm32 + label("lcd"), []string{`&lcd { compatible = "st,stm32-ltdc";`, inverted}, false},
		{label("lcdif"), []string{plain, "!STM32"}, false},
		{"", []string{plain, `state host.controller = "stm32"`}, true},
	} {
		r := targettest.Render(t, zephyr.Target, spec(c.lines))
		r.Expect("lcd.overlay", c.phrases...)
		if got := targettest.Finding(r.Panel, "zephyr-stm32"); (got != "") != c.advised {
			t.Errorf("for %s, the finding is %q", c.lines, got)
		}
	}
}

func TestARenesasChipCountsTheSyncIntoTheBackPorch(t *testing.T) {
	r := targettest.Render(t, zephyr.Target, spec("[board]", `zephyr_controller = "zephyr_lcdif"`))
	r.Expect("lcd.overlay", "hback-porch = <88>;", `state host.controller = "renesas-ra"`)

	named := spec("[host]", `controller = "renesas-ra"`)
	targettest.Render(t, zephyr.Target, named).ExpectOmitted("lcd.overlay", "horizontal front porch of 40 with a longer sync of 48")

	r = targettest.Render(t, zephyr.Target, strings.Replace(named, "front_porch = 40", "front_porch = 50", 1))
	tree := targettest.Compile(t, "/ { lcdif: lcd { }; };", r.File("lcd.overlay"))
	tree.Expect("/lcd", "output-data-signal-polarity=HIACTIVE", "output-signal-sync-edge=FALLING")
	tree.Expect("/lcd/display-timings", "hfront-porch=2", "hsync-len=48", "hback-porch=136", "vfront-porch=10", "vback-porch=32")
}

func TestEDPIsLeftOut(t *testing.T) {
	r := targettest.Render(t, zephyr.Target, targettest.Spec(`type = "edp"`))
	r.ExpectOmitted("lcd.overlay", "eDP")
	if targettest.Finding(r.Panel, "zephyr-left-out") == "" {
		t.Errorf("want a note, got %v", r.Findings)
	}
}

func TestImportBack(t *testing.T) {
	for choice := range 16 {
		for _, host := range []string{"", `controller = "stm32"`, `controller = "renesas-ra"`} {
			text := targettest.Spec(targettest.Signals(choice), "[host]", host)
			// A Renesas RA needs a front porch as long as the sync.
			text = strings.Replace(text, "front_porch = 40", "front_porch = 50", 1)
			targettest.Render(t, zephyr.Target, text).ImportBack("lcd.overlay")
		}
	}
}
