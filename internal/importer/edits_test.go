package importer_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/diff"
	"github.com/panelgen/panelgen/internal/review/explain"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

// TestEveryNumberIsAccountedFor changes each number of each format's samples.
func TestEveryNumberIsAccountedFor(t *testing.T) {
	patches := source.Format{Name: "patch"} // whose files are in other formats
	for _, format := range append(importer.Formats(), patches) {
		t.Run(format.Name, func(t *testing.T) {
			t.Parallel()
			samples := testkit.Must(filepath.Glob(filepath.Join("testdata", "formats", format.Name, "*")))
			if format.Name == "" || samples == nil {
				t.Fatalf("the format %q needs a name, and a sample in testdata/formats", format.Name)
			}
			if format.Name == "pdf" {
				testkit.Need(t, "pdftotext", "pdftoppm")
			}
			for _, path := range samples {
				s := openSample(t, path)
				if s == nil || s.panels[0].Source.Format != format.Name && format.Name != patches.Name {
					t.Fatalf("%s gives no panel in this format", path)
				}
				if s.numbers == nil {
					t.Fatalf("%s has no numbers", path)
				}
				random := rand.New(rand.NewSource(1))
				for _, at := range s.numbers {
					if o := s.edit(t, at, random); o.silent || o.agrees {
						t.Errorf("%s: %+v", path, o)
					}
				}
			}
		})
	}
}

var (
	collection   = flag.String("collection", "", "a `pattern` of files for TestCollectionIsAccountedFor")
	editsPerFile = flag.Int("edits", 10, "how many edits of each kind a file gets, where they are sampled")
)

// TestCollectionIsAccountedFor does the same to real files, and counts.
func TestCollectionIsAccountedFor(t *testing.T) {
	if *collection == "" {
		t.Skip("it needs -collection")
	}
	var files, edits, silent, agreeing int
	random := rand.New(rand.NewSource(1))
	for _, path := range testkit.Must(filepath.Glob(*collection)) {
		s := openSample(t, path)
		if s == nil {
			continue
		}
		files++
		for _, i := range random.Perm(len(s.numbers))[:min(len(s.numbers), *editsPerFile)] {
			o := s.edit(t, s.numbers[i], random)
			edits++
			if o.silent {
				silent++
			}
			if o.agrees {
				agreeing++
			}
			if o.silent || o.agrees {
				t.Logf("%s: %+v", path, o)
			}
		}
	}
	t.Logf("%d files, %d edits: %d are neither read nor listed, and %d agree", files, edits, silent, agreeing)
	if edits == 0 || agreeing*100 > edits*3 {
		t.Error("at most 3% of the edits may agree")
	}
}

// sample is a file that gives panels.
type sample struct {
	// scratch is a copy of the file, which takes each edit in turn.
	scratch string
	data    []byte
	panels  []*load.Panel
	// shown is what [shown] gives for the panels.
	shown string
	// numbers has the offset of each number's last digit or byte.
	numbers []int
}

// openSample returns nil for a file that diff cannot compare with itself.
func openSample(t *testing.T, path string) *sample {
	t.Helper()
	s := &sample{scratch: filepath.Join(t.TempDir(), filepath.Base(path)), data: testkit.Must(os.ReadFile(path))}
	s.panels = s.load(t, s.data)
	if s.panels[0].Source == nil || !agree(s.panels, s.panels) {
		return nil
	}
	s.shown = shown(explain.Of(s.panels))
	s.numbers = numbersOf(path, s.data)
	return s
}

func (s *sample) load(t *testing.T, data []byte) []*load.Panel {
	t.Helper()
	if err := os.WriteFile(s.scratch, data, 0o644); err != nil {
		t.Fatal(err)
	}
	return testkit.Must(load.Any(context.Background(), s.scratch, nil, source.Options{}, all.Validator(all.Defaults()...)))
}

// outcome is what came of one edit.
type outcome struct {
	line   int
	edited string
	// silent is set if no panel changed, and the line is not listed.
	silent bool
	agrees bool
}

func (s *sample) edit(t *testing.T, at int, random *rand.Rand) (o outcome) {
	t.Helper()
	data := slices.Clone(s.data)
	if isText(data) {
		// No more than 7, so that an octal number stays one.
		data[at] = '0' + (data[at]-'0'+1+byte(random.Intn(7)))%8
		o.line = bytes.Count(data[:at], []byte("\n")) + 1
		o.edited = strings.Split(string(data), "\n")[o.line-1]
	} else {
		data[at] ^= 1 << random.Intn(3)
		o.edited = fmt.Sprint("byte ", at)
	}
	edited := s.load(t, data)
	report := explain.Of(edited)
	o.silent = !lists(report, o.line) && shown(report) == s.shown
	o.agrees = agree(s.panels, edited)
	return o
}

