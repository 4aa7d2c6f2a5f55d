package driver

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
)

// journal is the state behind Trace.Steps, which keeps the order and the levels that the recorder gives up.
type journal struct {
	// idle is the time waited since the latest step or command.
	idle unit.Microseconds
	// sending is the speed of the commands that the latest step stands for, or 0.
	sending panel.Speed
}

func (m *machine) step(format string, args ...any) {
	m.stepIdle()
	text := fmt.Sprintf(format, args...)
	if m.unsure > 0 {
		text = "perhaps " + text
	}
	m.Steps = append(m.Steps, source.Step{Callback: string(m.phase), Text: text})
}

// stepIdle makes one step of the waits in a row, and ends a run of commands.
func (m *machine) stepIdle() {
	if m.idle > 0 {
		m.Steps = append(m.Steps, source.Step{Callback: string(m.phase), Text: fmt.Sprint("wait ", m.idle)})
	}
	m.journal = journal{}
}

// stepCommand makes one step of a run of commands. They and the waits among them are in the sequence.
func (m *machine) stepCommand(command panel.Command, speed panel.Speed) {
	if m.sending != speed {
		words := strings.Fields(command.String())
		bus := record.Name(speed)
		if m.onSPI() {
			bus = "SPI"
		}
		m.step("%s commands from %s", bus, strings.Join(words[:min(len(words), 2)], " "))
	}
	m.journal = journal{sending: speed}
}

// numbers writes the arguments after the first.
func (c call) numbers() string {
	var numbers []string
	for i := 1; i < len(c.arguments); i++ {
		numbers = append(numbers, describe(c.arguments[i]))
	}
	return strings.Join(numbers, " and ")
}

// gpioFlags writes the last argument, by its name if it is a constant such as GPIOD_OUT_LOW.
func (c call) gpioFlags() string {
	if last := c.Operands[len(c.Operands)-1]; strings.HasPrefix(last.At.Text, "GPIOD_") {
		return last.At.Text
	}
	return describe(c.argument(-1))
}

// describe writes a number that a driver passes or stores.
func describe(v value) string {
	if v.kind != integer {
		return "a computed value"
	}
	return fmt.Sprint(v.n)
}
