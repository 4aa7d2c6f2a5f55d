package notation

import (
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// TegraMacros are those of NVIDIA's tegra-panel.h that a panel's node uses, for a tree without its headers.
const TegraMacros = `#define TEGRA_DSI_PACKET_CMD 0
#define TEGRA_DSI_DELAY_MS 1
#define TEGRA_DSI_GPIO_SET 2
#define TEGRA_DSI_SEND_FRAME 3
#define TEGRA_DSI_PACKET_VIDEO_VBLANK_CMD 4
#define TEGRA_DSI_DELAY_US 5
#define DSI_GENERIC_LONG_WRITE 0x29
#define DSI_DCS_LONG_WRITE 0x39
#define DSI_GENERIC_SHORT_WRITE_1_PARAMS 0x13
#define DSI_GENERIC_SHORT_WRITE_2_PARAMS 0x23
#define DSI_DCS_WRITE_0_PARAM 0x05
#define DSI_DCS_WRITE_1_PARAM 0x15
#define DSI_DCS_NO_OP 0x00
#define DSI_DCS_ENTER_SLEEP_MODE 0x10
#define DSI_DCS_EXIT_SLEEP_MODE 0x11
#define DSI_DCS_SET_DISPLAY_OFF 0x28
#define DSI_DCS_SET_DISPLAY_ON 0x29
#define DSI_DCS_SET_TEARING_EFFECT_OFF 0x34
#define DSI_DCS_SET_TEARING_EFFECT_ON 0x35
#define DSI_DCS_SET_ADDR_MODE 0x36
`

// Tegra decodes nvidia,dsi-init-cmd. A packet is its kind, its type, a length or two bytes, and a
// cell for the ECC. A long one adds its payload, and two cells for the checksum.
func Tegra(cells []uint32) (Sequence, error) {
	const (
		packet = iota
		delay
		_ // sets a GPIO, which may be a reset between commands
		sendFrames
		packetInBlanking
		shortDelay
	)
	c := &cursor{cells: cells}
	for c.more() {
		switch kind := c.cell(); kind {
		case packet, packetInBlanking:
			c.tegraPacket()
		case delay:
			c.putWait(c.cell())
		case shortDelay:
			if us := uint16(c.cell()); us > 0 { // the driver keeps 16 bits
				c.put(panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(us)})
			}
		case sendFrames:
			c.out.Dropped++
			c.at = min(c.at+1, len(cells))
		default:
			c.fail("remove it, or check the length of the record before it",
				"is of the kind %d, which is no packet and no wait", kind)
		}
	}
	return c.finish()
}

func (c *cursor) tegraPacket() {
	dataType := c.cell()
	two := c.bytes(2)
	c.cell()
	if c.err != nil {
		return
	}
	if dataType != linuxdefs.PacketDCSLongWrite && dataType != linuxdefs.PacketGenericLongWrite {
		payload := shortPayload(byte(dataType), two)
		c.out.blur(c.start+2+len(payload), len(two)-len(payload))
		c.putPacket(dataType, payload)
		return
	}
	payload := c.bytes(uint32(two[0]) | uint32(two[1])<<8)
	c.cell()
	c.cell()
	c.putPacket(dataType, payload)
}
