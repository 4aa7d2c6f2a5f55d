package importer

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/patch"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/paste"
)

// read reads an input as a patch, or else as one file. It also reports whether the
// input has anything to do with a panel, readable or not.
func read(ctx context.Context, in *source.Input) (f *File, related bool) {
	if isSourceFile(in.Path) || isBinary(in.Data) {
		return readFile(ctx, in)
	}
	text := decode(in)
	edits, removed := editsIn(in.Path, text)
	if edits == nil {
		return readFile(ctx, in)
	}
	f, related = readEdits(ctx, in.Path, edits, in.Options)
	if related {
		if removed != nil {
			note := removalNote(removed)
			note.File = Display(in.Path)
			f.addForAll(note)
		}
		return f, true
	}
	// The message may quote a mode or an EDID.
	message := *in
	message.Text = withoutEdits(text, edits)
	if other, _ := readFile(ctx, &message); other.Results != nil {
		other.addForAll(diag.Finding{
			Position: diag.Position{File: Display(in.Path)}, Severity: diag.Warning, Rule: source.RuleAssumed,
			Message: "the panel is from the text around the patch, since none was read from the patch itself",
		})
		return other, true
	}
	return f, false
}

func readFile(ctx context.Context, in *source.Input) (*File, bool) {
	reading, related := detect(ctx, in, orCleaned)
	if slices.ContainsFunc(reading.Results, hasForeignName) {
		if line := textfile.ForeignLine(in.Data); line != 0 {
			const problem = "the file is not UTF-8, so its other letters are read as Windows-1252, and may be garbled"
			reading.Report(line, diag.Note, source.RuleAssumed, problem).Remedy("save it as UTF-8")
		}
	}
	return newFile(in.Path, reading), related
}

// hasForeignName reports whether the encoding matters to a panel. That of a comment does not.
func hasForeignName(r source.Result) bool {
	isForeign := func(letter rune) bool { return letter > unicode.MaxASCII }
	return !r.StatesEDID && strings.ContainsFunc(r.Vendor+r.Model+r.Label, isForeign)
}

// editsIn returns the edits of a patch. If a mail or a forum has wrapped it, it also says what was removed.
func editsIn(path, text string) (edits []patch.Edit, removed []string) {
	if !strings.Contains(text, "@@ -") && !patch.MayBe(text) {
		return nil, nil
	}
	if !paste.IsQuotedPrintable(text) && patch.MayBe(text) {
		edits = patch.Parse(path, text)
	}
	hasColours := strings.Contains(text, "\x1b[")
	if edits != nil && !hasColours && !paste.HasWebMarks(text) {
		return edits, nil
	}
	unwrapped := paste.Unwrap(text)
	return patch.Parse(path, unwrapped.Text), unwrapped.Removed
}

// withoutEdits empties the lines of a text's edits.
func withoutEdits(text string, edits []patch.Edit) string {
	lines := strings.Split(text, "\n")
	for _, e := range edits {
		if e.Hunks != nil {
			clear(lines[e.Line-1 : e.Hunks[len(e.Hunks)-1].EndLine])
		}
	}
	return strings.Join(lines, "\n")
}
