package panel

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// SPILink is the SPI bus of a panel. It carries the commands of a DPI panel, and the pixels too of a DBI panel.
type SPILink struct {
	// Stated is set if the spec has the table [spi], which then holds Control's keys. Ask [Panel.UsesSPI].
	Stated bool

	MaxClock unit.Hertz `key:"max_clock_mhz"` // 0 is unstated
	// Mode has the clock's polarity in bit 1 and its phase in bit 0. It is nil if unstated.
	Mode *int `key:"mode"`
	// DCLine is set if a wire tells commands from data. Otherwise a ninth bit before each byte does.
	DCLine bool `key:"dc_line"`
	// SharedData is set if the panel answers on the wire on which it listens.
	SharedData bool `key:"shared_data_line"`

	// The rest is for DBI.
	WriteOnly bool      `key:"write_only"`
	Format    SPIFormat `key:"pixel_format"`
	// Offset is the column and the row of the controller's memory at which the picture starts.
	Offset [2]int `key:"offset"`
}

// NoQSPI is the reason for refusing a panel with four data lines.
const NoQSPI = "QSPI is not supported; strap the panel for plain SPI, or write its driver by hand"

// Refusal implements [record.Refuser], for the features that a spec cannot have.
func (*SPILink) Refusal(key string) string {
	if key == "data_lines" {
		return NoQSPI
	}
	for _, word := range words(key) {
		switch word {
		case "qspi", "quad", "lanes":
			return NoQSPI
		case "read", "reads":
			return noReads
		}
	}
	return ""
}

// ClockMode returns the SPI mode, which is 0 unless stated.
func (l *SPILink) ClockMode() int { return unit.Or(l.Mode, 0) }

// IdlesHigh reports whether the clock is high between words (CPOL).
func (l *SPILink) IdlesHigh() bool { return l.ClockMode()&2 != 0 }

// SamplesLate reports whether the panel samples on the second edge of each clock (CPHA).
func (l *SPILink) SamplesLate() bool { return l.ClockMode()&1 != 0 }

// SPIWiring is the part of a Board that only a panel on SPI has.
type SPIWiring struct {
	SPIHost    Label `key:"spi_host"`
	ChipSelect int   `key:"spi_chip_select"`
	// DCGPIO is active for data.
	DCGPIO *GPIO `key:"dc_gpio"`
}

// UsesSPI reports whether the panel takes its commands on SPI.
func (p *Panel) UsesSPI() bool {
	return p.SPI != SPILink{} || p.Interface.Type.Traits().Commands == CommandsOnSPI
}

// SPIClock returns the clock to ask of the host. If the spec has none, it is derived: the 10 MHz at which
// Linux sends any DBI controller its commands, or a cautious 1 MHz for a bus without pixels.
func (p *Panel) SPIClock() (clock unit.Hertz, derived bool) {
	switch {
	case p.SPI.MaxClock != 0:
		return p.SPI.MaxClock, false
	case p.Interface.Type == DBI:
		return 10 * unit.MHz, true
	}
	return unit.MHz, true
}

// PixelFormatCommand returns where the on sequence last sends command 3a with one parameter,
// and that parameter. The place is -1 if it does not. On a vendor's page, 3a is an ordinary register.
// The parameter has the format of DPI in bits 6 to 4, and that of DBI in bits 2 to 0.
func (c *Control) PixelFormatCommand() (at int, parameter byte) {
	paged := onVendorPage(c.On)
	for i, command := range slices.Backward(c.On) {
		hasOneParameter := command.Kind == DCSWrite && len(command.Data) == 2
		if hasOneParameter && command.Data[0] == linuxdefs.DCSSetPixelFormat && !paged[i] {
			return i, command.Data[1]
		}
	}
	return -1, 0
}

func spiKeys(p *Panel) []ownKey {
	return []ownKey{
		{"spi", p.SPI != SPILink{}},
		{"board.spi_host", p.Board.SPIHost != ""},
		{"board.spi_chip_select", p.Board.ChipSelect != 0},
		{"board.dc_gpio", p.Board.DCGPIO != nil},
		{"board.supplies", p.Board.Supplies != nil},
	}
}

func (l *SPILink) wordForm() string {
	if l.DCLine {
		return "8 bits and a D/C line"
	}
	return "9 bits"
}

func spiFacts(p *Panel) []Fact {
	var f facts
	link := &p.SPI
	used := p.UsesSPI()
	f.when(used, "SPI words", "%s", link.wordForm())
	f.when(link.Mode != nil, "SPI mode", "%d", link.ClockMode())
	f.when(link.MaxClock != 0, "highest SPI clock", "%s", link.MaxClock)
	f.when(link.SharedData, "SPI data line", "shared by both directions")
	f.when(used && p.Control.Supplies != nil, "supplies", "%s", strings.Join(p.Control.Supplies, ", "))
	return f
}

// spiSignals has the sequence too, since a panel stays dark on another's.
func spiSignals(p *Panel) []Fact {
	var f facts
	if p.UsesSPI() {
		f.add("form of SPI words", p.SPI.wordForm())
		f.add("on sequence", fingerprint(p.Control.On))
	}
	return f
}

// SPIFormat is how a DBI panel's pixels are packed. The zero value is unstated.
type SPIFormat int

// The formats.
const (
	SPIRGB565 SPIFormat = iota + 1 // two bytes
	SPIRGB666                      // three bytes, each with its colour in the high six bits
)

// Names implements [record.Enum].
func (SPIFormat) Names() []string  { return []string{"", "rgb565", "rgb666"} }
func (f SPIFormat) String() string { return record.Describe(f) }

// Bytes returns the size of a pixel, or 0.
func (f SPIFormat) Bytes() int { return [...]int{0, SPIRGB565: 2, SPIRGB666: 3}[f] }

// Bits returns the bits of colour in a pixel, or 0.
func (f SPIFormat) Bits() int { return [...]int{0, SPIRGB565: 16, SPIRGB666: 18}[f] }

// Code returns the format as a field of command 3a has it, or 0.
func (f SPIFormat) Code() byte { return [...]byte{0, SPIRGB565: 5, SPIRGB666: 6}[f] }

// SPIFormatOf returns the format that a parameter of command 3a selects for DBI, or 0 for any other.
func SPIFormatOf(parameter byte) SPIFormat {
	for _, f := range []SPIFormat{SPIRGB565, SPIRGB666} {
		if parameter&7 == f.Code() {
			return f
		}
	}
	return 0
}
