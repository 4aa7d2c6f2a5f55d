package power_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/power"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
)

const header = "Item;Min;Typ;Max;Unit\n"

// table returns rows of a name, a minimum and a maximum in milliseconds.
func table(rows ...string) string {
	text := header
	for _, row := range rows {
		fields := strings.Split(row, ";")
		text += fields[0] + ";" + fields[1] + ";-;" + fields[2] + ";ms\n"
	}
	return text
}

func TestRead(t *testing.T) {
	for _, c := range []struct {
		name, text string
		bus        panel.Bus
		want       []string
	}{{
		name: "in the order of time",
		text: table("T1;0.5;10", "T2;0;50", "T3;250;-", "T4;200;-", "T5;0;45", "T6;0;20", "T7;500;-"),
		want: []string{
			"$video_to_backlight_on_ms = { min = 250 }", "$video_off_to_supply_off_ms = { min = 0, max = 45 }",
			"$supply_off_ms = { min = 500 }",
		},
	}, {
		name: "the backlight last, with seconds among milliseconds",
		text: table("t1;0.5;10", "t2;0;50", "t3;0;45") + "t4;1;-;-;s\nt5;450;-;-;ms\nt6;90;-;-;ms\n",
		want: []string{
			"$supply_off_ms = { min = 1000 }", "$video_to_backlight_on_ms = { min = 450 }",
			"$backlight_off_to_video_off_ms = { min = 90 }",
		},
	}, {
		name: "as inequalities",
		text: "0.5ms ≤ T1 ≤ 10ms\n0 < T2 ≤ 50 ms\n0 < T3 ≤ 50 ms\nT4 ≥ 1 s\n200 ms ≤ T5\n200 ms ≤ T6\n",
		want: []string{"$supply_rise_ms = { min = 0.5, max = 10 }", "$supply_off_ms = { min = 1000 }"},
	}, {
		name: "eDP's numbering, whose T2 is not supply to video", bus: panel.EDP,
		text: table("T1;0.5;10", "T2;0;200", "T3;0;180", "T10;0;500", "T11;-;10", "T12;500;-"),
		want: []string{"$supply_to_hpd_ms = { min = 0, max = 180 }", "!supply_to_video_ms", "T2: min 0, max 200 ms"},
	}, {
		name: "in words",
		text: table("VDD rise time;1;20", "VDD on to valid data;5;60", "Valid data to backlight on;120;-", "Reset to LED on;10;-"),
		want: []string{"$supply_to_video_ms = { min = 5, max = 60 }", "$video_to_backlight_on_ms = { min = 120 }", "Reset to LED on"},
	}, {
		name: "the backlight's own intervals in the middle",
		text: table("T1;0.5;10", "T2;0;50", "T3;200;-", "T4;10;-", "T5;10;-", "T6;0;-", "T7;200;-", "T8;0;50", "T9;500;-"),
		want: []string{"# [power]", "!$supply_off_ms", "!$backlight_off"},
	}, {
		name: "words against the pattern",
		text: table("T1;0.5;10", "T2 VDD fall time;0;50", "T3;250;-", "T4;200;-", "T5;0;45", "T6;500;-"),
		want: []string{"$supply_fall_ms = { min = 0, max = 50 }", "# video_to_backlight_on_ms", "!$video_to_backlight_on_ms"},
	}} {
		t.Run(c.name, func(t *testing.T) {
			d := draft.New()
			rows := pasted.Rows("Power on/off sequence\n" + c.text)
			d.Interface.Type = c.bus
			power.Read(d, limits.Read(rows), page.Search(rows))
			sheettest.Expect(t, sheettest.Written(d), c.want...)
		})
	}
}
