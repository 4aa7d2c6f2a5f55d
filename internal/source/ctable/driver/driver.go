// Package driver reads what a panel driver of Linux or U-Boot does for one compatible: the modes
// that it offers, and for DSI its link settings, supplies, reset waveform and commands.
//
// Nothing is run. The package follows the text of probe and of the panel's callbacks,
// with the file's own constants and a model of the kernel's helpers, on the path where
// nothing fails. Whatever only a running system could tell stays unknown, and a
// sequence that depends on it is refused whole.
package driver

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// Limits, far above real drivers.
const (
	// maxSteps counts the statements and expressions followed for all compatibles of a file.
	maxSteps   = 2 << 20
	maxDepth   = 300
	maxDrivers = 16
)

// Trace is what a driver does.
type Trace struct {
	// Modes are those that get_modes offers, if that is certain.
	Modes []*cparse.Value
	// Settings has what the code sets, under the names that a descriptor would use.
	Settings *cparse.Value
	DSI      bool
	// Control has the supplies, the reset waveform and both sequences.
	Control panel.Control
	// MaxBrightness is that of a backlight that is dimmed by DCS commands, or 0.
	MaxBrightness int
	// OnSpeed and OffSpeed are unset for a sequence without writes.
	OnSpeed, OffSpeed panel.Speed
	Power             panel.Power
	Places            map[string]source.Place
	LeftOut           []source.Property
	// Steps is not nil for a DSI driver that was followed to its end.
	Steps []source.Step
	// Refusal, if not nil, says why the sequence cannot be had. Control is then empty.
	Refusal *Refusal
}

// Refusal is a place beyond which a driver cannot be followed.
type Refusal struct {
	At     cpp.Token
	Reason string
}

// Reader follows the drivers of a file.
type Reader struct {
	file *cparse.File
	// drivers are the structures that have a probe function.
	drivers []*cparse.Variable
	steps   int
}

// New returns a reader for a file.
func New(file *cparse.File) *Reader {
	r := &Reader{file: file}
	for _, v := range file.Variables {
		if (strings.HasSuffix(v.Type.Name, "_driver") || isUBoot(v)) && v.Get("probe") != nil && len(r.drivers) < maxDrivers {
			r.drivers = append(r.drivers, v)
		}
	}
	// An excerpt may stop short of the structure that names its probe function.
	for _, name := range slices.Sorted(maps.Keys(file.Functions)) {
		if f := file.Functions[name]; r.drivers == nil && strings.HasSuffix(name, "probe") && f.Parameters[0].Type.Name == "mipi_dsi_device" {
			at := f.At
			at.Kind, at.Text = cpp.Name, name
			v := &cparse.Value{At: at, Type: cparse.Type{Name: "mipi_dsi_driver"}}
			v.Set("probe", &cparse.Value{At: at, Tokens: []cpp.Token{at}})
			r.drivers = append(r.drivers, &cparse.Variable{Value: v})
		}
	}
	return r
}

func isUBoot(driver *cparse.Variable) bool { return driver.Get("of_match") != nil }

// phase is the callback that is being followed.
type phase string

const (
	probing     phase = "probe"
	listing     phase = "get_modes"
	preparing   phase = "prepare"
	enabling    phase = "enable"
	disabling   phase = "disable"
	unpreparing phase = "unprepare"
)

// machine is the state of one driver on one device.
type machine struct {
	*Reader
	Trace
	recorder
	journal
	compatible            string
	matchData, driverData value
	dsi, panel            *cell
	attached              bool
	offered               []*cell
	modesUnsure           bool
	dimmer                *dimmer

	phase   phase
	globals map[string]*cell
	frame   *frame
	depth   int
	// unsure counts the branches around the current statement that may not be taken.
	unsure int
	// err is set where following had to stop.
	err *Refusal
}

// Follow traces the driver that has a match table, for one row of it. It returns nil
// if there is no such driver.
func (r *Reader) Follow(table, compatible string, data *cparse.Value) *Trace {
	i := slices.IndexFunc(r.drivers, func(d *cparse.Variable) bool {
		matches := cmp.Or(d.Get("driver.of_match_table"), d.Get("of_match"))
		return matches == nil && len(r.drivers) == 1 || matches != nil && slices.ContainsFunc(matches.Tokens, func(t cpp.Token) bool { return t.Is(table) })
	})
	if i < 0 {
		return nil
	}
	m := r.follow(r.drivers[i], compatible, data, "")
	if m.resetLine == nil && m.pulsed != "" {
		// Some bindings have another name, such as "enable", for the line that resets the panel.
		m = r.follow(r.drivers[i], compatible, data, m.pulsed)
	}
	return &m.Trace
}

