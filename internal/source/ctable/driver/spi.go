package driver

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
)

// SPI is the bus of a driver that sends commands on it.
type SPI struct {
	panel.SPILink
	// OptionalDC is the call that gets a D/C line if the node has one. It is nil if the driver settles that.
	OptionalDC *cpp.Token
	// Size is the mode of a DBI driver, and nil for any other.
	Size *cparse.Value
}

// spiState is what the models of the SPI core and of drm_mipi_dbi.c remember.
type spiState struct {
	// dcLine is the GPIO named "dc", and helper the struct mipi_dbi.
	dcLine, helper *cell
	// messages has the transfers of each struct spi_message.
	messages map[*cell][]*cell
	// probeWrite is a command that probe has sent to a panel which it has not switched off again.
	probeWrite *cpp.Token
	// dbiDevice and pipe are the struct mipi_dbi_dev of a DBI driver and the functions of its pipe or CRTC.
	dbiDevice, pipe *cell
}

// The flags of spi_device.mode, from uapi/linux/spi/spi.h.
const (
	spiPhase    = 1
	spiPolarity = 2
	spiSharedIO = 0x10
	spiNoRead   = 0x40
)

// linkConstant knows the constants of SPI and of compression that drivers use.
func linkConstant(name string) (int64, bool) {
	switch name {
	case "SPI_MODE_0", "MIPI_DSI_COMPRESSION_DSC":
		return 0, true
	case "SPI_MODE_1", "SPI_CPHA":
		return spiPhase, true
	case "SPI_MODE_2", "SPI_CPOL":
		return spiPolarity, true
	case "SPI_MODE_3", "SPI_MODE_X_MASK":
		return spiPolarity | spiPhase, true
	case "SPI_3WIRE":
		return spiSharedIO, true
	case "SPI_NO_RX":
		return spiNoRead, true
	}
	return 0, false
}

func (m *machine) onSPI() bool { return m.SPI != nil }

// controlKey returns a spec's key for a part of the sequence, such as "on".
func (m *machine) controlKey(key string) string {
	if m.onSPI() {
		return "spi." + key
	}
	return "dsi." + key
}

// startSPI sets the device up as the SPI core does for a node that asks for nothing.
func (m *machine) startSPI() {
	m.SPI = &SPI{SPILink: panel.SPILink{Stated: true}}
	m.messages = map[*cell][]*cell{}
	m.member(m.dsi, "mode").value = number(0)
	m.member(m.dsi, "bits_per_word").value = number(8)
}

// takeBus reads what probe has left of the bus.
func (m *machine) takeBus() {
	if m.probeWrite != nil {
		m.refuse(*m.probeWrite, "the driver sends this command in probe, and leaves the panel on")
	}
	if m.helper != nil && m.member(m.helper, "command").written != nil {
		m.refuseFeature(*m.member(m.helper, "command").written,
			"the driver has a protocol of its own in place of DBI's, such as one with registers of 16 bits")
	}
	mode := m.member(m.dsi, "mode")
	switch {
	case mode.written == nil:
	case mode.kind != integer || mode.n&^(spiPolarity|spiPhase|spiSharedIO) != 0:
		m.refuse(*mode.written, "the SPI mode is computed, or has a flag that a spec cannot say")
	default:
		clockMode := int(mode.n & (spiPolarity | spiPhase))
		m.SPI.Mode = &clockMode
		m.SPI.SharedData = mode.n&spiSharedIO != 0
		m.mark("spi.mode", "mode", *mode.written)
	}
}

// spi knows Linux's include/linux/spi/spi.h.
func (m *machine) spi(c call) (value, bool) {
	if !m.onSPI() {
		return value{}, false
	}
	switch c.name {
	case "to_spi_device":
		return pointerTo(m.dsi), true
	case "spi_get_device_id":
		return m.deviceID(), true
	case "spi_is_bpw_supported":
		return number(1), true
	case "spi_setup":
	case "spi_message_init":
		delete(m.messages, c.argument(0).target())
	case "spi_message_init_with_transfers":
		m.messages[c.argument(0).target()] = m.elements(c.argument(2), c.argument(1))
	case "spi_message_add_tail":
		message := c.argument(1).target()
		m.messages[message] = append(m.messages[message], c.argument(0).target())
	case "spi_sync":
		m.transfer(m.messages[c.argument(1).target()], c)
	case "spi_sync_transfer":
		m.transfer(m.elements(c.argument(2), c.argument(1)), c)
	case "spi_write":
		m.sendWords(c.argument(1), c.argument(2), number(0), c)
	case "spi_read", "spi_write_then_read":
		m.passOverRead(c.argument(-2), c)
	default:
		return value{}, false
	}
	return number(0), true
}

