package setting

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
)

// member is a place in a structure that is filled without names.
type member struct {
	index int
	key   key
	// words, if not nil, say what each value means.
	words map[int64]string
}

// structures are those of Qualcomm's Little Kernel, by their types.
var structures = map[string][]member{
	"panel_resolution": {
		{index: 0, key: width}, {index: 1, key: height},
		{index: 2, key: "h.front_porch"}, {index: 3, key: "h.back_porch"}, {index: 4, key: "h.sync"},
		{index: 6, key: "v.front_porch"}, {index: 7, key: "v.back_porch"}, {index: 8, key: "v.sync"},
	},
	"panel_config":       {{index: 4, key: linkMode, words: map[int64]string{1: "command mode"}}, {index: 8, key: refresh}},
	"color_info":         {{index: 0, key: format, words: map[int64]string{16: "rgb565", 24: "rgb888"}}},
	"videopanel_info":    {{index: 6, key: linkMode, words: map[int64]string{0: "sync pulse", 1: "sync event", 2: "burst"}}},
	"lane_configuration": {{index: 0, key: lanes}},
}

func (s *Settings) findInStructures() {
	for statement := range loose.All(s.text.Statements) {
		if statement.Kind != loose.Assignment || !statement.Value.IsList {
			continue
		}
		for _, t := range statement.Head {
			for _, m := range structures[t.Text] {
				s.addMember(statement, m)
			}
		}
		s.findLaneMap(statement.Value)
	}
}

func (s *Settings) addMember(statement *loose.Statement, m member) {
	if m.index >= len(statement.Value.Items) || m.key == linkMode && s.has(linkMode) {
		return
	}
	item := statement.Value.Items[m.index]
	number, ok := s.text.Eval(item.Tokens)
	v := value{name: statement.Name, text: fmt.Sprint(number), number: float64(number), isNumber: true, line: item.Line()}
	v.spans = append(s.text.Spans(item.Tokens), loose.Span(statement.Head))
	if m.words != nil {
		v.text = m.words[number]
	}
	if ok && item.Member == "" && v.suits(m.key) {
		s.add(m.key, v)
	}
}

// findLaneMap counts the data lanes in Sophgo's map of pins.
func (s *Settings) findLaneMap(list loose.Value) {
	isDataLane := func(t cpp.Token) bool {
		return slices.Contains([]string{"MIPI_TX_LANE_0", "MIPI_TX_LANE_1", "MIPI_TX_LANE_2", "MIPI_TX_LANE_3"}, t.Text)
	}
	for _, item := range list.Items {
		if item.Member != "lane_id" {
			continue
		}
		v := value{name: item.Member, isNumber: true, line: item.Line(), spans: s.text.Spans(nil)}
		for _, t := range item.Tokens {
			if isDataLane(t) {
				v.number++
			}
		}
		if v.suits(lanes) {
			s.add(lanes, v)
		}
	}
}
