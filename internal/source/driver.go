package source

import "github.com/panelgen/panelgen/internal/panel/timing"

// The [Result.Kind] of a panel driver.
const (
	KindLinuxDriver = "a panel driver of Linux"
	KindUBootDriver = "a panel driver of U-Boot"
)

// Takes is what a panel driver of Linux asks of its node in the device tree.
type Takes struct {
	// Bus is the type of the driver's structure, such as "mipi_dsi_driver" or "platform_driver".
	Bus string
	// Whole is set if probe was followed to its end, and left no work to another file's code.
	// What is not listed is then not taken.
	Whole    bool
	Supplies []Supply
	Lines    []Line
	// Backlight is set if it takes the node's backlight, and OwnBacklight if it registers one.
	Backlight, OwnBacklight bool
	Rotation                bool
	// AddsPanel is set if it calls drm_panel_add, and Attaches if it calls mipi_dsi_attach.
	AddsPanel, Attaches bool
	// Properties are the others that it reads by name.
	Properties []string
}

// Supply is a regulator that a driver gets.
type Supply struct {
	// Name comes before "-supply". It is empty if it is computed.
	Name     string
	Optional bool
}

// Line is a GPIO that a driver gets.
type Line struct {
	// Name comes before "-gpios". It is empty if there is none, or if it is computed.
	Name     string
	Optional bool
	// Running is the logical level while the panel runs. It is nil for an input, and if it is not known.
	Running *bool
	// IsReset is set for the line of the spec's reset waveform.
	IsReset bool
}

// Entry is a struct panel_desc as panel-simple.c sees it, in which an absent member is 0.
type Entry struct {
	// Timings are the first num_timings.
	Timings []EntryTiming
	// FixedModes is num_modes.
	FixedModes                          int
	BusFormat, BusFlags, Connector, BPC int64
}

// EntryTiming is a struct display_timing.
type EntryTiming struct {
	// Table has all three columns of the clock and of the eight counts.
	Table timing.Table
	Flags int64
}

// SubjectDefect is that of a warning about something that keeps a driver from showing a picture, whatever its panel.
const SubjectDefect = "defect"
