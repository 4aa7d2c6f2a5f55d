package drivers

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// followReferences holds the node's references against those that the driver takes.
func (b *Binding) followReferences() {
	d, n := b.Driver, b.Node
	for _, p := range n.Properties {
		switch {
		case board.SupplyName(p) != "":
			b.followSupply(p)
		case lineName(p) != "":
			b.followLine(p)
		case p.Name == "backlight":
			b.followBacklight(p)
		case slices.Contains(d.Follows, p.Name):
			b.Follow(p)
		}
	}
	for _, line := range d.Lines {
		if line.Required && board.GPIO(n, line.Name) == nil {
			b.require(n, line.Name+"-gpios")
		}
	}
}

// lineName returns "reset" for the property reset-gpios, and "" for one that is no named GPIO.
func lineName(p *tree.Property) string {
	if name, ok := strings.CutSuffix(strings.TrimSuffix(p.Name, "s"), "-gpio"); ok {
		return name
	}
	return ""
}

func (b *Binding) followSupply(p *tree.Property) {
	if b.Driver.Partial || slices.Contains(b.Driver.Supplies, board.SupplyName(p)) {
		b.Regulator(p)
		return
	}
	regulator := p.NodeAt(0)
	switch {
	case regulator != nil && board.StaysOn(regulator):
		b.Regulator(p)
	case b.HasOtherUser(p):
		b.Regulator(p)
		b.LeaveOpen("that another device keeps %s on, which %s does not take", p.Name, b.Driver.Name).
			Settle("update the driver, or mark the regulator always on")
	case board.KeepsBootState(regulator):
		b.Regulator(p)
		b.Warn(board.AtProperty(p), proof.RuleDriver,
			"%s is no supply that %s takes, so it is on only if the boot loader left it so",
			board.Name(p), b.Driver.Name).Remedy("%s", b.staleRemedy(b.Driver.Supplies, "-supply"))
	default:
		b.Blame(board.AtProperty(p), proof.RuleDriver, "is no supply that %s takes, so nothing turns it on",
			b.Driver.Name).
			Remedy("%s", b.staleRemedy(b.Driver.Supplies, "-supply"))
	}
}

func (b *Binding) followLine(p *tree.Property) {
	name := lineName(p)
	line, taken := b.Driver.Line(name)
	// The line for the tearing effect is one that DSI hosts take from the panel's node.
	if !taken && !b.Driver.Partial && name != "te" {
		b.reportUntakenLine(p)
		return
	}
	gpio, ok := b.Line(p)
	// With a line in the spec, the levels are compared.
	if ok && line.Resets && line.Inverted() && gpio.ActiveLow() && b.Spec.Board.ResetGPIO == nil {
		b.Blame(board.AtProperty(p), proof.RuleDriver,
			"is active low, and %s runs the panel with it set, so the line stays low",
			b.Driver.Name).Remedy("mark it active high, or state board.reset_gpio if low does release the panel")
	}
}

func (b *Binding) reportUntakenLine(p *tree.Property) {
	var names []string
	for _, line := range b.Driver.Lines {
		names = append(names, line.Name)
	}
	report := b.Warn // the board may do without it
	if name := lineName(p); name == "enable" || name == "reset" {
		report = b.Fail
	}
	report(board.AtProperty(p), proof.RuleDriver, "%s is no line that %s takes, so nothing drives it",
		board.Name(p), b.Driver.Name).
		Remedy("%s", b.staleRemedy(names, "-gpios"))
}

// staleRemedy is for a property that the driver does not take. It lists those that it does.
func (b *Binding) staleRemedy(taken []string, suffix string) string {
	if len(taken) == 0 {
		return "update the driver, or remove the property"
	}
	return "update the driver, or use what it takes: " + strings.Join(taken, suffix+", ") + suffix
}

func (b *Binding) followBacklight(p *tree.Property) {
	if !b.Driver.Backlight && !b.Driver.Partial {
		b.Blame(board.AtProperty(p), proof.RuleDriver, "is not taken by %s, so nothing turns the backlight on",
			b.Driver.Name).
			Remedy("update the driver, or remove the property")
		return
	}
	backlight := b.Backlight(p)
	if !board.StartsDark(backlight) || b.statesLevel(backlight) {
		return
	}
	report := b.Warn
	if b.Spec.Board.Backlight != "" {
		report = b.Fail
	}
	const problem = "%s: default-brightness-level selects no light, so the panel stays dark until a program turns it up"
	report(board.At(backlight), proof.RuleWiring, problem, backlight.Path()).
		Remedy("choose one of its higher levels, or state that one in board.nodes")
}

// statesLevel reports whether the spec says at which level a backlight starts.
func (b *Binding) statesLevel(backlight *tree.Node) bool {
	for _, ref := range b.Spec.Board.Nodes.Refs() {
		_, isStated := b.Spec.Board.Nodes[string(ref)][board.DefaultLevel]
		identity, _ := b.Identify(backlight, string(ref.Label()))
		mayHaveLabel := !ref.IsPath() && (identity == board.Same || identity == board.Unknown)
		if isStated && (mayHaveLabel || string(ref) == backlight.Path()) {
			return true
		}
	}
	return false
}
