package ctable

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/source"
)

// compression reads the members of a struct drm_dsc_config that a panel's driver sets.
func (s *structure) compression() {
	const mostSixteenths = 1<<10 - 1
	member := func(name string, most int64, key string) int { return int(s.number(name, most, "dsi.dsc."+key)) }
	major, minor := member("dsc_version_major", maxCount, "version"), member("dsc_version_minor", maxCount, "version")
	config := dsc.Config{
		Version:          dsc.VersionOf(major, minor),
		SliceWidth:       member("slice_width", maxCount, "slice_width"),
		SliceHeight:      member("slice_height", maxCount, "slice_height"),
		BitsPerComponent: member("bits_per_component", maxCount, "bits_per_component"),
		BitsPerPixel:     dsc.Bits(member("bits_per_pixel", mostSixteenths, "bits_per_pixel")) * dsc.Sixteenth,
		BlockPrediction:  member("block_pred_enable", 1, "block_prediction") != 0,
	}
	if config.Version == 0 {
		s.fail(s.value.At,
			"the version of DSC is %d.%d, but a spec knows 1.1 and 1.2", major, minor).remedy("correct it")
	}
	if count, ok := s.optional("slice_count", maxCount); ok && len(s.Modes) > 0 {
		s.checkSlices(int(count), config.Slices(s.Modes[0].H.Active))
	}
	s.DSI.DSC = config
	s.leaveRest()
}

// checkSlices reports a count that does not follow from the width, since a spec has none of its own.
func (s *structure) checkSlices(stated, inLine int) {
	if stated == inLine {
		return
	}
	s.used["slice_count"] = false
	s.report(s.value.Get("slice_count").At, diag.Warning, source.RuleLeftOut, "slice_count is %d, but a line has %d slices", stated, inLine).
		about(source.SubjectLink).
		remedy("check it against slice_width")
}
