package coreboot_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/coreboot"
	"github.com/panelgen/panelgen/internal/testkit"
)

func sample(t testing.TB) string {
	return testkit.Read(t, testkit.Path("internal/importer/testdata/formats/coreboot/panel-ACME_AB101.c"))
}

func read(text string) source.Reading {
	return coreboot.Read(&source.Input{Path: "panel.c", Text: text})
}

func TestRead(t *testing.T) {
	reading := read(sample(t))
	if len(reading.Results) != 1 || reading.Findings != nil {
		t.Fatal(reading.Findings)
	}
	r := reading.Results[0]
	got := fmt.Sprint(r.Title(), " ", testkit.Brief(r.Modes[0].Mode), r.SizeMM(), r.Control.On, r.Control.Off)
	const want = "ACM AB 70.270 MHz 800/40/8/40- 1280/20/4/15+[135 216] " +
		"[delay 12 ms dcs ff 98 03 generic b0 04 dcs 11 delay 120 ms dcs 29] [dcs 28 delay 20 ms]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if unread := r.Unread(); len(unread) != 2 || unread[0].Name != "link_clock" || !strings.Contains(unread[1].Text, "0x35") {
		t.Errorf("unread: %v", unread)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ old, new, says string }{
		{".init", ".flags = PANEL_FLAG_CPHY, .init", "C-PHY"},
		{".init", ".flags = 1, .init", "C-PHY"},
		{"DELAY(120)", "DELAY(300)", "from 0 to 255"},
		{"PAGE(3)", "PANEL_DCS(VCOM)", "VCOM"},
		{"PAGE(3)", "3, 1, 0x11", "no whole command"},
		{"PAGE(3)", "PANEL_READ(3)", "no known command"},
		{"PAGE(3),", "\n#if CONFIG_WIDE\nPAGE(3),\n#endif\n", "CONFIG_WIDE"},
		{".pixel_clock = 70270,", "", "no whole mode"},
	} {
		reading := read(testkit.Replace(t, sample(t), c.old, c.new))
		if reading.Results != nil || len(reading.Findings) != 1 || !strings.Contains(reading.Findings[0].Message, c.says) {
			t.Errorf("%s: want %q, got %v", c.new, c.says, reading.Findings)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample(f))
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range read(text).Results {
			if len(r.Modes) != 1 || r.Modes[0].Clock == 0 {
				t.Errorf("a panel has the modes %v", r.Modes)
			}
			r.Unread()
		}
	})
}
