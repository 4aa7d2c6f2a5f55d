package pullrequest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/review/revision"
	"github.com/panelgen/panelgen/internal/testkit"
	"github.com/panelgen/panelgen/internal/workspace"
)

func panelText(model string) string {
	return fmt.Sprintf(`format = 1
[panel]
vendor = "example"
model = %q
active_area_mm = [216, 135]
[interface]
type = "lvds"
data_mapping = "vesa-24"
[timing]
clock_mhz = { min = 65, typ = 71, max = 80 }
[[mode]]
clock_mhz = 71
h = { active = 1280, front_porch = 48, sync = 32, back_porch = 80, polarity = "positive" }
v = { active = 800, front_porch = 3, sync = 6, back_porch = 14, polarity = "negative" }
`, model)
}

func boardText(parent, rest string) string {
	return fmt.Sprintf("format = 1\nextends = %q\n%s", parent, rest)
}

// checkout has specs in panels and their output in out. Its base is a copy from when it was made.
type checkout struct {
	*testing.T
	dir, base string
	options   workspace.Options
}

func newCheckout(t *testing.T, specs map[string]string) *checkout {
	c := &checkout{T: t, dir: t.TempDir(), base: t.TempDir(), options: workspace.Options{Targets: []string{"c"}}}
	for name, text := range specs {
		c.put("panels/"+name, text)
	}
	c.generate()
	c.must(os.CopyFS(c.base, os.DirFS(c.dir)))
	return c
}

