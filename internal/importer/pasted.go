package importer

import (
	"context"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/hexdump"
	"github.com/panelgen/panelgen/internal/source/initcode"
	"github.com/panelgen/panelgen/internal/source/paste"
)

// attempt is what the readers make of one form of a text.
type attempt struct {
	source.Reading
	// related is set if the text has anything to do with a panel, readable or not.
	related bool
}

// readCleaned is the fallback for a text that a forum, a mail or a terminal has marked. Plain is
// the reading of the text as it is, which stands unless the text reads better without the marks.
func readCleaned(ctx context.Context, in source.Input, asked []family, plain attempt) attempt {
	isSource := isSourceFile(in.Path)
	hasHunk := strings.Contains(in.Text, "@@ -")
	if isSource && plain.Results != nil && !diag.Reaches(plain.Findings, diag.Error) && !hasHunk {
		return plain
	}
	cleaned := paste.Clean(in.Text)
	if cleaned.Removed == nil {
		return plain
	}
	in.Text = cleaned.Text
	other := readText(ctx, &in, asked)
	// The old side of a diff reads as well as the new one.
	isDiff := cleaned.IsDiff && (!isSource || hasHunk)
	if !isDiff && !other.improvesOn(plain, isSource) {
		return plain
	}
	if !other.Empty() {
		other.Add(removalNote(cleaned.Removed))
	}
	return other
}

func removalNote(removed []string) diag.Finding {
	note := diag.At(0, diag.Note, source.RuleRepaired,
		"the text is read as a paste, without these: %s", strings.Join(removed, "; "))
	return note.About(source.SubjectPaste)
}

// improvesOn reports whether the reading of a cleaned text is to replace that of the text as it is.
func (a attempt) improvesOn(plain attempt, isSource bool) bool {
	// The marks may have hidden the sign of a link that is refused.
	if a.Results == nil && !isSource && slices.ContainsFunc(a.Findings, initcode.IsUnsupportedLink) {
		return plain.Results == nil || plain.Results[0].Format == initcode.Format().Name
	}
	if a.Results == nil || plain.Results == nil {
		return plain.Results == nil && (a.related || plain.Empty())
	}
	if order := slices.Compare(a.flaws(), plain.flaws()); order != 0 {
		return order < 0
	}
	// A reader may skip a marked word without a finding, as it skips prose.
	same := func(x, y source.Result) bool { return reflect.DeepEqual(x.Panel, y.Panel) }
	return !isSource && !slices.EqualFunc(a.Results, plain.Results, same)
}

// flaws counts the errors, the warnings and the unread parts of a reading.
func (a attempt) flaws() []int {
	var errors, warnings, unread int
	for _, f := range a.Findings {
		switch f.Severity {
		case diag.Error:
			errors++
		case diag.Warning:
			warnings++
		}
	}
	for i := range a.Results {
		unread += len(a.Results[i].Unread())
	}
	// A panel more brings findings of its own, so it counts first.
	return []int{-len(a.Results), errors, warnings, unread}
}

// readCommentedEDID is the last resort, for a post that shows a command's output as comments.
func readCommentedEDID(ctx context.Context, in source.Input) source.Reading {
	if in.Walked {
		return source.Reading{}
	}
	in.Text = paste.Uncomment(paste.Clean(in.Text).Text)
	for _, c := range readAll(ctx, &in, candidates(&in, []family{{formats: hexdump.Formats()}}, false)) {
		if c.Results != nil {
			const text = "the EDID stands in a comment, and is read since panelgen found no other panel"
			c.Report(c.Results[0].Line, diag.Note, source.RuleAssumed, text)
			return c.Reading
		}
	}
	return source.Reading{}
}
