package edidfile

import (
	"slices"
)

// quirks are the identities for which Linux 6.12 overrides what an EDID says
// (edid_quirk_list in drm_edid.c), apart from headsets.
var quirks = []struct {
	maker    string
	products []int
	effect   string
}{
	{"ACR", []int{44358}, "preferred mode"}, {"API", []int{0x7602}, "preferred mode"}, {"AEO", []int{0}, "depth"},
	{"BNQ", []int{0x78d6}, "depth"}, {"BOE", []int{0x078b, 0x0771}, "depth"}, {"CPT", []int{0x17df}, "depth"},
	{"EPI", []int{59264}, "clock"}, {"EPI", []int{8232}, "preferred mode"}, {"ETR", []int{13896}, "depth"},
	{"FCM", []int{13600}, "size"}, {"LGD", []int{764}, "depth"}, {"LPL", []int{0, 0x2a00}, "size"},
	{"MAX", []int{1516, 0x077e}, "preferred mode"}, {"MED", []int{0x07b8}, "preferred mode"},
	{"SAM", []int{541}, "sync polarity"}, {"SAM", []int{596, 638}, "preferred mode"}, {"SDC", []int{0x3652, 18514}, "depth"},
	{"SEC", []int{0xd033}, "depth"}, {"SNY", []int{0x2541}, "depth"}, {"VSC", []int{5020}, "blanking"},
}

func (c checker) quirks() {
	maker := c.EDID.Manufacturer.String()
	for _, q := range quirks {
		if q.maker == maker && slices.Contains(q.products, c.EDID.ProductCode) {
			c.Report(linuxQuirk, "edid.manufacturer", "Linux overrides the %s of %s product 0x%04x",
				q.effect, maker, c.EDID.ProductCode).
				Remedy("unless this is that display, use the panel's real product_code")
		}
	}
}
