package notation

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// CellDecoder reads a list whose items are wider than a byte. The spans of its Sequence count cells.
type CellDecoder func(cells []uint32) (Sequence, error)

// cursor walks such a list. After its first error it gives zeros, so a decoder checks once.
type cursor struct {
	cells []uint32
	out   Sequence
	// start is where the current record starts, and number counts the records from 1.
	at, start, number int
	err               error
}

// more starts the next record, if there is one.
func (c *cursor) more() bool {
	c.start = c.at
	c.number++
	return c.err == nil && c.at < len(c.cells)
}

func (c *cursor) fail(remedy, format string, args ...any) {
	if c.err == nil {
		c.err = &RecordError{Number: c.number, Start: c.start, Problem: fmt.Sprintf(format, args...), Remedy: remedy}
	}
}

const checkLength = "check that record's length, and those before it"

// cell takes the next cell. It counts as blurred, unless it goes into a command as it is.
func (c *cursor) cell() uint32 {
	if c.err != nil || c.at == len(c.cells) {
		c.fail(checkLength, "runs past the end of the list")
		return 0
	}
	c.out.blur(c.at, 1)
	c.at++
	return c.cells[c.at-1]
}

func (c *cursor) bytes(count uint32) (data []byte) {
	if c.err != nil || int64(count) > int64(min(len(c.cells)-c.at, panel.MaxPayload)) {
		c.fail(checkLength, "runs past the end of the list")
		return nil
	}
	for _, cell := range c.cells[c.at:][:count] {
		if cell > math.MaxUint8 {
			c.fail(checkLength, "has %#x, which is not a byte", cell)
		}
		data = append(data, byte(cell))
	}
	c.out.hold(c.at, len(data))
	c.at += len(data)
	return data
}

func (c *cursor) put(command panel.Command) {
	c.out.Commands = append(c.out.Commands, command)
	c.out.Records = append(c.out.Records, span.Span{Start: c.start, End: c.at})
}

func (c *cursor) putDCS(data []byte) { c.put(panel.Command{Kind: panel.DCSWrite, Data: data}) }

// putPacket adds a write of a DSI data type.
func (c *cursor) putPacket(dataType uint32, payload []byte) {
	if c.err != nil {
		return
	}
	if dataType > math.MaxUint8 {
		c.fail(checkLength, "has the type %#x, which is not a byte", dataType)
		return
	}
	command, err := record{number: c.number, start: c.start, dataType: byte(dataType), payload: payload}.command()
	c.err = err
	c.put(command)
}

func (c *cursor) putWait(ms uint32) {
	delay := unit.Microseconds(ms) * unit.Millisecond
	if delay > panel.MaxWait {
		c.fail("correct it", "waits %d ms, which is more than a minute", ms)
	}
	if ms > 0 {
		c.put(panel.Command{Kind: panel.Wait, Delay: delay})
	}
}

// extend adds parameters to the last command.
func (c *cursor) extend(data []byte) {
	last := len(c.out.Commands) - 1
	if last < 0 || !c.out.Commands[last].IsPacket() || len(c.out.Commands[last].Data)+len(data) > panel.MaxPayload {
		c.fail("put its command before it", "has parameters that belong to no command")
		return
	}
	c.out.Commands[last].Data = append(c.out.Commands[last].Data, data...)
	c.out.Records[last].End = c.at
}

func (c *cursor) finish() (Sequence, error) {
	if c.err != nil {
		return Sequence{}, c.err
	}
	c.out.Count = c.number - 1
	return c.out, nil
}

// Cells widens bytes, for a decoder of cells.
func Cells(data []byte) []uint32 {
	cells := make([]uint32, len(data))
	for i, b := range data {
		cells[i] = uint32(b)
	}
	return cells
}
