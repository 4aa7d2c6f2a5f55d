package notation

// Amlogic decodes dsi_init_on and dsi_init_off. A record is a type, a count and that many bytes.
// Its steps that set a GPIO or check a register are dropped, and stay unread.
func Amlogic(cells []uint32) (Sequence, error) {
	const (
		gpio  = 0xf0
		check = 0xfc
		delay = 0xfd
		// oldDelay has its time in place of the count. With 0 or ff there, it ends the list.
		oldDelay = 0xff
		// A GPIO's step is an index, a level and perhaps a wait.
		gpioWaitAt = 2
	)
	c := &cursor{cells: cells}
	for c.more() {
		dataType := c.cell()
		count := c.cell()
		if dataType == oldDelay && (count == 0 || count == oldDelay) {
			break
		}
		if dataType == oldDelay {
			c.putWait(count)
			continue
		}
		held := len(c.out.Held)
		payload := c.bytes(count)
		switch dataType {
		case delay:
			c.putWait(sum(payload))
		case gpio, check:
			c.out.Held = c.out.Held[:held]
			c.out.Dropped++
			if dataType == gpio && len(payload) > gpioWaitAt {
				c.putWait(uint32(payload[gpioWaitAt]))
			}
		default:
			c.putPacket(dataType, payload)
		}
	}
	return c.finish()
}

func sum(data []byte) (total uint32) {
	for _, b := range data {
		total += uint32(b)
	}
	return total
}
