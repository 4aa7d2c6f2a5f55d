package devicetree

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// ROCKNIX's panel-generic-dsi.c takes a panel as strings: G for the link, M for a mode and I for a command.
const rocknixDescription = "panel_description"

// rocknixLine is one of those strings.
type rocknixLine struct {
	tree.Position
	offset   int
	settings map[string]string
}

// numbers returns a setting that is this many numbers of up to a limit, or nil.
func (l *rocknixLine) numbers(name string, count, limit int) (values []int) {
	for _, text := range strings.Split(l.settings[name], ",") {
		value, err := strconv.ParseInt(text, 0, 64)
		if err != nil || value < 0 || value > int64(limit) {
			return nil
		}
		values = append(values, int(value))
	}
	if len(values) != count {
		return nil
	}
	delete(l.settings, name)
	return values
}

func (r *reader) readROCKNIX() {
	p := r.known(r.Node, rocknixDescription)
	if p == nil {
		return
	}
	r.accept(implied(typeKey, int(panel.DSI), r.Node, rocknixDescription, "present"))
	offset := 0
	for _, text := range strings.Split(string(p.Bytes), "\x00") {
		l := &rocknixLine{Position: p.Position, offset: offset, settings: map[string]string{}}
		l.Line = p.LineOf(offset)
		offset += len(text) + 1
		text, _, _ = strings.Cut(text, "#")
		if len(text) < len("I ") {
			continue
		}
		for _, field := range strings.Fields(text[1:]) {
			name, value, _ := strings.Cut(field, "=")
			l.settings[name] = value
		}
		switch text[0] {
		case 'G':
			r.readROCKNIXLink(l)
		case 'M':
			r.readROCKNIXMode(l)
		case 'I':
			r.readROCKNIXCommand(p, l)
		}
		if len(l.settings) == 0 {
			r.out.Ledger.Blur(p.ByteSpan(l.offset, min(offset, len(p.Bytes))))
		}
	}
	r.locate(p, "dsi", "mode")
	if r.spec.Modes == nil && r.spec.Control.On == nil {
		r.fail(p.Position, "panelgen found no mode and no commands in %s", p.Name).remedy("give the whole description")
	}
	if r.spec.Control.On != nil {
		r.wakeAsROCKNIX(p)
	}
}

// wakeAsROCKNIX adds the display-on and the sleep-out that the driver sends last, unless they would change nothing.
func (r *reader) wakeAsROCKNIX(p *tree.Property) {
	for _, code := range []byte{linuxdefs.DCSDisplayOn, linuxdefs.DCSSleepOut} {
		if slices.Contains(panel.BareCommands(r.spec.Control.On), code) {
			continue
		}
		r.spec.Control.On = append(r.spec.Control.On, panel.Command{Kind: panel.DCSWrite, Data: []byte{code}})
		r.report(p.Position, diag.Note, source.RuleAssumed,
			"%02x is added, since ROCKNIX's driver sends it after the description", code)
		if wait := r.spec.Power.VideoToBacklight.Min; wait != nil && *wait > 0 && code == linuxdefs.DCSSleepOut {
			r.spec.Control.On = append(r.spec.Control.On, panel.Command{Kind: panel.Wait, Delay: *wait})
			r.spec.Power.VideoToBacklight.Min = nil
		}
	}
}

func (r *reader) readROCKNIXLink(l *rocknixLine) {
	if size := l.numbers("size", 2, math.MaxUint16); size != nil {
		r.spec.ActiveArea = source.Area(size[0], size[1])
	}
	if lanes := l.numbers("lanes", 1, maxLanes); lanes != nil {
		r.spec.Interface.Lanes = lanes[0]
	}
	if format := formatNamed(l.settings["format"]); format != 0 {
		r.spec.DSI.Format = format
		delete(l.settings, "format")
	}
	if flags := l.numbers("flags", 1, math.MaxInt32); flags != nil && r.spec.DSI.SetModeFlags(flags[0]) != 0 {
		l.settings["flags"] = "partly read"
	}
	// The waits after the supplies, in reset, after reset, after the commands, and one that is not used.
	if delays := l.numbers("delays", 5, panel.MaxWait.Milliseconds()); delays != nil {
		r.spec.Power.SupplyToVideo.Min = unit.Ptr(fromMilliseconds(delays[0]))
		r.spec.Control.Reset = []panel.ResetStep{
			{Asserted: true, Hold: fromMilliseconds(delays[1])},
			{Hold: fromMilliseconds(delays[2])},
		}
		r.spec.Power.VideoToBacklight.Min = unit.Ptr(fromMilliseconds(delays[3]))
	}
}

func (r *reader) readROCKNIXMode(l *rocknixLine) {
	clock := l.numbers("clock", 1, math.MaxInt32)
	h := l.numbers("horizontal", 4, math.MaxUint16)
	v := l.numbers("vertical", 4, math.MaxUint16)
	if clock == nil || h == nil || v == nil || clock[0] == 0 || h[0] == 0 || v[0] == 0 {
		r.fail(l.Position, "this mode needs a clock, and four numbers for each axis").remedy("correct it")
		return
	}
	axis := func(n []int) timing.Axis {
		return timing.Axis{Active: n[0], FrontPorch: n[1], Sync: n[2], BackPorch: n[3]}
	}
	m := panel.Mode{Mode: timing.Mode{Clock: unit.Hertz(clock[0]) * unit.KHz, H: axis(h), V: axis(v)}}
	at := len(r.spec.Modes)
	if isDefault := l.numbers("default", 1, 1); isDefault != nil && isDefault[0] == 1 {
		at = 0
	}
	r.spec.Modes = slices.Insert(r.spec.Modes, at, m)
}

func (r *reader) readROCKNIXCommand(p *tree.Property, l *rocknixLine) {
	commands, err := notation.ROCKNIX(l.settings)
	if err != nil {
		r.fail(l.Position, "this step %v", err).remedy("correct it, or remove it")
	}
	for _, command := range commands {
		r.trace(p, l.offset, record.Index("dsi.on", len(r.spec.Control.On)))
		r.spec.Control.On = append(r.spec.Control.On, command)
	}
	if wait := l.settings["wait"]; len(commands) > 1 && len(wait) > 1 && strings.Trim(wait, "0123456789") == "" {
		const problem = "wait=%s is read as hexadecimal, as ROCKNIX's driver reads it, and so is %d ms"
		r.report(l.Position, diag.Warning, source.RuleAssumed, problem, wait, commands[1].Delay.Milliseconds()).
			remedy("its author may have meant %s ms", wait)
	}
	for _, name := range []string{"seq", "dcs", "data", "wait"} {
		delete(l.settings, name)
	}
}
