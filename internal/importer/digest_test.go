package importer_test

import (
	"context"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
)

func TestDigestNamesAllThatIsLeftOut(t *testing.T) {
	const timing = `panel-timing { clock-frequency = <33000001>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
		vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>; de-active = <2>; };`
	tree := `&a { label = "a"; power-supply = <&x>; ` + timing + "};\n" +
		`&b { label = "b"; gamma = <2>; backlight = <&y>; ` + timing + "};\n&c { hactive = <1>; hsync-len = <1>; };"
	file := importer.Parse(context.Background(), "x.dtsi", []byte(tree), source.Options{})
	_, ofRules := file.Spec(0)
	file.Findings = append(file.Findings, ofRules...)
	digest, omitted := file.Digest()
	var got []string
	for _, f := range digest {
		got = append(got, f.Severity.String()+" "+f.Rule)
	}
	want := []string{
		"warning import-assumed", "warning import-assumed", "error import-unreadable", "warning import-left-out",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatal(diff)
	}
	if got, want := digest[3].Message, "left out: label; mode 1/de-active; gamma; the wiring (power-supply, backlight)"; got != want {
		t.Errorf("the summary is %q, want %q", got, want)
	}
	if omitted == 0 || omitted != len(ofRules) {
		t.Errorf("%d findings are omitted, want those of the rules: %v", omitted, ofRules)
	}
}
