package notation

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
)

// JieliWord returns the value of a name in Jieli's dsi.h.
func JieliWord(name string) (value uint32, ok bool) {
	actions := []string{"_W", "_R"}
	kinds := []string{"PACKET_DCS", "PACKET_DCS_WITHOUT_BTA", "PACKET_GENERIC", "PACKET_GENERIC_WITHOUT_BTA"}
	at := max(slices.Index(actions, name), slices.Index(kinds, name))
	return uint32(max(at, 0)), at >= 0
}

// Jieli decodes an init_cmd_list. A record is a write or a read, the wait after it in ms, a kind of
// packet, a count and that many bytes.
func Jieli(cells []uint32) (Sequence, error) {
	const read, firstGeneric, lastKind = 1, 2, 3
	c := &cursor{cells: cells}
	for c.more() {
		action := c.cell()
		waitMS := c.cell()
		kind := c.cell()
		held := len(c.out.Held)
		data := c.bytes(c.cell())
		switch {
		case action > read || kind > lastKind || len(data) == 0:
			c.fail(checkLength, "is no write and no read")
		case action == read:
			c.out.Held = c.out.Held[:held]
			c.out.Dropped++
		case kind >= firstGeneric:
			c.put(panel.Command{Kind: panel.GenericWrite, Data: data})
		default:
			c.putDCS(data)
		}
		c.putWait(waitMS)
	}
	return c.finish()
}
