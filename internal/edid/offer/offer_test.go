package offer_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	newBlock = "[[edid.extension.block]]\n"
	ctaBlock = "[[edid.extension]]\ntype = \"cta\"\n" + newBlock
	hdmi     = "type = \"hdmi\"\nphysical_address = \"1.0.0.0\"\n"
)

// trim returns the spec that is left of an EDID for a host, and what was taken out. Its one mode has 27 MHz.
func trim(keys string, host offer.Host) (left string, excess []offer.Excess) {
	host.Refusal = func(m timing.Mode) string {
		if host.MaxClock != 0 && m.Clock > host.MaxClock {
			return "it is too fast"
		}
		return ""
	}
	e := testkit.Must(edid.Decode(testkit.Must(edidtest.Encode("format = 1\n[[mode]]\nvic = 2\n" + keys))))
	excess = offer.Trim(e, []timing.Mode{testkit.Must(timing.VIC(2))}, host)
	data, _ := edid.Encode(e)
	return edidtest.Import(data), excess
}

// stays returns whether all of an EDID suits a host with a highest clock.
func stays(keys string) func(unit.Hertz) bool {
	return func(clock unit.Hertz) bool {
		_, excess := trim(keys, offer.Host{MaxClock: clock})
		return excess == nil
	}
}

func TestThresholdsOfClocks(t *testing.T) {
	const limits = "[[edid.descriptor]]\ntype = \"range-limits\"\nmax_clock_mhz = 80\n"
	testkit.Threshold(t, "rangeStep", 71*unit.MHz, 70*unit.MHz, stays(limits))
	testkit.Threshold(t, "tmdsStep", 81*unit.MHz, 80*unit.MHz, stays(ctaBlock+hdmi+"max_tmds_mhz = 85"))
	testkit.Threshold(t, "usualBits", 33_750*unit.KHz, 33_700*unit.KHz, stays(ctaBlock+hdmi+`deep_color = ["30"]`))
	testkit.Threshold(t, "colours", 10, 8, func(bits int) bool {
		_, excess := trim(ctaBlock+hdmi+`deep_color = ["30"]`, offer.Host{MaxBitsPerColor: bits})
		return excess == nil
	})
}

func TestThresholdsOf3D(t *testing.T) {
	testkit.Threshold(t, "film", 148_500*unit.KHz, 148*unit.MHz, stays(ctaBlock+hdmi+"video = { stereo = true }"))
	// The last format has 74.25 MHz, and the others 27.
	formats := func(count int, video string) string {
		vics := strings.Repeat("2, ", count-1) + "4"
		return ctaBlock + "type = \"video\"\nvics = [" + vics + "]\n" + newBlock + hdmi + "video = { " + video + " }"
	}
	testkit.Threshold(t, "stereoPlaces", 17, 16, func(count int) bool {
		return stays(formats(count, `stereo_structures = ["frame-packing"]`))(80 * unit.MHz)
	})
	testkit.Threshold(t, "topAndBottom", "6", "5", func(structure string) bool {
		return stays(formats(1, "stereo_formats = [{ position = 1, structure = "+structure+" }]"))(80 * unit.MHz)
	})
}

func TestCVTCodePrefersARateThatIsLeft(t *testing.T) {
	const code = "[[edid.descriptor]]\ntype = \"cvt-codes\"\nversion = 1\n" +
		`codes = [{ lines = 768, aspect = "4:3", preferred_hz = "85", rates_hz = ["50", "60", "85"] }]`
	for clock, want := range map[unit.Hertz]string{100 * unit.MHz: "85", 70 * unit.MHz: "60", 55 * unit.MHz: "50"} {
		if left, _ := trim(code, offer.Host{MaxClock: clock}); !strings.Contains(left, `preferred_hz = "`+want) {
			t.Errorf("at %s, want %s Hz in\n%s", clock, want, left)
		}
	}
}
