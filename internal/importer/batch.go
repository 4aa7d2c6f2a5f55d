package importer

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/target/all"
)

// Batch imports files into a folder. One bad file does not stop the rest.
type Batch struct {
	source.Options
	Dir   string
	Force bool
	Stdin io.Reader
	// Report is called for each file, in order, with its I/O errors.
	Report func(*File, error)
	// PassOver is called in place of Report for a file of a folder in which no
	// panel was found. It may be nil, as may those below.
	PassOver func(path, reason string)
	// Imported is called for each spec that is written.
	Imported func(spec, from string, p *panel.Panel)
	// Wired is called after it for a panel that has wiring to offer.
	Wired    func(spec, from string, r *source.Result)
	Progress func(done, total int)

	update      *outdir.Update
	names       namer
	compatibles map[string]bool
}

// job is one input on its way.
type job struct {
	*File
	unrelated bool
	specs     []*specJob
	err       error
}

// specJob is one of a file's panels on its way.
type specJob struct {
	file     *File
	index    int
	findings []diag.Finding
	// obstacle is set if an older file is in the way of its spec.
	obstacle error
}

// Run imports files, and folders at any depth. An included file may be opened in
// those folders. The error is one that stops all of them.
func (b *Batch) Run(ctx context.Context, paths []string) (err error) {
	const chunkSize = 1024 // bounds the memory
	inputs, folders, err := expand(paths)
	if err != nil {
		return err
	}
	b.Folders = slices.Concat(b.Folders, folders)
	b.Cache = cmp.Or(b.Cache, new(source.Cache))
	b.SpecsOnly = true
	b.update, err = outdir.Begin(b.Dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, b.update.Close()) }()
	b.names = namer{all.Validator().FileNames(), map[string]int{}}
	b.compatibles = map[string]bool{}
	done := 0
	for chunk := range slices.Chunk(inputs, chunkSize) {
		if err := b.runChunk(ctx, chunk); err != nil {
			return err
		}
		done += len(chunk)
		if b.Progress != nil {
			b.Progress(done, len(inputs))
		}
	}
	return b.update.Commit()
}

func (b *Batch) runChunk(ctx context.Context, inputs []input) error {
	jobs := make([]job, len(inputs))
	read := func(i int) error {
		j := &jobs[i]
		j.File, j.unrelated, j.err = inputs[i].open(ctx, b.Stdin, b.Options)
		return ctx.Err()
	}
	if err := parallel.Each(len(inputs), read, nil); err != nil {
		return err
	}
	// In order, so that names do not depend on which file was read first.
	var specs []*specJob
	for i := range jobs {
		j := &jobs[i]
		b.name(j.Results)
		for index := range j.Results {
			j.specs = append(j.specs, &specJob{file: j.File, index: index})
		}
		specs = append(specs, j.specs...)
	}
	// By panel and not by file, since one file may hold hundreds.
	if err := parallel.Each(len(specs), func(i int) error { return b.write(specs[i]) }, nil); err != nil {
		return err
	}
	for i := range jobs {
		b.report(&jobs[i])
	}
	return nil
}

func (b *Batch) name(results []source.Result) {
	for i := range results {
		r := &results[i]
		r.Name = b.names.name(r.Name)
		compatible := strings.ToLower(r.DeviceCompatible())
		if compatible != "" && b.compatibles[compatible] {
			allow(r, rules.CompatibleCollision.Name, "As imported: another file has the same panel.")
		}
		b.compatibles[compatible] = true
	}
}

func (b *Batch) write(s *specJob) error {
	text, findings := s.file.Spec(s.index)
	s.findings = findings
	err := b.update.Add(s.file.Results[s.index].Name+".toml", text, b.Force)
	if errors.Is(err, fs.ErrExist) {
		s.obstacle = err
		return nil
	}
	return err
}

func (b *Batch) report(j *job) {
	if j.unrelated {
		if b.PassOver != nil {
			b.PassOver(j.Path, j.Findings[0].Message)
		}
		return
	}
	for _, s := range j.specs {
		j.Findings = append(j.Findings, s.findings...)
		j.err = errors.Join(j.err, s.obstacle)
	}
	b.Report(j.File, j.err)
	for _, s := range j.specs {
		if s.obstacle != nil {
			continue
		}
		r := &j.Results[s.index]
		path := filepath.Join(b.Dir, r.Name+".toml")
		if b.Imported != nil {
			b.Imported(path, Display(j.Path), r.Panel)
		}
		if b.Wired != nil {
			b.Wired(path, Display(j.Path), r)
		}
	}
}
