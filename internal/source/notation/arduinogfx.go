package notation

import "slices"

// gfxOperation is a step of an Arduino_GFX list.
type gfxOperation struct {
	name string
	// command and data are how many bytes of each follow it.
	command, data uint32
	// counted is set if a count of further bytes follows those.
	counted bool
}

// A list holds an operation's index here. The library's own numbers are not needed, since lists use the names.
var gfxOperations = []gfxOperation{
	{name: "DELAY"},
	{name: "BEGIN_WRITE"},
	{name: "END_WRITE"},
	{name: "WRITE_COMMAND_8", command: 1},
	{name: "WRITE_COMMAND_16", command: 2},
	{name: "WRITE_DATA_8", data: 1},
	{name: "WRITE_DATA_16", data: 2},
	{name: "WRITE_BYTES", counted: true},
	{name: "WRITE_C8_D8", command: 1, data: 1},
	{name: "WRITE_C8_D16", command: 1, data: 2},
	{name: "WRITE_C8_BYTES", command: 1, counted: true},
	{name: "WRITE_C16_D16", command: 2, data: 2},
}

// firstGFXOperation puts the operations above all bytes, so that a wrong count cannot take one for the other.
const firstGFXOperation = 0x1000

// ArduinoGFXOperation returns the cell that stands for a name such as WRITE_C8_D8.
func ArduinoGFXOperation(name string) (cell uint32, ok bool) {
	index := slices.IndexFunc(gfxOperations, func(o gfxOperation) bool { return o.name == name })
	return uint32(firstGFXOperation + index), index >= 0
}

// ArduinoGFX decodes a list of operations.
func ArduinoGFX(cells []uint32) (Sequence, error) {
	c := &cursor{cells: cells}
	for c.more() {
		index := int64(c.cell()) - firstGFXOperation
		if index < 0 || index >= int64(len(gfxOperations)) {
			c.fail(checkLength, "does not start with an operation")
			break
		}
		c.gfxOperation(gfxOperations[index])
	}
	return c.finish()
}

func (c *cursor) gfxOperation(o gfxOperation) {
	data := c.bytes(o.command + o.data)
	if o.counted {
		data = append(data, c.bytes(c.cell())...)
	}
	switch {
	case o.name == "DELAY":
		c.putWait(c.cell())
	case o.command > 1:
		c.fail("write the driver by hand", "has a command of 16 bits, and a spec has those of 8")
	case o.command == 1:
		c.putDCS(data)
	case data != nil:
		c.extend(data)
	}
}
