package notation

import (
	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// Unisoc returns the decoder of sprd,initial-command, whose bytes are its cells. A record is a type,
// a wait in ms, a length of 16 bits and the payload. The driver ignores the type: it sends all
// records as DCS if the panel has sprd,use-dcs-write, and as generic writes otherwise.
func Unisoc(usesDCS bool) CellDecoder {
	dataType := uint32(linuxdefs.PacketGenericLongWrite)
	if usesDCS {
		dataType = linuxdefs.PacketDCSLongWrite
	}
	return func(cells []uint32) (Sequence, error) {
		c := &cursor{cells: cells}
		for c.more() {
			c.cell()
			waitMS := c.cell()
			high := c.cell()
			c.putPacket(dataType, c.bytes(high<<8|c.cell()))
			c.putWait(waitMS)
		}
		return c.finish()
	}
}
