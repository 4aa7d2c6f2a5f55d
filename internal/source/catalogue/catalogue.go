// Package catalogue looks a compatible up in the panel drivers of a Linux source tree.
package catalogue

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// ErrNoKernel is the cause of every failure in a folder that has no panel drivers.
var ErrNoKernel = errors.New("it is not the top of a Linux source tree")

// IsCompatible tells "vendor,model" from a path.
func IsCompatible(argument string) bool {
	vendor, model, _ := strings.Cut(argument, ",")
	return vendor != "" && model != "" && panel.IsCompatible(argument)
}

// MayBeAsked is IsCompatible, but also true of a bare word such as a model. A file's name mostly has a dot.
func MayBeAsked(argument string) bool {
	isWord := len(argument) > 1 && panel.IsCompatible(argument) && !strings.ContainsAny(argument, ",.")
	return isWord || IsCompatible(argument)
}

// Catalogue is the panel drivers of a kernel.
type Catalogue struct{ options source.Options }

// Of returns the catalogue of Options.Linux. With Options.Cache, a run reads each driver once.
func Of(options source.Options) Catalogue {
	own := source.Options{Linux: options.Linux, Modules: options.Modules, FS: options.FS, Cache: options.Cache}
	return Catalogue{own}
}

// Driver is a file whose match table has a compatible.
type Driver struct {
	Path string
	// Reading has the panel of the compatible, if the file has a mode for it, and the findings about that.
	// Its places and findings name the file.
	source.Reading
	// Takes is nil if the driver's probe was not followed.
	Takes *source.Takes
	// Entry is nil unless the compatible leads to a struct panel_desc.
	Entry *source.Entry
	// choosesMode is set if the file has modes that belong to no compatible.
	choosesMode bool
}

// Drivers returns the files that have a compatible, by name. The error is a *NotFoundError if there is none.
func (c Catalogue) Drivers(compatible string) (drivers []Driver, err error) {
	if modules := c.Modules(compatible); modules != nil {
		return modules, nil
	}
	all, err := c.index()
	if err != nil {
		return nil, err
	}
	for _, file := range all[strings.ToLower(compatible)] {
		drivers = append(drivers, file.driverOf(compatible))
	}
	if drivers == nil {
		known := slices.Sorted(maps.Keys(all))
		return nil, &NotFoundError{Compatible: compatible, Linux: c.options.Linux, Nearest: nearest(compatible, known)}
	}
	return drivers, nil
}

// Read returns the one panel that the kernel has for a compatible, with what the reader found about it.
func (c Catalogue) Read(compatible string) (taken source.Reading, err error) {
	drivers, err := c.Drivers(compatible)
	for _, d := range drivers {
		switch {
		case len(d.Results) != 1:
			err = cmp.Or(err, d.whyNoPanel(compatible))
		case taken.Results == nil:
			taken = d.Reading
		default:
			f := diag.At(d.Results[0].Line, diag.Warning, source.RuleAssumed,
				"this driver has %s too, but the panel is taken from %s", compatible, taken.Results[0].Origin)
			f.File = d.Path
			taken.Add(f.WithRemedy("if your kernel is built with this one, import this file"))
		}
	}
	if taken.Results == nil {
		return taken, err
	}
	return taken, nil
}

// driverOf returns the part of a driver's reading that is about a compatible.
func (f *driverFile) driverOf(compatible string) Driver {
	all := f.read()
	d := Driver{Path: f.path}
	for name, takes := range all.Takes {
		if strings.EqualFold(name, compatible) {
			d.Takes = takes
		}
	}
	for _, result := range all.Results {
		if strings.EqualFold(result.DeviceCompatible(), compatible) {
			d.Results = append(d.Results, f.own(result))
			d.Entry = result.Entry
		}
		d.choosesMode = d.choosesMode || result.DeviceCompatible() == ""
	}
	for _, finding := range all.Findings {
		// A label may go on with what is assumed of the #ifs.
		if label, _, _ := strings.Cut(finding.Panel, " "); strings.EqualFold(label, compatible) {
			finding.File = cmp.Or(finding.File, f.path)
			d.Add(finding)
		}
	}
	return d
}

func (d Driver) whyNoPanel(compatible string) error {
	const noMode = "panelgen found no fixed mode for %s in %s"
	const pickOne = "import that file, and pick one"
	failure := slices.IndexFunc(d.Findings, func(f diag.Finding) bool { return f.Severity == diag.Error })
	switch {
	case len(d.Results) > 1:
		return diag.Errorf("%s has %d panels for %s", d.Path, len(d.Results), compatible).WithRemedy(pickOne)
	case failure >= 0:
		f := d.Findings[failure]
		return diag.Errorf("%s: %s", f.Position, f.Problem()).WithRemedy("%s", f.Remedy)
	case d.choosesMode:
		return diag.Errorf(noMode+", but modes that its code chooses from", compatible, d.Path).WithRemedy(pickOne)
	}
	return diag.Errorf(noMode, compatible, d.Path).
		WithRemedy("the mode may come from the tree, the panel's EDID or other code, so import that")
}

// own returns a result that the caller may change, with the driver named in its places.
func (f *driverFile) own(r source.Result) source.Result {
	p := *r.Panel
	p.Modes = slices.Clone(p.Modes)
	p.Allow = maps.Clone(p.Allow)
	p.Control.Supplies = slices.Clone(p.Control.Supplies)
	p.Control.Reset = slices.Clone(p.Control.Reset)
	p.Control.On = slices.Clone(p.Control.On)
	p.Control.Off = slices.Clone(p.Control.Off)
	p.ResetEDID()
	r.Panel = &p
	r.Origin = "Linux's " + filepath.Base(f.path)
	r.CommonCode = nil
	r.Comment = slices.Clone(r.Comment)
	r.Remarks = maps.Clone(r.Remarks)
	r.Places = maps.Clone(r.Places)
	for key, place := range r.Places {
		place.File = cmp.Or(place.File, f.path)
		r.Places[key] = place
	}
	account, _ := r.Account()
	account.Unread = f.withPath(account.Unread)
	account.Blurred = f.withPath(account.Blurred)
	r.Close(account)
	return r
}

// withPath returns a copy of remainders, whose lines name the driver.
func (f *driverFile) withPath(remainders []source.Remainder) (named []source.Remainder) {
	for _, r := range remainders {
		r.Lines = slices.Clone(r.Lines)
		for i := range r.Lines {
			r.Lines[i].File = cmp.Or(r.Lines[i].File, f.path)
		}
		named = append(named, r)
	}
	return named
}