func (c *checkout) must(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

func (c *checkout) path(name string) string { return filepath.Join(c.dir, name) }
func (c *checkout) put(name, text string)   { testkit.Write(c, c.dir, name, text) }
func (c *checkout) remove(name string)      { c.must(os.Remove(c.path(name))) }
func (c *checkout) move(from, to string)    { c.must(os.Rename(c.path(from), c.path(to))) }

func (c *checkout) edit(name, old, replacement string) {
	c.Helper()
	c.put(name, testkit.Replace(c, testkit.Read(c, c.dir, name), old, replacement))
}

func (c *checkout) workspace() *workspace.Workspace {
	return testkit.Must(workspace.Load(textfile.Disk{}, []string{c.path("panels")}, c.options))
}

func (c *checkout) generate() {
	c.Helper()
	w := c.workspace()
	run, err := w.Run(c.path("out"))
	if err != nil {
		c.Fatal(w.Findings())
	}
	testkit.Must(run.Write(output.WriteOptions{Prune: true}))
}

func (c *checkout) review() *Report {
	w := c.workspace()
	base := testkit.Must(revision.Open(context.Background(), c.base, w.Roots()))
	defer base.Close()
	return testkit.Must(Review(w, c.path("out"), base, "base"))
}

// want compares lines in which paths are from the checkout.
func (c *checkout) want(got []string, want ...string) {
	c.Helper()
	for i := range got {
		got[i] = strings.ReplaceAll(got[i], filepath.ToSlash(c.dir)+"/", "")
	}
	if diff := cmp.Diff(want, got); diff != "" {
		c.Errorf("-want +got:\n%s", diff)
	}
}

func statesOf(r *Report) (lines []string) {
	for _, s := range r.Specs {
		lines = append(lines, s.Path+": "+s.state())
	}
	return lines
}

func linesOf(files []File) (lines []string) {
	for _, f := range files {
		lines = append(lines, f.Path+": "+f.State)
	}
	return lines
}

func TestAddedRemovedAndRenamedAreToldApart(t *testing.T) {
	c := newCheckout(t, map[string]string{
		"same.toml": panelText("Same"), "moved.toml": panelText("Moved"), "tuned.toml": panelText("Tuned"),
		"gone.toml": panelText("Gone"), "comment.toml": panelText("Comment"), "board.toml": boardText("moved.toml", ""),
	})
	c.move("panels/moved.toml", "panels/moved-2.toml")
	c.edit("panels/board.toml", "moved", "moved-2")
	c.move("panels/tuned.toml", "panels/tuned-2.toml")
	c.edit("panels/tuned-2.toml", "clock_mhz = 71", "clock_mhz = 72")
	c.remove("panels/gone.toml")
	c.put("panels/new.toml", panelText("New"))
	c.edit("panels/comment.toml", "[timing]", "[timing] # from page 7")
	c.generate()
	r := c.review()
	c.want(statesOf(r),
		"panels/board.toml: reworded, with the same values",
		"panels/comment.toml: reworded, with the same values",
		"panels/gone.toml: removed",
		"panels/moved-2.toml: renamed from panels/moved.toml",
		"panels/new.toml: added",
		"panels/tuned-2.toml: renamed from panels/tuned.toml, and changed")
	c.want(linesOf(r.Outputs.FromSpecs),
		"out/c/gone.h: removed", "out/c/moved-2.h: added", "out/c/moved.h: removed", "out/c/new.h: added",
		"out/c/panels.h: changed", "out/c/tuned-2.h: added", "out/c/tuned.h: removed")
	if !r.Passes() || r.Outputs.WithoutSpec != nil {
		t.Error(r.Text())
	}
}

func TestAnInheritedChangeStandsOnce(t *testing.T) {
	_, ownMode, _ := strings.Cut(panelText(""), "[[mode]]")
	c := newCheckout(t, map[string]string{
		"library/lcd.toml": panelText("LCD"),
		"plain.toml":       boardText("library/lcd.toml", ""),
		"grandchild.toml":  boardText("plain.toml", ""),
		"slow-host.toml":   boardText("library/lcd.toml", "[host]\nclock_mhz = { max = 74 }\n"),
		"own-mode.toml":    boardText("library/lcd.toml", "[[mode]]"+ownMode),
	})
	c.edit("panels/library/lcd.toml", "clock_mhz = 71", "clock_mhz = 73.5")
	c.generate()
	r := c.review()
	c.want(statesOf(r), "panels/library/lcd.toml: changed", "panels/slow-host.toml: affected through extends")
	c.want(r.Specs[0].Heirs, "panels/grandchild.toml", "panels/plain.toml", "panels/slow-host.toml")
	c.want(r.Specs[0].Overriders, "panels/own-mode.toml")
	c.want(r.Specs[1].Limits, "near: the pixel clock is 0.7% from the host's maximum of 74 MHz")
	if text := r.Text(); strings.Count(text, "71 → 73.5") != 1 || r.Specs[0].Runs != compare.Yes {
		t.Error(text)
	}
}

func TestASwappedPanelIsHeldAgainstTheOldMode(t *testing.T) {
	faster := strings.NewReplacer("min = 65, typ = 71", "min = 75, typ = 77", "clock_mhz = 71", "clock_mhz = 77")
	c := newCheckout(t, map[string]string{
		"library/a.toml": panelText("A"),
		"library/b.toml": faster.Replace(panelText("B")),
		"board.toml":     boardText("library/a.toml", ""),
	})
	c.edit("panels/board.toml", "a.toml", "b.toml")
	c.generate()
	r := c.review()
	c.want(statesOf(r), "panels/board.toml: changed")
	board := r.Specs[0]
	c.want([]string{board.Values[0].String()}, "extends panels/library/a.toml → panels/library/b.toml")
	if board.Runs != compare.No || !board.Alarming || !r.Passes() {
		t.Error(r.Text())
	}
}

func TestOutputsAreSortedByCause(t *testing.T) {
	specs := map[string]string{}
	for _, name := range []string{"follows", "both", "upgraded", "stale", "edited", "missing", "same"} {
		specs[name+".toml"] = panelText(name)
	}
	c := newCheckout(t, specs)
	for _, name := range []string{"upgraded", "both"} { // as an earlier panelgen had them
		testkit.Write(t, c.base, "out/c/"+name+".h", testkit.Read(t, c.base, "out/c/"+name+".h")+"/* earlier */\n")
	}
	testkit.Write(t, c.base, "out/c/same.h", strings.ReplaceAll(testkit.Read(t, c.base, "out/c/same.h"), "\n", "\r\n"))
	c.edit("panels/follows.toml", "[216, 135]", "[217, 135]")
	c.edit("panels/both.toml", "[216, 135]", "[217, 135]")
	c.generate()
	if r := c.review(); !r.Passes() {
		t.Error(r.Text())
	}
	c.edit("panels/stale.toml", "[216, 135]", "[217, 135]")
	c.edit("out/c/edited.h", "71000000", "72000000")
	c.remove("out/c/missing.h")
	r := c.review()
	c.want(linesOf(r.Outputs.FromSpecs), "out/c/both.h: changed, and by more than its spec explains", "out/c/follows.h: changed")
	c.want(linesOf(r.Outputs.WithoutSpec), "out/c/upgraded.h: changed")
	c.want(linesOf(r.Outputs.Stale), "out/c/edited.h: edited by hand", "out/c/missing.h: missing", "out/c/stale.h: stale")
	if r.Passes() {
		t.Error("stale outputs pass")
	}
}

func TestAnInvalidSpecIsStillReviewed(t *testing.T) {
	c := newCheckout(t, map[string]string{"a.toml": panelText("A"), "b.toml": panelText("B")})
	c.edit("panels/a.toml", "clock_mhz = 71", "clock_mhz = 90")
	c.put("panels/b.toml", "format =")
	r := c.review()
	for _, says := range []string{"71 → 90 MHz", "passed: the pixel clock", "new error", "[syntax]", "outputs were not compared"} {
		if r.Passes() || !strings.Contains(r.Text(), says) {
			t.Errorf("want %q in\n%s", says, r.Text())
		}
	}
}

func TestTheCommentFits(t *testing.T) {
	const panels = 200
	specs := map[string]string{}
	for i := range panels {
		specs[fmt.Sprintf("panel-%03d.toml", i)] = panelText(fmt.Sprint("P", i))
	}
	c := newCheckout(t, specs)
	for name := range specs {
		c.edit("panels/"+name, "clock_mhz = 71\nh = { active = 1280, front_porch = 48", "clock_mhz = 79\nh = { active = 1280, front_porch = 50")
	}
	c.edit("panels/panel-150.toml", "min = 65, typ = 71", "min = 75, typ = 79")
	c.generate()
	r := c.review()
	comment := r.Markdown()
	for name := range specs {
		if !strings.Contains(comment, name) {
			t.Errorf("%s is not in the comment", name)
		}
	}
	if strings.Index(comment, "panel-150.toml") > strings.Index(comment, "panel-000.toml") {
		t.Error("the panel that needs attention does not come first")
	}
	// However large a review is, and however much its texts grow by their escapes.
	huge := *r
	huge.Specs = slices.Repeat(r.Specs, 10)
	huge.Specs[0].Findings = slices.Repeat([]string{strings.Repeat("@<", 5000)}, 100)
	for _, comment := range []string{comment, huge.Markdown()} {
		balanced := strings.Count(comment, "<details>") == strings.Count(comment, "</details>")
		if len(comment) > maxComment || !balanced || !strings.Contains(comment, "Shortened") {
			t.Errorf("a comment of %d bytes starts with\n%.2000s", len(comment), comment)
		}
	}
}
