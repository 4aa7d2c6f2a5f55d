package panel_test

import (
	"fmt"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
)

func TestSequencesSplitAtTheVideo(t *testing.T) {
	first, last := panel.Command{Kind: panel.PeripheralOn}, panel.Command{Kind: panel.PeripheralOff}
	plain := panel.Control{On: []panel.Command{first, last}, Off: []panel.Command{first, last}}
	marked := panel.Control{
		On:  []panel.Command{first, {Kind: panel.VideoOn}, last},
		Off: []panel.Command{first, {Kind: panel.VideoOff}, last},
	}
	for _, c := range []struct{ got, want string }{
		{fmt.Sprint(plain.OnParts()), "[peripheral-on peripheral-off] []"},
		{fmt.Sprint(plain.OffParts()), "[] [peripheral-on peripheral-off]"},
		{fmt.Sprint(marked.OnParts()), "[peripheral-on] [peripheral-off]"},
		{fmt.Sprint(marked.OffParts()), "[peripheral-on] [peripheral-off]"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
