package board

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// DefaultLevel is the property for the level at which a backlight starts.
const DefaultLevel = "default-brightness-level"

// backlightKind is one of Linux's generic backlight drivers.
type backlightKind struct {
	compatible string
	source     string
	// requires is the property without which it refuses a node.
	requires string
	check    func(*Walk, *tree.Node)
}

func backlightKindOf(n *tree.Node) *backlightKind {
	const folder = "drivers/video/backlight/"
	for _, kind := range []backlightKind{
		{"pwm-backlight", folder + "pwm_bl.c", "pwms", (*Walk).pwmBacklight},
		{"gpio-backlight", folder + "gpio_backlight.c", "gpios", (*Walk).gpioBacklight},
		{"led-backlight", folder + "led_bl.c", "leds", (*Walk).ledBacklight},
	} {
		if HasCompatible(n, kind.compatible) {
			return &kind
		}
	}
	return nil
}

// Backlight requires the backlight that a property names. It returns its node, or nil if that cannot work.
func (w *Walk) Backlight(p *tree.Property) *tree.Node {
	n := w.Target(p)
	if n == nil || !w.Supplier(n, Name(p)) {
		return nil
	}
	switch kind := backlightKindOf(n); {
	case kind != nil:
		w.Sources = append(w.Sources, kind.source)
		if n.Has(kind.requires) || n.Has(strings.TrimSuffix(kind.requires, "s")) {
			kind.check(w, n)
		} else {
			w.Missing(n, "%s is absent, and %s refuses a node without it", kind.requires, kind.compatible).
				Remedy("add it")
		}
	case mayBeBacklight(n):
		w.meetWired(n)
	default:
		w.Missing(n, "it is no backlight, but %s takes it for one", Name(p)).Remedy("correct the reference")
	}
	return n
}

// mayBeBacklight is for a chip with a driver of its own.
func mayBeBacklight(n *tree.Node) bool {
	isOther := isRegulator(n) || n.Has(gpioCells) || n.Has(pwmCells) || isPinController(deviceOf(n))
	return !isOther && (isCalled(n, "backlight", "bl", "wled") || n.Parent != nil && isSerialBus(n.Parent))
}

// pwmBacklight follows Linux's pwm_bl.c.
func (w *Walk) pwmBacklight(n *tree.Node) {
	w.pwm(n.Get("pwms"))
	if supply := n.Get("power-supply"); supply != nil {
		w.Regulator(supply)
	}
	w.switchLine(GPIO(n, "enable"))
	levels := n.Get("brightness-levels").Cells()
	if len(levels) > 0 && !n.Has(DefaultLevel) {
		w.Missing(n, "default-brightness-level is absent, and pwm-backlight refuses brightness-levels without it").
			Remedy("add it")
	}
	if steps, _ := n.Get("num-interpolated-steps").Number(); steps > 0 && len(levels) == 1 {
		w.Blame(At(n), proof.RuleAbsent, "has one brightness level, and pwm-backlight refuses to interpolate that").
			Remedy("add a second one")
	}
}

// gpioBacklight follows Linux's gpio_backlight.c. That ignores default-on in a node that a panel refers to, and
// the panel's driver turns the light on.
func (w *Walk) gpioBacklight(n *tree.Node) { w.switchLine(GPIO(n, "")) }

func (w *Walk) ledBacklight(n *tree.Node) {
	p := n.Get("leds")
	if len(p.Cells()) == 0 {
		w.dangling(p)
	}
	for _, led := range Targets(p) {
		switch {
		case led == nil:
			w.dangling(p)
		case !w.Supplier(led, Name(p)):
		case isPlainLED(led):
			w.plainLEDs(led)
		case holdsDevices(led.Parent) || !isCalled(led, "led", "backlight", "bl"):
			w.Missing(led, "it is no LED, but %s takes it for one", Name(p)).Remedy("correct the reference")
		}
	}
}

func isPlainLED(n *tree.Node) bool {
	return n != nil && HasCompatible(n.Parent, "gpio-leds", "pwm-leds")
}

// plainLEDs requires the LED of a backlight and those beside it, since their driver takes all or none.
func (w *Walk) plainLEDs(own *tree.Node) {
	onPWM := HasCompatible(own.Parent, "pwm-leds")
	for _, led := range own.Parent.Children {
		switch {
		case !isEnabled(led):
		case onPWM && led.Has("pwms"):
			w.pwm(led.Get("pwms"))
		case !onPWM && GPIO(led, "") != nil:
			w.switchLine(GPIO(led, ""))
		default:
			w.Missing(led, "its GPIO or PWM is absent, so the driver refuses all of %s", own.Parent.Path()).
				Remedy("add it")
		}
	}
}

// StartsDark reports whether a backlight stays off until a program turns it up.
func StartsDark(backlight *tree.Node) bool {
	index, stated := backlight.Get(DefaultLevel).Number()
	levels := backlight.Get("brightness-levels").Cells()
	led := backlight.Get("leds").NodeAt(0)
	switch {
	case isPlainLED(led) && (!stated || index > highestLevel(led, levels)):
		// led_bl.c then keeps the LED as it is.
		return cmp.Or(led.Get("default-state").Text(), "off") == "off"
	case !stated || len(levels) == 0 && HasCompatible(backlight, "pwm-backlight"):
		return false
	case len(levels) == 0 || backlight.Has("num-interpolated-steps"):
		return index == 0
	}
	return index == 0 || levels[min(index, uint32(len(levels)-1))] == 0
}

// highestLevel returns that of a backlight on a plain LED. One on a GPIO is on or off.
func highestLevel(led *tree.Node, levels []uint32) uint32 {
	if len(levels) > 1 {
		return uint32(len(levels) - 1)
	}
	most, _ := led.Get("max-brightness").Number()
	return max(most, 1)
}
