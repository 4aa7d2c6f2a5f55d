package devicetree

import "testing"

func TestAFolderPassesOverOnlyTreesWithoutAPanelsProperty(t *testing.T) {
	for text, want := range map[string]bool{
		"a = <1>;\n\thactive\t= <800>;":          true,
		"qcom,mdss-dsi-h-front-porch=<8>;":       true,
		"hactive /* pixels */ = <800>;":          true,
		"lcd_x\n\t= <800>;":                      true,
		"init = <0x1000011>;":                    true,
		"init = <1>; /* hactive is elsewhere */": false,
	} {
		if got := setsPanelProperty(text); got != want {
			t.Errorf("%q gives %t", text, got)
		}
	}
}
