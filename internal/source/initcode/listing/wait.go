package listing

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// IsWait reports whether a call's name says that it waits.
func IsWait(name string) bool {
	if loose.HasWord(name, "pmu", "pmic") {
		return false
	}
	isSleep := loose.HasPart(name, "sleep") && !loose.HasWord(name, "in", "out", "enter", "exit", "mode", "sleepin", "sleepout")
	return isSleep || loose.HasPart(name, "delay", "wait", "pause") || loose.HasWord(name, "dly", "dealy")
}

// waitFactor matches the unit in a name such as Delay10ms.
var waitFactor = source.Pattern(`(?i)(\d{1,4})_?[mu]s`)

// UnitOfWait returns the time that 1 stands for, and whether the name says so.
func UnitOfWait(name string) (each unit.Microseconds, stated bool) {
	switch {
	case loose.HasPart(name, "udelay", "usleep", "delayus", "micro", "usec") || loose.HasWord(name, "us"):
		each = 1
	case loose.HasPart(name, "mdelay", "msleep", "ms", "milli"), name == "HAL_Delay", name == "vTaskDelay":
		each = unit.Millisecond
	case loose.HasWord(name, "s", "sec", "second", "seconds"):
		each = 1000 * unit.Millisecond
	default:
		return unit.Millisecond, false
	}
	if match := waitFactor().FindStringSubmatch(name); match != nil {
		factor, _ := strconv.Atoi(match[1])
		each *= unit.Microseconds(max(factor, 1))
	}
	return each, true
}
