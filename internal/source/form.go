package source

import "github.com/panelgen/panelgen/internal/panel"

// Form describes a file that holds a known part of a spec, as panelgen's own tables do. Within that
// part, whatever one side has and the other lacks is a difference.
type Form struct {
	// Narrow returns that part of a spec, rounded as the file has it.
	Narrow func(*panel.Panel) *panel.Panel
	// Exact is set if the file's own panel is in those terms already. Otherwise it is narrowed too.
	Exact bool
	// Figures are the file's numbers that follow from keys outside that part.
	Figures []Figure
	// EDID is the panel of the file's EDID alone, or nil.
	EDID *panel.Panel
}

// Figure is a number of a file, with the way to work it out from a spec.
type Figure struct {
	// Name is what the file calls it, and Key what it depends on.
	Name, Key string
	Value     int64
	Of        func(*panel.Panel) int64
}
