package dsi

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// UBoot writes a DSI panel's driver and node of the u-boot target.
func UBoot(o *target.Output, in *target.Input) {
	name := in.Names.File
	if o.Omit(Obstacle(in.Panel), name+".c", name+".dtsi") {
		return
	}
	comment := []string{in.Headline() + ", on MIPI DSI."}
	if in.DSI.Flags&panel.AlignedPacketEnds != 0 {
		comment = append(comment, "U-Boot has no flag for aligned-packet-ends, so that is left out.")
	}
	if in.DSI.Flags&(panel.NoEOTPacket|panel.NoFrontPorchPackets|panel.NoBackPorchPackets|panel.NoHSyncPackets) != 0 {
		comment = append(comment, "U-Boot's flags named EOT_PACKET, HFP, HBP and HSA switch those packets off.")
	}
	uboot := dialect{link: "plat->device", setReset: "dm_gpio_set_value(&priv->reset, %d);", wait: busyWait}
	view := struct {
		driver
		Flags   string
		Timing  []videomode.Pair
		Channel int
		On, Off []string
		// Peripheral is set if a sequence turns the peripheral on or off.
		Peripheral bool
	}{
		driver: newDriver(in, uboot, comment...), Flags: joinFlags(linuxdefs.OldDSIFlagNames(in.DSI.ModeFlags()), "\t\t\t   "),
		Timing: timingMembers(in), Channel: in.Board.Channel, On: steps(in.Control.On), Off: steps(in.Control.Off),
		Peripheral: slices.ContainsFunc(slices.Concat(in.Control.On, in.Control.Off), panel.Command.SwitchesPeripheral),
	}
	o.Text(name+".c", target.Slashes, target.Fill(o, "u-boot/dsi-driver.c", &view))

	tree, notes := mainlineTree(o, in)
	writeTree(o, name+".dtsi", tree, in.Headline()+", for the driver in "+target.Comment(name)+".c.", notes...)
}

// timingMembers returns those of a struct display_timing. Hosts read the typical values alone.
func timingMembers(in *target.Input) []videomode.Pair {
	m := in.Modes[0].WithoutBorders()
	members := []videomode.Pair{
		pair("pixelclock.typ", m.Clock),
		pair("hactive.typ", m.H.Active), pair("hfront_porch.typ", m.H.FrontPorch), pair("hsync_len.typ", m.H.Sync), pair("hback_porch.typ", m.H.BackPorch),
		pair("vactive.typ", m.V.Active), pair("vfront_porch.typ", m.V.FrontPorch), pair("vsync_len.typ", m.V.Sync), pair("vback_porch.typ", m.V.BackPorch),
	}
	// Linux's mode has the syncs alone, and both stages must set the host up alike.
	m.DE, m.SampleEdge = 0, 0
	if flags := videomode.Flags(m); flags != nil {
		members = append(members, videomode.Pair{Name: "flags", Value: strings.Join(flags, " | ")})
	}
	return members
}

func busyWait(wait unit.Microseconds) string {
	switch {
	case wait == 0:
		return ""
	case wait < 1000:
		return fmt.Sprintf("udelay(%d);", int64(wait))
	}
	return fmt.Sprintf("mdelay(%d);", wait.Milliseconds())
}

// steps returns a sequence as the rows of the driver's table.
func steps(sequence []panel.Command) (rows []string) {
	for _, c := range sequence {
		switch prose, _ := standardName(c); {
		case prose != "":
			rows = append(rows, call("DCS(", "", c.Data)+", /* "+prose+" */")
		case c.Kind == panel.PeripheralOn:
			rows = append(rows, "{ .kind = STEP_TURN_ON },")
		case c.Kind == panel.PeripheralOff:
			rows = append(rows, "{ .kind = STEP_SHUT_DOWN },")
		case c.Kind == panel.DCSWrite:
			rows = append(rows, call("DCS(", "", c.Data)+",")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			rows = append(rows, "{ .kind = STEP_GENERIC },")
		case c.Kind == panel.GenericWrite:
			rows = append(rows, call("GENERIC(", "", c.Data)+",")
		case c.Delay > 0:
			rows = append(rows, fmt.Sprintf("DELAY_MS(%d),", c.Delay.Milliseconds()))
		}
	}
	return rows
}
