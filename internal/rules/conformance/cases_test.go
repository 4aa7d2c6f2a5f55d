package conformance_test

// change makes a spec from one in testdata. It replaces old with new, or appends new.
type change struct{ file, old, new string }

const (
	panelSpec, tvSpec, idSpec = "panel.toml", "tv.toml", "displayid.toml"

	newDescriptor = "[[edid.descriptor]]\n"
	newExtension  = "[[edid.extension]]\n"
	newBlock      = "[[edid.extension.block]]\n"
	forum         = newBlock + "type = \"hdmi-forum\"\n"
	year          = "year = 2020"
	version       = `version = "1.3"`
	name          = "type = \"name\"\ntext = \"Panel\""
	limits        = "type = \"range-limits\"\nrefresh_hz = [50, 75]\nline_rate_khz = [30, 80]\nmax_clock_mhz = 170"
	timings       = "type = \"timing-1\"\ntimings = [{ mode = 1, aspect = \"16:9\", preferred = true }]"
	anyText       = "type = \"text\"\ntext = \"x\""
)

// faulty specs break one rule each, on the line that holds at.
var faulty = []struct {
	rule, at string
	change
}{
	{"conformance-version", "2.4", change{panelSpec, year, `version = "2.4"`}},
	{"conformance-manufacturer", "A@B", change{panelSpec, year, `manufacturer = "A@B"`}},
	{"conformance-week", "55", change{panelSpec, year, "week = 55"}},
	{"conformance-week", "54", change{tvSpec, version, version + "\nweek = 54"}},
	{"conformance-week", "model_year", change{tvSpec, version, version + "\nmodel_year = true"}},
	{"conformance-year", "2245", change{panelSpec, year, "year = 2245"}},
	{"conformance-input-reserved", "raw =", change{panelSpec, year, "raw_at = 20\nraw = \"06\""}},
	{"conformance-input-reserved", "raw =", change{tvSpec, version, version + "\nraw_at = 20\nraw = \"02\""}},
	{"conformance-srgb-claimed", "features", change{panelSpec, year, "features = [\"srgb\"]\nchromaticity.red = [0.641, 0.33]"}},
	{"conformance-srgb-unclaimed", "features", change{panelSpec, year, `features = ["preferred-timing"]`}},
	{"conformance-preferred-flag", "features", change{tvSpec, version, version + "\nfeatures = [\"srgb\"]"}},
	{"conformance-standard-timing", "zero", change{panelSpec, year, `standard_timings = ["1280x1024@60", "zero"]`}},
	{"conformance-standard-timing", "zero",
		change{panelSpec, "", newDescriptor + "type = \"standard-timings\"\ntimings = [\"zero\"]"}},

	{"conformance-preferred-timing", "[[mode]]", change{idSpec, "[[mode]]\nvic = 97\n", ""}},
	{"conformance-descriptor-order", "descriptor]] #",
		change{panelSpec, "", "[[edid.descriptor]] #\ntype = \"mode\"\nmode = 2\n[[mode]]\nvic = 4"}},
	{"conformance-descriptor-empty", "descriptor]] #",
		change{panelSpec, "", "[[edid.descriptor]] #\ntype = \"manufacturer\"\ntag = 0"}},
	{"conformance-descriptor-tag", "descriptor]] #", change{panelSpec, "", "[[edid.descriptor]] #\ntype = \"unknown\"\ntag = 0xf6"}},
	{"conformance-descriptor-reserved", "raw =", change{panelSpec, "", "raw_at = 4\nraw = \"0a\""}},
	{"conformance-descriptor-version", "1.0", change{panelSpec, year, `version = "1.0"`}},
	{"conformance-dummy-data", "descriptor]] #", change{panelSpec, "", "[[edid.descriptor]] #\ntype = \"dummy\"\ntext = \"\""}},
	{"conformance-name-missing", "[[edid.descriptor]]", change{panelSpec, name, anyText + "\n" + newDescriptor + anyText}},
	{"conformance-text-empty", "[[edid.descriptor]]", change{panelSpec, `"Panel"`, `""`}},
	{"conformance-text-character", "[[edid.descriptor]]", change{panelSpec, "", "nuls = 1"}},
	{"conformance-text-character", "[[edid.descriptor]]",
		change{
			panelSpec, "",
			newDescriptor + "type = \"part-numbers\"\npc_maker_part = \"AB123\"\nproduction = true\npanel_maker_part = \"156X\"",
		}},
	{"conformance-text-space", "[[edid.descriptor]]", change{panelSpec, `"Panel"`, `"Panel "`}},
	{"conformance-text-padding", "[[edid.descriptor]]", change{panelSpec, "", `padding = "nul"`}},

	{"conformance-range-missing", "[[edid.descriptor]]",
		change{panelSpec, year + "\n" + newDescriptor + limits, `features = ["continuous", "srgb"]`}},
	{"conformance-range-missing", "[[edid.descriptor]]", change{panelSpec, year + "\n" + newDescriptor + limits, version}},
	{"conformance-range-formula", "[[edid.descriptor]]", change{panelSpec, "= 170", "= 170\ndefault_gtf = true"}},
	{"conformance-range-version", "[[edid.descriptor]]", change{tvSpec, "default_gtf = true", ""}},
	{"conformance-range-version", "[[edid.descriptor]]", change{tvSpec, "[15, 80]", "[15, 256]"}},
	{"conformance-range-order", "[[edid.descriptor]]", change{panelSpec, "[50, 75]", "[76, 75]"}},
	{"conformance-range-clock", "[[edid.descriptor]]", change{panelSpec, "= 170", "= 0"}},
	{"conformance-range-reserved", "raw =", change{tvSpec, "default_gtf = true", "default_gtf = true\nraw_at = 10\nraw = \"03\""}},
	{"conformance-range-padding", "unpadded", change{panelSpec, "= 170", "= 170\nunpadded = true"}},
	{"conformance-range-excludes", "[[edid.descriptor]]", change{tvSpec, "[15, 80]", "[33, 80]"}},
	{"conformance-range-excludes", "[[edid.descriptor]]", change{tvSpec, "[24, 75]", "[24, 59]"}},
	{"conformance-range-excludes", "[[edid.descriptor]]", change{tvSpec, "= 300", "= 130"}},
	{"conformance-range-excludes", "[[edid.descriptor]]", change{tvSpec, version, version + "\nstandard_timings = [\"1024x768@85\"]"}},
	{"conformance-range-excludes", "[edid]",
		change{
			panelSpec, year + "\n" + newDescriptor + limits + "\n" + newDescriptor + name,
			version + "\nestablished_timings = [\"720x400@70\"]",
		}},

	{"conformance-timing-clock", "9.99", change{panelSpec, "148.5", "9.99"}},
	{"conformance-timing-clock", "[[mode]]", change{panelSpec, "[edid]", "[[mode]]\nmodeline = \"0.02 8 9 10 12 8 9 10 12\"\n[edid]"}},
	{"conformance-timing-zero", "h = {", change{panelSpec, "front_porch = 88", "front_porch = 0"}},
	{"conformance-timing-zero", "v = {", change{panelSpec, "sync = 5", "sync = 0"}},
	{"conformance-timing-back-porch", "v = {", change{panelSpec, "back_porch = 36", "back_porch = 0"}},
	{"conformance-size-mismatch", "size_mm", change{panelSpec, "148.5", "148.5\nedid.size_mm = [350, 194]"}},
	{"conformance-size-mismatch", "size_mm", change{panelSpec, "148.5", "148.5\nedid.size_mm = [330, 180]"}},
	{"conformance-size-mismatch", "[[mode]]", change{panelSpec, year, "size_cm = [60, 34]"}},
	{"conformance-size-of-timing", "size_mm", change{panelSpec, "148.5", "148.5\nedid.size_mm = [0, 0]"}},
	{"conformance-size-of-screen", "size_cm", change{panelSpec, year, "size_cm = [0, 0]"}},

	{"conformance-checksum", "checksum", change{panelSpec, year, "checksum = 1"}},
	{"conformance-extension-count", "extension_count", change{panelSpec, year, "extension_count = 1"}},
	{"conformance-extension-tag", "[[edid.extension]]", change{panelSpec, "", newExtension + `type = "base-copy"`}},
	{"conformance-block-map-missing", "[[edid.extension]]",
		change{tvSpec, "", "[[mode]]\ncvt = \"5120x1440@30\"\nreduced_blanking = 1"}},
	{"conformance-block-map", "tags",
		change{tvSpec, newExtension, newExtension + "type = \"block-map\"\ntags = [0x70]\n" + newExtension}},
	{"conformance-vtb-version", "version = 2", change{panelSpec, "", newExtension + "type = \"video-timings\"\nversion = 2"}},
	{"conformance-di-ext-reserved", "raw",
		change{panelSpec, "", newExtension + "type = \"unknown\"\ntag = 0x40\nraw = \"01 00 00 00 00 00 40\""}},

	{"conformance-cta-revision", "revision", change{tvSpec, "underscan = true", "underscan = true\nrevision = 4"}},
	{"conformance-cta-flags", "extension]] #", change{tvSpec, "", "[[edid.extension]] #\ntype = \"cta\""}},
	{"conformance-cta-offset", "modes_at",
		change{tvSpec, "underscan = true", "underscan = true\nmodes_at = 24\nraw_at = 21\nraw = \"45 01 02\""}},
	{"conformance-cta-padding", "raw =", change{tvSpec, "underscan = true", "underscan = true\nraw_at = 126\nraw = \"01\""}},
	{"conformance-640x480", "established", change{tvSpec, "640x480@60", "800x600@60"}},
	{"conformance-video-capability", "[[edid.extension]]",
		change{tvSpec, "\"video-capability\"\nselectable_rgb_range = true\nit_scan = \"underscan\"", `"colorimetry"`}},
	{"conformance-block-length", "block]]", change{tvSpec, "", newBlock + "type = \"extended\"\ntag = 5"}},
	{"conformance-block-repeated", "block]]",
		change{tvSpec, "", newBlock + "type = \"video-capability\"\nselectable_rgb_range = true"}},
	{"conformance-rgb-range", "block]]", change{tvSpec, "selectable_rgb_range = true", ""}},
	{"conformance-it-scan", "it_scan", change{tvSpec, "underscan = true", ""}},
	{"conformance-it-scan", "it_scan", change{tvSpec, `"underscan"`, `"overscan"`}},
	{"conformance-colorimetry-reserved", "md0", change{tvSpec, "", newBlock + "type = \"colorimetry\"\nmetadata = [\"md0\"]"}},
	{"conformance-hdr-reserved", "raw =", change{tvSpec, "", newBlock + "type = \"hdr-static\"\nraw_at = 2\nraw = \"10\""}},
	{"conformance-basic-audio", "block]]", change{tvSpec, "basic_audio = true", ""}},
	{"conformance-audio-coding", "formats",
		change{tvSpec, `["16"] }`, `["16"] }, { coding = "reserved", channels = 2, rates_khz = [] }`}},
	{"conformance-audio-reserved", "raw =", change{tvSpec, `["16"] }]`, "[\"16\"] }]\nraw_at = 2\nraw = \"80\""}},
	{"conformance-vic-unknown", "220", change{tvSpec, "4, 5]", "4, 220]"}},
	{"conformance-vic-repeated", "vics", change{tvSpec, "4, 5]", "4, 16]\nnative = [16]"}},
	{"conformance-vic-repeated", "block]]", change{tvSpec, "", newBlock + "type = \"unknown\"\ntag = 2\nraw = \"22 a2\""}},
	{"conformance-420-only", "[4, 97]", change{tvSpec, "", newBlock + "type = \"ycbcr420-video\"\nvics = [4, 97]"}},
	{"conformance-420-map", "positions", change{tvSpec, "", newBlock + "type = \"ycbcr420-map\"\npositions = [1, 4]"}},
	{"conformance-420-map", "block]]", change{tvSpec, "", newBlock + "type = \"ycbcr420-map\"\nlength = 2"}},
	{"conformance-native-count", "native_modes", change{tvSpec, "native_modes = 1", "native_modes = 2"}},
	{"conformance-native-sizes", "native =", change{tvSpec, "4, 5]", "4, 5]\nnative = [4]"}},
	{"conformance-native-interlaced", "native_modes", change{tvSpec, "vic = 16", "vic = 5"}},

	{"conformance-hdmi-version", "1.4", change{tvSpec, version, "version = \"1.4\"\ndigital.bits_per_color = 8"}},
	{"conformance-hdmi-place", "extension]] #",
		change{
			tvSpec, newExtension,
			newExtension + "type = \"block-map\"\n" + newExtension + "type = \"video-timings\"\n[[edid.extension]] #\n",
		}},
	{"conformance-hdmi-tmds", "345", change{tvSpec, "", "max_tmds_mhz = 345"}},
	{"conformance-hdmi-vics", "hdmi_vics", change{tvSpec, "", "video = { hdmi_vics = [1] }"}},
	{"conformance-hdmi-stereo", "stereo",
		change{tvSpec, "", "video = { stereo = true, stereo_formats = [{ position = 4, structure = 0 }] }"}},
	{"conformance-hdmi-forum-tmds", "340", change{tvSpec, "", forum + "max_tmds_mhz = 340"}},
	{"conformance-hdmi-forum-tmds", "605", change{tvSpec, "", forum + "max_tmds_mhz = 605"}},
	{"conformance-hdmi-forum-vrr", "49", change{tvSpec, "", forum + "vrr_min_hz = 49"}},
	{"conformance-hdmi-forum-vrr", "99", change{tvSpec, "", forum + "vrr_min_hz = 48\nvrr_max_hz = 99"}},
	{"conformance-hdmi-forum-frl", "raw =", change{tvSpec, "", forum + "max_tmds_mhz = 600\nraw_at = 7\nraw = \"70\""}},
	{"conformance-hdmi-forum-place", "block]] #",
		change{tvSpec, "", newBlock + "type = \"colorimetry\"\n[[edid.extension.block]] #\ntype = \"hdmi-forum\""}},
	{"conformance-override-place", "block]]", change{tvSpec, "", newBlock + "type = \"extension-override\"\ncount = 1"}},
	// The block is raw, as an older import has it, and the mend must give it its names.
	{"conformance-hdmi-forum-tmds", "block]]",
		change{tvSpec, "", newBlock + "type = \"vendor\"\noui = 0xc45dd8\nraw_at = 4\nraw = \"01 11 80\"\nlength = 7"}},

	{"conformance-displayid-header", "length", change{idSpec, "product_type = 3", "product_type = 3\nlength = 122"}},
	{"conformance-displayid-checksum", "section_checksum",
		change{idSpec, "product_type = 3", "product_type = 3\nsection_checksum = 1"}},
	{"conformance-displayid-padding", "raw =", change{idSpec, "product_type = 3", "product_type = 3\nraw_at = 120\nraw = \"01\""}},
	{"conformance-displayid-count", "extensions", change{idSpec, "product_type = 3", "product_type = 3\nextensions = 1"}},
	{"conformance-displayid-product-type", "[[edid.extension]]", change{idSpec, "product_type = 3", ""}},
	{"conformance-displayid-product", "[[edid.extension]]",
		change{idSpec, "\"product\"\nmanufacturer = \"LNX\"\n" + year, "\"text\"\ntext = \"x\""}},
	{"conformance-displayid-product", "block]]", change{idSpec, newBlock, newBlock + anyText + "\n" + newBlock}},
	{"conformance-displayid-product", "block]] #",
		change{idSpec, "", "[[edid.extension.block]] #\ntype = \"product\"\nmanufacturer = \"ABC\"\n" + year}},
	{"conformance-displayid-parameters", "[[edid.extension]]",
		change{panelSpec, "", newExtension + "type = \"displayid\"\nversion = \"2.0\"\nproduct_type = 2"}},
	{"conformance-displayid-interface", "[[edid.extension]]",
		change{idSpec, "\"interface\"\ninterface = \"displayport\"", "\"text\"\ntext = \"x\""}},
	{"conformance-displayid-timings", "[[edid.extension]]",
		change{panelSpec, "", newExtension + "type = \"displayid\"\nproduct_type = 3"}},
	{"conformance-displayid-preferred", "[[edid.extension]]", change{idSpec, ", preferred = true", ""}},
	{"conformance-displayid-block-version", "block]]", change{idSpec, "timing-1", "timing-7"}},
	{"conformance-displayid-block-length", "block]]", change{idSpec, `"displayport"`, "\"displayport\"\nlength = 11"}},
	{"conformance-displayid-block-length", "raw =",
		change{idSpec, "", newBlock + "type = \"cta\"\nraw = \"68 1a 00 00 01 01 30 4b\""}},
	{"conformance-displayid-timing-reserved", "raw =",
		change{
			idSpec, timings,
			"type = \"timing-1\"\ntimings = [{ mode = 1, aspect = \"1:1\", preferred = true }]\nraw_at = 6\nraw = \"09\"",
		}},
	{"conformance-displayid-oui", "block]]", change{idSpec, "", newBlock + "type = \"apple\"\ndata_type = 3"}},
	{"conformance-displayid-size", "width_mm", change{idSpec, "width_mm = 598", "width_mm = 610"}},
}

