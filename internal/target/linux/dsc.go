package linux

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// packPPS fills the variable pps from the settings, which the host has completed with its rate control.
const packPPS = "drm_dsc_pps_payload_pack(&pps, &ctx->dsc);"

// DSIDriverObstacle says why a kernel can have no driver for a DSI panel.
func DSIDriverObstacle(p *panel.Panel, k kernelapi.Kernel) string {
	switch {
	case p.DSI.DSC.Stated() && !k.Has(kernelapi.DSCConfig):
		return "in " + k.String() + " a panel cannot ask its host for compression; use Linux 6.1 or later"
	case NeedsSelector(p) && styleFor(p, k) != withContext:
		return k.String() + " cannot send a selector with compression; use Linux 6.12 or later"
	}
	return target.DSIObstacle(p)
}

// NeedsSelector reports whether a sequence switches compression with another parameter set than the first.
func NeedsSelector(p *panel.Panel) bool {
	selects := func(c panel.Command) bool { return c.SwitchesCompression() && c.Selector() != 0 }
	return slices.ContainsFunc(p.Control.On, selects) || slices.ContainsFunc(p.Control.Off, selects)
}

// dscMembers returns those that a panel's driver sets. The host works out the others.
func dscMembers(p *panel.Panel) []driver.Member {
	config := p.DSI.DSC
	if !config.Stated() {
		return nil
	}
	bits := strconv.Itoa(config.BitsPerPixel.Sixteenths()) + " /* in sixteenths */"
	if config.BitsPerPixel%dsc.Bit == 0 {
		bits = config.BitsPerPixel.String() + " << 4"
	}
	return []driver.Member{
		driver.Number("dsc_version_major", dsc.Major),
		driver.Number("dsc_version_minor", config.Version),
		driver.Number("slice_width", config.SliceWidth),
		driver.Number("slice_height", config.SliceHeight),
		driver.Number("slice_count", config.Slices(p.Modes[0].H.Active)),
		driver.Number("bits_per_component", config.BitsPerComponent),
		{Name: "bits_per_pixel", Value: bits},
		{Name: "block_pred_enable", Value: strconv.FormatBool(config.BlockPrediction)},
	}
}

func compressionNotes(p *panel.Panel) []string {
	config := p.DSI.DSC
	if !config.Stated() {
		return nil
	}
	notes := []string{"The video is compressed. Of Linux 6.12's DSI hosts only Qualcomm's does that, " +
		"with 8 bits a component; the others ignore the request, and the panel shows noise."}
	if config.SlicesPerPacket > 1 {
		notes = append(notes, fmt.Sprintf("A driver cannot ask for the spec's %d slices in a packet; "+
			"the host sends one.", config.SlicesPerPacket))
	}
	if slices.ContainsFunc(p.Control.On, func(c panel.Command) bool { return c.Kind == panel.PPS && c.Data != nil }) {
		notes = append(notes, "The parameter set must describe the host's encoder, "+
			"so it is packed from the host's rate control, "+
			"and not from the bytes in the spec.")
	}
	return notes
}
