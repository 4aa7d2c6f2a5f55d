package source

import (
	"reflect"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// Wiring is what a file says of the board around a panel. It is offered as a spec of its own.
type Wiring struct {
	Board panel.Board
	// Host names the controller, where the outputs depend on it.
	Host timing.Host
	// Lacks says what of the file's wiring Board does not have, and why.
	Lacks []string
}

// IsEmpty reports whether a board's spec would have no key.
func (w *Wiring) IsEmpty() bool { return reflect.ValueOf(w.Board).IsZero() }
