package cparse

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Code returns the runs of tokens that lie between lines of prose, a diff's "@@" lines and unopened includes.
// Inside brackets nothing is prose.
func Code(tokens []cpp.Token) (passages [][]cpp.Token) {
	start := 0
	depth := 0
	for at := 0; at < len(tokens); {
		line := lineAt(tokens, at)
		isGap := len(line) > 1 && line[0].Is("@") && line[1].Is("@")
		continues := at > start && tokens[at-1].Kind == cpp.Punct && !endsPhrase(tokens[at-1])
		if isGap || depth == 0 && (line[0].Kind == cpp.Unopened || !continues && isProse(line)) {
			if at > start {
				passages = append(passages, tokens[start:at])
			}
			start = at + len(line)
			depth = 0
		} else {
			for _, t := range line {
				depth = nesting(depth, t)
			}
		}
		at += len(line)
	}
	if start < len(tokens) {
		passages = append(passages, tokens[start:])
	}
	return passages
}

func lineAt(tokens []cpp.Token, at int) []cpp.Token {
	end := at + 1
	for end < len(tokens) && tokens[end].Line == tokens[at].Line && tokens[end].File() == tokens[at].File() {
		end++
	}
	return tokens[at:end]
}

func endsPhrase(t cpp.Token) bool { return t.Is(";") || t.Is(",") || closes(t) }

// isProse knows a line with three plain words in a row, which C does not have, or with nothing but words.
func isProse(line []cpp.Token) bool {
	const wordsOfASentence = 3
	if cpp.StartsType(line[0]) || slices.ContainsFunc(line, func(t cpp.Token) bool { return t.Is(";") || t.Is("{") }) {
		return false
	}
	run := 0
	onlyWords := line[0].Kind == cpp.Name
	for _, t := range line {
		if t.Kind == cpp.Name && !cpp.StartsType(t) {
			run++
		} else {
			run = 0
			onlyWords = onlyWords && t.IsAny(",", ".", "?", "!", ":", "'")
		}
		if run == wordsOfASentence {
			return true
		}
	}
	return onlyWords
}
