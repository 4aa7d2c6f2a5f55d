package repair_test

import (
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/edid/repair"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestLeads(t *testing.T) {
	sound := testkit.Must(edidtest.Encode(edidtest.Start + "[panel]\nactive_area_mm = [527, 296]\n"))
	if leads := repair.Leads(sound, 0); leads != nil {
		t.Errorf("a sound EDID has the leads %v", leads)
	}
	// The version, the width in cm, red's x, the clock, the blanking and a letter of the name.
	for at, wrong := range map[int]byte{0x13: 0x40, 0x15: 0x53, 0x1b: 0x3a, 0x37: 0x33, 0x39: 0x81, 0x5f: 0x07} {
		damaged := slices.Clone(sound)
		damaged[at] = wrong
		leads := repair.Leads(damaged, 0)
		isRight := func(l repair.Lead) bool { return l.Offset == at && l.From == wrong && l.To == sound[at] }
		if !slices.ContainsFunc(leads, isRight) || len(leads) > 4 {
			t.Errorf("byte 0x%02x has the leads %v", at, leads)
		}
	}
	const serialAt = 12
	sound[serialAt]++
	if leads := repair.Leads(sound, 0); leads != nil {
		t.Errorf("any serial number is plausible, yet there are the leads %v", leads)
	}
}
