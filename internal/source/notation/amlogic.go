package notation

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Amlogic decodes dsi_init_on and dsi_init_off. A record is a type, a count and that many bytes.
// Its steps that set a GPIO or check a register are dropped, and stay unread.
func Amlogic(cells []uint32) (Sequence, error) {
	const (
		gpio  = 0xf0
		check = 0xfc
		delay = 0xfd
		// oldDelay has its time in place of the count. With 0 or ff there, it ends the list.
		oldDelay = 0xff
		// A GPIO's step is an index, a level and perhaps a wait.
		gpioWaitAt = 2
	)
	c := &cursor{cells: cells}
	for c.more() {
		dataType := c.cell()
		count := c.cell()
		if dataType == oldDelay && (count == 0 || count == oldDelay) {
			break
		}
		if dataType == oldDelay {
			c.putWait(count)
			continue
		}
		held := len(c.out.Held)
		payload := c.bytes(count)
		switch dataType {
		case delay:
			c.putWait(sum(payload))
		case gpio, check:
			c.out.Held = c.out.Held[:held]
			c.out.Dropped++
			if dataType == gpio && len(payload) > gpioWaitAt {
				c.putWait(uint32(payload[gpioWaitAt]))
			}
		default:
			c.putPacket(dataType, payload)
		}
	}
	return c.finish()
}

func sum(data []byte) (total uint32) {
	for _, b := range data {
		total += uint32(b)
	}
	return total
}

// AmlogicPower is what power_on_step does before it starts the signal.
type AmlogicPower struct {
	// Wait is the time before the first step of the reset.
	Wait      unit.Microseconds
	Reset     []panel.ResetStep
	ResetGPIO uint32
	// Used are the cells that these came from.
	Used []int
}

// amlogicStep is four cells of power_on_step.
type amlogicStep struct{ kind, gpio, level, waitMS uint32 }

// AmlogicPowerOn decodes power_on_step. It reports false unless one GPIO, and no other, is set to both levels.
func AmlogicPowerOn(cells []uint32) (power AmlogicPower, ok bool) {
	const stepSize, setsGPIO, startsSignal, ends = 4, 0, 2, 0xff
	var steps []amlogicStep
	for c := range slices.Chunk(cells, stepSize) {
		if len(c) < stepSize || c[0] == startsSignal || c[0] == ends {
			break
		}
		if unit.Microseconds(c[3])*unit.Millisecond > panel.MaxWait {
			return power, false
		}
		steps = append(steps, amlogicStep{kind: c[0], gpio: c[1], level: c[2], waitMS: c[3]})
	}
	isLevel := func(s amlogicStep) bool { return s.kind == setsGPIO && s.level <= 1 }
	lastLevel := map[uint32]uint32{}
	pulsed := map[uint32]bool{}
	for _, s := range steps {
		if !isLevel(s) {
			continue
		}
		if level, wasSet := lastLevel[s.gpio]; wasSet && level != s.level {
			pulsed[s.gpio] = true
			power.ResetGPIO = s.gpio
		}
		lastLevel[s.gpio] = s.level
	}
	for i, s := range steps {
		at := i * stepSize
		if isLevel(s) && s.gpio == power.ResetGPIO {
			power.Reset = append(power.Reset, panel.ResetStep{Asserted: s.level != lastLevel[s.gpio]})
			power.Used = append(power.Used, at, at+1, at+2)
		}
		power.Used = append(power.Used, at+3)
		if wait := unit.Microseconds(s.waitMS) * unit.Millisecond; power.Reset == nil {
			power.Wait += wait
		} else {
			power.Reset[len(power.Reset)-1].Hold += wait
		}
	}
	// A line that rises once is as likely a supply.
	return power, len(pulsed) == 1 && len(power.Reset) > 2
}
