package panel

import (
	"slices"
	"strings"
	"unicode"
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isAlphanumeric(r rune) bool { return isDigit(r) || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func words(s string) []string {
	return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !isAlphanumeric(r) })
}

// Slug returns the ASCII letters and digits of s in lower case, with one
// separator in place of each run of anything else.
func Slug(s string, separator rune) string { return strings.Join(words(s), string(separator)) }

// reserved are the words that an identifier may not be: the keywords of C and
// C++, what compilers predefine, and what the generated code declares itself.
var reserved = strings.Fields(`
	alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t char8_t class
	co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
	default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline
	int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
	reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch
	template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using
	virtual void volatile wchar_t while xor xor_eq
	linux unix i386 current panelgen
	all axis by_compatible by_e_d_i_d by_name delays limits mode negative panel panels polarity positive range unstated`)

// Names are the forms that a spec's name takes in generated files.
type Names struct {
	File  string // the stem of output files
	C     string // C identifiers and device-tree labels
	Macro string
	Node  string // device-tree node names and Go files
	Go    string
}

// NamesOf derives safe names from a spec's name, whatever it holds.
func NamesOf(name string) Names {
	parts := words(name)
	switch {
	case len(parts) == 0:
		parts = []string{"panel", "unnamed"}
	case isDigit(rune(parts[0][0])), slices.Contains(reserved, strings.Join(parts, "_")):
		parts = append([]string{"panel"}, parts...)
	}
	identifier := strings.Join(parts, "_")
	return Names{
		File:  fileStem(name),
		C:     identifier,
		Macro: strings.ToUpper(identifier),
		Node:  strings.Join(parts, "-"),
		Go:    camelCase(parts),
	}
}

func camelCase(parts []string) string {
	var name strings.Builder
	for i, part := range parts {
		// Keep digits apart, so that "a-1-23" and "a-12-3" stay distinct.
		if i > 0 && isDigit(rune(part[0])) {
			name.WriteByte('_')
		}
		name.WriteString(strings.ToUpper(part[:1]))
		name.WriteString(part[1:])
	}
	return name.String()
}

// fileStem replaces what a file system, an #include or a Makefile would trip over.
func fileStem(name string) string {
	stem := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._+-,@ ", r) {
			return r
		}
		return '_'
	}, name)
	if stem == "" || stem[0] == '.' {
		return "_" + stem
	}
	return stem
}

const alphanumerics = "abcdefghijklmnopqrstuvwxyz0123456789"

// IsVendor reports whether s has only the characters of a vendor prefix.
func IsVendor(s string) bool { return strings.Trim(s, alphanumerics+"-") == "" }

// IsCompatible reports whether s has only the characters of a compatible string.
func IsCompatible(s string) bool {
	return strings.Trim(strings.ToLower(s), alphanumerics+",+-._") == ""
}
