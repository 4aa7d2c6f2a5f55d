package cpp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// OpenBranch is a branch of an #if that the text at hand does not settle.
type OpenBranch struct {
	// File is empty for the input itself.
	File string
	// Line is that of the branch's #if, #elif or #else.
	Line int
	// Macro is the name whose value is not known.
	Macro string
	// Condition is the branch's own, such as "defined(WIDE)". It is empty for an #else.
	Condition string
	// Outer is the unsettled branch that holds this one, or nil.
	Outer *OpenBranch
	// earlier is the unsettled branch before it in the same #if.
	earlier *OpenBranch
}

// Within reports whether outer is taken whenever b is. The text outside any open branch, nil, always is.
func (b *OpenBranch) Within(outer *OpenBranch) bool {
	for ; b != nil; b = b.Outer {
		if b == outer {
			return true
		}
	}
	return outer == nil
}

// Assumptions returns the Config.Assume under which the branch is taken.
func (b *OpenBranch) Assumptions() map[string]bool {
	truths := map[string]bool{}
	assume := func(condition string, truth bool) {
		if test, negated := splitNegation(condition); test != "" {
			truths[test] = truth != negated
		}
	}
	for ; b != nil; b = b.Outer {
		assume(b.Condition, true)
		for earlier := b.earlier; earlier != nil; earlier = earlier.earlier {
			assume(earlier.Condition, false)
		}
	}
	return truths
}

// Conditions returns the keys of Assumptions, in the order of the text.
func (b *OpenBranch) Conditions() (conditions []string) {
	for ; b != nil; b = b.Outer {
		for branch := b; branch != nil; branch = branch.earlier {
			if test, _ := splitNegation(branch.Condition); test != "" {
				conditions = append(conditions, test)
			}
		}
	}
	slices.Reverse(conditions)
	return conditions
}

// splitNegation lets #ifdef X and #ifndef X share an assumption.
func splitNegation(condition string) (test string, negated bool) {
	if strings.HasPrefix(condition, "!defined(") && strings.IndexByte(condition, ')') == len(condition)-1 {
		return condition[1:], true
	}
	return condition, false
}

// condition is an #if whose #endif is still to come.
type condition struct {
	line int32
	// outside is the origin of the tokens around it.
	outside *origin
	// live is set while its text is read, and done once no later branch can be taken.
	live, done bool
	// doneByGuess is set if a build that defines another name could still take a later branch, and
	// possible if it could take the one that is being skipped.
	doneByGuess, possible bool
	// branch is its latest unsettled branch.
	branch *OpenBranch
}

func (f *file) skipping() bool {
	return len(f.conditions) > 0 && !f.conditions[len(f.conditions)-1].live
}

// skipsByGuess reports whether the text is skipped only because a name counts as undefined.
func (f *file) skipsByGuess() bool { return f.skipping() && f.conditions[len(f.conditions)-1].possible }

func (p *Preprocessor) drop(f *file, tokens ...Token) {
	if f.origin.file == "" && f.skipsByGuess() {
		p.dropped = append(p.dropped, tokens...)
	}
}

// Dropped returns the input's code and #defines that were skipped only because a name counts as undefined.
// A build may define it, so unlike the text under "#if 0" they are not known to be dead.
func (p *Preprocessor) Dropped() []Token { return p.dropped }

// conditional obeys #if and its kin.
func (p *Preprocessor) conditional(f *file, directive Token) {
	tokens := f.restOfLine()
	if strings.HasPrefix(directive.Text, "if") {
		if len(f.conditions) == maxNesting {
			p.exceed("#ifs nest more than %d deep", maxNesting)
		}
		opened := condition{line: directive.Line, outside: f.origin, done: f.skipping(), doneByGuess: f.skipsByGuess()}
		f.conditions = append(f.conditions, opened)
	}
	if len(f.conditions) == 0 {
		p.report(directive.Line, diag.Errorf("this #%s has no #if", directive.Text).
			WithRemedy("copy the text from its #if on"))
		return
	}
	c := &f.conditions[len(f.conditions)-1]
	f.origin = c.outside
	c.live = false
	if directive.Text == "endif" {
		f.conditions = f.conditions[:len(f.conditions)-1]
		return
	}
	if c.done {
		c.possible = c.doneByGuess && Join(tokens) != "0"
		return
	}
	p.guessed = false
	text, truth, unknown := p.test(f, directive, tokens)
	test, negated := splitNegation(text)
	if assumed, ok := p.config.Assume[test]; ok && unknown != "" {
		truth = assumed != negated
		unknown = ""
	}
	c.live = truth || unknown != ""
	c.done = truth && unknown == ""
	c.doneByGuess = p.guessed
	c.possible = p.guessed
	if c.live && unknown == "" && c.branch != nil {
		unknown = c.branch.Macro
	}
	if unknown != "" {
		c.branch = &OpenBranch{
			File: f.origin.file, Line: int(directive.Line), Macro: unknown, Condition: text,
			Outer: f.origin.branch, earlier: c.branch,
		}
		f.origin = &origin{file: f.origin.file, branch: c.branch}
	}
}

