package verify

import (
	"fmt"
	"testing"
)

func TestASwitchThatWouldNotTurnOn(t *testing.T) {
	const other = `/ { other { compatible = "regulator-fixed"; gpio = <&gpio2 1 1>; }; };`
	dualLink.try(t,
		override{`&reg3v3 { /delete-property/ gpio; };`,
			"error: /regulator-b has the polarity or the delay of a switch, but no gpio"},
		override{`&reg3v3 { /delete-property/ gpio; regulator-always-on; };`, ""},
		override{`&reg3v3 { /delete-property/ enable-active-high; gpio = <&gpio2 1 1>; };`, ""},
		override{`&reg3v3 { /delete-property/ enable-active-high; gpio = <&gpio2 1 3>; };`, "is active low and open source"},
		override{`&reg3v3 { gpio = <&gpio2 1 6>; };`, ""},
		override{`&reg3v3 { gpio = <&gpio2 1 48>; };`, "is pulled both up and down"},
		override{other, "error: /regulator-b: gpio is the same line as /other: gpio, with the opposite polarity"},
		override{other + `/ { other { enable-active-high; }; };`, ""},
		override{`&reg5v { gpio = <&gpio2 1 0>; enable-active-high; };`,
			"is the same line as /regulator-a: gpio, which feeds it"},
		override{`&gpio2 { gpio-reserved-ranges = <0 2>; };`, "is line 1, which is in the gpio-reserved-ranges"},
		override{`&gpio2 { gpio-reserved-ranges = <0 1 2 4>; };`, ""},
	)
}

func TestAVoltageThatAnInputCannotGive(t *testing.T) {
	fed := func(least, most int) string {
		return fmt.Sprintf(`&reg3v3 { vin-supply = <&ldo>; }; &ldo { regulator-min-microvolt = <%d>; regulator-max-microvolt = <%d>; };`,
			least, most)
	}
	dualLink.try(t,
		override{fed(1_800_000, 1_800_000), "ldo1, which gives at most 1.8 V, too little for 3.3 V"},
		override{fed(1_800_000, 3_000_000), ""},
		override{fed(3_400_000, 3_300_000), "which Linux refuses"},
	)
}

func TestTheBacklightsPWM(t *testing.T) {
	dualLink.try(t,
		override{`&light { pwms = <&pwm 32 50000 0>; };`, "is channel 32"},
		override{`&light { pwms = <&pwm 0 50000 2>; };`, "has the flags 2"},
		override{`/ { fan { compatible = "pwm-fan"; pwms = <&pwm 0 9 0>; }; };`,
			"error: /backlight: pwms is the same PWM as /fan: pwms"},
		override{`/ { fan { compatible = "pwm-fan"; pwms = <&pwm 1 9 0>; }; };`, ""},
		override{`/ { later { compatible = "pwm-backlight"; pwms = <&pwm 0 9 0>; }; };`,
			"warning: /backlight: pwms is the same PWM"},
	)
}

func TestPadsThatTwoDevicesClaim(t *testing.T) {
	const user = `/ { uart { compatible = "acme,uart"; pinctrl-names = "default"; pinctrl-0 = <&theirs>; }; };`
	for _, c := range []struct{ controller, ours, theirs, free string }{
		{"acme,pinctrl", `pins = "PD0", "PD1"; function = "lcd";`, `pins = "PD1"; function = "uart";`,
			`pins = "PD1"; bias-pull-up;`},
		{"rockchip,pinctrl", `rockchip,pins = <1 2 3 0>;`, `rockchip,pins = <0 0 0 0 1 2 1 0>;`,
			`rockchip,pins = <2 2 3 0>;`},
		{"fsl,imx6q-iomuxc", `fsl,pins = <4 8 0 1 0 9>;`, `fsl,pins = <4 8 0 5 0 7>;`, `fsl,pins = <12 8 0 1 0 9>;`},
		{"pinctrl-single", `pinctrl-single,pins = <4 1>;`, `pinctrl-single,pins = <4 2>;`, `pinctrl-single,pins = <8 1>;`},
		{"st,stm32-pinctrl", `pins { pinmux = <0x50f>; };`, `pins { pinmux = <0x502>; };`, `pins { pinmux = <0x60f>; };`},
	} {
		groups := func(theirs string) string {
			return fmt.Sprintf(`&pins { %s }; &mux { compatible = %q; theirs: theirs { %s }; };`, c.ours, c.controller, theirs) + user
		}
		dualLink.try(t,
			override{groups(c.theirs), "error: /panel: pinctrl-0 and /uart: pinctrl-0 both have the pad"},
			override{groups(c.theirs) + `/ { uart { status = "disabled"; }; };`, ""},
			override{groups(c.free), ""},
		)
	}
}

func TestWhatIsLeftWithoutAUser(t *testing.T) {
	switched := func(name string) string {
		return fmt.Sprintf(`/ { spare: %s { compatible = "regulator-fixed"; regulator-name = "c"; gpio = <&gpio1 7 1>; }; };`, name)
	}
	const group = `&mux { lit: backlight-en { pins = "PA1"; function = "gpio"; }; }; &light { enable-gpios = <&gpio1 1 0>; };`
	dualLink.try(t,
		override{switched("regulator-backlight"),
			"error: /regulator-backlight has no user, so Linux turns it off, but by its name /backlight"},
		override{switched("regulator-backlight") + `&light { power-supply = <&spare>; };`, ""},
		override{switched("regulator-backlight") + `&spare { regulator-always-on; };`, ""},
		override{switched("regulator-lcd"), "warning: /regulator-lcd has no user"},
		override{switched("regulator-hdmi-display"), ""},
		override{switched("regulator-usb"), ""},
		override{group, "error: /soc/pinctrl/backlight-en has no user, but by its name it is for /backlight"},
		override{group + `&light { pinctrl-names = "default"; pinctrl-0 = <&lit>; };`, ""},
	)
	parallel.try(t, override{switched("regulator-lcd"), "error: /regulator-lcd has no user"})
}

func TestALikelyMistakeEndsWhereTheSpecStatesTheWiring(t *testing.T) {
	const low = `&reg3v3 { /delete-property/ enable-active-high; };`
	stated := dualLink.and("[board.nodes]\nreg3v3 = { gpio = '&gpio2 1 1' }")
	expect(t, "stated", stated.complaints(t, devices+stated.tree+low), "")

	// What the spec says of our node does not excuse another that takes its line.
	const other = `/ { other { compatible = "regulator-fixed"; gpio = <&gpio2 1 0>; enable-active-high; }; };`
	expect(t, "another node", stated.complaints(t, devices+stated.tree+low+other), "if it is meant, state /other in board.nodes")
}
