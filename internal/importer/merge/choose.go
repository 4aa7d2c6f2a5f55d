package merge

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// Choose returns the panel of a file that the spec at a path is about: the only one, or the one
// with the spec's compatible, or else the only one with its resolution.
func Choose(path string, results []source.Result) (int, error) {
	if len(results) == 1 {
		return 0, nil
	}
	data, err := Read(path)
	if err != nil {
		return 0, fmt.Errorf("holds %d panels, and the spec cannot be read: %w", len(results), err)
	}
	if p := spec.Parse(path, data).Unfinished(); p != nil {
		for _, trait := range []func(*panel.Panel) string{compatibleOf, resolutionOf} {
			var matches []int
			for i, r := range results {
				if trait(p) != "" && trait(r.Panel) == trait(p) {
					matches = append(matches, i)
				}
			}
			if len(matches) == 1 {
				return matches[0], nil
			}
		}
	}
	return 0, fmt.Errorf("holds %d panels, and neither the compatible nor the resolution of %s tells which is meant; "+
		"state panel.compatible there first", len(results), path)
}

func compatibleOf(p *panel.Panel) string { return strings.ToLower(p.DeviceCompatible()) }

func resolutionOf(p *panel.Panel) string {
	switch width, height := p.Timing.HActive.Typ, p.Timing.VActive.Typ; {
	case len(p.Modes) > 0:
		return fmt.Sprint(p.Modes[0].H.Active, "x", p.Modes[0].V.Active)
	case width != nil && height != nil:
		return fmt.Sprint(*width, "x", *height)
	}
	return ""
}
