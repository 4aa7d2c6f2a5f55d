package driver

// The flags of dm_spi_xfer, from U-Boot's include/spi.h.
const (
	transferBegins = 1
	transferEnds   = 2
)

// ubootSPI knows U-Boot's include/spi.h.
func (m *machine) ubootSPI(c call) (value, bool) {
	if !m.onSPI() {
		return value{}, false
	}
	switch c.name {
	case "dm_spi_claim_bus", "dm_spi_release_bus":
	case "dm_spi_xfer":
		m.selectChip(c.argument(4), c)
		m.sendBits(c.argument(1), c.argument(2), c)
		if !c.argument(3).equals(number(0)) {
			m.refuse(c.At, "%s reads from the panel, and reads are not supported", c.name)
		}
	default:
		return value{}, false
	}
	return number(0), true
}

// selectChip requires that each transfer lies between one that begins and one that ends.
func (m *machine) selectChip(flags value, c call) {
	if flags.kind != integer || (flags.n&transferBegins != 0) == m.chipSelected {
		m.refuse(c.At, "the chip select does not begin and end around this %s", c.name)
	}
	m.chipSelected = flags.n&transferEnds == 0
}

// sendBits sends bytes beside a D/C line, or 9-bit words that are packed by eight. What a host
// makes of a length that is no whole number of bytes differs from one to the next.
func (m *machine) sendBits(length, buffer value, c call) {
	switch {
	case length.kind != integer || length.n%byteBits != 0:
		m.refuse(c.At, "the length of this %s is computed, or no whole number of bytes", c.name)
	case m.dcLine != nil:
		m.sendWords(buffer, arithmetic("/", length, number(byteBits)), number(byteBits), c)
	case length.n == packedBytes*byteBits && isByte(buffer.target().typ):
		m.sendPacked(buffer.target(), c)
	default:
		m.refuse(c.At, ownProtocol)
	}
}
