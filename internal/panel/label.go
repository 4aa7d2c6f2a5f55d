package panel

import (
	"fmt"
	"strings"
)

// Label is a device-tree label.
type Label string

// MarshalText writes the label.
func (l Label) MarshalText() ([]byte, error) { return []byte(l), nil }

// UnmarshalText reads a label, with or without its ampersand.
func (l *Label) UnmarshalText(text []byte) error {
	s := strings.TrimPrefix(string(text), "&")
	if !isName(s, "_") || isDigit(rune(s[0])) {
		return fmt.Errorf("%.40q is not a device-tree label; use letters, digits and underscores, and no digit first", text)
	}
	*l = Label(s)
	return nil
}

// NodeName is the name of a device-tree node, perhaps with a unit address.
type NodeName string

// MarshalText writes the name.
func (n NodeName) MarshalText() ([]byte, error) { return []byte(n), nil }

// UnmarshalText reads a name.
func (n *NodeName) UnmarshalText(text []byte) error {
	const punctuation = ",._+-"
	name, address, hasAddress := strings.Cut(string(text), "@")
	if !isName(name, punctuation) || hasAddress && !isName(address, punctuation) {
		return fmt.Errorf("%.40q is not a device-tree node's name; "+
			"use letters, digits and any of , . _ + -, and perhaps @ with an address", text)
	}
	*n = NodeName(text)
	return nil
}

func isName(s, punctuation string) bool {
	foreign := func(r rune) bool { return !isAlphanumeric(r) && !strings.ContainsRune(punctuation, r) }
	return s != "" && !strings.ContainsFunc(s, foreign)
}
