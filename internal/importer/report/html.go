package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
)

//go:embed style.css
var style string

// Signature is in the head of every report, so that one may be replaced by the next.
const Signature = `<meta name="generator" content="panelgen import --report">`

// policy has the browser refuse all that the page should never do.
const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`

// Bounds that keep a page of any input below MaxSize.
const (
	mostItems    = 150 // in a section
	mostFindings = 12  // of an item
	mostLines    = 60  // of a value, or of its source
	longestLine  = 200
	longestText  = 600
)

// writer writes the page. All text from outside passes through its printf.
type writer struct {
	bytes.Buffer
	pictures *pictures
	// texts has the lines of each file that is a text.
	texts map[*File][]string
	// shown has the pages that are in the report whole.
	shown map[pageKey]bool
}

// printf escapes each argument that is a string.
func (w *writer) printf(format string, args ...any) {
	escaped := make([]any, len(args))
	for i, arg := range args {
		escaped[i] = arg
		if text, ok := arg.(string); ok {
			escaped[i] = html.EscapeString(diag.OneLine(prose.Abridge(strings.ToValidUTF8(text, "\ufffd"), longestText)))
		}
	}
	fmt.Fprintf(w, format, escaped...)
}

func (c *contents) html(p *pictures) []byte {
	w := writer{pictures: p, texts: map[*File][]string{}, shown: map[pageKey]bool{}}
	w.WriteString("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n" + Signature + "\n" + policy + "\n")
	w.WriteString(`<meta name="viewport" content="width=device-width, initial-scale=1">` + "\n")
	w.printf("<title>%s: check the import</title>\n", c.title)
	w.WriteString("<style>\n" + style + "</style>\n</head>\n<body>\n")
	w.printf("<h1>%s: check the import</h1>\n", c.title)
	w.printf(`<nav><a href="#doubtful">%d to check</a> <a href="#missing">%d missing</a> <a href="#sure">%d read without doubt</a></nav>`+"\n",
		len(c.doubtful), len(c.missing), len(c.sure))
	w.section("doubtful", "To check", "Compare each of these with its marked place.", c.doubtful)
	w.section("missing", "Missing", "What the targets need comes first.", c.missing)
	w.section("sure", "Read without doubt", "No warning is about these.", c.sure)
	if c.notes != nil {
		w.WriteString("<section id=\"notes\">\n<h2>Notes</h2>\n")
		for _, f := range c.notes[:min(len(c.notes), mostItems)] {
			w.printf("<p class=\"note\">%s: %s</p>\n", placeName(f), f.Message)
		}
		w.WriteString("</section>\n")
	}
	w.WriteString("</body>\n</html>\n")
	return w.Bytes()
}

func placeName(f diag.Finding) string {
	if f.Line == 0 {
		return filepath.Base(f.File)
	}
	return fmt.Sprintf("%s, line %d", filepath.Base(f.File), f.Line)
}

func (w *writer) section(id, title, lead string, items []*item) {
	if items == nil {
		lead = "Nothing."
	}
	w.printf("<section id=\"%s\">\n<h2>%s</h2>\n<p>%s</p>\n", id, title, lead)
	for i, it := range items {
		// Without pictures, only a huge text can still be too much.
		if i == mostItems || w.pictures.dpi == 0 && w.Len() > MaxSize/2 {
			w.printf("<p>%d more are not shown.</p>\n", len(items)-i)
			break
		}
		w.item(it, id == "missing")
	}
	w.WriteString("</section>\n")
}

func (w *writer) item(it *item, titled bool) {
	w.WriteString("<article>\n<div class=\"value\">\n")
	if titled {
		w.printf("<h3>%s</h3>\n", it.keys[0])
	}
	lines := strings.Split(strings.Join(it.lines, "\n"), "\n")
	for _, line := range lines[:min(len(lines), mostLines)] {
		if value, remark, _ := strings.Cut(line, "  # "); titled && line != "" {
			w.printf("<code>%s</code><small>%s</small>\n", value, remark)
		} else if line != "" {
			w.printf("<code>%s</code>\n", line)
		}
	}
	if len(lines) > mostLines {
		w.printf("<p>The spec has %d more lines.</p>\n", len(lines)-mostLines)
	}
	for _, f := range it.findings[:min(len(it.findings), mostFindings)] {
		w.printf("<p class=\"%s\">%s</p>\n", f.Severity.String(), f.Message)
	}
	if it.hint != "" {
		w.printf("<p>%s</p>\n", it.hint)
	}
	w.WriteString("</div>\n<div class=\"source\">\n")
	switch {
	case it.regions != nil:
		w.figures(it)
	case it.marked != nil:
		w.excerpt(it.file, it.marked)
	case it.file != nil && !titled:
		w.printf("<p>%s gives no place for this.</p>\n", filepath.Base(it.file.Path))
	}
	w.WriteString("</div>\n</article>\n")
}

// figures shows each page that an item has regions on.
func (w *writer) figures(it *item) {
	name := filepath.Base(it.file.Path)
	for left := slices.Clone(it.regions); len(left) > 0; {
		number := left[0].Page
		onPage := slices.DeleteFunc(slices.Clone(left), func(r source.Region) bool { return r.Page != number })
		left = slices.DeleteFunc(left, func(r source.Region) bool { return r.Page == number })
		key := pageKey{it.file, number}
		if w.shown[key] && !slices.ContainsFunc(onPage, func(r source.Region) bool { return !isWhole(r) }) {
			w.printf("<p>Page %d of %s is shown above.</p>\n", number, name)
			continue
		}
		w.shown[key] = w.shown[key] || slices.ContainsFunc(onPage, isWhole)
		w.printf("<figure>\n<figcaption>%s, page %d", name, number)
		if it.quote != "" && number == it.regions[0].Page {
			w.printf(": <q>%s</q>", prose.Abridge(it.quote, longestLine))
		}
		w.WriteString("</figcaption>\n")
		w.picture(it.file, onPage)
		w.WriteString("</figure>\n")
	}
}

func (w *writer) picture(f *File, regions []source.Region) {
	if w.pictures.dpi == 0 {
		w.WriteString("<p>The pictures are left out, since they would make this file too large.</p>\n")
		return
	}
	fig, err := w.pictures.figure(f, regions)
	if err != nil {
		w.printf("<p>The page cannot be shown, since %s.</p>\n", err.Error())
		return
	}
	size := fig.bounds.Size()
	w.printf(`<div class="page"><img alt="Page %d" width="%d" height="%d" src="data:image/png;base64,`, regions[0].Page, size.X, size.Y)
	w.WriteString(fig.data + `">`)
	for _, mark := range fig.marks {
		w.mark(mark.Sub(fig.bounds.Min), size)
	}
	w.WriteString("</div>\n")
}

