package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

const module = "github.com/panelgen/panelgen"

const printClock = `package main

import panels "firmware/display/out/go"

func main() { println(panels.MyPanel.Modes[0].ClockHz) }
`

// TestGoGenerate goes through a new user's first steps in another module.
func TestGoGenerate(t *testing.T) {
	use := func(t *testing.T, dir string) {
		testkit.Quiet(t, dir, "go", "generate", "./...")
		testkit.Write(t, dir, "main.go", printClock)
		if got := testkit.Run(t, dir, "go", "run", "."); got != "71000000\n" {
			t.Errorf("the program prints %q", got)
		}
	}
	t.Run("on the PATH", func(t *testing.T) {
		dir, bin := t.TempDir(), t.TempDir()
		t.Setenv("GOBIN", bin)
		t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
		testkit.Run(t, testkit.Path(""), "go", "install", "./generator/cmd/panelgen")
		testkit.Run(t, dir, "go", "mod", "init", "firmware")
		testkit.Run(t, dir, filepath.Join(bin, "panelgen"), "init", "display")
		use(t, dir)
	})
	t.Run("as a tool", func(t *testing.T) {
		if strings.HasPrefix(testkit.Run(t, "", "go", "env", "GOVERSION"), "go1.23") {
			t.Skip("go tool dependencies need Go 1.24")
		}
		// With the project's own requirements and sums, the module cache is enough.
		dir := t.TempDir()
		t.Setenv("GOPROXY", "off")
		testkit.Write(t, dir, "go.sum", testkit.Read(t, testkit.Path("go.sum")))
		testkit.Write(t, dir, "go.mod", testkit.Read(t, testkit.Path("go.mod")))
		testkit.Run(t, dir, "go", "mod", "edit", "-module=firmware", "-go=1.24", "-require="+module+"@v0.0.0")
		testkit.Run(t, dir, "go", "mod", "edit", "-replace="+module+"="+testkit.Path(""), "-tool="+module+"/generator/cmd/panelgen")
		testkit.Run(t, dir, "go", "tool", "panelgen", "init", "display", "-t", "go")
		if got := testkit.Read(t, dir, "display/panelgen.go"); !strings.Contains(got, "//go:generate go tool panelgen") {
			t.Errorf("init wrote:\n%s", got)
		}
		use(t, dir)
	})
}