// deviceID returns the row of the table of SPI devices, whose name is the compatible without its vendor.
func (m *machine) deviceID() value {
	row := &cell{}
	name := m.compatible[strings.IndexByte(m.compatible, ',')+1:]
	m.member(row, "name").value = m.load(m.stringCell(name))
	m.member(row, "driver_data").value = m.matchData
	return pointerTo(row)
}

// transfer sends a message. One that also receives is a read as a whole.
func (m *machine) transfer(transfers []*cell, c call) {
	if transfers == nil {
		m.refuse(c.At, "it is not known what this %s sends", c.name)
	}
	isRead := false
	for _, t := range transfers {
		if buffer := m.member(t, "rx_buf").value; buffer.kind == pointer {
			m.passOverRead(buffer, c)
			isRead = true
		}
	}
	if isRead {
		return
	}
	for _, t := range transfers {
		m.sendWords(m.member(t, "tx_buf").value, m.member(t, "len").value, m.member(t, "bits_per_word").value, c)
	}
}

// sendWords sends a buffer of some bytes, in words of some bits. With 0 bits, they are the device's.
func (m *machine) sendWords(buffer, size, bits value, c call) {
	const parameterBit = 1 << 8
	if !bits.isTrue() {
		bits = m.member(m.dsi, "bits_per_word").value
	}
	m.keep(size, bits)
	switch {
	case size.kind != integer || size.n < 0 || size.n > panel.MaxPayload:
		m.refuse(c.At, "the length of this %s is computed", c.name)
	case bits.equals(number(9)) && !isByte(buffer.target().typ):
		m.mark("spi.dc_line", "bits_per_word", c.At)
		for i := range size.n / 2 { // the core keeps such a word in two bytes
			word := buffer.target().neighbour(i).value
			m.sendWord(word, word.n&parameterBit != 0, c)
		}
	case bits.equals(number(8)) && m.dcLine != nil && m.dcLine.kind == integer:
		m.SPI.DCLine = true
		m.mark("spi.dc_line", "dc-gpios", c.At)
		for _, word := range m.bytesAt(buffer, size) {
			m.sendWord(word, m.dcLine.isTrue(), c)
		}
	default:
		m.refuse(c.At, "the driver has a protocol of its own, with neither 9-bit words nor a D/C line")
	}
}

// sendWord starts a command, or adds a parameter to the last one.
func (m *machine) sendWord(word value, isParameter bool, c call) {
	m.spend(1)
	m.keep(word)
	list := m.Control.On
	if m.stopping() {
		list = m.Control.Off
	}
	switch last := len(list) - 1; {
	case word.kind != integer:
		m.refuse(c.At, "the bytes of this %s are computed, or defined in another file", c.name)
	case !isParameter:
		m.write(panel.Command{Kind: panel.DCSWrite, Data: []byte{byte(word.n)}}, c.At)
	case m.phase == probing || !m.certain("parameter", c.At):
	case last < 0 || !list[last].IsPacket() || len(m.pauses) > 0 || len(list[last].Data) == panel.MaxPayload:
		m.refuse(c.At, "this parameter does not follow its command at once")
	default:
		list[last].Data = append(list[last].Data, byte(word.n))
	}
}

// writeInProbe notes a command with which probe wakes the panel, as for reading its ID. It must switch it off again.
func (m *machine) writeInProbe(at cpp.Token) {
	m.probeWrite = &at
	m.skip(at)
	m.lose(at, "what probe sends to try the panel out")
}

// switchOffInProbe takes back a supply that probe has switched on.
func (m *machine) switchOffInProbe(name string) {
	m.probeWrite = nil
	m.Control.Supplies = slices.DeleteFunc(m.Control.Supplies, func(on string) bool { return on == name })
	if len(m.Control.Supplies) == 0 {
		m.Control.Supplies = nil
	}
}
