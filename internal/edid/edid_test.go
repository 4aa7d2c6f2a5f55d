package edid_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const table = edidtest.Start + "[edid]\n"

func TestBaseBlock(t *testing.T) {
	edidtest.Check(t, table, 8, []edidtest.Example{
		{Keys: `manufacturer = "AUO"; product_code = 0x1234; serial = 4294967295; week = 54; year = 2245; features = []`,
			Hex: "06 af 34 12 ff ff ff ff 36 ff 01 04", Reading: "AUO; Model: 4660; week 54 of 2245"},
		{Keys: `model_year = true; year = 1990; features = []`, Hex: "31 d8 00 00 00 00 00 00 ff 00", Reading: "Model year: 1990"},
	})
	edidtest.Check(t, table, 18, []edidtest.Example{
		{Keys: `digital = { interface = "displayport", encodings = ["ycbcr422"] }; size_cm = [34, 19]; gamma = 3.54; ` +
			`features = ["continuous", "standby"]`,
			Hex: "01 04 85 22 13 fe 91", Reading: "DisplayPort; YCrCb 4:2:2; 34 cm x 19 cm; Gamma: 3.54; Standby; continuous"},
		{Keys: `version = "1.3"; digital = { dfp = true }; gamma = 0; features = []; color_type = "monochrome"`,
			Hex: "01 03 81 00 00 ff 00", Reading: "DFP 1.x; Monochrome"},
		{Keys: `analog = { level = "0.714/0.286", setup = true, sync = ["separate"] }; features = []`,
			Hex: "01 04 38 00 00 78 08", Reading: "0.714; Blank-to-black; Separate"},
	})
	edidtest.Check(t, table, 25, []edidtest.Example{
		{Keys: `features = []; established_timings = ["1152x870@75", "720x400@70"]; manufacturer_timings = 0x10; ` +
			`standard_timings = ["1280x720@60"]`,
			Hex:     "ee 91 a3 54 4c 99 26 0f 50 54 80 00 90 81 c0 01 01",
			Reading: "Red : 0.6396, 0.3300; 1152x870; 720x400 70; 1280x720"},
	})
}

func TestExtensions(t *testing.T) {
	const serial = "[[edid.descriptor]]\ntype = \"serial\"\ntext = \"A\"\n"
	examples := []edidtest.Example{
		{Keys: `type = "cta"`, Hex: "02 03 04 00"},
		{Keys: `type = "displayid"`, Hex: "70 13 79 00"},
		{Keys: `type = "block-map"; tags = [0x02, 0x70]`, Hex: "f0 02 70 00"},
		{Keys: `type = "video-timings"; version = 1; modes = [1]`, Hex: "10 01 01 00 00 02 3a",
			Reading: "Video Timing Extension; 1920x1080"},
		{Keys: `type = "base-copy"`, Hex: "00 ff ff ff ff ff ff 00 31 d8 00 00 00 00 00 00"},
		{Keys: `type = "base-copy"; serial = 258; serial_text = "B"`, Hex: "00 ff ff ff ff ff ff 00 31 d8 00 00 02 01 00 00"},
		{Keys: `type = "unknown"; tag = 0x40; raw = "01"; checksum = 0x00`, Hex: "40 01 00", Reading: "should be 0xbf"},
	}
	edidtest.Check(t, edidtest.Start+serial+"[[edid.extension]]\n", edid.BlockSize, examples)
	edidtest.CheckKinds(t, edid.Extensions{}, examples)
	data := testkit.Must(edidtest.Encode(edidtest.Start + "[[edid.extension]]\ntype = \"base-copy\""))
	if !bytes.Equal(data[:edid.BlockSize], data[edid.BlockSize:]) {
		t.Errorf("the copy differs: % x", data)
	}
}

