package drivers

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// CheckCompiled is for a driver whose figures were read in its source. As make does, it takes an
// object beside the source that is no older to be built from it.
func CheckCompiled(p *proof.Proof, sourceFile string) {
	object := strings.TrimSuffix(sourceFile, ".c") + ".o"
	written, sourceErr := os.Stat(sourceFile)
	compiled, objectErr := os.Stat(object)
	if sourceErr == nil && objectErr == nil && !compiled.ModTime().Before(written.ModTime()) {
		p.Establish("that %s is no older than its source", filepath.Base(object))
		return
	}
	p.LeaveOpen("the driver's binary, since only its source was read").
		Settle("build %s beside %s", filepath.Base(object), filepath.Base(sourceFile))
}
