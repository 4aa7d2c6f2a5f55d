package ctable

import (
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// A text is read again for each way to settle the #ifs that a panel depends on, up to
// maxReadings times and maxTokens in all.
const (
	maxReadings = 64
	maxTokens   = 1 << 20
)

// variant is a reading under assumptions.
type variant struct {
	*reader
	// holds are the conditions that were assumed true, and fails those assumed false.
	holds, fails []string
}

// explorer reads the variants of a text.
type explorer struct {
	in               *source.Input
	config           cpp.Config
	variants         []variant
	readings, tokens int
}

// Read returns the panels of C source.
func Read(in *source.Input) source.Reading {
	in = withSettingsAsDefines(in)
	// Headers cost a hundred times the file, so they are opened only if something is amiss without them.
	hasHeaders := false
	config := cpp.Config{Skip: func(string) bool { hasHeaders = true; return true }}
	e := explore(in, config)
	if hasHeaders && (e.lacksSomething() || !in.Walked && e.variants[0].drafts == nil) {
		if withHeaders := explore(in, cpp.Config{}); withHeaders.variants[0].preprocessor.Err() == nil {
			e = withHeaders
		}
	}
	reading := e.merge()
	if reading.Results == nil && strings.Contains(in.Text, "#if") && (!in.Walked || !hasHeaders) {
		// A header of many boards has none until the user picks one.
		e.config.Undefined = cpp.MayBeAnything
		if open := explore(in, e.config).merge(); open.Results != nil {
			return open
		}
	}
	if reading.Results == nil && !diag.Reaches(reading.Findings, diag.Error) && (reading.Findings != nil || containsAny(in.Text, "#include", "#define", "struct ")) {
		reading.Report(0, diag.Error, source.RuleNoPanel, "this C has no mode with constant numbers: no drm_display_mode, display_timing, fb_videomode or set of #defines for the porches; give the file that has them")
	}
	return reading
}

func explore(in *source.Input, config cpp.Config) *explorer {
	e := &explorer{in: in, config: config}
	e.read(nil, nil)
	return e
}

// lacksSomething reports whether anything was unsettled, refused, assumed or left out.
func (e *explorer) lacksSomething() bool {
	return e.readings > 1 || slices.ContainsFunc(e.variants[0].drafts, func(d *draft) bool {
		return d.failure != nil || d.taken != nil || d.LeftOut != nil || diag.Reaches(d.findings, diag.Warning)
	})
}

func (e *explorer) read(holds, fails []string) {
	assume := map[string]bool{}
	for _, condition := range slices.Concat(holds, fails) {
		assume[condition] = slices.Contains(holds, condition)
	}
	config := e.config
	config.Assume = assume
	r := newReader(e.in, config)
	r.read()
	e.readings, e.tokens = e.readings+1, e.tokens+len(r.file.Tokens)+len(e.in.Text)/8
	condition := r.openCondition(assume)
	if condition == "" || e.readings >= maxReadings || e.tokens >= maxTokens || r.preprocessor.Err() != nil {
		e.variants = append(e.variants, variant{r, holds, fails})
		return
	}
	canHold, canFail := consistent(condition, holds, fails)
	if canHold {
		e.read(append(slices.Clip(holds), condition), fails)
	}
	if canFail {
		e.read(holds, append(slices.Clip(fails), condition))
	}
}

// openCondition returns the first condition that stands in a panel's way, or "".
func (r *reader) openCondition(assumed map[string]bool) string {
	for _, d := range r.drafts {
		for _, condition := range d.doubt.Conditions() {
			if _, ok := assumed[condition]; !ok {
				return condition
			}
		}
	}
	return ""
}

// consistent says which truths a condition can have beside those assumed. It knows that
// "PANEL == A" is "(A == PANEL)" and rules out "PANEL == B", so that the size of one
// panel never meets the porches of another.
func consistent(condition string, holds, fails []string) (canHold, canFail bool) {
	own := operands(condition)
	same := func(other string) bool { return maps.Equal(own, operands(other)) }
	rival := func(other string) bool {
		theirs := operands(other)
		return len(own) == 2 && len(theirs) == 2 && slices.ContainsFunc(slices.Collect(maps.Keys(own)), func(name string) bool { return theirs[name] && name[0] > '9' })
	}
	switch {
	case slices.ContainsFunc(holds, same):
		return true, false
	case slices.ContainsFunc(fails, same), slices.ContainsFunc(holds, rival):
		return false, true
	}
	return true, true
}

// operands returns both sides of a plain comparison, or else the whole condition.
func operands(condition string) map[string]bool {
	bare := strings.NewReplacer("(", "", ")", "", " ", "").Replace(condition)
	left, right, _ := strings.Cut(bare, "==")
	switch {
	case strings.ContainsAny(left+right, "=!<>&|"):
		return map[string]bool{condition: true}
	case left == "" || right == "":
		return map[string]bool{bare: true}
	}
	return map[string]bool{left: true, right: true}
}
