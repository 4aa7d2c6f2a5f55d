package rockchip

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// encoded is a sequence as the driver takes it.
type encoded struct {
	before unit.Microseconds // the wait before the first write
	rows   []string          // of a byte string, one for each write
}

// write is a record of a sequence: a packet, and the wait that follows it.
type write struct {
	panel.Command
	line int // in the spec's list, from 1
	wait unit.Microseconds
}

// encode turns the sequence under a spec's key into records.
func encode(key string, sequence []panel.Command, records func(write) []string) (encoded, error) {
	var result encoded
	var writes []write
	for i, c := range sequence {
		switch {
		case c.SwitchesPeripheral():
			return encoded{}, fmt.Errorf("line %d of %s is %s, which Rockchip's driver cannot send; "+
				"use the generated drivers", i+1, key, c)
		case c.SwitchesCompression() && c.Selector() != 0:
			return encoded{}, fmt.Errorf("line %d of %s has a selector, which Rockchip's driver drops; "+
				"use the generated drivers", i+1, key)
		case c.Kind == panel.PPS && c.Data == nil:
			return encoded{}, fmt.Errorf("line %d of %s is a parameter set without bytes; remove it", i+1, key)
		case c.IsPacket():
			writes = append(writes, write{Command: c, line: i + 1})
		case writes == nil:
			result.before += c.Delay
		default:
			writes[len(writes)-1].wait += c.Delay
		}
	}
	for i, w := range writes {
		if fault := w.fault(i == len(writes)-1); fault != "" {
			return encoded{}, fmt.Errorf("line %d of %s %s", w.line, key, fault)
		}
		result.rows = append(result.rows, records(w)...)
	}
	return result, nil
}

// fault says why no record can hold the write, if none can.
func (w write) fault(isLast bool) string {
	switch {
	case len(w.Data) > math.MaxUint8:
		return fmt.Sprintf("has %d bytes, but a record of Rockchip's holds 255; split the write", len(w.Data))
	case w.wait.Milliseconds() > math.MaxUint8:
		return fmt.Sprintf("is followed by a wait of %s, but a record of Rockchip's waits 255 ms at most; "+
			`split the delay with "dcs 00", which does nothing`, w.wait)
	case len(w.Data) == 0 && isLast:
		return "has no bytes, and Rockchip's driver refuses such a last record; remove it"
	}
	return ""
}

func (w write) dsiRecords() []string {
	payload := w.Data
	if w.SwitchesCompression() {
		payload = payload[:1]
	}
	return []string{row(w.PacketType(), w.wait, payload)}
}

// spiRecords has the command and its parameters apart, since a record's type is the ninth bit of all its words.
func (w write) spiRecords() []string {
	const command, parameters = 0, 1
	if len(w.Data) == 1 {
		return []string{row(command, w.wait, w.Data)}
	}
	return []string{row(command, 0, w.Data[:1]), row(parameters, w.wait, w.Data[1:])}
}

// row returns a record: a type, a wait in ms, a length and the payload.
func row(kind byte, wait unit.Microseconds, payload []byte) string {
	const perLine = 16
	var lines []string
	for chunk := range slices.Chunk(payload, perLine) {
		lines = append(lines, " "+target.Hex(chunk, "", ""))
	}
	return fmt.Sprintf("%02x %02x %02x%s", kind, wait.Milliseconds(), len(payload), strings.Join(lines, "\n\t\t"))
}
