package videomode

import "github.com/panelgen/panelgen/internal/panel"

var stockDrivers = panel.PerBus[string]([...]string{
	panel.LVDS: "panel-lvds",
	panel.DPI:  "panel-dpi",
	panel.EDP:  "edp-panel",
	panel.DSI:  "",
})

// StockDriver returns the generic compatible of Linux's driver for an interface, or "" if it has none.
func StockDriver(bus panel.Bus) string { return stockDrivers[bus] }
