package driver

import (
	"reflect"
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
	// OwnPixels is where a DBI driver shows that it packs or sends its pixels in a way of its own, or nil.
	OwnPixels *cpp.Token
	// OwnFraming is where it names a function that does not send a command as plain bytes, or nil.
	OwnFraming *cpp.Token
}

// spiState is what the models of the SPI core and of drm_mipi_dbi.c remember.
type spiState struct {
	// dcLine is the GPIO named "dc", and helper the struct mipi_dbi.
	dcLine, helper *cell
	// messages has the transfers of each struct spi_message.
	messages map[*cell][]*cell
	// probeWrite is a command that probe has sent to a panel which it has not switched off again.
	probeWrite *cpp.Token
	// asksWordSize is where the driver asks whether its host has words of some size, or nil.
	asksWordSize *cpp.Token
	// chipSelected is set between two transfers of U-Boot that belong together.
	chipSelected bool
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
	case "SPI_XFER_BEGIN":
		return transferBegins, true
	case "SPI_XFER_END":
		return transferEnds, true
	case "SPI_XFER_ONCE":
		return transferBegins | transferEnds, true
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
	mode := m.member(m.dsi, "mode")
	switch {
	case mode.written == nil:
	case mode.kind != integer || mode.n&^(spiPolarity|spiPhase|spiSharedIO) != 0:
		m.refuse(*mode.written, "the SPI mode is computed, or has a flag that a spec cannot say")
	default:
		clockMode := int(mode.n & (spiPolarity | spiPhase))
		m.SPI.Mode = &clockMode
		m.SPI.SharedData = mode.n&spiSharedIO != 0
		m.keep(mode.value)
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
		m.asksWordSize = &c.At
		m.keep(c.argument(1))
		return truth(!m.hostSendsBytes || c.argument(1).equals(number(byteBits))), true
	case "spi_setup":
		m.step("the SPI bus is set up")
	case "spi_bus_lock", "spi_bus_unlock":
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

// checkOnByteHost follows a driver again, for a host that sends only bytes. A driver that runs there must send the same.
func (m *machine) checkOnByteHost() {
	d := m.device
	d.hostSendsBytes = true
	other := m.follow(d)
	switch {
	case other.failedCallback:
	case other.Refusal != nil || !reflect.DeepEqual(other.Control, m.Control):
		m.refuse(*m.asksWordSize, "what the driver sends depends on the word sizes of its host")
	default:
		m.Kept = append(m.Kept, other.Kept...)
		m.Computed = append(m.Computed, other.Computed...)
		m.Skipped = append(m.Skipped, other.Skipped...)
	}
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
	m.requireDevice(c)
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
