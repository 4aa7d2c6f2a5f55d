package importer

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/patch"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// series is one patch or several, whose files are read one by one.
type series struct {
	// path is that of the patch, or of the folder or first patch of several.
	path    string
	several bool
	options source.Options
	tree    *patch.Tree
	// files has each patched file that a position was looked up in, or nil for any other name.
	files map[string]*patch.File
	// cache is for this tree alone.
	cache source.Cache
}

// readEdits reads the files that edits leave, on top of the kernel that the options name. It also
// reports whether any has to do with a panel.
func readEdits(ctx context.Context, path string, edits []patch.Edit, options source.Options) (f *File, related bool) {
	f = &File{Path: path}
	base, err := baseOf(options)
	if err != nil {
		f.Report(0, diag.Error, source.RuleUnreadable, "the patch cannot be applied to --linux: %v", err)
		return newFile(path, f.Reading), true
	}
	s := &series{path: path, options: options, tree: patch.Apply(base, readBase, edits), files: map[string]*patch.File{}}
	s.several = edits[0].File != edits[len(edits)-1].File
	var others []string
	for _, name := range s.tree.Changed() {
		member, ofPanel := s.read(ctx, name)
		if member.Results == nil {
			others = append(others, name)
		}
		if ofPanel || member.Results != nil {
			related = true
			f.join(member)
		}
	}
	if !related {
		f.Add(s.noPanel())
	}
	if !s.several {
		s.leaveUnread(f.Results, others)
	}
	f.finish()
	return f, related
}

func baseOf(options source.Options) (fs.FS, error) {
	switch {
	case options.Linux == "":
		return nil, nil
	case options.FS != nil:
		return fs.Sub(options.FS, options.Linux)
	case !IsFolder(options.Linux):
		return nil, diag.Errorf("%s is no folder", options.Linux).
			WithRemedy("name the top of the tree that the patch is for")
	}
	return os.DirFS(options.Linux), nil
}

func readBase(base fs.FS, name string) (string, error) {
	data, err := textfile.ReadFS(base, name, source.MaxSize)
	return textfile.Decode(data), err
}

// join adds the panels and findings of a patched file.
func (f *File) join(member *File) {
	f.Results = append(f.Results, member.Results...)
	f.Findings = append(f.Findings, member.Findings...)
	f.own = append(f.own, member.own...)
}

// read reads one file as a folder's import would, with its positions in the patches.
func (s *series) read(ctx context.Context, name string) (member *File, related bool) {
	member = &File{Path: name}
	file, err := s.tree.File(name)
	if err != nil {
		member.Report(0, diag.Error, source.RuleUnreadable, "%s cannot be patched: %v", name, err)
		return member, !errors.Is(err, textfile.ErrTooLarge)
	}
	member.Reading, related = s.detect(ctx, name, file.Text)
	related = related || slices.ContainsFunc(file.Problems, func(p patch.Problem) bool { return s.losesPanel(ctx, p) })
	if !related && member.Results == nil {
		return member, false
	}
	if member.Results == nil && file.Problems != nil {
		member.Findings = slices.DeleteFunc(member.Findings, func(f diag.Finding) bool { return f.Line == 0 })
	}
	for i, f := range member.Findings {
		if file.Partial && f.Severity == diag.Error {
			member.Findings[i] = f.WithRemedy("the patch has only parts of %s, so %s", name, useBase)
		}
	}
	s.files[name] = file
	member.settle()
	s.describe(member, file)
	s.relocate(member)
	for _, finding := range s.findingsOf(name, file, member.Results != nil) {
		member.addForAll(finding)
	}
	return member, true
}

func (s *series) detect(ctx context.Context, name, text string) (r source.Reading, related bool) {
	if spec.HasExtension(name) || hasPatchExtension(name) {
		return r, false
	}
	in := &source.Input{Options: s.options, Path: name, Data: []byte(text), Walked: true}
	files := mounts{s.tree, s.options}
	in.FS = files
	in.Folders = files.folders()
	in.Cache = &s.cache
	if in.Linux != "" {
		in.Linux = "."
	}
	return detect(ctx, in, asItIs)
}

// losesPanel reports whether an edit that did not apply speaks of a panel.
func (s *series) losesPanel(ctx context.Context, p patch.Problem) bool {
	if p.Kind != patch.Mismatch && p.Kind != patch.Missing {
		return false
	}
	alone := &series{tree: patch.Apply(nil, nil, []patch.Edit{*p.Edit})}
	file, err := alone.tree.File(p.Edit.To)
	if err != nil {
		return false
	}
	_, related := alone.detect(ctx, p.Edit.To, file.Text)
	return related
}

