package drivers

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

func TestADriverWithoutAModeSendsTheNodes(t *testing.T) {
	own := &source.Result{Panel: new(panel.Panel)}
	b := &Binding{Walk: new(board.Board).Walk(new(proof.Proof)), Driver: &Driver{Name: "a.c", Own: own}}
	modes := make([]panel.Mode, 1)
	modes[0].H.Active = 480
	if sent := b.Sends(modes); len(sent.Modes) != 1 || sent.Modes[0].H.Active != 480 {
		t.Errorf("got %v, want the node's mode", sent.Modes)
	}
	if len(b.Open) != 1 || own.Modes != nil {
		t.Errorf("want one open point and the driver unchanged, got %v and %v", b.Open, own.Modes)
	}
}