// test works out a branch's condition. If unknown names a macro, truth means nothing.
func (p *Preprocessor) test(f *file, directive Token, tokens []Token) (text string, truth bool, unknown string) {
	switch {
	case directive.Text == "else":
		return "", true, ""
	case strings.HasSuffix(directive.Text, "def") && len(tokens) > 0:
		name := tokens[0].Text
		defined, settled := p.isDefined(name)
		negated := strings.HasSuffix(directive.Text, "ndef")
		if !settled && (!negated || p.macros[name] != nil || !f.guards(name)) {
			unknown = name
		}
		if negated {
			return "!defined(" + name + ")", !defined, unknown
		}
		return "defined(" + name + ")", defined, unknown
	}
	text = Join(tokens)
	truth, err := p.evaluateIf(f, tokens)
	var missing *UnknownError
	if errors.As(err, &missing) {
		return text, false, missing.Name
	}
	if err != nil {
		p.report(directive.Line, fmt.Errorf("this condition cannot be worked out: %w", err))
		return text, false, "#" + directive.Text
	}
	return text, truth, ""
}

// guards reports whether the next line makes an #ifndef an include guard. A default
// such as "#define WIDTH 800" is none, as a header may have set another.
func (f *file) guards(name string) bool {
	ahead := f.lexer
	if !ahead.next(false).Is("#") || !ahead.next(true).Is("define") || !ahead.next(true).Is(name) {
		return false
	}
	return ahead.next(true).Kind == End || strings.HasSuffix(strings.TrimRight(name, "_"), "_H")
}

func (p *Preprocessor) isDefined(name string) (defined, settled bool) {
	if m, mentioned := p.macros[name]; mentioned {
		return m != nil, m == nil || p.current().origin.branch.Within(m.OpenBranch)
	}
	if name == "__cplusplus" {
		return false, true
	}
	settled = p.takesForUndefined(name)
	p.guessed = p.guessed || settled
	return false, settled
}

// takesForUndefined applies Config.Undefined to a name that the text does not mention.
func (p *Preprocessor) takesForUndefined(name string) bool {
	if p.config.Undefined != MayBeIncluded {
		return p.config.Undefined == IsZero
	}
	_, known := linuxdefs.Value(name)
	return !known && !p.missesHeader && !strings.HasPrefix(name, "CONFIG_")
}

// evaluateIf computes the expression of an #if.
func (p *Preprocessor) evaluateIf(f *file, tokens []Token) (bool, error) {
	p.aside = true
	tokens = p.Expand(p.replaceDefined(f, tokens))
	p.aside = false
	for _, t := range tokens {
		if !f.origin.branch.Within(t.OpenBranch()) {
			return false, &UnknownError{Name: t.OpenBranch().Macro}
		}
	}
	e := evaluator{arithmetic: inCondition, lookup: func(name string) (int64, bool) {
		if value, known := linuxdefs.Value(name); known {
			return value, true
		}
		_, settled := p.isDefined(name)
		return 0, settled
	}}
	n, err := e.evaluate(tokens).result()
	return n != 0, err
}

// replaceDefined works out each "defined NAME" and "defined(NAME)".
func (p *Preprocessor) replaceDefined(f *file, tokens []Token) (replaced []Token) {
	for len(tokens) > 0 {
		t := tokens[0]
		length := 1
		switch {
		case t.Is("defined") && len(tokens) >= 4 && tokens[1].Is("(") && tokens[3].Is(")"):
			t = p.definedToken(tokens[2].Text)
			length = 4
		case t.Is("defined") && len(tokens) >= 2:
			t = p.definedToken(tokens[1].Text)
			length = 2
		}
		t.origin = f.origin
		replaced = append(replaced, t)
		tokens = tokens[length:]
	}
	return replaced
}

// definedToken stands for defined(name): 0, 1, or a name without a value.
func (p *Preprocessor) definedToken(name string) Token {
	switch defined, settled := p.isDefined(name); {
	case !settled:
		return Token{Kind: Unopened, Text: name}
	case defined:
		return Token{Kind: Number, Text: "1"}
	}
	return Token{Kind: Number, Text: "0"}
}