func TestVideoTimingsTakeUpToSixTimings(t *testing.T) {
	timing := testkit.Unhex("02 3a 80 18 71 38 2d 40 58 2c 45 00 00 00 00 00 00 1e")
	for _, c := range []struct {
		declared, present int
		want              bool
	}{{6, 6, true}, {7, 6, false}, {2, 1, false}} {
		data := make([]byte, edid.BlockSize)
		copy(data, append([]byte{0x10, 1, byte(c.declared), 0, 0}, bytes.Repeat(timing, c.present)...))
		if got := new(edid.VideoTimings).Get(data); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}

func TestLimits(t *testing.T) {
	const (
		dummy   = `{ type = "dummy" }`
		unknown = `{ type = "unknown", tag = 1 }`
	)
	edidtest.CheckLimits(t, table, []edidtest.Limit{
		{Keys: "year = ?", Fits: "1990", Fails: "1989", Says: "from 1990 to 2245"},
		{Keys: "year = ?", Fits: "2245", Fails: "2246", Says: "from 1990 to 2245"},
		{Keys: "week = ?", Fits: "254", Fails: "255", Says: "to 254"},
		{Keys: "model_year = true; week = ?", Fits: "0", Fails: "1", Says: "no week"},
		{Keys: "serial = ?", Fits: "4294967295", Fails: "4294967296", Says: "to 4294967295"},
		{Keys: `manufacturer = "AU?"`, Fits: "Z", Fails: "1", Says: "PNP ID"},
		{Keys: "size_cm = [1, ?]", Fits: "255", Fails: "256", Says: "to 255"},
		{Keys: "gamma = ?", Fits: "1", Fails: "0.99", Says: "from 1 to 3.54"},
		{Keys: "gamma = ?", Fits: "3.54", Fails: "3.55", Says: "from 1 to 3.54"},
		{Keys: "chromaticity.red = [?, 0]", Fits: "0.9995", Fails: "0.9996", Says: "to 0.999"},
		{Keys: "digital.bits_per_color = ?", Fits: "16", Fails: "18", Says: "one of"},
		{Keys: `digital.bits_per_color = 8; version = "?"`, Fits: "1.4", Fails: "1.3", Says: "no depth"},
		{Keys: `digital.dfp = true; version = "?"`, Fits: "1.3", Fails: "1.4", Says: "no dfp"},
		{Keys: "standard_timings = ?", Fits: edidtest.Repeat(`"unused"`, 8), Fails: edidtest.Repeat(`"unused"`, 9),
			Says: "the most is 8"},
		{Keys: "descriptor = ?", Fits: edidtest.Repeat(dummy, 4), Fails: edidtest.Repeat(dummy, 5), Says: "4 slots"},
		{Keys: "extension = ?", Fits: edidtest.Repeat(unknown, 255), Fails: edidtest.Repeat(unknown, 256), Says: "the most is 255"},
		{Keys: `descriptor = [{ type = "mode", mode = ? }]`, Fits: "1", Fails: "2", Says: "no mode 2"},
		{Keys: `extension = [{ type = "video-timings", modes = ? }]`, Fits: edidtest.Repeat("1", 6),
			Fails: edidtest.Repeat("1", 7), Says: "to 6"},
		{Keys: `extension = [{ type = "block-map", tags = ? }]`, Fits: edidtest.Repeat("2", 126),
			Fails: edidtest.Repeat("2", 127), Says: "the most is 126"},
		{Keys: `extension = [{ type = "base-copy", ? }]`, Fits: "serial = 1", Fails: `serial_text = "A"`,
			Says: "no serial descriptor"},
		{Keys: `partial_block.raw = "?"`, Fits: strings.Repeat("01", 127), Fails: strings.Repeat("01", 128), Says: "a whole block"},
	})
}

// places names each block of an EDID with the widths of the modes in it. A star marks DisplayID's preferred one.
func places(e *edid.EDID) string {
	widths := func(slots []*descriptor.Slot) (text string) {
		for _, slot := range slots {
			text += fmt.Sprint(" ", slot.Value.H.Active)
		}
		return text
	}
	text := "base" + widths(e.Descriptors.Slots())
	for _, x := range e.Extensions {
		text += "; " + x.Kind()
		section, ok := x.(*displayid.Extension)
		if !ok {
			text += widths(x.Slots())
			continue
		}
		text += fmt.Sprintf(" type %d with %d more", section.ProductType, section.Extensions)
		for _, b := range section.Blocks {
			text += " " + b.Kind()
			for _, t := range displayid.TimingsOf(b) {
				text += fmt.Sprint(" ", t.Value.H.Active)
				if t.Preferred {
					text += "*"
				}
			}
		}
	}
	return text
}

func TestModesFindTheirPlaces(t *testing.T) {
	const head = " product display-parameters interface timing-1"
	for _, c := range []struct {
		widths     []int
		more, want string
	}{
		{[]int{801, 802}, "", "base 801 802"},
		{[]int{801, 802, 803}, "", "base 801 802; cta 803"},
		{[]int{801, 802, 803, 804, 805, 806, 807, 808, 809}, "", "base 801 802; cta 803 804 805 806 807 808; cta 809"},
		{[]int{4096, 4095}, "", "base 4095; displayid type 3 with 0 more" + head + " 4096*"},
		{[]int{801, 5001, 5002, 5003}, "",
			"base 801; displayid type 3 with 1 more" + head + " 801* 5001 5002; displayid type 0 with 0 more timing-1 5003"},
		{[]int{801, 5001}, "[[edid.extension]]\ntype = \"displayid\"",
			"base 801; displayid type 0 with 0 more; displayid type 0 with 0 more timing-1 5001"},
	} {
		text := "format = 1\n"
		for _, width := range c.widths {
			text += fmt.Sprintf("[[mode]]\ncvt = \"%dx600@60\"\nreduced_blanking = 2\n", width)
		}
		if got := places(testkit.Must(edid.Decode(testkit.Must(edidtest.Encode(text + c.more))))); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestAutomaticDisplayIDRepeatsTheBaseBlock(t *testing.T) {
	imported := edidtest.Import(testkit.Must(edidtest.Encode(`format = 1
panel = { model = "Big", active_area_mm = [597, 336], bits_per_color = 10 }
edid = { manufacturer = "ABC", product_code = 7, year = 1999, digital.interface = "displayport" }
mode = [{ vic = 118 }]`)))
	for _, want := range []string{
		"manufacturer = \"ABC\"\nproduct_code = 0x07\nyear = 2000\nname = \"Big\"",
		"width_mm = 597\nheight_mm = 336\npixels = [3840, 2160]\ngamma = 2.2\naspect_ratio = 1.78\noverall_bits_per_color = 10",
		"interface = \"displayport\"\nlinks = 4\nrgb_depths = [\"8\", \"10\"]",
	} {
		if !strings.Contains(imported, want) {
			t.Errorf("want\n%s\nin\n%s", want, imported)
		}
	}
}

func TestDecodeRefusesWhatIsNoEDID(t *testing.T) {
	block := testkit.Must(edidtest.Encode(edidtest.Start))
	longest := bytes.Repeat(block, edid.MaxSize/edid.BlockSize)
	refused := map[string][]byte{"header": block[1:], "127 bytes": block[:127], "256 blocks": append(longest, 0)}
	for want, data := range refused {
		if _, err := edid.Decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := edid.Decode(longest); err != nil {
		t.Error(err)
	}
}

func TestAnnotationsCoverEveryByte(t *testing.T) {
	data := testkit.Must(edidtest.Encode(testkit.Read(t, testkit.Path("docs/examples/hdr-tv.toml")) +
		"[[mode]]\nvic = 118\n[[edid.extension]]\ntype = \"base-copy\""))
	var covered []byte
	texts := map[int]string{}
	for _, f := range testkit.Must(edid.Decode(data)).Annotate(data) {
		covered = append(covered, f.Bytes...)
		texts[f.Offset] = f.Text
	}
	if !bytes.Equal(covered, data) {
		t.Errorf("the fields have % x", covered)
	}
	for offset, want := range map[int]string{
		0x12: "EDID 1.3", 0x7e: "extensions: 3", 0x84: "video: vics [97, 95, 16, 4, 1]",
		0x100: "base-copy", 0x1fe: "section checksum",
	} {
		if texts[offset] != want {
			t.Errorf("at %#x: got %q, want %q", offset, texts[offset], want)
		}
	}
	if !slices.Contains(slices.Collect(maps.Values(texts)), "timing-1") {
		t.Errorf("want a row for the header of DisplayID's timings, and others for them, in %v", texts)
	}
}

func TestThresholds(t *testing.T) {
	// The base block says 60 cm.
	testkit.Threshold(t, "halfCM", 595, 594, func(mm int) bool {
		e := edid.EDID{Base: edid.Base{SizeCM: [2]int{60, 34}}}
		native := descriptor.Detailed{Options: descriptor.Options{SizeMM: &[2]int{mm, 340}}}
		return e.Describe(displayid.Major2, native).Parameters.(*displayid.Parameters2).Width.Millimetres() == mm
	})
	testkit.Threshold(t, "lastHundredths", 3550, 3600, func(width int) bool {
		var native descriptor.Detailed
		native.H.Active = width
		native.V.Active = 1000
		parameters := new(edid.EDID).Describe(1, native).Parameters.(*displayid.Parameters)
		return int(parameters.AspectRatio) == width/10 && parameters.NativeBits == 8
	})
}

func TestDescriptionNamesTheInterface(t *testing.T) {
	for name, want := range map[string]string{"dvi": "dvi-d", "hdmi-a": "hdmi-a", "mddi": "proprietary"} {
		text := fmt.Sprintf("format = 1\nedid.digital.interface = %q\nmode = [{ vic = 118 }]", name)
		imported := edidtest.Import(testkit.Must(edidtest.Encode(text)))
		if !strings.Contains(imported, fmt.Sprintf("type = \"interface\"\ninterface = %q", want)) {
			t.Errorf("%s: want %s in\n%s", name, want, imported)
		}
	}
}

func TestCopyOfTheBaseBlockReplacesOnlyTheSerial(t *testing.T) {
	const keys = "serial = 4294967295\nweek = 7\n[[edid.extension]]\ntype = \"base-copy\"\nserial = 258"
	copied := testkit.Must(edidtest.Encode(table + keys))[edid.BlockSize:]
	if got := copied[12:17]; !bytes.Equal(got, testkit.Unhex("02 01 00 00 07")) {
		t.Errorf("the serial and the week are % x", got)
	}
}
