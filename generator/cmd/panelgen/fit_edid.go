package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/review/fitting"
	"github.com/panelgen/panelgen/internal/review/fitting/edidfit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
	"github.com/panelgen/panelgen/internal/target/all"
)

// fitEDID prints the spec of a file without all that its host cannot take.
func (a *app) fitEDID(path string, limits *hostLimits) error {
	p, text, err := a.loadWithText(path)
	if err != nil {
		return err
	}
	if obstacles := fitting.Obstacles(p.Findings); obstacles != nil {
		a.report(obstacles)
		return status(exitInvalid)
	}
	hosted := *p.Panel
	hosted.Host, err = limits.over(p.Host)
	if err != nil {
		return err
	}
	if !hosted.Host.LimitsModes() && hosted.Host.EDIDBytes == 0 {
		return fmt.Errorf("%s states no limits to fit; add a [host] table, or give --host, --max-clock or --edid-bytes", p.Display())
	}
	result, err := edidfit.Fit(&hosted)
	if err != nil {
		a.say("%s: nothing fits: %v", p.Display(), err)
		return status(exitInvalid)
	}
	validator := all.Validator(all.Defaults()...)
	result.UpdateAllowances(validator, p.Panel)
	text, err = edit.Rewriter{Path: p.Path}.Rewrite(text, result.Panel)
	if err != nil {
		return err
	}
	for _, change := range result.Changes {
		a.say("%s", change)
	}
	switch {
	case hosted.Host.Controller != 0 && hosted.HostClockCeiling() == 0:
		a.say("no mode was held against a highest clock, since none is known for %s; give it with --max-clock",
			hosted.Host.Controller.Facts().Title)
	case result.Changes == nil:
		a.say("the host takes all that the EDID offers")
	}
	findings := fitting.Check(validator, result.Panel, result.Panel.Modes, p.Findings, diag.Position{File: p.Display()})
	a.report(findings)
	// The copy of a real EDID may have errors that no host is to blame for.
	if slices.ContainsFunc(findings, func(f diag.Finding) bool { return rules.IsAboutHost(f.Rule) }) {
		a.say("%s: removing modes does not mend these, so there is no spec to print", p.Display())
		return status(exitInvalid)
	}
	if _, err := io.WriteString(a.stdout, string(text)); err != nil {
		return err
	}
	if p.IsSpec() && diag.Reaches(findings, diag.Error) && !p.CopiesEDID() {
		return status(exitInvalid)
	}
	return nil
}

// loadWithText also returns the spec as it is written. For any other file, that is what import writes.
func (a *app) loadWithText(path string) (*load.Panel, edit.Text, error) {
	var piped bytes.Buffer
	a.stdin = io.TeeReader(a.stdin, &piped)
	p, err := a.loadOne(path)
	if err != nil {
		return nil, "", err
	}
	data := piped.Bytes()
	switch {
	case !p.IsSpec():
		data, _ = importer.Spec(p.Path, p.Source, nil) // its findings are those of p
	case len(data) == 0:
		data, err = textfile.ReadFile(path, spec.MaxSize)
	}
	return p, edit.Text(strings.TrimSuffix(textfile.Decode(data), "\n") + "\n"), err
}
