package notation

import "github.com/panelgen/panelgen/internal/linuxdefs"

// QualcommLK decodes one packet of a header for Qualcomm's Little Kernel. It has a length or two
// bytes, the type and flags. A long one then has its payload, and padding to a whole word.
func QualcommLK(cells []uint32) (Sequence, error) {
	const longFlag, wordSize = 0x40, 4
	c := &cursor{cells: cells}
	c.more()
	header := c.bytes(wordSize)
	if c.err != nil {
		return c.finish()
	}
	dataType := header[2]
	payload := shortPayload(dataType, header[:2])
	isLong := dataType == linuxdefs.PacketDCSLongWrite || dataType == linuxdefs.PacketGenericLongWrite
	if isLong || header[3]&longFlag != 0 {
		payload = c.bytes(uint32(header[0]) | uint32(header[1])<<8)
	}
	if c.err == nil && len(cells)-c.at >= wordSize {
		c.fail("correct the length or the bytes", "states %d bytes, but has %d", len(payload), len(cells)-wordSize)
	}
	c.putPacket(uint32(dataType), payload)
	return c.finish()
}
