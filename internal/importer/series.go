package importer

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/patch"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
)

func hasPatchExtension(path string) bool {
	return slices.Contains([]string{".patch", ".diff", ".mbox", ".mbx", ".eml"}, strings.ToLower(filepath.Ext(path)))
}

// seriesFiles are what quilt and Armbian call the list of a folder's patches.
var seriesFiles = []string{"series", "series.conf"}

// joinSeries makes one input of the patches that belong together: those that were named,
// those that a series file lists, and the others of each folder.
func joinSeries(inputs []input) []input {
	inputs = joinListed(inputs)
	var joined []input
	first := map[string]int{}
	for _, in := range inputs {
		if in.patches != nil || !hasPatchExtension(in.path) {
			joined = append(joined, in)
			continue
		}
		folder := ""
		if in.found {
			folder = filepath.Dir(in.path)
		}
		i, seen := first[folder]
		if !seen {
			first[folder] = len(joined)
			joined = append(joined, in)
			continue
		}
		series := &joined[i]
		if series.patches == nil {
			series.patches = []string{series.path}
		}
		series.patches = append(series.patches, in.path)
		if in.found {
			series.path = folder
		}
	}
	return joined
}

// joinListed replaces each series file in a folder, and the patches that it lists or turns off, by one input.
func joinListed(inputs []input) []input {
	if !slices.ContainsFunc(inputs, input.isSeriesFile) {
		return inputs
	}
	found := map[string]bool{}
	for _, in := range inputs {
		found[in.path] = in.found
	}
	listed := map[string]bool{}
	for i, in := range inputs {
		if !in.isSeriesFile() {
			continue
		}
		for _, entry := range seriesEntries(in.path) {
			name, turnedOff := strings.CutPrefix(entry, "-")
			path := filepath.Join(filepath.Dir(in.path), name)
			if found[path] && !listed[path] && !turnedOff {
				inputs[i].patches = append(inputs[i].patches, path)
			}
			listed[path] = true
		}
	}
	return slices.DeleteFunc(inputs, func(in input) bool { return in.patches == nil && in.found && listed[in.path] })
}

func (in input) isSeriesFile() bool {
	return in.found && slices.Contains(seriesFiles, filepath.Base(in.path))
}

// seriesEntries returns the names in a series file. Armbian turns a patch off with a "-" before its name.
func seriesEntries(path string) (entries []string) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil // it is then opened as any other file, which reports the error
	}
	for _, line := range strings.Split(textfile.Decode(data), "\n") {
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(line)
		switch {
		case len(words) > 1 && words[0] == "-":
			entries = append(entries, "-"+words[1])
		case len(words) > 0:
			entries = append(entries, words[0])
		}
	}
	return entries
}

// openSeries reads the files that several patches leave. A patch that has no edit, as a
// mail that only quotes a modeline has none, is read by itself.
func (in input) openSeries(ctx context.Context, stdin io.Reader, options source.Options) (f *File, unrelated bool, err error) {
	var edits []patch.Edit
	var others []*File
	for _, path := range in.patches {
		data, refusal, err := ReadFile(path, stdin)
		if err != nil {
			return &File{Path: path}, false, err
		}
		if refusal != nil {
			others = append(others, tooLargeForSeries(path, refusal[0]))
			continue
		}
		own, _ := editsIn(path, textfile.Decode(data))
		edits = append(edits, own...)
		if own != nil {
			continue
		}
		other, related := read(ctx, &source.Input{Options: options, Path: path, Data: data, Walked: true})
		if related {
			other.placeIn(path)
			others = append(others, other)
		}
	}
	noEdit := diag.At(0, diag.Error, source.RuleNoPanel,
		"none of the patches is a unified diff with the names of its files")
	f = newFile(in.path, source.Reading{Findings: []diag.Finding{noEdit}})
	related := false
	if edits != nil {
		f, related = readEdits(ctx, in.path, edits, options)
	}
	for _, other := range others {
		if !related && other.Results != nil {
			f, related = &File{Path: in.path}, true
		}
		f.join(other)
	}
	return f, in.found && !related, nil
}

// tooLargeForSeries is a warning, since a series may well have a whole driver for something else.
func tooLargeForSeries(path string, refusal diag.Finding) *File {
	refusal.Severity = diag.Warning
	refusal.Rule = source.RuleLeftOut
	refusal.Message = "this patch is not applied: " + refusal.Message
	return &File{Path: path, Reading: source.Reading{Findings: []diag.Finding{refusal}}}
}

// placeIn names the file in each position of its panels, so that they can join those of another.
func (f *File) placeIn(path string) {
	for i := range f.Results {
		relocateResult(&f.Results[i], func(file string, line int) (string, int) {
			if file == "" {
				return path, line
			}
			return file, line
		})
	}
}
