package workspace

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
)

// The defaults of Options.
const (
	DefaultSPDX      = "GPL-2.0-only OR MIT"
	DefaultGoPackage = "panels"
)

// Options choose what is generated. They mirror generator.Options, which describes each.
type Options struct {
	Targets      []string
	SPDX         string
	GoPackage    string
	Templates    string
	Conformance  bool
	Progress     func(step string, done, total int)
	LinuxVersion string
	BuildDir     string
}

// NamesOf returns the names of targets.
func NamesOf(targets []target.Target) (names []string) {
	for _, t := range targets {
		names = append(names, t.Name)
	}
	return names
}

// TargetsNamed returns the targets with these names, in their usual order. No names stand for the default ones.
func TargetsNamed(names []string) ([]target.Target, error) {
	if len(names) == 0 {
		return all.Defaults(), nil
	}
	known := NamesOf(all.Targets())
	chosen := map[string]bool{}
	for _, given := range names {
		name := strings.ToLower(strings.TrimSpace(given))
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("there is no target %q; the targets are %s", given, strings.Join(known, ", "))
		}
		chosen[name] = true
	}
	return slices.DeleteFunc(all.Targets(), func(t target.Target) bool { return !chosen[t.Name] }), nil
}

// newJob returns a job that still lacks its panels and its templates.
func (o *Options) newJob() (*Job, error) {
	targets, err := TargetsNamed(o.Targets)
	version, versionErr := parseLinuxVersion(o.LinuxVersion)
	if err := cmp.Or(err, checkSPDX(o.SPDX), checkGoPackage(o.GoPackage), versionErr); err != nil {
		return nil, err
	}
	job := &Job{validator: all.Validator(targets...)}
	job.Targets = targets
	job.Settings.SPDX = cmp.Or(strings.TrimSpace(o.SPDX), DefaultSPDX)
	job.Settings.GoPackage = cmp.Or(o.GoPackage, DefaultGoPackage)
	job.Settings.LinuxVersion = version
	if o.Conformance {
		job.validator.Concerns = append(job.validator.Concerns, conformance.Concern)
	}
	return job, nil
}

func checkSPDX(expression string) error {
	const allowed = "abcdefghijklmnopqrstuvwxyz0123456789.+-:() "
	expression = strings.TrimSpace(expression)
	if strings.Trim(strings.ToLower(expression), allowed) != "" {
		return fmt.Errorf("%q is not an SPDX licence expression; write one like %q", expression, DefaultSPDX)
	}
	return nil
}

func checkGoPackage(name string) error {
	if name != "" && (!token.IsIdentifier(name) || name == "_") {
		return fmt.Errorf("%q cannot name a Go package; use an identifier that is no keyword, like %q", name, DefaultGoPackage)
	}
	return nil
}

// parseLinuxVersion takes "" for the default.
func parseLinuxVersion(text string) (version kernelapi.Version, err error) {
	if text == "" {
		return version, nil
	}
	return kernelapi.ParseVersion(text)
}

func (o *Options) step(name string) func(done, total int) {
	return parallel.Progress(o.Progress).Of(name)
}
