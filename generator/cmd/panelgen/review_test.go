package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

// pullRequest returns a repository whose last commit changes a clock and a command of the spec in dir.
func pullRequest(t *testing.T, dir, generate string) string {
	testkit.Need(t, "git")
	top := t.TempDir()
	commit := generate + " && git add -A && git -c user.name=Test -c user.email=test@example.com commit -qm Change"
	spec := testkit.Read(t, testkit.Path("panels/example-dsi.toml"))
	testkit.Write(t, top, dir+"/lcd.toml", spec)
	testkit.Write(t, top, dir+"/board.toml", "format = 1\nextends = \"lcd.toml\"\n")
	testkit.Run(t, top, "sh", "-c", "git init -q && "+commit)
	testkit.Write(t, top, dir+"/lcd.toml", strings.NewReplacer("64.8", "88", "generic b0 04", "generic b0 03").Replace(spec))
	testkit.Run(t, top, "sh", "-c", commit)
	return top
}

// TestTheReviewInTheManual writes the page's example with -update.
func TestTheReviewInTheManual(t *testing.T) {
	page := testkit.Read(t, testkit.Path("docs/review.md"))
	const command = "panelgen review HEAD^ -t c"
	printed := testkit.Run(t, pullRequest(t, "panels", "panelgen generate -t c"), "sh", "-c", command)
	got := consoleBlock.ReplaceAllLiteralString(page, "```console\n$ "+command+"\n"+printed+"```")
	if *update {
		testkit.Write(t, testkit.Path("docs"), "review.md", got)
	} else if got != page {
		t.Errorf("the command prints something else; if that is right, run this test with -update:\n%s", cmp.Diff(page, got))
	}
}

func TestTheCommandsOfTheCIJobs(t *testing.T) {
	top := pullRequest(t, "display/panels", "panelgen generate display/panels -o display/out -t go")
	t.Setenv("GITHUB_STEP_SUMMARY", top+"/summary.md")
	t.Setenv("CI_MERGE_REQUEST_DIFF_BASE_SHA", strings.TrimSpace(testkit.Run(t, top, "git", "rev-parse", "HEAD^")))
	page := testkit.Read(t, testkit.Path("docs/review.md"))
	for _, line := range regexp.MustCompile(`(?m)go tool (panelgen .*)$`).FindAllStringSubmatch(page, -1) {
		testkit.Run(t, top, "sh", "-c", line[1])
	}
	for _, report := range []string{"summary.md", "review.html"} {
		if text := testkit.Read(t, top, report); !strings.Contains(text, "88 MHz") {
			t.Errorf("%s has\n%s", report, text)
		}
	}
}
