package ctable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// Read returns the panels of C source.
func Read(in *source.Input) source.Reading { return ReadDriver(in).Reading }

// Driver is what a file of C says of its panels, also of those that have no mode in it.
type Driver struct {
	source.Reading
	// Takes has what a panel driver of Linux asks of the node of each compatible.
	Takes map[string]*source.Takes
}

// ReadDriver is Read for a file that may be a panel driver.
func ReadDriver(in *source.Input) Driver {
	in = withSettingsAsDefines(in)
	// Headers cost a hundred times the file, so they are opened only if something is amiss without them.
	var headers []string
	e := explore(in, cpp.Config{Skip: func(name string) bool {
		headers = append(headers, name)
		return true
	}})
	mayHavePanel := !in.Walked || e.first().modeless != nil
	if headers != nil && (e.lacksSomething() || mayHavePanel && e.first().drafts == nil) {
		e = exploreWithHeaders(in, headers, e)
	}
	d := Driver{Reading: e.merge(), Takes: e.first().takes}
	if d.Results == nil && strings.Contains(in.Text, "#if") && (!in.Walked || headers == nil) {
		// A header of many boards has none until the user picks one.
		e.config.Undefined = cpp.MayBeAnything
		if open := explore(in, e.config).merge(); open.Results != nil {
			return Driver{Reading: open}
		}
	}
	isC := d.Findings != nil || source.HasPart(in.Text, "#include", "#define", "struct ")
	if d.Results == nil && isC && !diag.Reaches(d.Findings, diag.Error) {
		f := diag.At(0, diag.Error, source.RuleNoPanel, "panelgen found no mode with constant numbers in this C: "+
			"no drm_display_mode, display_timing, fb_videomode or set of #defines for the porches")
		d.Add(f.WithRemedy("give the file that has them"))
	}
	return d
}

// exploreWithHeaders reads a text again with its includes, and falls back on the reading without them.
func exploreWithHeaders(in *source.Input, headers []string, without *explorer) *explorer {
	e := explore(in, cpp.Config{})
	if e.first().preprocessor.Err() != nil {
		return without
	}
	lacksModes := e.first().drafts == nil && e.first().modeless != nil
	if !e.refusesSequence() && !lacksModes {
		return e
	}
	// A driver for two buses keeps what they share in a file of its own, beside the header that declares it.
	whole := *in
	for _, header := range headers {
		if name, ok := strings.CutSuffix(header, ".h"); ok && !strings.HasSuffix(in.Path, name+".c") {
			whole.Text += fmt.Sprintf("\n#include \"%s.c\"", name)
		}
	}
	linked := explore(&whole, cpp.Config{})
	if linked.first().preprocessor.Err() == nil && (linked.followsAll() || lacksModes && linked.first().drafts != nil) {
		return linked
	}
	return e
}

// lacksSomething reports whether anything was unsettled, refused, assumed or left unread.
func (e *explorer) lacksSomething() bool {
	return e.readings > 1 || slices.ContainsFunc(e.first().drafts, func(d *draft) bool {
		return d.failure != nil || d.taken != nil || diag.Reaches(d.findings, diag.Warning) || d.leavesUnread()
	})
}

func (e *explorer) refusesSequence() bool {
	return slices.ContainsFunc(e.first().drafts, func(d *draft) bool {
		return slices.ContainsFunc(d.findings, func(f diag.Finding) bool { return f.Subject == source.SubjectSequence })
	})
}

// followsAll reports whether there are panels, and each has its sequence.
func (e *explorer) followsAll() bool {
	drafts := e.first().drafts
	return drafts != nil && !slices.ContainsFunc(drafts, func(d *draft) bool { return d.failure != nil || d.Steps == nil })
}