func (r *Reader) follow(driver *cparse.Variable, compatible string, data *cparse.Value, resetName string) *machine {
	m := &machine{Reader: r, compatible: compatible, globals: map[string]*cell{}, frame: &frame{}, dsi: &cell{}, phase: probing, matchData: number(0)}
	m.resetName = cmp.Or(resetName, "reset")
	m.Trace = Trace{Settings: &cparse.Value{At: driver.At, Partial: true}, Places: map[string]source.Place{}, Steps: []source.Step{}, DSI: driver.Type.Name == "mipi_dsi_driver"}
	m.member(m.dsi, "mode_flags").value = number(0)
	if data != nil {
		c := &cell{typ: cparse.Type{Name: "void", Pointer: true}}
		m.fill(c, data)
		m.matchData = m.load(c)
	}
	if isUBoot(driver) {
		m.followUBoot(driver)
	} else {
		m.followLinux(driver)
	}
	if !m.DSI || m.Refusal != nil {
		m.Control, m.Power, m.Places, m.LeftOut = panel.Control{}, panel.Power{}, nil, nil
		m.MaxBrightness = 0
		m.Steps = nil
	}
	if !m.DSI {
		m.Refusal = nil
	}
	return m
}

// callMember follows a callback, if the structure has that one.
func (m *machine) callMember(owner *cell, name string, arguments ...value) {
	switch f := m.member(owner, name).value; {
	case f.kind == function:
		if status := m.invoke(f.function, arguments...); status.kind == integer && status.n < 0 {
			m.fail(f.function.At, "as far as the text tells, %s fails", name)
		}
	case f.isTrue():
		m.fail(m.Settings.At, "the text does not settle which function is the driver's %s", name)
	}
}

// try follows a callback on a copy of the machine, whose trace then has only what that does.
func (m *machine) try(owner *cell, name string, arguments ...value) *machine {
	trial := *m
	trial.Trace, trial.recorder, trial.phase = Trace{Settings: m.Settings, Places: map[string]source.Place{}}, recorder{}, preparing
	trial.callMember(owner, name, arguments...)
	return &trial
}

// switching reports whether the panel is being switched on or off.
func (m *machine) switching() bool { return m.phase != probing && m.phase != listing }

// refuse gives up on the sequence, but goes on to find the modes.
func (m *machine) refuse(at cpp.Token, format string, args ...any) {
	if m.Refusal == nil {
		m.Refusal = &Refusal{at, fmt.Sprintf(format, args...)}
	}
}

// fail stops following.
func (m *machine) fail(at cpp.Token, format string, args ...any) {
	if m.refuse(at, format, args...); m.err == nil {
		m.err = &Refusal{at, fmt.Sprintf(format, args...)}
	}
}

// leaveOut notes something that the driver does and a spec cannot say. The text is the subject of a sentence.
func (m *machine) leaveOut(at cpp.Token, format string, args ...any) {
	const most = 50
	name := fmt.Sprintf(format, args...)
	if len(m.LeftOut) < most && !slices.ContainsFunc(m.LeftOut, func(p source.Property) bool { return p.Name == name }) {
		m.LeftOut = append(m.LeftOut, source.Property{Name: name, Line: int(at.Line), Unread: true})
	}
}

func (m *machine) spend(steps int) {
	if m.steps += steps; m.steps > maxSteps {
		m.fail(m.Settings.At, "the driver takes more than %d steps to follow", maxSteps)
	}
}

// enter reports whether following may go one level deeper. If so, leave must follow.
func (m *machine) enter(at cpp.Token) bool {
	if m.spend(1); m.depth == maxDepth {
		m.fail(at, "the driver nests more than %d deep", maxDepth)
	}
	if d := at.OpenBranch(); d != nil {
		m.fail(at, "this depends on %s, which the text does not settle", d.Macro)
	}
	if m.err == nil {
		m.depth++
	}
	return m.err == nil
}

func (m *machine) leave() { m.depth-- }
