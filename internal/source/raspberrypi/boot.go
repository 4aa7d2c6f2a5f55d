package raspberrypi

import (
	"slices"

	"github.com/panelgen/panelgen/internal/source"
)

// bootSettings returns the settings that a board may read if it meets a condition.
func bootSettings(settings []setting, c condition) (boot []source.BootSetting) {
	isOpen := func(filter string) bool { return !c.holds(filter) }
	isExcluded := func(filter string) bool {
		return isOpen(filter) && slices.ContainsFunc(c, func(own string) bool {
			return filterKind(own) == filterKind(filter) && own != familyOf(filter)
		})
	}
	for _, s := range settings {
		if slices.ContainsFunc(s.condition, isExcluded) {
			continue
		}
		line := source.BootSetting{Key: s.key, Value: s.value, Line: s.line}
		if slices.ContainsFunc(s.condition, isOpen) {
			line.Section = s.condition.String()
		}
		boot = append(boot, line)
	}
	return boot
}
