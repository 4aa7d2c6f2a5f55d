package limits

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Value is what a row has in one column.
type Value struct {
	// Number is a decimal as printed, without brackets or footnote, or empty.
	Number string
	// Odd is the cell's text if that is neither a number nor blank, such as "1~12".
	Odd string
	// Aside is a second figure in brackets, which is for another mode, as in "45 (270)".
	Aside string
	// Unsure is set if OCR read it in several ways. Others are the numbers among them.
	Unsure bool
	Others []string
	unit   string // if the cell has its own
}

// Float returns the number, with a comma taken for the decimal mark.
func (v Value) Float() (float64, bool) {
	f, err := strconv.ParseFloat(strings.Replace(v.Number, ",", ".", 1), 64)
	return f, err == nil
}

// Count returns a whole number, with a comma taken to set off thousands.
func (v Value) Count() (int, bool) {
	if whole, rest, ok := strings.Cut(v.Number, ","); ok && len(rest) == len("000") {
		v.Number = whole + rest
	}
	const most = math.MaxUint16 // DRM keeps a mode's counts in 16 bits
	f, ok := v.Float()
	return int(f), ok && 0 <= f && f <= most && f == float64(int(f))
}

// Readings returns the value, and then the others that OCR offers.
func (v Value) Readings() (all []Value) {
	if v.Number != "" {
		all = append(all, v)
	}
	for _, other := range v.Others {
		all = append(all, Value{Number: other, Unsure: true})
	}
	return all
}

var (
	withAside = source.Pattern(`^(\d{1,4}(?:\.\d{1,3})?) ?\((\d{2,4}(?:\.\d{1,3})?)\)$`)
	sumOfTwo  = source.Pattern(`^(\d{1,4}) ?\+ ?(\d{1,4})$`)
	// comment matches what a cell says of its figure: that it is typical, or when it holds.
	comment    = source.Pattern(`(?i)^typ\.? ?|(?: ?\(typ\w*\.?\)| typ\.?| ?\(?@.*| \(?at .*)$`)
	numberCell = source.Pattern(`^[(\[]? ?\+?(-?\d{1,9}(?:[.,]\d{1,6})?) ?[)\]]?(?: ?[x*] | ?)([a-zA-Z]{1,6})??\)?` +
		`(?: ?\(?[*※] ?\d?\)?| ?[(\[【]?(?i:note) ?\d[)\]】]?| ?\(\d\))?$`)
)

func valueOf(c page.Cell) Value {
	v := Value{Unsure: c.Unsure}
	for _, other := range c.Others {
		if n := valueOf(page.Cell{Text: other}).Number; n != "" {
			v.Others = append(v.Others, n)
		}
	}
	if page.HasDigit(c.Text) {
		text := c.Text
		if source.HasPart(text, commentHints...) && !c.Scanned {
			text = comment().ReplaceAllString(text, "")
		}
		if m := numberCell().FindStringSubmatch(text); m != nil && (m[2] == "" || UnitOf(m[2]).Kind != Unknown) {
			v.Number, v.unit = m[1], m[2]
			return v
		}
		if m := withAside().FindStringSubmatch(c.Text); m != nil {
			v.Number, v.Aside = m[1], m[2]
			return v
		}
		// In OCR's text, a plus may be a misread digit.
		if m := sumOfTwo().FindStringSubmatch(c.Text); m != nil && !c.Scanned {
			v.Number = decimal(float(m[1]) + float(m[2]))
			return v
		}
	}
	if !isBlank(c.Text) {
		v.Odd = c.Text
		v.Unsure = v.Unsure || c.Scanned && !strings.ContainsAny(c.Text, "-+") // no formula, so a misread figure
	}
	return v
}

// isBlank takes any sign for a dash, since a foreign font may garble it.
func isBlank(text string) bool {
	plain := strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || r == '?' || r == '>' {
			return r
		}
		return -1
	}, strings.ToLower(text))
	return slices.Contains(blanks, plain)
}

// float parses a figure that a pattern has matched.
func float(figure string) float64 {
	f, _ := Value{Number: figure}.Float()
	return f
}

func decimal(f float64) string { return strconv.FormatFloat(f, 'f', -1, 32) }

var spreadCell = source.Pattern(`^\(?(\d{1,4}(?:\.\d{1,3})?) ?(~|to|±|\+/-) ?` +
	`(\d{1,4}(?:\.\d{1,3})?)\)? ?([a-zA-Z]{0,4})$`)

// unfold gives the columns of a row whose one value is "65~80" or "60±2".
func unfold(values [Columns]Value) [Columns]Value {
	v := values[Typ]
	m := spreadCell().FindStringSubmatch(v.Odd)
	limits := values[Min].Number + values[Min].Odd + values[Max].Number + values[Max].Odd
	if m == nil || limits != "" || UnitOf(m[4]).Kind == Unknown {
		return values
	}
	of := func(f float64) Value { return Value{Number: decimal(f), Unsure: v.Unsure, unit: m[4]} }
	first, second := float(m[1]), float(m[3])
	if m[2] == "~" || m[2] == "to" {
		return [Columns]Value{Min: of(first), Max: of(second)}
	}
	return [Columns]Value{of(first - second), of(first), of(first + second)}
}
