package ctable

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// maxSharedTokens bounds the shared text that the panels of a file list between them, which grows
// with the square of its size. Past it, the first panel lists that text and the others point there.
const maxSharedTokens = 1 << 20

// openLedgers gives each panel its ledger. An entry of panel-simple or panel-edp answers for itself and
// for what it refers to. Any other panel also answers for all of the text that is no other panel's: a
// board's code sets the mapping and the clock beside its table.
func (r *reader) openLedgers() {
	panels := slices.DeleteFunc(slices.Clone(r.drafts), func(d *draft) bool { return d.failure != nil })
	if len(panels) == 0 {
		return
	}
	for _, d := range panels {
		d.markUsed()
	}
	o := r.newOutline()
	own, shared := o.descriptions(panels)
	if o.visited > maxVisited {
		for _, d := range panels {
			d.fail(cpp.Token{Line: int32(d.Line)},
				"the file's panels refer to more than %d tokens, which is the limit", maxVisited).
				remedy("split the file")
		}
		return
	}
	dropped := r.preprocessor.Dropped()
	tooMuch := (o.countTokens(shared)+len(dropped))*(len(panels)-1) > maxSharedTokens
	common := r.commonCode(o, shared)
	var first *draft
	for i, d := range panels {
		scope := d.scope()
		switch {
		case r.isTable():
			d.CommonCode = common
		case tooMuch && first != nil:
			d.leaveOut("the rest of the file", "as for "+first.Label, cpp.Token{Line: int32(d.Line)})
		default:
			first = d
			own[i].addAll(shared)
			scope = source.WithDropped(scope, dropped)
		}
		d.Ledger = source.NewLedger(scope)
		if line := o.registration; line != 0 && d.traced() {
			d.Ledger.Shape("the driver's registration", "present", source.Lines{First: line, Last: line})
		}
		for _, p := range d.marks.inexact {
			d.Ledger.Blur(p.Tokens[0].Span)
		}
		// Most parts are plain commands and rows, which would only cost time.
		matters := d.isInexact
		if r.specsOnly {
			matters = d.hasUnread
		}
		for index := range own[i].all() {
			if p := &o.parts[index]; d.describedBy == nil || matters(p) { // a scope is never empty
				d.enter(p)
			}
		}
	}
}

// hasUnread reports whether enter would leave a token of a part unread.
func (d *draft) hasUnread(p *part) bool {
	followed := d.hasFollowed(p)
	for i, t := range p.Tokens {
		switch m := d.markOf(t); {
		case m == kept, m == blurred:
		case m == 0 && followed && (!isFigure(t) || d.blursFigures(p)):
		case !d.text.isSyntax(p, i):
			return true
		}
	}
	return false
}

// isInexact reports whether a part says anything that did not go into the panel as it stands.
func (d *draft) isInexact(p *part) bool {
	// The names in a command that was followed only say how it is sent.
	onlyFigures := d.hasFollowed(p) && !p.Tokens[0].Is("if") && !p.Tokens[0].Is("else")
	keptAny := false
	for i, t := range p.Tokens {
		switch m := d.markOf(t); {
		case m == kept:
			keptAny = true
		case m != 0, !d.text.isSyntax(p, i) && (!onlyFigures || isFigure(t)):
			return true
		}
	}
	return !keptAny || d.marks.rounded
}

func (d *draft) hasFollowed(p *part) bool { return p.macro == nil && d.marks.followed[p.Declaration] }

// enter adds a part to the ledger's scope, with its marks.
func (d *draft) enter(p *part) {
	d.describedBy = append(d.describedBy, p)
	followed := d.hasFollowed(p)
	var inexact []source.Token
	for _, t := range p.Tokens {
		switch m := d.markOf(t); {
		case t.Kind == cpp.Punct:
		case m == kept && !d.marks.rounded:
			d.Ledger.Use(t.Span())
		case m == kept, m == blurred, m == 0 && followed && isFigure(t) && d.blursFigures(p):
			d.Ledger.Blur(t.Span())
			inexact = append(inexact, d.text.token(t))
		case m == 0 && followed && !isFigure(t):
			// Two drivers that do the same may still differ on a path that was not followed.
			d.Ledger.Blur(t.Span())
		}
	}
	// As a property, a value is compared even where the code around it may be reworded.
	if inexact != nil {
		d.marks.inexact = append(d.marks.inexact, source.Part{Name: cmp.Or(p.Declaration, "values"), Tokens: inexact})
	}
}

func (d *draft) markOf(t cpp.Token) mark {
	if t.Kind == cpp.Punct {
		return 0
	}
	own := d.marks.tokens[t.Serial]
	if t.Spelling == 0 || t.Spelling == t.Serial {
		return own
	}
	ofDefinition := d.marks.tokens[t.Spelling]
	if own == 0 && ofDefinition == kept {
		return blurred // the panel has the macro's value, but not where the code puts it
	}
	return max(own, ofDefinition)
}

// blursFigures reports whether a followed statement only prints an error, or frames words that were decoded.
func (d *draft) blursFigures(p *part) bool {
	return p.Tokens[0].Is("dev_err") || d.marks.framing[p.Declaration]
}

// isFigure knows the tokens that followed code must account for one by one. A zero is the
// status or the start of a count that all code has, and any other number in its place is a figure.
func isFigure(t cpp.Token) bool { return t.Kind == cpp.Char || t.Kind == cpp.Number && !isZero(t) }

func isZero(t cpp.Token) bool {
	n, err := cpp.EvalNumber(t.Text)
	return err == nil && n == 0 && !strings.Contains(t.Text, ".")
}

func (d *draft) scope() iter.Seq[source.Part] {
	return func(yield func(source.Part) bool) {
		for _, property := range slices.Concat(d.marks.properties, d.marks.inexact) {
			if !yield(property) {
				return
			}
		}
		var current source.Part
		for _, p := range d.describedBy {
			current = d.text.ledgerPart(p, current.Tokens)
			if !yield(current) {
				return
			}
		}
	}
}

// leavesUnread reports whether the panel's ledger has anything unread.
func (d *draft) leavesUnread() bool {
	d.closeLedger()
	return len(d.Unread()) > 0
}

// closeLedger adds the ledger up once, for all who ask.
func (d *draft) closeLedger() {
	if d.Ledger != nil {
		account, _ := d.Account()
		d.Close(account)
	}
}

// addUnreadOf takes over what the same panel leaves unread under other assumptions about the #ifs.
func (d *draft) addUnreadOf(other *draft) {
	d.closeLedger()
	account, _ := d.Account()
	theirs, _ := other.Account()
	account.Unread = union(account.Unread, theirs.Unread)
	account.Blurred = union(account.Blurred, theirs.Blurred)
	d.Close(account)
}

func union(first, second []source.Remainder) []source.Remainder {
	type key struct {
		text  string
		lines source.Lines
	}
	has := map[key]bool{}
	for _, r := range first {
		has[key{r.Text, r.Lines[0]}] = true
	}
	for _, r := range second {
		if !has[key{r.Text, r.Lines[0]}] {
			first = append(first, r)
		}
	}
	return first
}
