package verify

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// checkBootSettings checks that the rest of a Raspberry Pi's config.txt lets its panel run.
func (p *pair) checkBootSettings() {
	settings := p.built.Source.Boot
	for _, s := range settings {
		if s.Key == "include" {
			p.Fail(source.Place{Line: s.Line}, proof.RuleUnread,
				"%.80s was not opened, so the settings are not read whole", s.Value).
				Remedy("verify a file that has both")
		}
	}
	isGeneric := func(s source.BootSetting) bool {
		return slices.Contains([]string{"vc4-kms-dpi-generic", "vc4-kms-dsi-generic"}, overlayOf(s))
	}
	if slices.ContainsFunc(settings, isGeneric) {
		p.requireKMS(settings)
	}
	if p.built.Interface.Type == panel.DPI {
		p.requireDPIPins(settings)
	}
	p.LeaveOpen("the firmware's overlays, of which only the parameters were read").
		Settle("verify the running board's /sys/firmware/fdt")
}

// overlayOf returns the name of the overlay that a line loads, or "".
func overlayOf(s source.BootSetting) string {
	if s.Key != "dtoverlay" {
		return ""
	}
	return strings.TrimSpace(s.Value[:strings.IndexAny(s.Value+",", ",:")])
}

// requireKMS requires the overlay that enables the driver of the generic ones.
func (p *pair) requireKMS(settings []source.BootSetting) {
	var sections []string
	for _, s := range settings {
		if strings.HasPrefix(overlayOf(s), "vc4-kms-v3d") {
			sections = append(sections, s.Section)
		}
	}
	switch {
	case sections == nil:
		p.Fail(source.Place{}, proof.RuleDriver, "dtoverlay=vc4-kms-v3d is absent, so no driver takes the panel").
			Remedy("add it above the panel's lines")
	case slices.Contains(sections, ""):
		p.Establish("that vc4-kms-v3d is loaded")
	default:
		p.LeaveOpen("that vc4-kms-v3d is loaded outside %s", strings.Join(sections, " and ")).
			Settle("move it under [all]")
	}
}

// pinUse is a function that a line of config.txt gives to some GPIOs.
type pinUse struct {
	source.BootSetting
	name string
	pins []int
}

func (p *pair) requireDPIPins(settings []source.BootSetting) {
	taken := dpiPins(p.built.WireMapping())
	for _, use := range pinUses(settings) {
		i := slices.IndexFunc(use.pins, func(pin int) bool { return slices.Contains(taken, pin) })
		if i < 0 {
			continue
		}
		severity := diag.Error
		if use.Section != "" {
			severity = diag.Warning // the board may be another model
		}
		at := source.Place{Name: use.name, Line: use.Line}
		p.Report(at, severity, proof.RuleWiring, "%s takes GPIO %d, which the DPI output needs", use.name, use.pins[i]).
			Remedy("turn it off, or move it to a free pin")
	}
	p.Establish("that I2C, SPI, I2S, the UART and 1-Wire leave the DPI pins free")
}

// dpiPins returns the GPIOs of the DPI output. The first four are the clock, DE and the syncs.
func dpiPins(m panel.Mapping) []int {
	switch m {
	case panel.RGB565:
		return pinRange(0, 19)
	case panel.RGB565Padded:
		return slices.Concat(pinRange(0, 8), pinRange(12, 17), pinRange(20, 24))
	case panel.RGB666, panel.BGR666:
		return pinRange(0, 21)
	case panel.RGB666Padded, panel.BGR666Padded:
		return slices.Concat(pinRange(0, 9), pinRange(12, 17), pinRange(20, 25))
	case panel.RGB888, panel.BGR888:
		return pinRange(0, 27)
	}
	return pinRange(0, 3)
}

func pinRange(first, last int) (pins []int) {
	for pin := first; pin <= last; pin++ {
		pins = append(pins, pin)
	}
	return pins
}

// basePins returns the controller that a parameter of the base tree enables, and its GPIOs.
func basePins(parameter string) (controller string, pins []int) {
	switch parameter {
	case "i2c", "i2c_arm", "i2c1":
		return "i2c1", pinRange(2, 3)
	case "i2c_vc", "i2c0":
		return "i2c0", pinRange(0, 1)
	case "spi":
		return "spi0", pinRange(7, 11)
	case "i2s":
		return "i2s", pinRange(18, 21)
	case "enable_uart":
		return "uart", pinRange(14, 15)
	}
	return "", nil
}

// pinUses returns the functions that are on at the end of the file, in its order.
func pinUses(settings []source.BootSetting) (uses []pinUse) {
	for _, s := range settings {
		for _, parameter := range parametersOf(s) {
			name, value, _ := strings.Cut(strings.TrimSpace(parameter), "=")
			if pin, err := strconv.Atoi(value); err == nil && name == "backlight-gpio" {
				uses = append(uses, pinUse{s, name, []int{pin}})
			}
			controller, pins := basePins(name)
			if pins == nil {
				continue
			}
			uses = slices.DeleteFunc(uses, func(earlier pinUse) bool {
				same, _ := basePins(earlier.name)
				return same == controller && (s.Section == "" || s.Section == earlier.Section)
			})
			if !slices.Contains([]string{"off", "0", "false", "no", "n"}, strings.ToLower(value)) {
				uses = append(uses, pinUse{s, name, pins})
			}
		}
		if strings.HasPrefix(overlayOf(s), "w1-gpio") {
			uses = append(uses, pinUse{s, overlayOf(s), []int{oneWirePin(s)}})
		}
	}
	return uses
}

// parametersOf returns a line's assignments, such as "spi=on".
func parametersOf(s source.BootSetting) []string {
	switch {
	case s.Key == "dtparam":
		return strings.Split(s.Value, ",")
	case strings.HasPrefix(overlayOf(s), "vc4-kms-dpi"):
		return strings.Split(s.Value, ",")[1:]
	}
	return []string{s.Key + "=" + s.Value}
}

func oneWirePin(s source.BootSetting) int {
	const usual = 4
	_, rest, _ := strings.Cut(s.Value, "gpiopin=")
	digits, _, _ := strings.Cut(rest, ",")
	if pin, err := strconv.Atoi(digits); err == nil {
		return pin
	}
	return usual
}
