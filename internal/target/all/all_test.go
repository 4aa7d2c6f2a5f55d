package all_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const signals = "hsync_polarity = \"negative\"\nvsync_polarity = \"negative\"\nde_polarity = \"positive\"\nsample_edge = \"rising\""

func TestDefaults(t *testing.T) {
	var names []string
	for _, chosen := range all.Defaults() {
		names = append(names, chosen.Name)
	}
	if got := strings.Join(names, " "); got != "edid go c linux u-boot sheet" {
		t.Errorf("the default targets are %s", got)
	}
}

// A target that Targets lacks would escape every other test here.
func TestEveryTargetIsListed(t *testing.T) {
	list := testkit.Read(t, "all.go")
	declared := 0
	for _, file := range testkit.Must(filepath.Glob("../*/*.go")) {
		if !strings.Contains(testkit.Read(t, file), "\nvar Target = ") {
			continue
		}
		declared++
		if name := filepath.Base(filepath.Dir(file)) + ".Target"; !strings.Contains(list, name) {
			t.Errorf("add %s to Targets", name)
		}
	}
	if listed := len(all.Targets()); declared != listed {
		t.Errorf("%d packages declare a Target, but %d are listed", declared, listed)
	}
}

// everyLink returns the lines of each interface without a mapping, and with each of its own.
func everyLink() []string {
	links := []string{"", "type = \"lvds\"\ndata_mapping = \"jeida-18\"\nlinks = 2\n[board]\nldb = \"ldb\"\nsupply = \"vcc\""}
	for _, name := range panel.Bus(0).Names()[1:] {
		links = append(links, fmt.Sprintf("type = %q", name))
	}
	for _, m := range panel.Mappings() {
		links = append(links, fmt.Sprintf("type = %q\ndata_mapping = %q", record.Name(m.Bus()), m))
	}
	return links
}

// A new interface or mapping comes here by itself, and must leave no hole in any file.
func TestEveryTargetTakesEveryLink(t *testing.T) {
	stem := regexp.MustCompile(`lcd|LCD|ACME_\w+`)
	hole := regexp.MustCompile(`= ,|= ;|<>|"", "simple|[A-Z]_[,;=]|%!|<no value>|<nil>`)
	for _, link := range everyLink() {
		if link == `type = "dsi"` {
			link += "\nlanes = 2\n[dsi]\npixel_format = \"rgb888\"\nmode = \"video-burst\""
		}
		spec := targettest.Spec(signals, link)
		if link == `type = "dbi"` {
			spec = targettest.DBISpec(`on = ["dcs 3a 55"]`)
		}
		for _, chosen := range all.Targets() {
			if chosen.NeedsEDID && link == `type = "dbi"` {
				continue // that alone is an error
			}
			r := targettest.Render(t, chosen, spec)
			if len(r.Files)+len(r.Omitted) == 0 {
				t.Errorf("%s neither writes nor leaves out anything for\n%s", chosen.Name, link)
			}
			for name, text := range r.Files {
				if !slices.Contains(chosen.Files, stem.ReplaceAllString(name, "NAME")) {
					t.Errorf("%s does not list %s", chosen.Name, name)
				}
				if found := hole.FindString(text); found != "" && !strings.HasSuffix(name, ".bin") {
					t.Errorf("%s/%s has %q:\n%s", chosen.Name, name, found, text)
				}
			}
		}
	}
}

func TestEveryFileIsDocumented(t *testing.T) {
	manual := testkit.Manual(t)
	for _, chosen := range all.Targets() {
		for _, form := range chosen.Files {
			if name := "`" + chosen.Name + "/" + form + "`"; !strings.Contains(manual, name) {
				t.Errorf("the manual lacks %s", name)
			}
		}
	}
}

// Only an EDID has borders. Elsewhere they count as porches.
func TestBordersBecomePorches(t *testing.T) {
	plain := targettest.Spec(signals, `type = "dpi"`, `data_mapping = "rgb888"`)
	bordered := testkit.Replace(t, plain, "front_porch = 40, sync = 48, back_porch = 88", "front_porch = 32, sync = 48, back_porch = 80, border = 8")
	edidBytes := regexp.MustCompile(`(?m)^\t+(/\* )?0x.*\n`)
	for _, chosen := range all.Targets() {
		if chosen.NeedsEDID {
			continue
		}
		got := targettest.Render(t, chosen, bordered).Files
		for name, want := range targettest.Render(t, chosen, plain).Files {
			if diff := cmp.Diff(edidBytes.ReplaceAllString(want, ""), edidBytes.ReplaceAllString(got[name], "")); diff != "" {
				t.Errorf("%s/%s:\n%s", chosen.Name, name, diff)
			}
		}
	}
}
