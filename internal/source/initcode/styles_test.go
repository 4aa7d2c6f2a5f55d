package initcode_test

import (
	"fmt"
	"math/rand"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

// maker spells a sequence in a style that a seed invents.
type maker struct {
	*rand.Rand
	strings.Builder
	// byteFormat and callFormat are its habits.
	byteFormat, callFormat string
	command, data, length  string
}

func (m *maker) pick(options ...string) string { return options[m.Intn(len(options))] }

// name returns a name with one of some words in it, or one that means nothing.
func (m *maker) name(words ...string) string {
	if m.Intn(4) == 0 {
		return fmt.Sprintf("Q%c%c%c", 'j'+m.Intn(2), 'x'+m.Intn(3), 'a'+m.Intn(26)) + fmt.Sprint(m.Intn(1000))
	}
	return m.pick("", "LCD_", "SSD_", "Mipi", "spi_", "Rig", "ILI9881_", "lcm.") + m.pick(words...)
}

func (m *maker) sequence() (commands []panel.Command) {
	wait := func() {
		commands = append(commands, panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(1+m.Intn(200)) * 1000})
	}
	for range 5 + m.Intn(20) {
		data := make([]byte, 2+m.Intn(1+m.Intn(20)))
		m.Read(data)
		data[0] = byte(0x30 + m.Intn(0xc0))
		commands = append(commands, panel.Command{Kind: panel.DCSWrite, Data: data})
		if m.Intn(8) == 0 {
			wait()
		}
	}
	for _, code := range []byte{0x11, 0x29} {
		commands = append(commands, panel.Command{Kind: panel.DCSWrite, Data: []byte{code}})
		wait()
	}
	return commands
}

func (m *maker) bytes(data ...byte) (words []string) {
	for _, b := range data {
		words = append(words, fmt.Sprintf(m.byteFormat, b))
	}
	return words
}

func (m *maker) call(name string, args ...string) {
	fmt.Fprintf(m, m.callFormat, name, strings.Join(args, m.pick(",", ", ")))
	m.WriteString(m.pick("\n", "\n", "\n", "\r\n", " // 伽马 0x12\n", " /* was 7 */\n", "\n//"+name+"(0x55);\n", "\n\n"))
}

func (m *maker) eachByte(name string, data []byte) {
	for _, word := range m.bytes(data...) {
		m.call(name, word)
	}
}

var makersShapes = []func(m *maker, data []byte){
	func(m *maker, data []byte) {
		m.eachByte(m.command, data[:1])
		m.eachByte(m.data, data[1:])
	},
	func(m *maker, data []byte) {
		m.call(m.length, fmt.Sprint(len(data)))
		m.eachByte(m.command, data[:1])
		m.eachByte(m.data, data[1:])
	},
	func(m *maker, data []byte) {
		m.call(m.command, append(m.bytes(byte(len(data))), m.bytes(data[0])...)...)
		m.eachByte(m.data, data[1:])
	},
	func(m *maker, data []byte) {
		m.call(m.length, fmt.Sprintf("%02d", len(data)))
		m.eachByte(m.data, data)
	},
	func(m *maker, data []byte) { m.call(m.command, m.bytes(data...)...) },
	func(m *maker, data []byte) { m.call(m.command, append([]string{"dev"}, m.bytes(data...)...)...) },
	func(m *maker, data []byte) {
		m.call(m.command, append([]string{fmt.Sprint(len(data))}, m.bytes(data...)...)...)
	},
	func(m *maker, data []byte) {
		dataType := panel.Command{Kind: panel.DCSWrite, Data: data}.PacketType()
		m.call(m.command, m.bytes(append([]byte{dataType}, data...)...)...)
	},
	func(m *maker, data []byte) {
		m.call(fmt.Sprintf("%s_%dP", m.command, len(data)-1), m.bytes(data...)...)
	},
	func(m *maker, data []byte) { fmt.Fprintf(m, "R% X\n", data) },
	func(m *maker, data []byte) { fmt.Fprintf(m, "%s %s\n", m.command, strings.Join(m.bytes(data...), " ")) },
	func(m *maker, data []byte) {
		fmt.Fprintf(m, "%s,%02X,%02X%s\n", m.command, data[0], len(data)-1, strings.ReplaceAll(fmt.Sprintf(" % X", data[1:]), " ", ","))
	},
	func(m *maker, data []byte) {
		fmt.Fprintf(m, "{%s, %d, {%s}},\n", m.bytes(data[0])[0], len(data)-1, strings.Join(m.bytes(data[1:]...), ","))
	},
}

var waits = []string{
	"Delay(%d);", "Delayms(%d);", "delay_ms (%d)", "MDELAY(%d);", "DelayX1ms(%d);", "delay %d", "Wait(%dms);", "udelay(%d000);", "msleep(%d);",
}

func spell(seed int64) (text string, commands []panel.Command) {
	m := &maker{Rand: rand.New(rand.NewSource(seed))}
	m.byteFormat = m.pick("0x%02X", "0x%02x", "0X%02X", "0x%x")
	m.callFormat = m.pick("%s(%s);", "\t%s (%s) ;", "%s(%s)", "%s( %s );")
	m.command = m.name("WriteCmd", "CMD", "W_COM", "write_command", "WrReg", "Index", "Send", "WriteAddr")
	m.data = m.name("WriteData", "PAR", "W_D", "write_parameter", "Dat", "PA", "Byte", "Value")
	m.length = m.name("Number", "COMMAD_PA", "Len", "SetCount")
	delay := m.pick(waits...)
	shape := makersShapes[m.Intn(len(makersShapes))]
	commands = m.sequence()
	for _, c := range commands {
		if c.Kind == panel.Wait {
			fmt.Fprintf(m, delay+"\n", c.Delay.Milliseconds())
		} else {
			shape(m, c.Data)
		}
	}
	return m.String(), commands
}

func TestRandomMakers(t *testing.T) {
	const makers = 600
	right := 0
	for seed := range int64(makers) {
		text, want := spell(seed)
		r := sourcetest.Read("code.txt", []byte(text))
		switch {
		case r.Results != nil && written(r.Results[0].Control.On) == written(want):
			right++
		case !diag.Reaches(r.Findings, diag.Warning):
			t.Errorf("seed %d is wrong without a warning:\n%s\n%s", seed, text, written(r.Results[0].Control.On))
		default:
			t.Logf("seed %d: %v\n%.200s", seed, r.Findings[0], text)
		}
	}
	if right < makers*98/100 {
		t.Errorf("%d of %d are right", right, makers)
	}
}
