// Package driver reads what a panel driver of Linux or U-Boot does for one compatible: the modes
// that it offers, and for DSI and SPI its link settings, supplies, reset waveform and commands.
//
// Nothing is run. The package follows the text of probe and of the panel's callbacks,
// with the file's own constants and a model of the kernel's helpers, on the path where
// nothing fails. Whatever only a running system could tell stays unknown, and a
// sequence that depends on it is refused whole.
package driver

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// Limits, far above real drivers.
const (
	// maxSteps counts the statements and expressions followed for all compatibles of a file.
	maxSteps   = 2 << 20
	maxDepth   = 300
	maxDrivers = 16
)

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
		if isRegistration(v) && len(r.drivers) < maxDrivers {
			r.drivers = append(r.drivers, v)
		}
	}
	if r.drivers == nil {
		r.drivers = impliedDrivers(file)
	}
	return r
}

// isRegistration reports whether a variable is the structure that names a driver's probe function.
func isRegistration(v *cparse.Variable) bool {
	return (strings.HasSuffix(v.Type.Name, "_driver") || isUBoot(v)) && v.Get("probe") != nil
}

func isUBoot(driver *cparse.Variable) bool { return driver.Get("of_match") != nil }

// impliedDrivers serves an excerpt that stops short of the structure that names its probe function.
func impliedDrivers(file *cparse.File) []*cparse.Variable {
	for _, name := range slices.Sorted(maps.Keys(file.Functions)) {
		f := file.Functions[name]
		if !strings.HasSuffix(name, "probe") || f.Parameters[0].Type.Name != "mipi_dsi_device" {
			continue
		}
		v := &cparse.Value{At: f.At, Type: cparse.Type{Name: "mipi_dsi_driver"}}
		v.Set("probe", cparse.Named(name, f.At))
		return []*cparse.Variable{{Value: v}}
	}
	return nil
}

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

// device is what a driver is followed for.
type device struct {
	driver     *cparse.Variable
	compatible string
	data       *cparse.Value
	// resetName is that of the GPIO that resets the panel.
	resetName string
	// lacksAttach is set for a host of U-Boot such as Tegra's, the only kind that tells a panel when the video runs.
	lacksAttach bool
	// followsSPI is set to follow the commands of an SPI driver too.
	followsSPI bool
	// hostSendsBytes is set for an SPI host without 9-bit words.
	hostSendsBytes bool
	// followsPower is set to follow the start and the stop of a driver without a bus for commands.
	followsPower bool
	// bareNode is set to take the node to lack every property that the driver reads, but for the required ones.
	bareNode bool
	required []string
}

// machine is the state of one driver on one device.
type machine struct {
	*Reader
	device
	Trace
	recorder
	journal
	spiState
	matchData, driverData value
	dsi, panel            *cell
	// packedPPS is the parameter set that the driver has packed from the device's settings.
	packedPPS *cell
	// lines are the GPIOs of Takes.Lines. Each holds its level.
	lines []*cell
	// hasSettings is set once the link's settings are in Settings.
	hasSettings bool
	offered     []*cell
	modesUnsure bool
	dimmer      *dimmer
	// cleanups are the calls that register a function for the driver's removal.
	cleanups []call

	phase   phase
	globals map[string]*cell
	frame   *frame
	depth   int
	// unsure counts the branches around the current statement that may not be taken.
	unsure int
	// lenient is set to go past the calls that nothing defines.
	lenient bool
	// needsFeature is set if the panel needs what no spec can say, such as a second link.
	needsFeature bool
	// failedCallback is set if a callback has returned an error.
	failedCallback bool
	// err is set where following had to stop.
	err *Refusal
}

// Follow traces the driver that has a match table, for one row of it. It returns nil
// if there is no such driver.
func (r *Reader) Follow(table, compatible string, data *cparse.Value) *Trace {
	driver := r.driverOf(table)
	if driver == nil {
		return nil
	}
	d := device{driver: driver, compatible: compatible, data: data, resetName: "reset", lacksAttach: isUBoot(driver)}
	if driver.Type.Name == "platform_driver" {
		return r.followPlatform(d)
	}
	if driver.Type.Name != "spi_driver" {
		return &r.followWell(d).Trace
	}
	d.followsSPI = true
	whole := r.followWell(d)
	if whole.asksWordSize != nil && whole.Refusal == nil {
		whole.checkOnByteHost()
	}
	if whole.pipe != nil || whole.Refusal == nil && whole.wroteIn != "" {
		return &whole.Trace
	}
	// Its modes are still of use.
	d.followsSPI = false
	m := r.followWell(d)
	m.Unfollowed = whole.Refusal
	return &m.Trace
}

// FollowOnSPI is Follow for a driver of U-Boot that sends on SPI. It also returns nil if the commands cannot be had.
func (r *Reader) FollowOnSPI(table, compatible string, data *cparse.Value) *Trace {
	driver := r.driverOf(table)
	if driver == nil || !isUBoot(driver) {
		return nil
	}
	m := r.followWell(device{driver: driver, compatible: compatible, data: data, resetName: "reset", followsSPI: true})
	if m.Refusal != nil || m.wroteIn == "" || m.chipSelected {
		return nil
	}
	return &m.Trace
}

