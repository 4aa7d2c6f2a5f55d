package board

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

const (
	pwmCells = "#pwm-cells"
	// invertedFlag is PWM_POLARITY_INVERTED, the only flag that there is.
	invertedFlag = 1
	// mostChannels is the number of outputs of the largest chips, which make a PWM of each GPIO of a bank.
	mostChannels = 32
)

// channelID is a PWM without its period and flags. A controller with one cell has the period alone, or its own.
func (s Specifier) channelID() outputID {
	if len(s.Cells) < 2 {
		return outputID{}
	}
	return outputID{s.Provider, fmt.Sprint("PWM ", s.Cells[0])}
}

func (b *Board) indexPWMs(n *tree.Node) {
	list, _ := split(n.Get("pwms"), pwmCells)
	for _, s := range list {
		if id := s.channelID(); id.controller != nil {
			b.outputUsers[id] = append(b.outputUsers[id], n.Get("pwms"))
		}
	}
}

// pwm requires the first PWM of a property. The usual cells are channel, period and flags.
func (w *Walk) pwm(p *tree.Property) {
	s, ok := w.first(p, pwmCells)
	if !ok {
		return
	}
	w.Supplier(s.Provider, Name(p))
	w.meetWired(s.Provider) // for its pin group
	if len(s.Cells) < 2 {
		return
	}
	at := AtProperty(p)
	if s.Cells[1] == 0 {
		w.Blame(at, proof.RuleWiring, "has a period of 0, which Linux cannot use").Remedy("give it in nanoseconds")
	}
	if s.Cells[0] >= mostChannels {
		w.likelyMistake(p.Node).Blame(at, proof.RuleWiring,
			"is channel %d, which is more than PWM chips have", s.Cells[0]).
			Remedy("correct it")
	}
	if len(s.Cells) == 3 && s.Cells[2] > invertedFlag {
		w.likelyMistake(p.Node).Blame(at, proof.RuleWiring,
			"has the flags %d, of which Linux knows only 1, for inverted", s.Cells[2]).
			Remedy("use 0 or 1")
	}
	for _, other := range w.outputUsers[s.channelID()] {
		if other == p {
			continue
		}
		report := w.contest(p.Node, other.Node)
		report(at, proof.RuleWiring, "%s is the same PWM as %s, and Linux gives it only to the first that asks",
			Name(p), Name(other)).Remedy("correct or remove one of them")
	}
}
