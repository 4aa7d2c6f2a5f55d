package testkit_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

var (
	code       = regexp.MustCompile("(?s)```.*?```")
	heading    = regexp.MustCompile(`(?m)^#+ (.*)`)
	localLink  = regexp.MustCompile(`\]\(([^):]+)\)`)
	notInNames = regexp.MustCompile(`[^\w -]`)
)

func pages() []string { return testkit.Must(filepath.Glob(testkit.Path("docs/*.md"))) }

func prose(t *testing.T, page string) string {
	t.Helper()
	return code.ReplaceAllString(testkit.Read(t, page), "")
}

// anchors returns the names that GitHub gives a page's headings.
func anchors(t *testing.T, page string) (names []string) {
	t.Helper()
	for _, match := range heading.FindAllStringSubmatch(prose(t, page), -1) {
		words := notInNames.ReplaceAllString(strings.ToLower(match[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	for _, page := range append(pages(), testkit.Path("README.md")) {
		for _, match := range localLink.FindAllStringSubmatch(prose(t, page), -1) {
			file, anchor, _ := strings.Cut(match[1], "#")
			linked := page
			if file != "" {
				linked = filepath.Join(filepath.Dir(page), file)
			}
			if _, err := os.Stat(linked); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !slices.Contains(anchors(t, linked), anchor) {
				t.Errorf("%s links to %s, which is no heading", page, match[1])
			}
		}
	}
}

func TestTheREADMELeadsToEveryPage(t *testing.T) {
	readme := testkit.Read(t, testkit.Path("README.md"))
	for _, page := range pages() {
		if link := "(docs/" + filepath.Base(page) + ")"; !strings.Contains(readme, link) {
			t.Errorf("the README's table lacks %s", link)
		}
	}
}
