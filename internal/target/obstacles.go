package target

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/prose"
)

// An obstacle is the reason for leaving a file out, or "" if there is none.

// Obstacles that several targets have.
const (
	NeedsType       = "the interface is unstated; add interface.type"
	NeedsSize       = "the size is unstated; add panel.active_area_mm"
	NeedsMapping    = "the data mapping is unstated or of another interface; add interface.data_mapping"
	HasNoTiming     = "a DBI panel has no video timing"
	NeedsSPIHost    = "the SPI host is unstated; add board.spi_host"
	NeedsCompatible = "the panel has no compatible; add panel.vendor and panel.model"
)

// FirstModeObstacle says why Linux and U-Boot cannot hold a panel's first mode.
func FirstModeObstacle(p *panel.Panel) string {
	if len(p.Modes) == 0 {
		return "the spec has no mode; add a [[mode]]"
	}
	if p.Interface.Type.Traits().Untimed {
		return HasNoTiming
	}
	return ModeObstacle(p.Modes[0].Mode)
}

// ModeObstacle says why they cannot hold a mode.
func ModeObstacle(m timing.Mode) string {
	m = m.WithoutBorders()
	switch {
	case m.Interlaced:
		return "the mode is interlaced, which a panel's timing node cannot say"
	case m.Clock > math.MaxUint32:
		return fmt.Sprintf("the clock of %s does not fit 32 bits", m.Clock)
	case min(m.H.BackPorch, m.V.BackPorch) < 0:
		return "a back porch is negative; make it at least 0"
	}
	return ""
}

// DSIObstacle says why no driver can set a DSI panel's link up.
func DSIObstacle(p *panel.Panel) string {
	var unstated []string
	if p.Interface.Lanes == 0 {
		unstated = append(unstated, "interface.lanes")
	}
	if p.DSI.Format == 0 {
		unstated = append(unstated, "dsi.pixel_format")
	}
	if p.DSI.Mode == 0 {
		unstated = append(unstated, "dsi.mode")
	}
	if unstated != nil {
		return "the DSI link is not fully stated; add " + prose.List(unstated)
	}
	return FirstModeObstacle(p)
}

// SPIDriverObstacle says why no driver can be written for a DPI panel that takes its commands on SPI.
func SPIDriverObstacle(p *panel.Panel) string {
	switch {
	case p.Interface.Type == 0:
		return NeedsType
	case p.WireMapping().Bus() != panel.DPI:
		return NeedsMapping
	}
	return FirstModeObstacle(p)
}
