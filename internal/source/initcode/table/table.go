// Package table reads the tables in which board support packages and libraries hold a sequence,
// each as its own platform would send it. A table of rows is a row of data in forms.go, and a flat
// list is one in lists.go, with its decoder in package notation.
package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// Predefined has the libraries' flags for a wait, for a file without its headers.
const Predefined = `#define ST_CMD_DELAY 0x80
#define CMD_INIT_DELAY 0x80
#define TFT_INIT_DELAY 0x80
`

// IsNamedIn reports whether a text has a word of a known notation. It is cheap enough for a whole source tree.
func IsNamedIn(text string) bool {
	for _, word := range []string{
		"LCM_setting_table", "dsi_set_cmdq", "lcd_init_cmd_t", "dsc_instr", "mipi_dsi_cmd ", "WRITE_COMMAND_8",
		"CMD_DELAY", "CMD_INIT_DELAY", "PANEL_DCS(", "_INIT_SEQUENCE = (", "PACKET_DCS, SIZE(", "LCM_Init_Code",
	} {
		if strings.Contains(text, word) {
			return true
		}
	}
	return false
}

type reader struct {
	text *loose.Text
	// arrays are the lists declared so far, by name.
	arrays map[string]*loose.Statement
	// names are all that the file uses.
	names map[string]bool
	// loopWaits are the calls that wait for a marker or a flag, by its name.
	loopWaits map[string]*loose.Statement
	// budget is how many more items may be read, since many rows can name one array.
	budget int
}

const maxItems = 2 << 20

// Read returns a text's tables, in order.
func Read(text *loose.Text) (tables []*listing.Listing) {
	r := &reader{text: text, arrays: map[string]*loose.Statement{}, names: map[string]bool{}, budget: maxItems}
	r.loopWaits = loopWaits(text.Tokens)
	for _, t := range text.Tokens {
		if t.Kind == cpp.Name {
			r.names[t.Text] = true
		}
	}
	for s := range loose.All(text.Statements) {
		if s.Kind != loose.Assignment || len(s.Value.Tokens) == 0 {
			continue
		}
		var l *listing.Listing
		if slices.ContainsFunc(s.Value.Items, isList) {
			l = r.rows(s)
		} else {
			l = r.list(s)
		}
		if s.Value.IsList {
			r.arrays[s.Name] = s
		}
		if l != nil {
			l.Name = s.Name
			l.Frame = append(l.Frame, loose.Span(s.Head))
			tables = append(tables, l)
		}
	}
	for _, define := range text.Defines {
		if l := r.definedRows(define); l != nil {
			tables = append(tables, l)
		}
	}
	r.addLKReset(tables)
	return append(tables, r.uefiSequences()...)
}

// definedRows reads a table of rows that is the body of a macro without parameters. It returns nil for any other.
func (r *reader) definedRows(define []cpp.Token) *listing.Listing {
	body := define[1:]
	if len(body) > 1 && body[0].Is("(") && body[1].Is(")") {
		body = body[2:]
	}
	if len(body) == 0 || !body[0].Is("{") {
		return nil
	}
	statements := loose.Statements(body)
	if len(statements) != 1 || !slices.ContainsFunc(statements[0].Value.Items, isList) {
		return nil
	}
	table := &statements[0]
	table.Head = define[:1]
	l := r.rows(table)
	if l != nil {
		l.Name = define[0].Text
		l.Frame = append(l.Frame, loose.Span(table.Head))
	}
	return l
}

func isList(v loose.Value) bool { return v.IsList }

func (r *reader) uses(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return r.names[name] })
}

// number returns the value of an item. The name of a standard command needs no header.
func (r *reader) number(v loose.Value) (int64, bool) {
	r.budget--
	const tokens = 4 // as in sizeof(name)
	if len(v.Tokens) == tokens && v.Tokens[0].Is("sizeof") && r.arrays[v.Tokens[2].Text] != nil {
		return int64(len(r.arrays[v.Tokens[2].Text].Value.Items)), true
	}
	if number, ok := r.text.Eval(v.Tokens); ok || len(v.Tokens) != 1 {
		return number, ok
	}
	return notation.Standard(v.Tokens[0].Text)
}

// refuseRecord gives a listing up for what a decoder found.
func refuseRecord(l *listing.Listing, err error, lineOf func(offset int) int) {
	record := &notation.RecordError{}
	errors.As(err, &record)
	l.Refuse(lineOf(record.Start), record.Remedy, "%v", err)
}
