package sheettest

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// font is Helvetica. A character beyond ASCII is drawn as a stand-in, but is
// itself in the page's text.
type font struct{ others []rune }

const firstOther = 128

func (f *font) encode(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r >= firstOther:
			if !slices.Contains(f.others, r) {
				f.others = append(f.others, r)
			}
			fmt.Fprintf(&out, `\%o`, firstOther+slices.Index(f.others, r))
		case strings.ContainsRune(`()\`, r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// file is the objects of a PDF, which count from 1.
type file struct {
	objects []string
	pages   []string
}

// The objects that every file starts with.
const (
	catalogObject = 1
	pagesObject   = 2
	fontObject    = 3
)

func newFile() *file { return &file{objects: make([]string, fontObject)} }

// add returns a reference to the new object.
func (f *file) add(object string) string {
	f.objects = append(f.objects, object)
	return fmt.Sprintf("%d 0 R", len(f.objects))
}

func (f *file) addStream(keys, data string) string {
	return f.add(fmt.Sprintf("<< /Length %d%s >>\nstream\n%s\nendstream", len(data), keys, data))
}

func (f *file) addPage(resources, content string) {
	const page = "<< /Type /Page /Parent %d 0 R /MediaBox [0 0 %d %d] /Resources << %s >> /Contents %s >>"
	stream := f.addStream("", content)
	f.pages = append(f.pages, f.add(fmt.Sprintf(page, pagesObject, pageWidth, pageHeight, resources, stream)))
}

func (f *file) finish(font *font) []byte {
	keys := ""
	if n := len(font.others); n > 0 {
		toUnicode := fmt.Sprintf("1 begincodespacerange <00> <ff> endcodespacerange %d beginbfchar\n", n)
		for i, r := range font.others {
			toUnicode += fmt.Sprintf("<%x> <%04x>\n", firstOther+i, r)
		}
		table := f.addStream("", toUnicode+"endbfchar")
		glyphs := strings.Repeat(" /H", n)
		keys = fmt.Sprintf(" /Encoding << /Differences [%d%s] >> /ToUnicode %s", firstOther, glyphs, table)
	}
	f.objects[catalogObject-1] = fmt.Sprintf("<< /Type /Catalog /Pages %d 0 R >>", pagesObject)
	kids := strings.Join(f.pages, " ")
	f.objects[pagesObject-1] = fmt.Sprintf("<< /Type /Pages /Count %d /Kids [%s] >>", len(f.pages), kids)
	f.objects[fontObject-1] = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica" + keys + " >>"
	out := []byte("%PDF-1.4\n")
	index := fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(f.objects)+1)
	for i, object := range f.objects {
		index += fmt.Sprintf("%010d 00000 n \n", len(out))
		out = fmt.Appendf(out, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	const trailer = "trailer\n<< /Size %d /Root %d 0 R >>\nstartxref\n%d\n%%%%EOF\n"
	return fmt.Appendf(out, "%s"+trailer, index, len(f.objects)+1, catalogObject, len(out))
}

// PDF returns a sheet whose tables are text.
func PDF(source string, rules Rules) []byte { return newFile().typeset(source, rules, "") }

// WithPicture returns a sheet of text, on whose last page a second source is drawn as a picture.
func WithPicture(t testing.TB, source, pictured string) []byte {
	t.Helper()
	f := newFile()
	return f.typeset(source, Grid, f.addPictures(t, pictured, Grid)[0])
}

// typeset adds the pages of a source. A picture, if there is one, lies under the last page's text.
func (f *file) typeset(source string, rules Rules, picture string) []byte {
	font := &font{}
	pages := parse(source)
	for i, blocks := range pages {
		c := canvas{font: font, rules: rules}
		resources := fmt.Sprintf("/Font << /F %d 0 R >>", fontObject)
		if picture != "" && i == len(pages)-1 {
			resources += " /XObject << /I " + picture + " >>"
			fmt.Fprintf(&c, "q %d 0 0 %d 0 %g cm /I Do Q\n", pageWidth, pageHeight, -margin)
		}
		c.WriteString("0.5 w\n")
		c.draw(blocks)
		f.addPage(resources, c.String())
	}
	return f.finish(font)
}

// Scan returns a sheet whose pages are pictures, turned by a slope such as 0.01.
func Scan(t testing.TB, source string, rules Rules, slope float64) []byte {
	t.Helper()
	f := newFile()
	for _, picture := range f.addPictures(t, source, rules) {
		rise, lean := slope*pageWidth, -slope*pageHeight
		content := fmt.Sprintf("%d %.2f %.2f %d 0 0 cm /I Do", pageWidth, rise, lean, pageHeight)
		f.addPage("/XObject << /I "+picture+" >>", content)
	}
	return f.finish(&font{})
}

// addPictures draws each page of a source, and returns references to the pictures.
func (f *file) addPictures(t testing.TB, source string, rules Rules) (references []string) {
	t.Helper()
	testkit.Need(t, "pdftoppm")
	cmd := exec.Command("pdftoppm", "-gray", "-r", "200", "-")
	cmd.Stdin = bytes.NewReader(PDF(source, rules))
	pictures := bytes.NewBuffer(testkit.Must(cmd.Output()))
	for pictures.Len() > 0 {
		var width, height int
		testkit.Must(fmt.Fscanf(pictures, "P5\n%d %d\n255\n", &width, &height))
		const image = " /Subtype /Image /Width %d /Height %d /ColorSpace /DeviceGray /BitsPerComponent 8"
		keys := fmt.Sprintf(image, width, height)
		references = append(references, f.addStream(keys, string(pictures.Next(width*height))))
	}
	return references
}
