package driver

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// regulator knows Linux's include/linux/regulator/consumer.h.
func (m *machine) regulator(c call) (value, bool) {
	switch name := strings.TrimPrefix(c.name, "devm_"); name {
	case "regulator_get", "regulator_get_optional", "regulator_get_exclusive":
		m.takeSupply(c.argument(1).name(), c)
		return pointerTo(&cell{text: c.argument(1).name()}), true
	case "regulator_get_enable", "regulator_get_enable_optional":
		m.takeSupply(c.argument(1).name(), c)
		m.switchSupply(c.argument(1).name(), true, c.At)
	case "regulator_enable", "regulator_disable":
		m.switchSupply(c.argument(0).target().text, name == "regulator_enable", c.At)
	case "regulator_bulk_get", "regulator_bulk_get_const":
		if name == "regulator_bulk_get_const" {
			m.store(c.argument(3).target(), c.argument(2), c.At)
		}
		for _, supply := range m.elements(c.argument(1), c.argument(2)) {
			m.takeSupply(m.supplyName(supply), c)
			m.member(supply, "consumer").value = pointerTo(&cell{text: m.supplyName(supply)})
		}
	case "regulator_bulk_enable", "regulator_bulk_disable":
		for _, supply := range m.elements(c.argument(0), c.argument(1)) {
			m.switchSupply(m.supplyName(supply), name == "regulator_bulk_enable", c.At)
		}
	case "regulator_set_load", "regulator_set_voltage", "regulator_set_current_limit":
		m.step("%s on %s-supply, with %s", name, c.argument(0).target().text, c.numbers())
		m.lose(c.At, "%s on %s-supply", name, c.argument(0).target().text)
	case "regulator_is_supported_voltage":
		return number(1), true
	default:
		return value{}, false
	}
	return number(0), true
}

func (m *machine) takeSupply(name string, c call) {
	m.Takes.Supplies = append(m.Takes.Supplies, source.Supply{Name: name, Optional: c.isOptional()})
}

func (c call) isOptional() bool { return strings.HasSuffix(c.name, "_optional") }

// elements returns those of a short array, such as one of struct regulator_bulk_data.
func (m *machine) elements(count, first value) (cells []*cell) {
	const most = 32
	if count.kind != integer || count.n > most {
		return []*cell{{}}
	}
	for i := range count.n {
		cells = append(cells, first.target().neighbour(i))
	}
	return cells
}

func (m *machine) supplyName(supply *cell) string {
	return cmp.Or(m.member(supply, "supply").name(), m.member(supply, "consumer").target().text)
}

// gpio knows Linux's include/linux/gpio/consumer.h.
func (m *machine) gpio(c call) (value, bool) {
	switch strings.TrimPrefix(c.name, "devm_") {
	case "gpiod_get", "gpiod_get_optional", "gpiod_get_index", "gpiod_get_index_optional":
		line := &cell{}
		m.requestLine(line, c.argument(1).name(), c)
		return pointerTo(line), true
	case "gpiod_set_value", "gpiod_set_value_cansleep", "gpiod_direction_output":
		m.setLine(c.argument(0).target(), c.argument(1), c.At)
		return number(0), true
	}
	return value{}, false
}

func (m *machine) requestLine(line *cell, name string, c call) {
	flags := c.gpioFlags()
	m.step("%s-gpios requested with %s", name, flags)
	line.forget()
	line.text = name
	if strings.HasPrefix(flags, "GPIOD_OUT_") {
		line.value = truth(strings.HasPrefix(flags, "GPIOD_OUT_HIGH"))
	}
	isReset := name == m.resetName && m.resetLine == nil
	m.lines = append(m.lines, line)
	m.Takes.Lines = append(m.Takes.Lines, source.Line{Name: name, Optional: c.isOptional(), IsReset: isReset})
	if name == "dc" && m.onSPI() {
		m.noteDCLine(line, c.At, c.isOptional())
	}
	if !isReset {
		return
	}
	m.resetLine = line
	if name != "reset" {
		m.lose(c.At, "the name of the reset line, %s-gpios,", name)
	}
}

// The units in which drivers wait.
const (
	microsecond unit.Microseconds = 1
	second                        = 1000 * unit.Millisecond

	nanosecondsPerMicrosecond = 1000
)

// delay knows the helpers that wait. Of a range it takes the shortest time.
func (m *machine) delay(c call) (value, bool) {
	switch c.name {
	case "msleep", "mdelay", "mipi_dsi_msleep":
		m.sleep(c.argument(-1), unit.Millisecond, c)
	case "udelay", "fsleep":
		m.sleep(c.argument(0), microsecond, c)
	case "usleep_range", "mipi_dsi_usleep_range":
		m.sleep(c.argument(-2), microsecond, c)
		m.keepUsualSlack(c.argument(-2), c.argument(-1))
	case "ndelay":
		roundedUp := arithmetic("+", c.argument(0), number(nanosecondsPerMicrosecond-1))
		m.sleep(arithmetic("/", roundedUp, number(nanosecondsPerMicrosecond)), microsecond, c)
	case "ssleep":
		m.sleep(c.argument(0), second, c)
	default:
		return value{}, false
	}
	return number(0), true
}

// keepUsualSlack keeps the upper end of a range if a generated driver would have the same.
func (m *machine) keepUsualSlack(least, most value) {
	if least.kind == integer && most.kind == integer && most.n == int64(panel.LongestSleep(unit.Microseconds(least.n))) {
		m.keep(most)
	}
}

func (m *machine) sleep(count value, each unit.Microseconds, c call) {
	switch {
	case !m.switching():
	case count.kind != integer || count.n < 0 || count.n > int64(panel.MaxWait/each):
		m.refuse(c.At, "the length of this %s is computed, or more than a minute", c.name)
	case count.n > 0:
		m.wait(pause{length: unit.Microseconds(count.n) * each, count: count}, c.At)
	}
}
