package panel

import "testing"

func TestAnyConnectionWiresABoard(t *testing.T) {
	var unwired, onHost Board
	onHost.Host = "dsi0"
	if unwired.Wired() {
		t.Error("an empty board is wired")
	}
	for _, b := range []Board{
		{Supply: "vcc"}, {Backlight: "bl"}, {EnableGPIO: new(GPIO)}, {ResetGPIO: new(GPIO)}, {AuxParent: "edp"}, onHost,
	} {
		if !b.Wired() {
			t.Errorf("%+v is not wired", b)
		}
	}
}
