package pullrequest

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// markup would open an element, a link or a mention in one format or the other.
const markup = "</td></summary></details><script>document.title='x'</script><img src=x> " +
	"| `a` **b** _c_ ~~d~~ [e](f) ![g](h) &amp; $i$ @j #1 www.example.com https://example.com k@example.com"

// reviewWithMarkup has markup in each place that a spec can fill, and enough specs to fold them.
func reviewWithMarkup(t *testing.T, specs int) *Report {
	texts := map[string]string{}
	for i := range specs {
		texts[fmt.Sprintf("%d. a_b & [c](d).toml", i)] = panelText(fmt.Sprint("P", i))
	}
	c := newCheckout(t, texts)
	for name := range texts {
		c.edit("panels/"+name, `model = "`, `model = "`+markup)
		c.edit("panels/"+name, "clock_mhz = 71\nh = { active = 1280, front_porch = 48", "clock_mhz = 90\nh = { active = 1280, front_porch = 9")
		c.edit("panels/"+name, "[timing]", fmt.Sprintf("[allow]\nmode-outside-limits = %q\n[timing]", markup))
	}
	r := c.review()
	r.Base = markup
	return r
}

var element = regexp.MustCompile(`<(\w+)`)

func TestASpecsTextStaysTextInMarkdown(t *testing.T) {
	testkit.Need(t, "cmark-gfm")
	own := strings.Fields("h3 h4 p ul li strong table thead tbody tr th td details summary")
	for _, specs := range []int{1, openSpecs + 1} {
		comment := testkit.Write(t, t.TempDir(), "comment.md", reviewWithMarkup(t, specs).Markdown())
		page := testkit.Run(t, "", "cmark-gfm", "--unsafe", "-e", "table", "-e", "autolink", "-e", "strikethrough", comment)
		for _, match := range element.FindAllStringSubmatch(page, -1) {
			if !slices.Contains(own, match[1]) {
				t.Fatalf("there is a <%s> in\n%s", match[1], page)
			}
		}
		text := strings.ReplaceAll(html.UnescapeString(page), "\u2060", "")
		// The base has it once. A spec has it in its title, its model, its [allow] and its finding.
		if got := strings.Count(text, markup); got < 1+4*specs {
			t.Errorf("the text stands %d times in\n%s", got, text)
		}
	}
}

// probe runs in the page, and writes what it finds into the title.
const probe = `<script>addEventListener("load", () => {
	const outside = [...document.querySelectorAll("svg *")].filter(e => {
		const box = e.getBBox(), view = e.ownerSVGElement.viewBox.baseVal;
		return box.x < -1 || box.y < 0 || box.x + box.width > view.width || box.y + box.height > view.height;
	});
	document.title = [
		"scripts " + document.scripts.length,
		"sources " + document.querySelectorAll("[src], [href]").length,
		"loads " + performance.getEntriesByType("resource").length,
		"old frames " + document.querySelectorAll("figure:first-child rect.old").length,
		"new frames " + document.querySelectorAll("figure:first-child rect.new").length,
		"cut off " + outside.length,
		"too wide " + (document.documentElement.scrollWidth > innerWidth),
	].join(", ");
})</script>`

func TestThePageInChromium(t *testing.T) {
	testkit.Need(t, "chromium")
	dir := t.TempDir()
	// Without its policy, so that only the escaping protects the page.
	page := testkit.Replace(t, reviewWithMarkup(t, 1).HTML(), "Content-Security-Policy", "none")
	path := testkit.Write(t, dir, "review.html", testkit.Replace(t, page, "</body>", probe+"</body>"))
	dom := testkit.Run(t, dir, "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--user-data-dir="+dir+"/profile",
		"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=500,800", "--dump-dom", "file://"+path)
	const want = "<title>scripts 1, sources 0, loads 0, old frames 2, new frames 2, cut off 0, too wide false</title>"
	if !strings.Contains(dom, want) || strings.Count(html.UnescapeString(dom), markup) < 5 {
		t.Errorf("want %s, and the text five times, in\n%s", want, dom)
	}
}
