package uboot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

var dialect = driver.Dialect{Link: "plat->device", SetReset: "dm_gpio_set_value(&priv->reset, %d);", Wait: busyWait}

func busyWait(time unit.Microseconds) string {
	if time < unit.Millisecond {
		return fmt.Sprintf("udelay(%d);", int64(time))
	}
	return fmt.Sprintf("mdelay(%d);", time.Milliseconds())
}

// dsiDriverView has the fields of u-boot/dsi-driver.c.
type dsiDriverView struct {
	driver.Base
	driver.DSILink
	Timing  []driver.Member
	Channel int
	// The rows of the tables. Start and StartWithVideo are the two parts of the on sequence.
	Start, StartWithVideo, Off []string
	// ResetAfterHost moves the waveform from probe to where the host has brought the lanes up.
	ResetAfterHost bool

	control *panel.Control
}

// On is for a user's template that knows one table for the on sequence.
func (v *dsiDriverView) On() []string { return driver.Steps(v.control.On) }

func writeDSIPanel(o *target.Output, in *target.Input) {
	name := in.Names.File
	obstacle := target.DSIObstacle(in.Panel)
	if in.DSI.DSC.Stated() {
		obstacle = "U-Boot's panels cannot ask a DSI host for compression"
	}
	if o.Omit(obstacle, name+".c", name+".dtsi") {
		return
	}
	flags := driver.JoinFlags(linuxdefs.OldDSIFlagNames(in.DSI.ModeFlags()), "\t\t\t   ")
	comment := append([]string{in.Headline() + ", on MIPI DSI."}, flagNotes(in.DSI.Flags)...)
	comment = append(comment, orderNotes(in.Panel)...)
	start, startWithVideo := in.Control.OnParts()
	mode := in.Modes[0].WithoutBorders()
	// Linux's mode has the syncs alone, and both stages must set the host up alike.
	syncs := driver.DisplayFlags(timing.Mode{H: mode.H, V: mode.V})
	view := dsiDriverView{
		Base:           driver.NewBase(in, dialect, comment...),
		DSILink:        driver.NewDSILink(in.Panel, dialect, flags),
		Timing:         typicalTiming(mode, syncs),
		Channel:        in.Board.Channel,
		Start:          driver.Steps(start),
		StartWithVideo: driver.Steps(startWithVideo),
		Off:            driver.Steps(in.Control.Off),
		ResetAfterHost: driver.AsksForHostFirst(in.Panel) && len(driver.Waveform(in.Panel)) > 0,
		control:        &in.Control,
	}
	o.Text(name+".c", target.Slashes, target.Fill(o, "u-boot/dsi-driver.c", &view))

	headline := in.Headline() + ", for the driver in " + target.Comment(name) + ".c."
	panelnode.ForDSIDriver(o, in, headline).Write(o, in, name+".dtsi")
}

// flagNotes says what becomes of a link's flags, as read in U-Boot 2026.10.
func flagNotes(flags panel.DSIFlags) (notes []string) {
	if flags&panel.AlignedPacketEnds != 0 {
		notes = append(notes, "U-Boot has no flag for aligned-packet-ends, so that is left out.")
	}
	if flags&(panel.NoEOTPacket|panel.NoFrontPorchPackets|panel.NoBackPorchPackets|panel.NoHSyncPackets) != 0 {
		notes = append(notes, "U-Boot's flags named EOT_PACKET, HFP, HBP and HSA ask to switch those packets off.")
	}
	// dw_mipi_dsi.c reads no more than the mode and MIPI_DSI_MODE_LPM.
	var ignored []string
	if flags&panel.NoEOTPacket == 0 {
		ignored = append(ignored, "never sends EoT packets")
	}
	if others := flags &^ (panel.NoEOTPacket | panel.LowPowerCommands | panel.AlignedPacketEnds); others != 0 {
		ignored = append(ignored, "ignores "+others.String())
	}
	if ignored != nil {
		notes = append(notes, "The DesignWare host of STM32 and Rockchip "+strings.Join(ignored, ", and ")+".")
	}
	return notes
}

// orderNotes says where U-Boot's hosts cannot keep the order of a panel's sequences.
func orderNotes(p *panel.Panel) (notes []string) {
	early := "the backlight comes on"
	if _, withVideo := p.Control.OnParts(); len(withVideo) > 0 {
		early = "the commands after video-on are sent, and the backlight comes on,"
	}
	notes = append(notes, "The DesignWare host calls the panel once, "+
		"and then starts the video. So there "+early+" before the video.")
	if slices.ContainsFunc(p.Control.Off, panel.Command.MarksVideo) {
		notes = append(notes, "U-Boot has no step for stopping the video, so the off sequence is sent in one piece.")
	}
	if !p.DSI.HostStartsFirst() && len(p.Control.On) > 0 {
		notes = append(notes, "The panel is powered and reset before the host starts, but the commands follow that start.")
	}
	return notes
}

// typicalTiming returns the members of a struct display_timing. Hosts read the typical values alone.
func typicalTiming(m timing.Mode, flags []string) []driver.Member {
	members := []driver.Member{driver.Number("pixelclock.typ", m.Clock)}
	for i, axis := range m.Axes() {
		letter := timing.AxisKeys[i]
		members = append(members, driver.Number(letter+"active.typ", axis.Active))
		for part, length := range axis.Parts() {
			members = append(members, driver.Number(letter+driver.PartMembers[part]+".typ", length))
		}
	}
	if flags != nil {
		separator := " | "
		if len(flags) > 2 {
			separator = " |\n\t\t "
		}
		members = append(members, driver.Member{Name: "flags", Value: strings.Join(flags, separator)})
	}
	return members
}