// mark frames a place by shares of its picture, so that the frame scales with it.
func (w *writer) mark(r image.Rectangle, picture image.Point) {
	percent := func(part, whole int) float64 { return 100 * float64(part) / float64(whole) }
	w.printf(`<span class="mark" style="left:%.2f%%;top:%.2f%%;width:%.2f%%;height:%.2f%%"></span>`,
		percent(r.Min.X, picture.X), percent(r.Min.Y, picture.Y), percent(r.Dx(), picture.X), percent(r.Dy(), picture.Y))
}

// excerpt shows the marked lines of a text, with those around them.
func (w *writer) excerpt(f *File, marked []int) {
	const around = 2
	if w.texts[f] == nil {
		w.texts[f] = strings.Split(strings.TrimSuffix(textfile.Decode(f.Data), "\n"), "\n")
	}
	lines := w.texts[f]
	var numbers []int
	for _, line := range marked {
		for n := max(1, line-around); n <= min(len(lines), line+around); n++ {
			numbers = append(numbers, n)
		}
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	w.printf("<figure>\n<figcaption>%s, line %d</figcaption>\n<pre>", filepath.Base(f.Path), slices.Min(marked))
	for i, n := range numbers {
		if i == mostLines {
			w.printf("and on to line %d\n", slices.Max(marked))
			break
		}
		if i > 0 && n > numbers[i-1]+1 {
			w.WriteString("<i>⋮</i>\n")
		}
		text := prose.Abridge(strings.ReplaceAll(lines[n-1], "\t", "    "), longestLine)
		if slices.Contains(marked, n) {
			w.printf("<i>%d</i><mark>%s</mark>\n", n, text)
		} else {
			w.printf("<i>%d</i>%s\n", n, text)
		}
	}
	w.WriteString("</pre>\n</figure>\n")
}
