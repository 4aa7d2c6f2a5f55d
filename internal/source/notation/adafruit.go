package notation

// The libraries in this file write a command, the count of its parameters, and those. Bit 7 of the count asks for a wait.
const (
	waitFlag   = 0x80
	endOfLists = 0xff
)

// flagged reads one such record, whose wait is a further byte in ms. There, 255 stands for 500.
func (c *cursor) flagged() {
	const longWait, longWaitMS = 255, 500
	if !c.unflagged() {
		return
	}
	ms := c.cell()
	if ms == longWait {
		ms = longWaitMS
	}
	c.putWait(ms)
}

// unflagged reads the write of a record, and reports whether it asks for a wait.
func (c *cursor) unflagged() (waits bool) {
	command := c.bytes(1)
	count := c.cell()
	c.putDCS(append(command, c.bytes(count&^waitFlag)...))
	return count&waitFlag != 0
}

// CircuitPython decodes an init_sequence, which is such records and nothing else.
func CircuitPython(cells []uint32) (Sequence, error) {
	c := &cursor{cells: cells}
	for c.more() {
		c.flagged()
	}
	return c.finish()
}

// Adafruit decodes a list of the ST77xx libraries, which starts with the count of its records.
func Adafruit(cells []uint32) (Sequence, error) {
	c := &cursor{cells: cells}
	stated := c.cell()
	for c.more() {
		c.flagged()
	}
	if found := c.number - 1; int64(found) != int64(stated) {
		c.number = found
		c.start = 0
		c.fail("correct the list's first number", "is the last, but the list states %d", stated)
	}
	return c.finish()
}

// AdafruitFixedWaitMS is what the flag waits in [AdafruitILI9341]'s lists.
const AdafruitFixedWaitMS = 150

// AdafruitILI9341 decodes a list of that library and its kin, which ends with a 0. Its waits have no byte.
func AdafruitILI9341(cells []uint32) (Sequence, error) {
	c := &cursor{cells: cells}
	for c.more() && cells[c.at] != 0 {
		if c.unflagged() {
			c.putWait(AdafruitFixedWaitMS)
		}
	}
	c.cell()
	if c.at < len(cells) {
		c.fail(checkLength, "ends the list before its last item")
	}
	return c.finish()
}

// LovyanGFX decodes a list that ends with ff ff.
func LovyanGFX(cells []uint32) (Sequence, error) {
	c := &cursor{cells: cells}
	isEnd := func() bool { return c.at+1 < len(cells) && cells[c.at] == endOfLists && cells[c.at+1] == endOfLists }
	for c.more() && !isEnd() {
		c.flagged()
	}
	c.cell()
	c.cell()
	return c.finish()
}
