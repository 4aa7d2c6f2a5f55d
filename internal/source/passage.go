package source

import "github.com/panelgen/panelgen/internal/prose"

// Passage is a run of lines that was not read. Its JSON form is part of show's interface.
type Passage struct {
	File string `json:"file"`
	// Line and EndLine are 0 in a file without lines.
	Line    int    `json:"line"`
	EndLine int    `json:"end_line"`
	What    string `json:"what"`
}

const longestWhat = 200

// Passages lists remainders by their lines. Each property has its own entry, and statements or
// lines of text that follow each other share one. Input is what the input itself is called.
func Passages(remainders []Remainder, input string) (passages []Passage) {
	for i, r := range remainders {
		continues := i > 0 && !r.IsProperty() && r.Name == remainders[i-1].Name && r.Topic == remainders[i-1].Topic
		for _, lines := range r.Lines {
			next := Passage{File: lines.File, Line: lines.First, EndLine: lines.Last}
			if next.File == "" {
				next.File = input
			}
			if !continues || !passages[len(passages)-1].reaches(next) {
				next.What = prose.Abridge(r.What(), longestWhat)
				passages = append(passages, next)
				continue
			}
			last := &passages[len(passages)-1]
			last.EndLine = max(last.EndLine, next.EndLine)
			last.What = prose.Abridge(last.What+" "+r.Text, longestWhat)
		}
	}
	return passages
}

func (p Passage) reaches(next Passage) bool {
	return p.File == next.File && p.Line <= next.Line && next.Line <= p.EndLine+1
}
