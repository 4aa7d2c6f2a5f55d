package ctable

import (
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// A text is read again for each way to settle the #ifs that a panel depends on, up to
// maxReadings times and maxTokens in all.
const (
	maxReadings = 64
	maxTokens   = 1 << 20
	// bytesPerToken charges a reading for the comments and dead code that it passes.
	bytesPerToken = 8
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

func explore(in *source.Input, config cpp.Config) *explorer {
	e := &explorer{in: in, config: config}
	e.read(nil, nil)
	return e
}

// first returns the reading under the first set of assumptions.
func (e *explorer) first() *reader { return e.variants[0].reader }

func (e *explorer) read(holds, fails []string) {
	assume := map[string]bool{}
	for _, condition := range slices.Concat(holds, fails) {
		assume[condition] = slices.Contains(holds, condition)
	}
	config := e.config
	config.Assume = assume
	r := newReader(e.in, config)
	r.read()
	e.readings++
	e.tokens += len(r.file.Tokens) + len(e.in.Text)/bytesPerToken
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
		for _, condition := range d.unsettled.Conditions() {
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
	rulesOut := func(other string) bool { return compareSameName(own, operands(other)) }
	switch {
	case slices.ContainsFunc(holds, same):
		return true, false
	case slices.ContainsFunc(fails, same), slices.ContainsFunc(holds, rulesOut):
		return false, true
	}
	return true, true
}

// compareSameName reports whether two comparisons have a name in common.
func compareSameName(first, second map[string]bool) bool {
	if len(first) != 2 || len(second) != 2 {
		return false
	}
	for operand := range first {
		if second[operand] && operand[0] > '9' {
			return true
		}
	}
	return false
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
