// Package catalogue looks a compatible up in the panel drivers of a Linux source tree.
package catalogue

import (
	"cmp"
	"errors"
	"fmt"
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
	return IsCompatible(argument) || len(argument) > 1 && panel.IsCompatible(argument) && !strings.ContainsAny(argument, ",.")
}

// Read returns the one panel that a kernel has for a compatible, with what the reader found
// about it. Its places and the findings name the driver. The error is a *NotFoundError if no
// driver has the compatible.
func Read(linux, compatible string) (source.Reading, error) {
	drivers, err := indexOf(linux)
	if err != nil {
		return source.Reading{}, err
	}
	files := drivers[strings.ToLower(compatible)]
	if files == nil {
		return source.Reading{}, &NotFoundError{Compatible: compatible, Linux: linux, Nearest: nearest(compatible, slices.Sorted(maps.Keys(drivers)))}
	}
	var taken source.Reading
	var failure error
	for _, file := range files {
		switch reading, err := file.panel(compatible); {
		case err != nil:
			failure = cmp.Or(failure, err)
		case taken.Results == nil:
			taken = reading
		default:
			f := diag.At(reading.Results[0].Line, diag.Warning, source.RuleAssumed,
				"this driver has %s too, but the panel is taken from %s; if your kernel is built with this one, import this file", compatible, taken.Results[0].Origin)
			f.File = file.path
			taken.Findings = append(taken.Findings, f)
		}
	}
	if taken.Results == nil {
		return taken, failure
	}
	return taken, nil
}

// panel returns the part of a driver's reading that is about a compatible.
func (f *driverFile) panel(compatible string) (own source.Reading, err error) {
	all := f.read()
	for _, result := range all.Results {
		if strings.EqualFold(result.DeviceCompatible(), compatible) {
			own.Results = append(own.Results, f.own(result))
		}
	}
	for _, finding := range all.Findings {
		if label, _, _ := strings.Cut(finding.Message, ": "); strings.EqualFold(label, compatible) {
			finding.File = cmp.Or(finding.File, f.path)
			own.Findings = append(own.Findings, finding)
		}
	}
	failure := slices.IndexFunc(own.Findings, func(f diag.Finding) bool { return f.Severity == diag.Error })
	switch {
	case len(own.Results) == 1:
		return own, nil
	case len(own.Results) > 1:
		return own, fmt.Errorf("%s has %d panels for %s; import that file, and pick one", f.path, len(own.Results), compatible)
	case failure >= 0:
		return own, fmt.Errorf("%s: %s", own.Findings[failure].Position, own.Findings[failure].Message)
	case slices.ContainsFunc(all.Results, func(r source.Result) bool { return r.DeviceCompatible() == "" }):
		return own, fmt.Errorf("%s has no fixed mode for %s, but modes that its code chooses from; import that file, and pick one", f.path, compatible)
	}
	return own, fmt.Errorf("%s has no fixed mode for %s; the mode comes from the tree, the panel's EDID or other code, so import that", f.path, compatible)
}

// own returns a result that the caller may change, with the driver named in its places.
func (f *driverFile) own(r source.Result) source.Result {
	p := *r.Panel
	p.Modes, p.Allow = slices.Clone(p.Modes), maps.Clone(p.Allow)
	p.Control.Supplies, p.Control.Reset = slices.Clone(p.Control.Supplies), slices.Clone(p.Control.Reset)
	p.Control.On, p.Control.Off = slices.Clone(p.Control.On), slices.Clone(p.Control.Off)
	p.ResetEDID()
	r.Panel, r.Origin = &p, "Linux's "+filepath.Base(f.path)
	r.LeftOut, r.Comment = slices.Clone(r.LeftOut), slices.Clone(r.Comment)
	r.Places, r.Remarks = maps.Clone(r.Places), maps.Clone(r.Remarks)
	for key, place := range r.Places {
		if place.File == "" {
			place.File = f.path
			r.Places[key] = place
		}
	}
	return r
}
