package rockchip

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

func dsiFile(o *target.Output, in *target.Input) (*panelnode.File, string) {
	if obstacle := target.DSIObstacle(in.Panel); obstacle != "" {
		return nil, obstacle
	}
	n := newNode(in, panelnode.NewOnBus(in, in.Board.Channel, compatibles(in.Panel, "simple-panel-dsi")...))
	start, err := in.WithPPS(in.Control.On)
	if err != nil {
		return nil, err.Error()
	}
	on, onErr := encode(in.ControlKey("on"), start, write.dsiRecords)
	off, offErr := encode(in.ControlKey("off"), in.Control.Off, write.dsiRecords)
	if err := cmp.Or(onErr, offErr, n.addCompression(in.Panel), n.addControl(in.Panel, on, off)); err != nil {
		return nil, err.Error()
	}
	if onSpeed, offSpeed := in.DSI.Speeds(); onSpeed != offSpeed && off.rows != nil {
		n.note(fmt.Sprintf("The driver sends both sequences in %s mode, though the spec has %s for the off sequence.",
			record.Name(onSpeed), record.Name(offSpeed)))
	}
	n.noteOrder(in.Panel)
	n.note(brightnessNote(in.Panel))
	n.note(target.Note(laneRateFault(in.Panel).String()))
	n.addDelays()
	n.addLink(in.Panel, o.Linux())
	n.addSequences(on, off)
	n.addTimings(o, in)

	f, place := n.UnderHost(o, "DSI", in.Board.Host)
	f.Comment = n.comment(in, place)
	return f, ""
}

// addCompression states what dw-mipi-dsi2-rockchip.c reads. It takes the rest from the parameter set in the sequence.
func (n *node) addCompression(p *panel.Panel) error {
	config := p.DSI.DSC
	if !config.Stated() {
		return nil
	}
	if !driver.Sends(p, panel.PPS) {
		return errors.New(`the host of Rockchip's kernel takes its settings of compression from the on sequence; add "pps" to it`)
	}
	n.Add(dts.Flag("compressed-data"),
		dts.Number("slice-width", config.SliceWidth), dts.Number("slice-height", config.SliceHeight),
		dts.Number("version-major", dsc.Major), dts.Number("version-minor", config.Version))
	n.note("The video is compressed, which only the DSI-2 host of chips such as the RK3588 does.")
	n.note(target.ParameterSetNote(p))
	if config.SlicesPerPacket > 1 {
		n.note("The node has no property for dsi.dsc.slices_per_packet.")
	}
	return nil
}

func (n *node) addLink(p *panel.Panel, k kernelapi.Kernel) {
	flags := p.DSI.ModeFlags()
	if flags&linuxdefs.DSIAlignedPacketEnds != 0 {
		const otherMeaning = "In Rockchip's Linux 5.10, the bit of aligned-packet-ends is MIPI_DSI_MODE_VIDEO_BLLP"
		if k.Has(kernelapi.AlignedPacketEnds) {
			n.note(otherMeaning + "; for that kernel, generate with --linux-version 5.10.")
		} else {
			flags &^= linuxdefs.DSIAlignedPacketEnds
			n.note(otherMeaning + ", so it is left out.")
		}
	}
	names := cmp.Or(strings.Join(linuxdefs.DSIFlagNames(flags), " |\n\t\t\t"), "command mode")
	n.Add(
		dts.Number("dsi,lanes", p.Interface.Lanes),
		dts.Constant("dsi,format", strconv.Itoa(driver.FormatCode(p.DSI.Format)), driver.FormatName(p.DSI.Format)),
		dts.Constant("dsi,flags", fmt.Sprintf("%#x", flags), names))
}

// brightnessNote is for a node that may have no backlight. See dcs_bl_update_status
// in the panel-simple.c of Rockchip's Linux 5.10 and 6.1.
func brightnessNote(p *panel.Panel) string {
	if p.Board.Backlight != "" {
		return ""
	}
	const dims = "Without a backlight in this node, Rockchip's Linux dims the panel by DCS command 0x51, " +
		"and sends 51 ff 00 on each enable."
	return strings.TrimSpace(dims + " " + target.Note(brightnessFault(p).String()))
}

// brightnessFault says how that dimming goes against the spec, if it does.
func brightnessFault(p *panel.Panel) target.Problem {
	const driversHighest = 255
	setsBrightness := func(c panel.Command) bool {
		return c.Kind == panel.DCSWrite && c.Data[0] == linuxdefs.DCSSetBrightness
	}
	switch highest := p.DSI.MaxBrightness; {
	case p.Board.Backlight != "":
		return target.Problem{}
	case highest != 0 && highest != driversHighest:
		return target.Problem{
			Cause: fmt.Sprintf("the driver's levels go up to %d, low byte first, "+
				"but the panel's go up to %d", driversHighest, highest),
			Remedy: `add board.backlight, and a fixed "dcs 51" to ` + p.ControlKey("on"),
		}
	case highest == 0 && slices.ContainsFunc(p.Control.On, setsBrightness):
		return target.Problem{
			Cause:  "the driver overwrites the brightness that " + p.ControlKey("on") + " sets",
			Remedy: "to keep it, add board.backlight",
		}
	}
	return target.Problem{}
}