// followWell tries other readings of a driver where the first falls short.
func (r *Reader) followWell(d device) *machine {
	m := r.follow(d)
	if m.Refusal != nil && d.lacksAttach {
		d.lacksAttach = false
		m = r.follow(d)
	}
	if m.Refusal != nil && !m.needsFeature {
		m = cmp.Or(r.followOnBareNode(m.device), m)
	}
	if m.hasSequence() && m.resetLine == nil && m.pulsed != "" {
		// Some bindings have another name, such as "enable", for the line that resets the panel.
		renamed := m.device
		renamed.resetName = m.pulsed
		m = r.follow(renamed)
	}
	return m
}

func (m *machine) hasSequence() bool { return m.DSI || m.onSPI() }

func (r *Reader) driverOf(table string) *cparse.Variable {
	for _, d := range r.drivers {
		matches := cmp.Or(d.Get("driver.of_match_table"), d.Get("of_match"))
		if matches == nil && len(r.drivers) == 1 {
			return d
		}
		if matches != nil && slices.ContainsFunc(matches.Tokens, func(t cpp.Token) bool { return t.Is(table) }) {
			return d
		}
	}
	return nil
}

// followOnBareNode is for a sequence that depends on the board's node. It returns nil unless the
// lack of the optional properties settles it. A property without which probe fails is not optional.
func (r *Reader) followOnBareNode(d device) *machine {
	const mostRequired = 8
	d.bareNode = true
	for range mostRequired {
		m := r.follow(d)
		// A driver that then sends nothing is not driving its panel.
		if m.Refusal == nil && m.wroteIn != "" {
			return m
		}
		if !m.failedCallback || m.Absent == nil {
			break
		}
		d.required = append(d.required, m.Absent[len(m.Absent)-1].Text)
	}
	return nil
}

func (r *Reader) follow(d device) *machine {
	m := &machine{Reader: r, device: d, globals: map[string]*cell{}, frame: &frame{}, dsi: &cell{}, phase: probing}
	m.Trace = Trace{
		Settings: &cparse.Value{At: d.driver.At, Partial: true},
		DSI:      d.driver.Type.Name == "mipi_dsi_driver",
		Sequence: Sequence{Places: map[string]source.Place{}, Steps: []source.Step{}},
		Takes:    &source.Takes{Bus: d.driver.Type.Name},
		Coverage: Coverage{Followed: map[string]bool{d.driver.Name: true}, Framing: map[string]bool{}},
	}
	m.member(m.dsi, "mode_flags").value = number(0)
	if d.followsSPI {
		m.startSPI()
	}
	m.matchData = number(0)
	if d.data != nil {
		c := &cell{typ: cparse.Type{Name: "void", Pointer: true}}
		m.fill(c, d.data)
		m.matchData = m.load(c)
	}
	if isUBoot(d.driver) {
		m.Followed["U_BOOT_DRIVER"] = true
		m.followUBoot()
		m.Takes = nil
	} else {
		m.followLinux()
	}
	m.finishReset()
	m.followCleanups()
	if m.Refusal != nil {
		m.Coverage = Coverage{}
	}
	if !m.hasSequence() && !m.WaitsOnly || m.Refusal != nil {
		m.Sequence = Sequence{}
	}
	if !m.hasSequence() {
		m.Refusal = nil
	}
	return m
}

// callMember follows a callback, if the structure has that one.
func (m *machine) callMember(owner *cell, name string, arguments ...value) (status value) {
	switch f := m.member(owner, name).value; {
	case f.kind == function:
		status = m.invoke(f.function, arguments...)
		if status.kind == integer && status.n < 0 {
			m.failedCallback = true
			m.fail(f.function.At, "as far as the text tells, %s fails", name)
		}
	case f.isTrue():
		m.fail(m.Settings.At, "the text does not settle which function is the driver's %s", name)
	}
	return status
}

// trial returns a copy of the machine with an empty trace. The two share the driver's memory.
func (m *machine) trial() *machine {
	trial := *m
	trial.Trace = Trace{
		Settings: m.Settings,
		SPI:      m.SPI,
		Sequence: Sequence{Places: map[string]source.Place{}},
		Takes:    &source.Takes{},
		Coverage: Coverage{Followed: map[string]bool{}, Framing: map[string]bool{}},
	}
	trial.recorder = recorder{}
	trial.phase = preparing
	return &trial
}

// switching reports whether the panel is being switched on or off.
func (m *machine) switching() bool { return m.phase != probing && m.phase != listing }

func (m *machine) spend(steps int) {
	m.steps += steps
	if m.steps > maxSteps && m.err == nil {
		m.fail(m.Settings.At, "the driver takes more than %d steps to follow", maxSteps)
	}
}

// enter reports whether following may go one level deeper. If so, leave must follow.
func (m *machine) enter(at cpp.Token) bool {
	m.spend(1)
	if m.depth == maxDepth {
		m.fail(at, "the driver nests more than %d deep", maxDepth)
	}
	if branch := at.OpenBranch(); branch != nil {
		m.fail(at, "this depends on %s, which the text does not settle", branch.Macro)
	}
	if m.err == nil {
		m.depth++
	}
	return m.err == nil
}

func (m *machine) leave() { m.depth-- }
