package cpp

import "strings"

// IsQualifier knows the words that may stand beside a type and do not name it, the kernel's annotations too.
func IsQualifier(t Token) bool {
	switch t.Text {
	case "const", "static", "volatile", "extern", "inline", "register", "constexpr", "typedef",
		"__init", "__exit", "__initdata", "__initconst", "__devinitdata", "__maybe_unused", "__always_unused",
		"__packed", "__iomem", "__user", "__weak", "__read_mostly":
		return true
	}
	return false
}

// IsTag knows the keywords that a type's tag follows.
func IsTag(t Token) bool { return t.Is("struct") || t.Is("union") || t.Is("enum") }

// IsBasicType knows the keywords of C's own types.
func IsBasicType(t Token) bool {
	switch t.Text {
	case "void", "char", "short", "int", "long", "signed", "unsigned", "float", "double", "bool":
		return true
	}
	return false
}

// StartsType reports whether a word can only be the start of a type.
func StartsType(t Token) bool {
	if t.Kind != Name {
		return false
	}
	switch t.Text {
	case "u8", "u16", "u32", "u64", "s8", "s16", "s32", "s64", "uint", "ulong", "uchar", "typeof":
		return true
	}
	return IsTag(t) || IsQualifier(t) || IsBasicType(t) || strings.HasSuffix(t.Text, "_t")
}
