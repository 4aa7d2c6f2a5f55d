package compare

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// hidden notes a link or a sequence that one side states, where the other's could not be read.
func (c *comparison) hidden() {
	for side, s := range c.sides {
		other := c.sides[1-side]
		if s.hidesLinkOf(other) {
			c.Unreadable[side] = append(c.Unreadable[side], "link")
		}
		if other.statesSequence() && s.hidesSequence() {
			c.Unreadable[side] = append(c.Unreadable[side], "sequence")
		}
		if !c.sameKind && other.source().Entry != nil && s.hidesDescriptor() {
			c.Unreadable[side] = append(c.Unreadable[side], "descriptor")
		}
	}
}

// statesDSILink reports whether a side says more of a DSI link than that it has one.
func (s Side) statesDSILink() bool {
	return s.Interface.Type == panel.DSI && (s.Interface.Lanes != 0 || s.DSI.Mode != 0)
}

func (s Side) statesSequence() bool { return len(s.Control.On) > 0 || len(s.Control.Off) > 0 }

// hidesLinkOf reports whether the other side states a link, and this one's could not be read.
func (s Side) hidesLinkOf(other Side) bool {
	account, _ := s.source().Account()
	if account.LinkRefused {
		return other.Interface.Type != 0
	}
	mayHaveOne := account.SequenceRefused || account.Has(source.TopicLink) || s.hasUnfollowedCode()
	return other.statesDSILink() && !s.statesDSILink() && mayHaveOne
}

func (s Side) hidesSequence() bool {
	account, _ := s.source().Account()
	if account.SequenceRefused {
		return true
	}
	return !s.statesSequence() && (account.Has(source.TopicSequence) || s.hasUnfollowedCode())
}

func (s Side) hasUnfollowedCode() bool {
	account, _ := s.source().Account()
	hasCode := account.Has(source.TopicCode) || slices.ContainsFunc(account.Unread, declaresBus)
	return hasCode && s.source().Steps == nil
}

// hidesDescriptor reports whether the members of a struct panel_desc are unread, beside a bare mode.
func (s Side) hidesDescriptor() bool {
	return s.source().Entry == nil && slices.ContainsFunc(s.source().Unread(), func(r source.Remainder) bool {
		return r.Topic == source.TopicCode && hasToken(r, "num_modes", "num_timings", "bpc", "bus_format")
	})
}

func hasToken(r source.Remainder, words ...string) bool {
	return slices.ContainsFunc(r.Tokens, func(token string) bool { return slices.Contains(words, strings.ToLower(token)) })
}

// declaresBus knows a C declaration about DSI or SPI among unread text, as in a header that was read for its EDID.
func declaresBus(r source.Remainder) bool {
	if r.IsProperty() || len(r.Tokens) == 0 {
		return false
	}
	if macro, isMacro := strings.CutPrefix(r.Tokens[0], "#define "); isMacro {
		isList := loose.HasWord(macro, "init") && loose.HasWord(macro, "cmd", "cmds", "commands", "seq", "sequence", "code")
		return isList || loose.HasWord(macro, "lanes", "lane")
	}
	return hasToken(r, "define", "struct") && hasToken(r, "dsi", "mipi", "spi")
}

// refused reports whether the side's reader gave up on its link or its sequence.
func (s Side) refused() bool {
	account, _ := s.source().Account()
	return account.LinkRefused || account.SequenceRefused
}