func agree(a, b []*load.Panel) bool {
	first, _ := diff.NewFile(a, "")
	second, _ := diff.NewFile(b, "")
	if first == nil || second == nil {
		return false
	}
	report, err := diff.Files(first, second)
	return err == nil && report.Agree
}

// shown is what show --format json says of a file's panels. For a file without lines, that takes in what is listed.
func shown(report *explain.Report) string {
	hasLine := func(p source.Passage) bool { return p.Line != 0 }
	lineless := slices.DeleteFunc(slices.Concat(report.Unread, report.AsWritten), hasLine)
	return string(testkit.Must(json.Marshal(report.Panels))) + fmt.Sprint(lineless)
}

// lists reports whether show has a line as unread or as written, or has an error for it.
func lists(report *explain.Report, line int) bool {
	covers := func(p source.Passage) bool { return p.Line <= line && line <= p.EndLine }
	refuses := func(f diag.Finding) bool { return f.Line == line && f.Severity == diag.Error }
	isListed := slices.ContainsFunc(slices.Concat(report.Unread, report.AsWritten), covers)
	return line != 0 && (isListed || slices.ContainsFunc(report.Findings, refuses))
}

func isText(data []byte) bool { return !bytes.Contains(data, []byte{0}) }

var (
	// A comment of C or of a configuration file, or what only says where in a file or when something is.
	aside = regexp.MustCompile(`(?s:/\*.*?\*/)|(?m:(?:^|\s)//.*|(?:^|\s)#(?:[ \t#A-Z].*|$)|^[ \t]*;.*|^/dts-v1/|^\[ *\d+\.\d+\](?: \(..\) \S+)?)`)
	// A patch's headers and message, and the lines that it removes or only shows.
	notAdded = regexp.MustCompile(`(?m)^(?:[^+\n].*|\+\+\+ .*)`)
	// All of a plain PDF but the strings that it prints.
	notPrinted = regexp.MustCompile(`(?:^|\))[^(]*`)
	word       = regexp.MustCompile(`\w+`)
	digits     = regexp.MustCompile(`\d+`)
)

// numbersOf returns the offset of the last digit of each run of digits, but for those in names.
func numbersOf(path string, data []byte) (offsets []int) {
	if !isText(data) {
		return bytesOf(data)
	}
	blank := func(match []byte) []byte { return bytes.Repeat([]byte(" "), len(match)) }
	if filepath.Ext(path) == ".patch" {
		data = notAdded.ReplaceAllFunc(data, blank)
		data = bytes.ReplaceAll(data, []byte("\n+"), []byte("\n "))
	}
	if filepath.Ext(path) == ".pdf" {
		data = notPrinted.ReplaceAllFunc(data, blank)
	}
	data = aside.ReplaceAllFunc(data, blank)
	for _, w := range word.FindAllIndex(data, -1) {
		const longestName = 40 // a longer word is an encoding
		text := data[w[0]:w[1]]
		if (text[0] < '0' || text[0] > '9') && len(text) <= longestName {
			continue
		}
		for _, run := range digits.FindAllIndex(text, -1) {
			if isHexPrefix := run[1] == 1 && bytes.HasPrefix(text, []byte("0x")); !isHexPrefix {
				offsets = append(offsets, w[0]+run[1]-1)
			}
		}
	}
	return offsets
}

// bytesOf returns the last byte of each cell of a compiled tree, and each byte of another binary file.
func bytesOf(data []byte) (offsets []int) {
	const treeMagic, beginNode, property, end = 0xd00dfeed, 1, 3, 9
	cell := func(at int) int { return int(binary.BigEndian.Uint32(data[at:])) }
	if cell(0) != treeMagic {
		for at := range data {
			offsets = append(offsets, at)
		}
		return offsets
	}
	for at := cell(8); cell(at) != end; at = (at + 3) &^ 3 {
		at += 4
		switch cell(at - 4) {
		case beginNode:
			at += bytes.IndexByte(data[at:], 0) + 1
		case property:
			value := data[at+8:][:cell(at)]
			isCells := len(value) > 0 && len(value)%4 == 0 && value[0] < ' '
			for i := 3; isCells && i < len(value); i += 4 {
				offsets = append(offsets, at+8+i)
			}
			at += 8 + len(value)
		}
	}
	return offsets
}
