package generator_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestPackagesKeepTheirDistance(t *testing.T) {
	for pkg, forbidden := range map[string][]string{
		"./generator":           {"os/signal"}, // signals belong to the program that embeds the library
		"./internal/output":     {"internal/source", "internal/importer", "internal/lang", "internal/review"},
		"./internal/target/all": {"internal/source", "internal/importer", "internal/output"},
		"./internal/lang/...":   {"internal/panel", "internal/source", "internal/spec"},
	} {
		for _, dependency := range strings.Fields(testkit.Run(t, testkit.Path("."), "go", "list", "-deps", pkg)) {
			for _, name := range forbidden {
				if strings.Contains(dependency, name) {
					t.Errorf("%s depends on %s", pkg, dependency)
				}
			}
		}
	}
}
