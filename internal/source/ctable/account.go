package ctable

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// maxSharedTokens bounds the shared text that the panels of a file list between them, which grows
// with the square of its size. Past it, the first panel lists that text and the others point there.
const maxSharedTokens = 1 << 20

// openLedgers gives each panel its ledger. An entry of a table answers for itself and for what it
// refers to. Any other panel also answers for all of the text that is no other panel's.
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
	tooMuch := o.countTokens(shared)*(len(panels)-1) > maxSharedTokens
	var first *draft
	for i, d := range panels {
		switch {
		case d.inTable:
		case tooMuch && first != nil:
			d.leaveOut("the rest of the file", "as for "+first.Label, cpp.Token{Line: int32(d.Line)})
		default:
			first = d
			maps.Copy(own[i], shared)
		}
		for _, index := range slices.Sorted(maps.Keys(own[i])) {
			d.describedBy = append(d.describedBy, o.parts[index])
		}
		d.openLedger()
	}
}

// openLedger carries the marks over to a ledger.
func (d *draft) openLedger() {
	d.Ledger = source.NewLedger(d.scope())
	for _, p := range d.describedBy {
		followed := p.macro == nil && d.marks.followed[p.Declaration]
		var inexact []source.Token
		for _, t := range p.Tokens {
			switch m := d.markOf(t); {
			case m == kept && !d.marks.rounded:
				d.Ledger.Use(t.Span())
			case m == kept, m == blurred:
				d.Ledger.Blur(t.Span())
				inexact = append(inexact, d.text.token(t))
			case m == 0 && followed && !isFigure(t):
				// Two drivers that do the same may still differ on a path that was not followed.
				d.Ledger.Blur(t.Span())
			}
		}
		// As a property, a value is compared even where the code around it may be reworded.
		if inexact != nil {
			d.marks.properties = append(d.marks.properties, source.Part{Name: cmp.Or(p.Declaration, "values"), Tokens: inexact})
		}
	}
}

func (d *draft) markOf(t cpp.Token) mark {
	return max(d.marks.tokens[t.Serial], d.marks.tokens[t.Spelling])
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
		for _, property := range d.marks.properties {
			if !yield(property) {
				return
			}
		}
		for _, p := range d.describedBy {
			if !yield(d.text.ledgerPart(p)) {
				return
			}
		}
	}
}

// text is a preprocessed input.
type text struct {
	preprocessor *cpp.Preprocessor
	// lastSerial is the highest of its own tokens. Later ones come from macros that the reader expands.
	lastSerial int32
	// macros are the names that are defined anywhere.
	macros map[string]bool
}

func (x *text) ledgerPart(p part) source.Part {
	out := source.Part{Name: p.Declaration, Topic: source.TopicCode, Tokens: make([]source.Token, 0, len(p.Tokens)+1)}
	if p.macro != nil {
		out.Name = ""
		out.Topic = source.TopicOther
		out.Tokens = append(out.Tokens, source.Token{Text: "#define " + p.macro.Name, Syntax: true})
	}
	for i, t := range p.Tokens {
		if t.Is(",") && (i == len(p.Tokens)-1 || p.Tokens[i+1].Is("}")) {
			continue // whether a list ends with a comma does not matter
		}
		token := x.token(t)
		token.Syntax = x.isSyntax(p, i)
		token.Attached = i > 0 && attached(p.Tokens[i-1], t)
		out.Tokens = append(out.Tokens, token)
	}
	return out
}

func (x *text) token(t cpp.Token) source.Token {
	token := source.Token{Span: t.Span(), Text: t.Text, File: t.File(), Line: int(t.Line)}
	if t.Spelling == 0 || t.Spelling == t.Serial {
		return token
	}
	if spelled, ok := x.preprocessor.Spelled(t); ok && spelled.File() != cpp.BuiltIn {
		token.MacroFile = spelled.File()
		token.MacroLine = int(spelled.Line)
	}
	return token
}

// isSyntax reports whether a token of a part holds no value.
func (x *text) isSyntax(p part, i int) bool {
	t := p.Tokens[i]
	switch {
	case t.Kind == cpp.Punct:
		return true
	case i < p.Head:
		return !isFigure(t)
	case t.Kind != cpp.Name:
		return false
	case p.macro != nil && len(p.Tokens) > 1 && x.macros[t.Text]:
		return true // its own definition has the value
	}
	isDesignator := i > 0 && p.Tokens[i-1].Is(".") && i+1 < len(p.Tokens) && !p.Tokens[i+1].Is("(") && isInDesignator(p.Tokens, i)
	return isDesignator || cpp.StartsType(t) || i > 0 && cpp.IsTag(p.Tokens[i-1])
}

// isInDesignator reports whether the name at an index follows the dot with which a designator starts.
func isInDesignator(tokens []cpp.Token, i int) bool {
	return i < 2 || tokens[i-2].Is("{") || tokens[i-2].Is(",")
}

// attached reports whether C is usually written without a space between two tokens.
func attached(before, t cpp.Token) bool {
	switch before.Text {
	case "(", "[", ".", "->", "!", "~":
		return true
	case "&", "*", "-", ":":
		return !t.Space
	}
	switch t.Text {
	case ")", "[", "]", "->", ",", ";":
		return true
	case "(", ".":
		return !t.Space
	}
	return false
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
