package source

import "github.com/panelgen/panelgen/internal/lang/tree"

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
}
