package notation

import "math"

// Fbtft decodes the init property of Linux's fbtft. Bit 24 starts a command, and bit 25 is a wait in ms.
func Fbtft(cells []uint32) (Sequence, error) {
	const commandFlag, delayFlag, valueMask = 1 << 24, 1 << 25, 0xffff
	c := &cursor{cells: cells}
	for c.more() {
		switch cell := cells[c.at]; {
		case cell&commandFlag != 0 && cell&valueMask > math.MaxUint8:
			c.fail("write the driver by hand", "has a command of 16 bits, and a spec has those of 8")
		case cell&commandFlag != 0:
			c.putDCS([]byte{byte(c.cell())})
		case cell&delayFlag != 0:
			c.putWait(c.cell() & valueMask)
		default:
			c.extend(c.bytes(1))
		}
	}
	return c.finish()
}

// FbtftTable decodes an init_sequence of its drivers, in which -1 starts a command, -2 is a wait and -3 the end.
func FbtftTable(cells []uint32) (Sequence, error) {
	const command, delay, end = -1, -2, -3
	c := &cursor{cells: cells}
	for c.more() {
		if int32(cells[c.at]) >= 0 {
			c.extend(c.bytes(1))
			continue
		}
		switch int32(c.cell()) {
		case command:
			c.putDCS(c.bytes(1))
		case delay:
			c.putWait(c.cell())
		case end:
			return c.finish()
		default:
			c.fail("correct it", "starts with none of -1, -2 and -3")
		}
	}
	c.fail("end the list with -3", "is missing")
	return c.finish()
}