// describe says of each panel which file and which patches it is from.
func (s *series) describe(member *File, file *patch.File) {
	var patches []string
	for _, e := range s.tree.Edits(member.Path) {
		patches = append(patches, filepath.Base(Display(e.File)))
	}
	comment := fmt.Sprintf("It is in %s, after %s.", member.Path, few(distinct(patches)))
	if file.Partial {
		comment = fmt.Sprintf("It is in the hunks of %s for %s.", few(distinct(patches)), member.Path)
	}
	if s.several {
		member.nameResults()
	}
	for i := range member.Results {
		r := &member.Results[i]
		r.Comment = slices.Insert(slices.Clone(r.Comment), 0, comment)
		if r.Label == "" {
			r.Label = spec.NameOf(member.Path)
		}
	}
}

const useBase = "name the tree that it is for with --linux"

// findingsOf reports how a file was patched.
func (s *series) findingsOf(name string, file *patch.File, hasPanel bool) (findings []diag.Finding) {
	for _, p := range file.Problems {
		isSkipped := func(other patch.Problem) bool { return other.Kind == patch.Mismatch && other.Edit == p.Edit }
		if p.Kind == patch.Fuzzy && slices.ContainsFunc(file.Problems, isSkipped) {
			continue // that hunk is not applied either
		}
		f := s.problemFinding(name, p)
		f.File = s.fileOf(p.Origin)
		findings = append(findings, f)
	}
	if !file.Partial || !hasPanel {
		return findings
	}
	first := s.tree.Edits(name)[0]
	f := diag.At(first.Line, diag.Warning, source.RuleLeftOut,
		"the patch has only parts of %s, and the rest could not be read", name)
	f.File = s.fileOf(first.Origin)
	return append(findings, f.WithRemedy(useBase))
}

func (s *series) problemFinding(name string, p patch.Problem) diag.Finding {
	remedy := "give --linux the version that the patch is for, and name the patches that come before it"
	if s.options.Linux == "" {
		remedy = useBase
	}
	switch p.Kind {
	case patch.Mismatch:
		const text = "this hunk does not fit %s, so none of the patch's changes to that file are read"
		return diag.At(p.Line, diag.Error, source.RuleUnreadable, text, name).WithRemedy("%s", remedy)
	case patch.Missing:
		return diag.At(p.Line, diag.Error, source.RuleUnreadable, "there is no %s to patch", name).WithRemedy("%s", remedy)
	case patch.Exists:
		const text = "the patch creates %s, which exists already, and only the new file is read"
		return diag.At(p.Line, diag.Warning, source.RuleLeftOut, text, name).WithRemedy("import the other one by itself")
	case patch.Fuzzy:
		const text = "this hunk fits %s only without some of its context, as patch allows and git apply does not"
		return diag.At(p.Line, diag.Warning, source.RuleAssumed, text, name).WithRemedy("check that it changes the right place")
	}
	const text = "this hunk has other lines than its header counts"
	return diag.At(p.Line, diag.Warning, source.RuleAssumed, text).WithRemedy("check the copy against the original")
}

func (s *series) noPanel() diag.Finding {
	changed := s.tree.Changed()
	if len(changed) == 0 {
		return diag.At(0, diag.Error, source.RuleNoPanel, "the patch only deletes files")
	}
	f := diag.At(0, diag.Error, source.RuleNoPanel, "no panel was read from the changes to %s", few(changed))
	if s.options.Linux == "" {
		return f.WithRemedy("if they change one, %s", useBase)
	}
	return f
}

// leaveUnread adds the changes to the files that gave no panel to the account of each panel.
func (s *series) leaveUnread(results []source.Result, names []string) {
	var rests []source.Remainder
	for _, name := range names {
		for _, e := range s.tree.Edits(name) {
			for _, h := range e.Hunks {
				rests = append(rests, remainderOf(name, h))
			}
		}
	}
	for i := range results {
		account, _ := results[i].Account()
		account.Unread = slices.Concat(account.Unread, rests)
		results[i].Close(account)
	}
}

func remainderOf(name string, h patch.Hunk) source.Remainder {
	lines := source.Lines{First: h.Line, Last: h.EndLine}
	rest := source.Remainder{Name: name, Topic: source.TopicOtherFile, Lines: []source.Lines{lines}}
	for _, line := range h.Lines {
		if line.Mark != patch.Kept {
			rest.Tokens = append(rest.Tokens, string(line.Mark))
			rest.Tokens = append(rest.Tokens, strings.Fields(line.Text)...)
		}
	}
	const longestShown = 200
	rest.Text = prose.Abridge(strings.Join(rest.Tokens, " "), longestShown)
	return rest
}
