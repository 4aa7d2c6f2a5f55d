// Package controller knows the display controllers that a spec can name as host.controller: what their drivers
// refuse, change or add. A controller is a row of data in rows.go, and each fact says where it was read.
package controller

import "github.com/panelgen/panelgen/internal/panel/unit"

// Controller is what is known of one host. A fact without a source is unknown, and limits nothing.
type Controller struct {
	Name  string // in a spec
	Title string // in prose
	// Modes holds on every interface.
	Modes    ModeLimits
	Parallel Parallel
	DSI      DSIHost
	Receiver Receiver
}

// Source is the place in a kernel, or else in a data sheet, where a fact was read.
type Source struct {
	Kernel string // or the data sheet's maker
	File   string
	Symbol string // a function, a table or a macro in that file
}

// Known reports whether the source is set, and so whether its fact is.
func (s Source) Known() bool { return s.File != "" }

// Cite names the source for a message, as in "sun6i_dsi_transfer in Linux 6.12".
func (s Source) Cite() string { return s.Symbol + " in " + s.Kernel }

// Fact is a value with its source. A fact that is only true or unknown is a bare Source.
type Fact[T any] struct {
	Is T
	Source
}

// Ceiling is an upper limit that differs between the chips of one driver.
type Ceiling[T unit.Integer] struct {
	// Most is the limit of the fastest chip.
	Most Fact[T]
	// Lesser is the lower limit of LesserChips.
	Lesser      Fact[T]
	LesserChips string
}

// ModeLimits are limits on a mode. Those on counts hold along both axes.
type ModeLimits struct {
	Clock     Ceiling[unit.Hertz]
	MaxActive Fact[int]
	MaxTotal  Fact[int]
	Sync      Fact[unit.Bounds[int]]
}

// Parallel is what is known of a host's DPI output.
type Parallel struct {
	ModeLimits
	// BusFormats are the media bus formats that it can send.
	BusFormats Fact[[]int]
}

// ID is a known controller. The zero value is unstated.
type ID int

// Facts returns the controller's row. That of an unstated one is empty.
func (id ID) Facts() *Controller { return &rows[id] }

// Names implements record.Enum.
func (ID) Names() []string {
	names := make([]string, len(rows))
	for i := range rows {
		names[i] = rows[i].Name
	}
	return names
}

// All returns the known controllers.
func All() (all []ID) {
	for id := ID(1); int(id) < len(rows); id++ {
		all = append(all, id)
	}
	return all
}
