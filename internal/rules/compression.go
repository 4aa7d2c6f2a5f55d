package rules

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	dscSlices   = New("dsc-slices", diag.Error, Everything)
	dscSequence = New("dsc-sequence", diag.Error, Everything)
	dscHost     = New("dsc-host", diag.Error, Everything)
)

const dscKey = "dsi.dsc"

// compression checks the settings of DSC, and the steps that go with them.
func (c *Checker) compression() {
	if c.Interface.Type != panel.DSI {
		return
	}
	c.compressionSteps("on", c.Control.On)
	c.compressionSteps("off", c.Control.Off)
	if !c.DSI.DSC.Stated() || !c.compressionValues() {
		return
	}
	for i, m := range c.Modes {
		c.slicesFit(i, m)
	}
	c.compressionStarts()
	c.compressionHost()
}

// compressionValues covers what the types of the keys do not. It reports whether the values are sound.
func (c *Checker) compressionValues() bool {
	const fewestBits = 6 * dsc.Bit
	config := c.DSI.DSC
	faultsBefore := len(c.faults)
	if min(config.SliceWidth, config.SliceHeight) < 1 || max(config.SliceWidth, config.SliceHeight) > math.MaxUint16 {
		c.Report(badValue, dscKey, "a slice of %dx%d is not possible", config.SliceWidth, config.SliceHeight).
			Remedy("give both sizes in pixels, from 1 to %d", math.MaxUint16)
	}
	depth := config.BitsPerComponent
	bits := config.BitsPerPixel
	uncompressed := 3 * dsc.Bits(depth) * dsc.Bit
	if !slices.Contains([]int{8, 10, 12}, depth) {
		c.Report(badValue, dscKey+".bits_per_component", "%d is not 8, 10 or 12", depth).
			Remedy("count one colour, before compression")
	} else if bits < fewestBits || bits >= uncompressed || bits%dsc.Sixteenth != 0 {
		c.Report(badValue, dscKey+".bits_per_pixel",
			"%s is not from %s to below %d, in sixteenths", bits, fewestBits, 3*depth).
			Remedy("count the bits after compression, which are usually 8")
	}
	if c.Bits != 0 && c.Bits != depth {
		c.Report(depthMismatch, dscKey+".bits_per_component",
			"%d bits a colour are compressed, but bits_per_color is %d", depth, c.Bits).
			Remedy("correct one of them")
	}
	return len(c.faults) == faultsBefore
}

func (c *Checker) slicesFit(i int, m panel.Mode) {
	config := c.DSI.DSC
	switch count := config.Slices(m.H.Active); {
	case m.H.Active%config.SliceWidth != 0:
		c.Breach(dscSlices, dscKey+".slice_width", ModePath(i, "h", "active"),
			"mode %d: slices of %d pixels do not fill a line of %d", i+1, config.SliceWidth, m.H.Active).
			Remedy("use the width, or a half or a quarter of it")
	case count%max(1, config.SlicesPerPacket) != 0:
		c.Report(dscSlices, dscKey+".slices_per_packet", "mode %d: the %d slices of a line do not make packets of %d",
			i+1, count, config.SlicesPerPacket).
			Remedy("correct it, or slice_width")
	}
	if m.V.Active%config.SliceHeight != 0 {
		c.Warn(dscSlices, dscKey+".slice_height", "mode %d: slices of %d lines do not fill a frame of %d",
			i+1, config.SliceHeight, m.V.Active).
			Remedy("check it, since the host would have to pad the last row")
	}
}

func (c *Checker) compressionSteps(key string, sequence []panel.Command) {
	for i, command := range sequence {
		path := record.Index(c.ControlKey(key), i)
		if !command.SetsUpCompression() {
			c.makersParameterSet(path, command)
			continue
		}
		if !c.DSI.DSC.Stated() {
			c.Report(badValue, path, "%s is a step of compression, but the spec has no [%s]", command.Kind, dscKey).
				Remedy("add that table, or remove the step")
			return
		}
		// A bare step has no bytes to disagree, and any others were read with the spec.
		if found, err := dsc.ReadPPS(command.Data); err == nil && found != c.Picture() {
			want := c.Picture()
			c.Breach(dscSequence, path, dscKey, "the parameter set is for %dx%d in %s, but the spec has %dx%d in %s",
				found.Width, found.Height, found.Config, want.Width, want.Height, want.Config).
				Remedy("correct one of them")
		}
	}
}

// makersParameterSet is for a set in the parameters of a maker's command, such as Samsung's 9e.
// The picture's size tells it from other bytes.
func (c *Checker) makersParameterSet(path string, command panel.Command) {
	if !c.DSI.DSC.Stated() || len(command.Data) == 0 {
		return
	}
	found, err := dsc.ReadPPS(command.Data[1:])
	want := c.Picture()
	if err != nil || found.Width != want.Width || found.Height != want.Height || found == want {
		return
	}
	c.Warn(dscSequence, path,
		"command %02x carries a parameter set in %s, but the spec has %s", command.Data[0], found.Config, want.Config).
		Remedy("correct one of them, or allow this rule if a later step replaces the set")
}

// compressionStarts looks for the two steps. A panel may have either in a command of its maker's, or in its memory.
func (c *Checker) compressionStarts() {
	find := func(sequence []panel.Command, kind panel.CommandKind) int {
		return slices.IndexFunc(sequence, func(command panel.Command) bool { return command.Kind == kind })
	}
	for _, kind := range []panel.CommandKind{panel.PPS, panel.CompressionOn} {
		if find(c.Control.On, kind) < 0 {
			c.Note(dscSequence, c.ControlKey("on"),
				"the on sequence has no %q, so the panel must get that in another way", kind).
				Remedy("add the step if the picture is noise")
		}
	}
	beforeVideo, _ := c.Control.OnParts()
	if at := find(beforeVideo, panel.PPS); at >= 0 && !c.DSI.HostStartsFirst() {
		c.Warn(dscSequence, record.Index(c.ControlKey("on"), at),
			"Linux's host works the parameter set out as it starts, which is after this step").
			Remedy(`remove dsi.host_first, or put the step after "video-on"`)
	}
}

// compressionHost knows the drivers that hosts.md cites: of Linux 6.12's, only msm's dsi_host.c reads a panel's DSC.
func (c *Checker) compressionHost() {
	config := c.DSI.DSC
	switch id := c.Host.Controller; id {
	case 0, controller.RockchipBSPDSI2:
	case controller.Qualcomm:
		if config.BitsPerComponent != 8 || config.BitsPerPixel%dsc.Bit != 0 {
			c.Warn(dscHost, dscKey, "Qualcomm's host takes only 8 bits a component and whole bits a pixel "+
				"(dsi_populate_dsc_params in Linux 6.12)").
				Remedy("use such a mode of the panel, or allow this rule for a kernel that takes more")
		}
		if config.SlicesPerPacket > 1 {
			c.Warn(dscHost, dscKey+".slices_per_packet", "Qualcomm's host in Linux 6.12 sends one slice in a packet").
				Remedy("allow this rule if the panel takes that too")
		}
	default:
		c.Breach(dscHost, dscKey, controllerKey, "the driver of %s does not compress", id.Facts().Title).
			Remedy("use an uncompressed mode of the panel, or another host")
	}
}
