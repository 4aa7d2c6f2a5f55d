package datasheet_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// account writes all that tells two imports apart: the panel, and what is left of the input.
func account(r *source.Result) string {
	left, _ := r.Account()
	text := string(spec.Write(r.Panel, spec.Comments{}))
	for _, rest := range slices.Concat(left.Unread, left.Blurred) {
		text += rest.Text + "\n"
	}
	return text
}

// TestChangedFigure raises each figure of each made-up table in turn. That must change the panel, or its row is listed.
func TestChangedFigure(t *testing.T) {
	cell := regexp.MustCompile(`>(\d+)(?:\.\d+)?</td>`)
	for _, s := range readStyles() {
		if strings.Contains(s.name, "not HTML") {
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			text := sheettest.HTML(s.source)
			whole := &sourcetest.Read("sheet", []byte(text)).Results[0]
			for _, m := range cell.FindAllStringSubmatchIndex(text, -1) {
				figure := testkit.Must(strconv.Atoi(text[m[2]:m[3]]))
				r := sourcetest.Read("sheet", []byte(text[:m[2]]+strconv.Itoa(figure+7)+text[m[3]:]))
				if len(r.Results) == 0 {
					continue
				}
				changed := &r.Results[0]
				line := 1 + strings.Count(text[:m[2]], "\n")
				samePanel := spec.Values(changed.Panel).String() == spec.Values(whole.Panel).String()
				if account(changed) == account(whole) || samePanel && !isListed(changed, line) {
					t.Errorf("%d in line %d can become %d unnoticed", figure, line, figure+7)
				}
			}
		})
	}
}

func isListed(r *source.Result, line int) bool {
	holds := func(run source.Lines) bool { return run.First <= line && line <= run.Last }
	return slices.ContainsFunc(r.Unread(), func(rest source.Remainder) bool {
		return slices.ContainsFunc(rest.Lines, holds)
	})
}

func TestWhatCountsAsUnread(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm")
	sheet := cover + "The module has been sold in more than 20 countries since it was first made.\n" +
		"| Weight | 130 g |\nand\n" + timingPage + "| Setup time | < | 8 | - | - | ns |\n"
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"text": {[]byte(sheettest.HTML(sheet)), "[Weight 130 g Setup time 8 - - ns]"},
		"PDF":  {sheettest.PDF(sheet, sheettest.Grid), "[Setup time 8 - - ns]"},
	} {
		var got []string
		for _, rest := range sourcetest.Read("sheet", c.data).Results[0].Unread() {
			got = append(got, rest.Text)
		}
		if fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %q, want %s", name, got, c.want)
		}
	}
}