// sound specs lie just within a limit that a faulty one breaks.
var sound = []change{
	{panelSpec, "", ""},
	{tvSpec, "", ""},
	{idSpec, "", ""},
	{panelSpec, year, "week = 54\nyear = 2026"},
	{panelSpec, year, "model_year = true"},
	{tvSpec, version, version + "\nweek = 53"},
	{panelSpec, year, `standard_timings = ["unused", "1280x1024@60"]`},
	{panelSpec, year + "\n" + newDescriptor + limits, ""},
	{panelSpec, "[50, 75]", "[75, 75]"}, // in EDID 1.4, a listed mode holds outside the limits
	{panelSpec, "148.5", "10"},
	{panelSpec, "back_porch = 36", "back_porch = 1"},
	{panelSpec, "148.5", "148.5\nedid.size_mm = [349, 199]"},
	{panelSpec, "148.5", "148.5\nedid.size_mm = [331, 100]"},
	{panelSpec, "", "[[mode]]\ncvt = \"5120x1440@60\"\nreduced_blanking = 1"},
	{tvSpec, "[15, 80]", "[32, 255]"},
	{tvSpec, "[24, 75]", "[24, 60]"},
	{tvSpec, "= 300", "= 140"},
	{tvSpec, "4, 5]", "4, 5]\nnative = [16, 5]"},
	{tvSpec, "", "max_tmds_mhz = 340"},
	{tvSpec, "", "video = { stereo = true, stereo_formats = [{ position = 3, structure = 0 }] }"},
	{tvSpec, "", forum + "max_tmds_mhz = 345\nvrr_min_hz = 48\nvrr_max_hz = 100"},
	{tvSpec, "", forum + "max_tmds_mhz = 600\nmax_frl = \"12g-4-lanes\""},
	{tvSpec, "", newBlock + "type = \"ycbcr420-map\"\npositions = [1]"},
	{tvSpec, newExtension, newExtension + "type = \"block-map\"\n" + newExtension},
	{idSpec, "width_mm = 598", "width_mm = 609"},
}
