package driver

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
)

// SPILink is the part of a driver's template fields that only a panel on SPI has.
type SPILink struct {
	DCLine bool
	// ClockMode is the name of the SPI mode, or "" if the spec leaves it to the node.
	ClockMode string
}

// NewSPILink returns the fields for a panel.
func NewSPILink(p *panel.Panel) SPILink {
	link := SPILink{DCLine: p.SPI.DCLine}
	if p.SPI.Mode != nil {
		link.ClockMode = "SPI_MODE_" + strconv.Itoa(p.SPI.ClockMode())
	}
	return link
}
