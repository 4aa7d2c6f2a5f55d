package linux

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// DriverOptions are the choices for a driver, beside its kernel.
type DriverOptions struct {
	Author string // may be empty
	// Compat, if set, is the path of a header that gives older kernels what the newest
	// has. The driver then builds for all of them.
	Compat string
}

// driverView has the fields of linux/driver-parts.c, which drivers on any bus share.
type driverView struct {
	driver.Base
	DriverOptions
	Module, Description string
	Connector           string
	Mode                []driver.Member
	Bits                int
	BusFormat, BusFlags string
	// The sequences in the order in which they are sent. Each is nil if it is empty.
	Start, StartWithVideo, StopWithVideo, Stop *routine
	Kernel                                     kernelForms
}

// routine is a function that sends a sequence.
type routine struct {
	Name          string // follows the driver's prefix
	Lines         []string
	ReturnsError  bool
	SendsPackets  bool // it does more than wait
	ChecksResults bool // it needs a variable ret
	SendsPPS      bool // it needs a variable pps
}

// kernelForms says how a kernel wants a driver written.
type kernelForms struct {
	Allocates       bool // the core allocates the panel
	Managed         bool // the core undoes all of probe, so there is no remove
	TracksPrepared  bool
	AsksOrientation bool
	HasFixedMode    bool
	VoidRemove      bool
	SplitDeviceIDs  bool
	// ReadRotation is the function that reads that property. NeedsDRMOf is set if drm_of.h declares it.
	ReadRotation kernelapi.Name
	NeedsDRMOf   bool
}

func formsOf(k kernelapi.Kernel) kernelForms {
	forms := kernelForms{
		Allocates:       k.Has(kernelapi.PanelAlloc),
		Managed:         k.Has(kernelapi.PanelAlloc, kernelapi.ManagedAdd, kernelapi.ManagedAttach),
		TracksPrepared:  k.Has(kernelapi.Prepared),
		AsksOrientation: k.Has(kernelapi.GetOrientation),
		HasFixedMode:    k.Has(kernelapi.FixedMode),
		VoidRemove:      k.Has(kernelapi.VoidRemove),
		SplitDeviceIDs:  k.Has(kernelapi.SplitDeviceIDs),
		ReadRotation:    kernelapi.OldOrientation,
	}
	if k.Has(kernelapi.NewOrientation) {
		forms.ReadRotation = kernelapi.NewOrientation
		forms.NeedsDRMOf = true
	}
	return forms
}

func (options DriverOptions) kernel(o *target.Output) kernelapi.Kernel {
	if options.Compat != "" {
		return kernelapi.Kernel{Version: kernelapi.Newest}
	}
	return o.Linux()
}

var dialect = driver.Dialect{
	Link:     "ctx->dsi",
	SetReset: "gpiod_set_value_cansleep(ctx->reset_gpio, %d);",
	Wait: func(time unit.Microseconds) string {
		function, arguments := sleepCall(time)
		return function + "(" + arguments + ");"
	},
}

// sleepCall picks the function that checkpatch wants for a wait: msleep can
// oversleep a short one by 20 ms.
func sleepCall(time unit.Microseconds) (function, arguments string) {
	const shortestMsleep unit.Microseconds = 20_000
	if time >= shortestMsleep {
		return "msleep", strconv.Itoa(time.Milliseconds())
	}
	return "usleep_range", fmt.Sprintf("%d, %d", int64(time), int64(panel.LongestSleep(time)))
}

// newDriverView returns the fields for a panel on a link, such as "MIPI DSI".
func newDriverView(in *target.Input, k kernelapi.Kernel, options DriverOptions, link string, notes ...string) driverView {
	comment := []string{in.Headline() + ", on " + link + ".", target.KilohertzNote(in.Modes[0].Clock)}
	comment = append(comment, notes...)
	v := driverView{
		Base:          driver.NewBase(in, dialect, comment...),
		DriverOptions: options,
		Description:   target.Quote("DRM driver for the " + in.Title() + " panel"),
		Connector:     in.Interface.Type.Traits().Connector.String(),
		Mode:          modeMembers(in.Modes[0].Mode),
		Bits:          depthOnBus(in.Panel),
		Kernel:        formsOf(k),
	}
	v.Module = ModuleName(v.Compatible)
	if options.Author != "" {
		v.Author = target.Quote(options.Author)
	}
	if options.Compat != "" {
		v.Kernel.TracksPrepared = false // no header can add the member
	}
	if in.ActiveArea != nil {
		size := in.SizeMM()
		v.Mode = append(v.Mode, driver.Number("width_mm", size[0]), driver.Number("height_mm", size[1]))
	}
	return v
}

// ModuleName returns the name of the Linux driver for a compatible.
func ModuleName(compatible string) string {
	return "panel-" + strings.TrimPrefix(panel.Slug(compatible, '-'), "panel-")
}

// PlatformDriver returns the source of a driver for an LVDS or DPI panel, without its licence line.
// It has no remove, so it is for the newest kernel or needs a Compat.
func PlatformDriver(o *target.Output, in *target.Input, options DriverOptions) string {
	note := target.Note(openPolarities(in.Panel).String())
	view := newDriverView(in, options.kernel(o), options, in.Interface.Type.String(), note)
	view.setParallelBus(in)
	return target.Fill(o, "linux/platform-driver.c", &view)
}

// setParallelBus adds the format and the flags of the wires that carry the pixels.
func (v *driverView) setParallelBus(in *target.Input) {
	// Old kernels lack some of the names.
	v.BusFormat = fmt.Sprintf("%#x /* %s */", in.WireMapping().BusCode(), in.WireMapping().BusFormat())
	v.BusFlags = strings.Join(busFlags(in.Interface, in.Modes[0].Mode), " |\n\t\t\t\t       ")
}

// Routines returns the functions that the driver needs.
func (v *driverView) Routines() (routines []*routine) {
	for _, r := range []*routine{v.Start, v.StartWithVideo, v.StopWithVideo, v.Stop} {
		if r != nil {
			routines = append(routines, r)
		}
	}
	return routines
}

// syncFlags has the flags of a drm_display_mode for each axis.
var syncFlags = [2]struct{ positive, negative int }{
	{linuxdefs.ModePositiveHSync, linuxdefs.ModeNegativeHSync},
	{linuxdefs.ModePositiveVSync, linuxdefs.ModeNegativeVSync},
}

// modeMembers returns those of a struct drm_display_mode, with the sums in sight.
func modeMembers(m timing.Mode) []driver.Member {
	m = m.WithoutBorders()
	members := []driver.Member{driver.Number("clock", m.Clock.Kilohertz())}
	var flags []string
	for i, axis := range m.Axes() {
		letter := timing.AxisKeys[i]
		members = append(members, driver.Number(letter+"display", axis.Active))
		sum := strconv.Itoa(axis.Active)
		for part, name := range []string{"sync_start", "sync_end", "total"} {
			sum += " + " + strconv.Itoa(axis.Parts()[part])
			members = append(members, driver.Member{Name: letter + name, Value: sum})
		}
		switch axis.Polarity {
		case timing.Positive:
			flags = append(flags, linuxdefs.ModeFlagName(syncFlags[i].positive))
		case timing.Negative:
			flags = append(flags, linuxdefs.ModeFlagName(syncFlags[i].negative))
		}
	}
	if flags != nil {
		members = append(members, driver.Member{Name: "flags", Value: strings.Join(flags, " | ")})
	}
	return members
}
