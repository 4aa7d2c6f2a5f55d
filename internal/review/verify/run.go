package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec/project"
	"github.com/panelgen/panelgen/internal/target/all"
)

// Project verifies each job of a project that lists built files.
func Project(ctx context.Context, file *project.File, options Options) (findings []diag.Finding, err error) {
	if !file.Valid() {
		return file.Findings, nil
	}
	options = options.forReading()
	listed := false
	for _, job := range file.Jobs {
		built := job.Built()
		if len(built) == 0 {
			continue
		}
		listed = true
		more, err := Paths(ctx, job.Specs, built, nil, options)
		if err != nil {
			return nil, err
		}
		findings = append(findings, more...)
	}
	if !listed {
		return nil, errors.New(`no job of the project file lists what is built; ` +
			`add a line like verify = ["build/board.dtb"]`)
	}
	return findings, nil
}

// Paths reads specs and built files, and verifies them. The error is that of reading a file.
func Paths(
	ctx context.Context, specPaths, builtPaths []string, stdin io.Reader, options Options,
) (findings []diag.Finding, err error) {
	specs, err := load.Specs(specPaths, all.Validator(), nil)
	if err != nil {
		return nil, err
	}
	for _, s := range specs {
		if !s.Valid() {
			findings = append(findings, s.Findings...)
		}
	}
	if findings != nil {
		return findings, nil
	}
	options = options.forReading()
	options.Sources.Counterparts = load.Models(specs)
	isOther := func(path string) bool { return filepath.Ext(path) != ".c" }
	options.Sources.Modules = slices.DeleteFunc(slices.Clone(builtPaths), isOther)
	files := make([][]*load.Panel, len(builtPaths))
	for i, path := range builtPaths {
		files[i], err = load.Any(ctx, path, stdin, options.Sources, all.Validator(all.Defaults()...))
		if err != nil {
			return nil, fmt.Errorf("%w; build it first, or correct the path", err)
		}
	}
	return Files(specs, files, options), nil
}

// forReading asks the readers for what verifying needs, and has them read a kernel's drivers once.
func (o Options) forReading() Options {
	o.Sources.Verifying = true
	if o.Sources.Cache == nil {
		o.Sources.Cache = new(source.Cache)
	}
	return o
}
