package board

import "github.com/panelgen/panelgen/internal/lang/tree"

// Bus is what makes a device of a node.
type Bus int

// The buses. The zero value is for a parent that a file does not show, or that is of no known kind.
const (
	PlatformBus Bus = iota + 1
	DSIBus
	AuxBus
	SerialBus
)

func (b Bus) String() string {
	return [...]string{"an unknown bus", "the root or a simple-bus", "a DSI host", "an aux-bus", "an I2C or SPI bus"}[b]
}

// BusOf returns the bus that a node is on.
func BusOf(n *tree.Node) Bus {
	switch parent := n.Parent; {
	case parent == nil || parent.Name == "":
		return 0
	case parent.Name == "/" || isPlatformBus(parent):
		return PlatformBus
	case parent.Name == "aux-bus":
		return AuxBus
	case isSerialBus(parent):
		return SerialBus
	case isCalled(parent, "dsi", "dsim"):
		return DSIBus
	}
	return 0
}
