package source

import (
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// Node is a panel's place in a device tree.
type Node struct {
	Tree *tree.Tree
	// Panel is the panel's own node, or that of the controller which holds its timings.
	Panel *tree.Node
	// IsController is set in the second case.
	IsController bool
	// HasTimings is set if the modes are the tree's, and not a driver's.
	HasTimings bool
	// Complete is set if the file is a board's whole tree, so that what it lacks is missing.
	Complete bool
	// Dialect names the system that the node is written for, if that is not Linux with its common bindings.
	Dialect string
	// SentBy has what the controllers that depart from the binding would make of the first mode.
	// It is nil if the tree says which controller it is, since the panel's mode then allows for that.
	SentBy map[controller.ID]timing.Mode
}

// IsLDBChannel reports whether a node is an output of an i.MX LVDS display bridge.
func IsLDBChannel(n *tree.Node) bool {
	hasLDBFormat := n.Has("fsl,data-mapping") || n.Has("fsl,data-width")
	return n.BaseName() == "lvds-channel" || hasLDBFormat && !n.Has("compatible")
}
