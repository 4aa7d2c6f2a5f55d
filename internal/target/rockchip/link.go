package rockchip

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/dsi"
)

// addLink adds a DSI panel's supply, delays, link and sequences.
func (n *node) addLink(in *target.Input) error {
	link := &in.DSI
	beforeOn, on, onErr := encode("dsi.on", in.Control.On)
	beforeOff, off, offErr := encode("dsi.off", in.Control.Off)
	if err := cmp.Or(onErr, offErr, n.foldReset(in.Control.Reset)); err != nil {
		return err
	}
	// No record is a pure delay, but the driver has one in front of each sequence.
	n.delays.init += beforeOn
	n.delays.disable += beforeOff

	supplies := in.Control.SupplyNames()
	last := supplies[len(supplies)-1]
	if regulator := in.Regulator(last); regulator != "" {
		n.Add("power-supply = <&%s>", regulator)
	}
	if len(supplies) > 1 {
		n.notes = append(n.notes, target.Comment(fmt.Sprintf("The driver switches one supply, %s. Chain the others to it with vin-supply, or keep them on: %s.", last, strings.Join(supplies[:len(supplies)-1], ", "))))
	}
	if onSpeed, offSpeed := link.Speeds(); onSpeed != offSpeed && off != "" {
		n.notes = append(n.notes, fmt.Sprintf("The driver sends both sequences in %s mode, though the spec has %s for the off sequence.", record.Name(onSpeed), record.Name(offSpeed)))
	}
	if link.MaxBrightness != 0 {
		n.notes = append(n.notes, `The driver does not dim the panel by DCS commands. Put a fixed level, "dcs 51" and its bytes, into dsi.on.`)
	}
	n.addDelays()

	n.Add("dsi,lanes = <%d>", in.Interface.Lanes)
	n.Add("dsi,format = <%d /* %s */>", dsi.FormatCode(link.Format), dsi.FormatName(link.Format))
	n.Add("dsi,flags = <%#x%s>", link.ModeFlags(), flagsComment(link.ModeFlags()))
	if on != "" {
		n.Add("panel-init-sequence = [\n%s\t]", on)
	}
	if off != "" {
		n.Add("panel-exit-sequence = [\n%s\t]", off)
	}
	return nil
}

func flagsComment(modeFlags int) string {
	if modeFlags == 0 {
		return " /* command mode */"
	}
	return " /* " + strings.Join(linuxdefs.DSIFlagNames(modeFlags), " |\n\t\t\t\t") + " */"
}

// foldReset fits a waveform to the driver's: wait, assert, wait, release, wait.
func (n *node) foldReset(waveform []panel.ResetStep) error {
	var steps []panel.ResetStep
	for _, step := range waveform {
		if last := len(steps) - 1; last >= 0 && steps[last].Asserted == step.Asserted {
			steps[last].Hold += step.Hold
		} else {
			steps = append(steps, step)
		}
	}
	if len(steps) > 1 && !steps[0].Asserted {
		n.delays.prepare += steps[0].Hold
		n.notes = append(n.notes, fmt.Sprintf("The driver does not release reset before its pulse; those %s are part of prepare-delay-ms.", steps[0].Hold))
		steps = steps[1:]
	}
	if len(steps) > 0 && steps[0].Asserted {
		n.delays.reset, steps = steps[0].Hold, steps[1:]
	}
	switch {
	case len(steps) == 1:
		n.delays.init = steps[0].Hold
	case len(waveform) > 0:
		return errors.New("the reset waveform is not one pulse, which is all that Rockchip's driver gives; shorten dsi.reset to that")
	}
	return nil
}

// write is a record of a sequence: a packet, and the wait that follows it.
type write struct {
	panel.Command
	path string
	wait unit.Microseconds
}

// encode returns the wait in front of a sequence's first write, and the records as
// lines of a byte string. Each is a type, a wait in ms, a length and the payload.
func encode(key string, sequence []panel.Command) (before unit.Microseconds, lines string, err error) {
	var writes []write
	for i, c := range sequence {
		switch {
		case c.SwitchesPeripheral():
			return 0, "", fmt.Errorf("line %d of %s is %s, which Rockchip's driver cannot send; use the generated drivers", i+1, key, c)
		case c.MarksVideo():
			// The driver has one place for each sequence.
		case c.IsPacket():
			writes = append(writes, write{Command: c, path: fmt.Sprintf("line %d of %s", i+1, key)})
		case writes == nil:
			before += c.Delay
		default:
			writes[len(writes)-1].wait += c.Delay
		}
	}
	var text strings.Builder
	for i, w := range writes {
		switch {
		case len(w.Data) > math.MaxUint8:
			return 0, "", fmt.Errorf("%s has %d bytes, but a record of Rockchip's holds 255; split the write", w.path, len(w.Data))
		case w.wait.Milliseconds() > math.MaxUint8:
			return 0, "", fmt.Errorf(`%s is followed by a wait of %s, but a record of Rockchip's waits 255 ms at most; split the delay with "dcs 00", which does nothing`, w.path, w.wait)
		case len(w.Data) == 0 && i == len(writes)-1:
			return 0, "", fmt.Errorf("%s has no bytes, and Rockchip's driver refuses such a last record; remove it", w.path)
		}
		text.WriteString(w.lines())
	}
	return before, text.String(), nil
}

func (w write) lines() string {
	const perRow = 16
	var rows []string
	for row := range slices.Chunk(w.Data, perRow) {
		rows = append(rows, " "+target.Hex(row, "", ""))
	}
	return fmt.Sprintf("\t\t%02x %02x %02x%s\n", w.PacketType(), w.wait.Milliseconds(), len(w.Data), strings.Join(rows, "\n\t\t\t"))
}
