package catalogue

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/record"
)

// NotFoundError says that no panel driver has a compatible.
type NotFoundError struct {
	Compatible, Linux string
	// Nearest are the compatibles that are most like it.
	Nearest []string
}

func (e *NotFoundError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the problem with its remedy.
func (e *NotFoundError) Unwrap() error {
	folder := filepath.Join(e.Linux, panelFolder)
	fault := diag.Errorf("no panel driver in %s has the compatible %.80q", folder, e.Compatible)
	if e.Nearest == nil {
		return fault.WithRemedy("import the panel's datasheet or its vendor's tree")
	}
	return fault.WithRemedy("the nearest: %s", strings.Join(e.Nearest, " or "))
}

// shortestModel is the fewest characters by which a model is recognised.
const shortestModel = 4

// nearest returns those that have the model, under any vendor, and then the related ones with the fewest edits.
func nearest(compatible string, candidates []string) (near []string) {
	const most = 3
	vendor, model, hasVendor := strings.Cut(strings.ToLower(compatible), ",")
	if !hasVendor {
		model = vendor
	}
	candidates = slices.DeleteFunc(candidates, func(c string) bool {
		return !strings.HasPrefix(c, vendor+",") && !sharesPart(c, model)
	})
	for len(near) < most && len(candidates) > 0 {
		pool := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool {
			return len(model) < shortestModel || !strings.Contains(c, model)
		})
		if len(pool) == 0 {
			pool = candidates
		}
		best := record.Nearest(compatible, pool)
		near = append(near, best)
		candidates = slices.DeleteFunc(candidates, func(c string) bool { return c == best })
	}
	return near
}

func sharesPart(compatible, model string) bool {
	for ; len(model) >= shortestModel; model = model[1:] {
		if strings.Contains(compatible, model[:shortestModel]) {
			return true
		}
	}
	return false
}
