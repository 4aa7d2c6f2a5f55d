package panel

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
)

// Board names what the panel is wired to, by device-tree label.
type Board struct {
	Supply     Label   `key:"supply"`
	Backlight  Label   `key:"backlight"`
	EnableGPIO *GPIO   `key:"enable_gpio"`
	ResetGPIO  *GPIO   `key:"reset_gpio"`
	Pinctrl    []Label `key:"pinctrl"`   // the pin groups of the default state
	Endpoints  []Label `key:"endpoints"` // one a link, odd pixels first
	AuxParent  Label   `key:"edp_controller"`
	// Rotation is in degrees counter-clockwise, as Linux's panel-common.yaml has it.
	Rotation         int           `key:"rotation_deg"`
	LDB              *LDB          `key:"ldb"`
	ZephyrController Label         `key:"zephyr_controller"`
	TimingInclude    TimingInclude `key:"timing_include"`
	// Nodes has the wiring of the other nodes on the way to the panel. Only verify reads it.
	Nodes Nodes `key:"nodes,block"`
	DSIWiring
	SPIWiring
	// Supplies gives the regulator of each of the panel's supplies.
	Supplies map[string]Label `key:"supplies"`
}

// Wired reports whether the board connects the panel's own node to anything.
// The other keys serve boards that have no such node, too.
func (b *Board) Wired() bool {
	hasPower := b.Supply != "" || b.Supplies != nil || b.Backlight != ""
	hasLines := b.EnableGPIO != nil || b.ResetGPIO != nil || b.DCGPIO != nil
	hasHost := len(b.Endpoints) > 0 || b.AuxParent != "" || b.Host != "" || b.SPIHost != ""
	return hasPower || hasLines || hasHost
}

// LDB is a channel of the LVDS display bridge of an i.MX53 or i.MX6.
type LDB struct {
	Controller Label `key:"controller,required,short"`
	Channel    int   `key:"channel"`
}

// TimingInclude shapes the files that hold nothing but timing nodes.
type TimingInclude struct {
	Linux      TimingSubnode `key:"linux"`
	UBoot      TimingSubnode `key:"u_boot"`
	ModeName   NodeName      `key:"mode_name"` // of the first child of display-timings
	ClockRange bool          `key:"clock_range"`
}

// TimingSubnode is the subnode in which a driver looks for the timing. The zero value is unstated.
type TimingSubnode int

// The subnodes.
const (
	PanelTiming TimingSubnode = iota + 1
	DisplayTimings
)

// Names implements [record.Enum].
func (TimingSubnode) Names() []string { return []string{"", "panel-timing", "display-timings"} }

// BoardFacts lists the board's wiring.
func (p *Panel) BoardFacts() []Fact {
	var f facts
	b := &p.Board
	f.add("board supply", string(b.Supply))
	f.add("board backlight", string(b.Backlight))
	f.add("enable GPIO", b.EnableGPIO.describe())
	f.add("reset GPIO", b.ResetGPIO.describe())
	f.add("pin groups", spaced(b.Pinctrl))
	f.add("endpoints", spaced(b.Endpoints))
	f.add("eDP controller", string(b.AuxParent))
	f.when(b.Rotation != 0, "rotation", "%d degrees counter-clockwise", b.Rotation)
	f.add("LDB", b.LDB.describe())
	f.add("Zephyr controller", string(b.ZephyrController))
	f.add("timing include", b.TimingInclude.describe())
	return append(f, b.wiringFacts()...)
}

func (b *Board) wiringFacts() (f facts) {
	f.add("DSI host", string(b.Host))
	f.when(b.Channel != 0, "DSI channel", "%d", b.Channel)
	f.add("SPI host", string(b.SPIHost))
	f.when(b.ChipSelect != 0, "SPI chip select", "%d", b.ChipSelect)
	f.add("D/C GPIO", b.DCGPIO.describe())
	var supplies []string
	for _, name := range slices.Sorted(maps.Keys(b.Supplies)) {
		supplies = append(supplies, name+" from "+string(b.Supplies[name]))
	}
	f.add("board supplies", strings.Join(supplies, ", "))
	return f
}

func spaced[T Label | int64](list []T) string {
	if len(list) == 0 {
		return ""
	}
	return strings.Trim(fmt.Sprint(list), "[]")
}

func (l *LDB) describe() string {
	if l == nil {
		return ""
	}
	return fmt.Sprintf("%s channel %d", l.Controller, l.Channel)
}

func (t TimingInclude) describe() string {
	if t == (TimingInclude{}) {
		return ""
	}
	return record.Fields(&t)
}
