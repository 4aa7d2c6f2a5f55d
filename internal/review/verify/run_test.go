package verify

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/testkit"
)

// errorsOf verifies files on disk, given as names and contents, and returns the errors with their lines.
func errorsOf(t *testing.T, spec string, built map[string]string) (lines string) {
	t.Helper()
	dir := t.TempDir()
	var paths []string
	for name, text := range built {
		paths = append(paths, testkit.Write(t, dir, name, text))
	}
	specs := []string{testkit.Write(t, dir, "a.toml", spec)}
	for _, f := range testkit.Must(Paths(context.Background(), specs, paths, nil, Options{})) {
		if f.Severity == diag.Error {
			lines += fmt.Sprintf("%d: %s\n", f.Line, f.Message)
		}
	}
	return lines
}

func TestAModuleAmongTheFilesDrivesTheNode(t *testing.T) {
	for amendment, says := range map[string]string{
		"": "",
		`&lcd { /delete-property/ reset-gpios; };`:                         "reset-gpios is absent",
		`&lcd { /delete-property/ vdd-supply; avdd-supply = <&reg3v3>; };`: "avdd-supply is no supply that module.c takes",
		`&lcd { compatible = "acme,ab8"; };`:                               "acme,ab8",
	} {
		built := map[string]string{"board.dts": devices + serial.tree + amendment, "module.c": dsiDriver}
		expect(t, amendment, errorsOf(t, serial.spec, built), says)
	}
}

func TestAFaultInAPatchHasThePatchsLine(t *testing.T) {
	lines := strings.Split(devices+parallel.tree+"\n"+`&bridge { status = "disabled"; };`, "\n")
	patch := fmt.Sprintf("--- /dev/null\n+++ b/board.dts\n@@ -0,0 +1,%d @@\n+%s\n", len(lines), strings.Join(lines, "\n+"))
	want := fmt.Sprintf(`%d: /encoder has the status "disabled"`, strings.Count(patch, "\n"))
	expect(t, "the last line", errorsOf(t, parallel.spec, map[string]string{"a.patch": patch}), want)
}

func TestUBootReadsTimingsThatLinuxWouldNot(t *testing.T) {
	text := devices + `&engine { rgb { display-timings { t { ` + counts + ` }; }; }; };`
	expect(t, "for U-Boot", errorsOf(t, parallel.spec, map[string]string{"u-boot.dts": text}), "")
	expect(t, "for Linux", errorsOf(t, parallel.spec, map[string]string{"board.dts": text}), "has no compatible")
}
