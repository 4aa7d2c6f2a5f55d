package display

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// usualEEPROMBytes is the size of a 24C02.
const usualEEPROMBytes = 2 * edid.BlockSize

func (d *display) notes() (notes []string) {
	fastestHz := 0
	for _, m := range d.asked {
		fastestHz = max(fastestHz, m.nominalHz())
		if m.movedLines != 0 {
			note := fmt.Sprintf("%s has its vertical sync %d lines earlier than CVT puts it, "+
				"so that it fits a detailed timing; no rate changes", m.wanted, m.movedLines)
			notes = append(notes, note)
		}
		if d.Link == HDMI && m.Clock > cta.MaxHDMI20MHz*unit.MHz {
			note := fmt.Sprintf("%s has %s, but a source without HDMI 2.1 sends at most %d MHz in RGB; "+
				"if yours is one, or the screen is virtual, use --display displayport",
				m.wanted, m.Clock, cta.MaxHDMI20MHz)
			notes = append(notes, note)
		}
	}
	if d.VRR != nil && fastestHz < d.VRR.MaxHz {
		note := fmt.Sprintf("a variable refresh rate ends at the mode's own, and no mode has more than %d Hz; "+
			"to reach %d Hz, add such a mode", fastestHz, d.VRR.MaxHz)
		notes = append(notes, note)
	}
	if d.size > usualEEPROMBytes {
		note := fmt.Sprintf("the EDID has %d bytes, which suits an override, but the EEPROM of most plugs holds %d%s",
			d.size, usualEEPROMBytes, d.smallerWay())
		notes = append(notes, note)
	}
	return notes
}

// smallerWay says how to do without DisplayID, if the display has that.
func (d *display) smallerWay() string {
	if !d.hasDisplayID() {
		return "; for one of those, name fewer modes"
	}
	if at := slices.IndexFunc(d.asked, d.needsDisplayID); at >= 0 {
		m := d.asked[at]
		return fmt.Sprintf("; %s takes an extension of its own, since %s", m.wanted, descriptor.Obstacle(m.Mode))
	}
	return fmt.Sprintf("; for one of those, put another mode in front of %s, which is then offered but not preferred",
		d.asked[0].wanted)
}
