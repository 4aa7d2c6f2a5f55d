package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// activeLowFlag is GPIO_ACTIVE_LOW, in a GPIO's last cell.
const activeLowFlag = 1

// readSwitches takes the lines that turn on the regulators of the panel and of its controllers, and the
// backlight's line and PWM. Only verify needs them.
func (w *wiringReader) readSwitches() {
	w.readSupplySwitches(w.Node)
	for _, c := range inUse(w.doc.graph.controllersOf(w.panelNode)) {
		w.readSupplySwitches(c.device)
	}
	if backlight := w.Get("backlight").Target(); backlight != nil {
		w.readBacklight(backlight)
	}
}

func (w *wiringReader) readSupplySwitches(device *tree.Node) {
	for _, p := range device.Properties {
		if !strings.HasSuffix(p.Name, "-supply") {
			continue
		}
		var seen []*tree.Node
		for n := p.Target(); n != nil && !slices.Contains(seen, n); n = n.Get("vin-supply").Target() {
			seen = append(seen, n)
			w.readRegulatorSwitch(n)
		}
	}
}

// readRegulatorSwitch takes the polarity from enable-active-high, as gpiolib does whatever the flags say.
func (w *wiringReader) readRegulatorSwitch(n *tree.Node) {
	if !hasCompatible(n, "regulator-fixed") {
		return
	}
	controller, cells := specifier(cmp.Or(n.Get("gpios"), n.Get("gpio")))
	if len(cells) > 1 {
		cells[len(cells)-1] &^= activeLowFlag
		if !n.Has("enable-active-high") {
			cells[len(cells)-1] |= activeLowFlag
		}
	}
	w.addSwitch(n, controller, cells)
}

func (w *wiringReader) readBacklight(n *tree.Node) {
	var line, pwm *tree.Property
	switch led := n.Get("leds").NodeAt(0); {
	case hasCompatible(n, "pwm-backlight"):
		line = cmp.Or(n.Get("enable-gpios"), n.Get("enable-gpio"))
		pwm = n.Get("pwms")
	case hasCompatible(n, "gpio-backlight"):
		line = cmp.Or(n.Get("gpios"), n.Get("gpio"))
	case led != nil && hasCompatible(led.Parent, "gpio-leds"):
		line = cmp.Or(led.Get("gpios"), led.Get("gpio"))
	case led != nil && hasCompatible(led.Parent, "pwm-leds"):
		pwm = led.Get("pwms")
	}
	w.readSupplySwitches(n)
	controller, cells := specifier(line)
	w.addSwitch(n, controller, cells)

	controller, cells = specifier(pwm)
	if controller == nil {
		return
	}
	if label := w.labelOf(controller, "backlight_pwm"); label != "" {
		w.Board.BacklightPWM = &panel.PWM{Controller: label, Cells: cells}
	}
}

// addSwitch does nothing for a device without a line, whose controller is nil.
func (w *wiringReader) addSwitch(device, controller *tree.Node, cells []int64) {
	if controller == nil {
		return
	}
	labels := w.labelsOf([]*tree.Node{device, controller}, "switches")
	if labels == nil {
		return
	}
	if w.Board.Switches == nil {
		w.Board.Switches = map[string]panel.GPIO{}
	}
	w.Board.Switches[string(labels[0])] = gpioOf(labels[1], cells)
}

// specifier splits the first entry of a list of GPIOs or PWMs. The controller is nil if there is none.
func specifier(p *tree.Property) (controller *tree.Node, cells []int64) {
	controller = p.NodeAt(0)
	if controller == nil || len(p.Cells()) < 2 {
		return nil, nil
	}
	countName := "#gpio-cells"
	if p.Name == "pwms" {
		countName = "#pwm-cells"
	}
	rest := p.Cells()[1:]
	if count, ok := controller.Get(countName).Number(); ok && count > 0 && int64(count) < int64(len(rest)) {
		rest = rest[:count]
	}
	for _, cell := range rest {
		cells = append(cells, int64(cell))
	}
	return controller, cells
}

// gpioOf takes the short form for a line whose only flag is its polarity.
func gpioOf(controller panel.Label, cells []int64) panel.GPIO {
	if len(cells) == 2 && cells[1] <= activeLowFlag {
		return panel.GPIO{Controller: controller, Line: unit.Ptr(int(cells[0])), ActiveLow: cells[1] == activeLowFlag}
	}
	return panel.GPIO{Controller: controller, Cells: cells}
}
