package driver

import "github.com/panelgen/panelgen/internal/panel"

const (
	byteBits = 8
	// packedBytes hold eight words of 9 bits.
	packedBytes = 9
)

// parameterBit is the first of a 9-bit word.
const parameterBit = 1 << 8

const ownProtocol = "the driver has a protocol of its own, with neither 9-bit words nor a D/C line"

// sendWords sends a buffer of some bytes, in words of some bits. With 0 bits, they are the device's.
func (m *machine) sendWords(buffer, size, bits value, c call) {
	if !bits.isTrue() {
		bits = m.member(m.dsi, "bits_per_word").value
	}
	m.keep(buffer, size, bits)
	m.Framing[m.frame.function] = true
	switch {
	case size.kind != integer || size.n < 0 || size.n > panel.MaxPayload:
		m.refuse(c.At, "the length of this %s is computed", c.name)
	case bits.equals(number(9)) && !isByte(buffer.target().typ):
		m.mark("spi.dc_line", "bits_per_word", c.At)
		for i := range size.n / 2 { // the core keeps such a word in two bytes
			word := buffer.target().neighbour(i).value
			m.sendWord(word, word.n&parameterBit != 0, c)
		}
	case bits.equals(number(byteBits)) && m.dcLine != nil && m.dcLine.kind == integer:
		m.SPI.DCLine = true
		m.mark("spi.dc_line", "dc-gpios", c.At)
		for _, word := range m.bytesAt(buffer, size) {
			m.sendWord(word, m.dcLine.isTrue(), c)
		}
	case bits.equals(number(byteBits)) && m.hostSendsBytes && size.n%packedBytes == 0:
		for start := int64(0); start < size.n; start += packedBytes {
			m.sendPacked(buffer.target().neighbour(start), c)
		}
	default:
		m.refuse(c.At, ownProtocol)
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
		m.refuse(c.At, computedBytes, c.name)
	case !isParameter:
		m.write(panel.Command{Kind: panel.DCSWrite, Data: []byte{byte(word.n)}}, c.At)
	case m.phase == probing || !m.certain("parameter", c.At):
	case last < 0 || !list[last].IsPacket() || len(m.pauses) > 0 || len(list[last].Data) == panel.MaxPayload:
		m.refuse(c.At, "this parameter does not follow its command at once")
	default:
		list[last].Data = append(list[last].Data, byte(word.n))
	}
}

// sendPacked sends the eight 9-bit words of nine bytes. A no-operation before a command only fills them up.
func (m *machine) sendPacked(first *cell, c call) {
	const wordMask = 1<<9 - 1
	var words []int64
	for i := range int64(packedBytes - 1) {
		high, low := first.neighbour(i).value, first.neighbour(i+1).value
		if high.kind != integer || low.kind != integer {
			m.refuse(c.At, computedBytes, c.name)
			return
		}
		m.keep(high, low)
		pair := int64(byte(high.n))<<byteBits | int64(byte(low.n))
		words = append(words, pair>>(byteBits-1-i)&wordMask)
	}
	m.mark("spi.dc_line", c.name, c.At)
	m.Framing[m.frame.function] = true
	for i, word := range words {
		isPadding := word == 0 && i+1 < len(words) && words[i+1]&parameterBit == 0
		if !isPadding {
			m.sendWord(number(word), word&parameterBit != 0, c)
		}
	}
}
