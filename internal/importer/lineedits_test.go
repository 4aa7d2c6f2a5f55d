package importer_test

import (
	"fmt"
	"math/rand"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// lineEdit changes line i of a text, of which it may write into its own copy.
type lineEdit func(lines []string, i int, random *rand.Rand) []string

var identifier = regexp.MustCompile(`\b[A-Za-z_]\w{2,}`)

func changeWord(lines []string, i int, random *rand.Rand) []string {
	if words := identifier.FindAllStringIndex(lines[i], -1); words != nil {
		end := words[random.Intn(len(words))][1]
		lines[i] = lines[i][:end] + "q" + lines[i][end:]
	}
	return lines
}

func deleteLine(lines []string, i int, _ *rand.Rand) []string { return slices.Delete(lines, i, i+1) }

func swapLines(lines []string, i int, _ *rand.Rand) []string {
	slices.Reverse(lines[i:min(i+2, len(lines))])
	return lines
}

// TestOtherEditsThatMatterDoNotAgree changes words, and deletes and swaps lines. Unlike a changed number, such an
// edit may well be harmless. So diff must object only if the spec changes, or a property that is not read.
func TestOtherEditsThatMatterDoNotAgree(t *testing.T) {
	for _, format := range importer.Formats() {
		t.Run(format.Name, func(t *testing.T) {
			t.Parallel()
			if format.Binary {
				t.Skip("it has no lines")
			}
			for _, path := range testkit.Must(filepath.Glob(filepath.Join("testdata", "formats", format.Name, "*"))) {
				openSample(t, path).editLines(t)
			}
		})
	}
}

func (s *sample) editLines(t *testing.T) {
	t.Helper()
	lines := strings.Split(string(s.data), "\n")
	before := whatMatters(s.panels)
	random := rand.New(rand.NewSource(1))
	for kind, edit := range []lineEdit{changeWord, deleteLine, swapLines} {
		for _, i := range random.Perm(len(lines))[:min(len(lines), *editsPerFile)] {
			edited := s.load(t, []byte(strings.Join(edit(slices.Clone(lines), i, random), "\n")))
			after := whatMatters(edited)
			// A generated header without its guard is read as plain C, which has no place for SPI's clock and mode.
			if s.panels[0].Source.Format == "panelgen-header" && edited[0].Source != nil && edited[0].Source.Format == "c" {
				continue
			}
			if !slices.Equal(before, after) && agree(s.panels, edited) {
				t.Errorf("%s: edit %d of line %d agrees, but gives %q in place of %q",
					filepath.Base(s.scratch), kind, i+1, without(after, before), without(before, after))
			}
		}
	}
}

// whatMatters has the lines of the specs, and the unread properties in order.
func whatMatters(panels []*load.Panel) (lines []string) {
	var unread []string
	for _, p := range panels {
		if p.Source == nil || p.Panel == nil {
			continue
		}
		lines = append(lines, strings.Split(string(spec.Write(essenceOf(p.Panel), spec.Comments{})), "\n")...)
		for _, rest := range p.Source.Unread() {
			if rest.IsProperty() && rest.Topic != source.TopicExtra {
				unread = append(unread, fmt.Sprint(rest.Name, rest.Tokens))
			}
		}
	}
	slices.Sort(unread)
	return append(lines, unread...)
}

// essenceOf leaves out a panel's name, and whether it states the depth, format and rate that follow from the rest.
func essenceOf(p *panel.Panel) *panel.Panel {
	essence := *p
	essence.Vendor = ""
	essence.Model = ""
	essence.SPI.Format = p.DBIFormat()
	essence.Bits = p.Depth()
	essence.Modes = slices.Clone(p.Modes)
	for i := range essence.Modes {
		essence.Modes[i].StatedRefresh = nil
	}
	return &essence
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
