package all_test

import (
	"path"
	"regexp"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// A driver, node or table that says nothing of a panel's commands or compression would leave it dark without a word.
func TestNoFileIsSilentOnSPIOrCompression(t *testing.T) {
	rgb := targettest.SPISpec(`on = ["dcs 11", "delay 120 ms", "dcs 29"]`)
	for spec, mention := range map[string]*regexp.Regexp{
		rgb: regexp.MustCompile(`(?i)spi|commands`),
		testkit.Replace(t, rgb, `type = "dpi"`, ""):                regexp.MustCompile(`(?i)spi|commands`),
		targettest.DBISpec(`on = ["dcs 3a 55"]`):                   regexp.MustCompile(`(?i)spi`),
		targettest.DSISpec(targettest.Compression, notForCoreboot): regexp.MustCompile(`(?i)dsc|compress|for the (driver in|module)`),
	} {
		for _, chosen := range all.Targets() {
			if chosen.NeedsEDID {
				continue
			}
			for name, text := range targettest.Render(t, chosen, spec).Files {
				isCode := slices.Contains([]string{".c", ".h", ".go", ".dtsi", ".dtso", ".txt", ".config", ".overlay"}, path.Ext(name))
				isGeneral := slices.Contains([]string{"compat.h", "panels.h"}, path.Base(name))
				if isCode && !isGeneral && !mention.MatchString(text) {
					t.Errorf("%s/%s does not match %s", chosen.Name, name, mention)
				}
			}
		}
	}
}
