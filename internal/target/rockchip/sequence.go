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
func encode(key string, sequence []panel.Command) (encoded, error) {
	var result encoded
	var writes []write
	for i, c := range sequence {
		switch {
		case c.SwitchesPeripheral():
			return encoded{}, fmt.Errorf("line %d of %s is %s, which Rockchip's driver cannot send; use the generated drivers", i+1, key, c)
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
		result.rows = append(result.rows, w.row())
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

// row returns the record: a type, a wait in ms, a length and the payload.
func (w write) row() string {
	const perLine = 16
	var lines []string
	for chunk := range slices.Chunk(w.Data, perLine) {
		lines = append(lines, " "+target.Hex(chunk, "", ""))
	}
	return fmt.Sprintf("%02x %02x %02x%s", w.PacketType(), w.wait.Milliseconds(), len(w.Data), strings.Join(lines, "\n\t\t"))
}
