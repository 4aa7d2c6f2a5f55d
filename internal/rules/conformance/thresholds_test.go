package conformance_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/testkit"
)

// reported returns what a rule says of a spec, or "".
func reported(t *testing.T, rule, text string) string {
	t.Helper()
	found, _, err := check(text)
	if err != nil {
		t.Fatal(err)
	}
	if i := slices.IndexFunc(found, func(v conformance.Violation) bool { return v.Rule.Name == rule }); i >= 0 {
		return found[i].Finding().Message
	}
	return ""
}

func TestThresholdsOfTheBase(t *testing.T) {
	// passes has a value in place of the question mark.
	passes := func(rule string, c change) func(int) bool {
		return func(value int) bool {
			return reported(t, rule, strings.Replace(c.text(t), "?", fmt.Sprint(value), 1)) == ""
		}
	}
	testkit.Threshold(t, "lastYear", 2029, 2030, passes("conformance-year", change{panelSpec, year, "year = ?"}))
	const image = "format = 1\nedid.size_cm = [0, 0]\nmode = [{ vic = 16, edid.size_mm = [%d, 1000] }]"
	testkit.Threshold(t, "mostMM", 2550, 2551, func(width int) bool {
		return reported(t, "conformance-size-of-screen", fmt.Sprintf(image, width)) != ""
	})
	productType := func(version string) change {
		return change{panelSpec, "", newExtension + "type = \"displayid\"\nproduct_type = ?\nversion = " + version}
	}
	testkit.Threshold(t, "lastType", 6, 7, passes("conformance-displayid-product-type", productType(`"1.3"`)))
	testkit.Threshold(t, "lastUseCase", 8, 9, passes("conformance-displayid-product-type", productType(`"2.0"`)))
	testkit.Threshold(t, "repeater", 5, 4, passes("conformance-displayid-timings", productType(`"1.3"`)))
	references := change{tvSpec, "", newBlock + "type = \"format-preference\"\nreferences = [?]"}
	testkit.Threshold(t, "firstPadding", 254, 253, passes("conformance-vic-unknown", references))
	testkit.Threshold(t, "nativeMark", 128, 220, passes("conformance-vic-unknown", change{tvSpec, "4, 5]", "4, ?]"}))
	subpixels := func(at int) func(int) bool {
		keys := fmt.Sprintf("type = \"unknown\"\ntag = 0x40\nraw_at = %d\nraw = \"0?\"", at)
		return passes("conformance-di-ext-reserved", change{panelSpec, "", newExtension + keys})
	}
	testkit.Threshold(t, "lastLayout", 5, 6, subpixels(0x0e))
	testkit.Threshold(t, "lastConfiguration", 3, 4, subpixels(0x0f))
	testkit.Threshold(t, "lastShape", 5, 6, subpixels(0x10))
}

func TestThresholdsOfMends(t *testing.T) {
	// isMended reports whether a second mode without a sync is mended, and not replaced as junk.
	isMended := func(megahertz, active, total int) bool {
		axis := fmt.Sprintf("{ active = %d, front_porch = 1, sync = 1, back_porch = %d }", active, total-active-2)
		mode := fmt.Sprintf("[[mode]]\nclock_mhz = %d\nh = %s\nv = %[2]s\n", megahertz, axis)
		text := change{panelSpec, "", strings.Replace(mode, "sync = 1", "sync = 0", 1)}.text(t)
		return !strings.Contains(reported(t, "conformance-timing-zero", text), "repeat mode 1")
	}
	testkit.Threshold(t, "leastActive", 64, 63, func(active int) bool { return isMended(20, active, 500) })
	testkit.Threshold(t, "leastRate", 41, 39, func(megahertz int) bool { return isMended(megahertz, 1000, 2000) })
	testkit.Threshold(t, "mostRate", 245, 255, func(megahertz int) bool { return isMended(megahertz, 400, 500) })
	// No detailed timing holds 5,120 pixels, at any rate.
	takesFullHD := func(size string) bool {
		text := "format = 1\n[[mode]]\ncvt = \"" + size + "@20\"\nreduced_blanking = 2"
		return strings.Contains(reported(t, "conformance-preferred-timing", text), "`vic = 16`")
	}
	testkit.Threshold(t, "height", "5120x1080", "5120x1078", takesFullHD)
	testkit.Threshold(t, "width", "1920x5120", "1912x5120", takesFullHD)
}

func TestThresholdsOfRawBytes(t *testing.T) {
	// passes appends keys to a spec, with a value in place of the question mark.
	passes := func(rule, file, keys string) func(string) bool {
		return func(value string) bool {
			return reported(t, rule, change{file, "", strings.Replace(keys, "?", value, 1)}.text(t)) == ""
		}
	}
	isKnown := passes("conformance-extension-tag", panelSpec, newExtension+"type = \"unknown\"\ntag = 0x?")
	testkit.Threshold(t, "version2Tag", "20", "21", isKnown)
	testkit.Threshold(t, "localizedStringsTag", "50", "51", isKnown)
	testkit.Threshold(t, "packetLinkTag", "60", "61", isKnown)
	testkit.Threshold(t, "manufacturerTag", "ff", "fe", isKnown)
	const information = newExtension + "type = \"unknown\"\ntag = 0x40\nraw_at = 7\nraw = \"?\""
	testkit.Threshold(t, "hasDataEnable", "c0", "40", passes("conformance-di-ext-reserved", panelSpec, information))
	const limits = newDescriptor + "type = \"unknown\"\ntag = 0xfd\nraw_at = 10\nraw = \"?\""
	testkit.Threshold(t, "lastFormula", "04", "05", passes("conformance-range-reserved", panelSpec, limits))
	testkit.Threshold(t, "lastPreferredAspect", "04 00 00 00 00 80", "04 00 00 00 00 a0",
		passes("conformance-range-reserved", panelSpec, limits))
	testkit.Threshold(t, "listsAt", "20 00", "20 00 ff", passes("conformance-hdmi-stereo", tvSpec, "raw_at = 8\nraw = \"?\""))
	testkit.Threshold(t, "slowestFRL", "3g", "6g", passes("conformance-hdmi-forum-tmds", tvSpec, forum+`max_frl = "?-3-lanes"`))
	const vendor = newBlock + "type = \"vendor\"\noui = 0x?"
	testkit.Threshold(t, "vesa", "3a0292", "92023a", passes("conformance-displayid-oui", idSpec, vendor))
}

func TestThresholdsOfSPWG(t *testing.T) {
	const text = newDescriptor + "type = \"unknown\"\ntag = 0xfe\nraw = \"%s\"\n"
	const spwg = "format = 1\nmode = [{ vic = 16 }, { vic = 4 }]\n" + text + text
	testkit.Threshold(t, "mostLinks", 2, 3, func(links int) bool {
		last := fmt.Sprintf("01 02 03 04 05 06 07 08 %02x 00 0a 20 20", links)
		return reported(t, "conformance-text-character", fmt.Sprintf(spwg, "01", last)) == ""
	})
}
