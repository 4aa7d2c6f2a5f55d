package record

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

type shade int

func (shade) Names() []string { return []string{"", "dark", "light"} }

type options int

func (options) Flags() []string { return []string{"a", "", "c"} }

type sample struct {
	Count   int                    `key:"count,required"`
	Offset  int                    `key:"offset,signed"`
	Code    int                    `key:"code,hex"`
	Clock   unit.Range[unit.Hertz] `key:"clock_mhz"`
	Shade   shade                  `key:"shade"`
	Options options                `key:"options"`
	Pair    *[2]int                `key:"pair"`
	Note    string                 `key:"note"`
}

func (*sample) Refusal(key string) string {
	if key == "magic" {
		return "there is none"
	}
	return ""
}

func number(value string) *Node { return &Node{Kind: Number, Value: value} }
func text(value string) *Node   { return &Node{Kind: Text, Value: value} }
func list(items ...*Node) *Node { return &Node{Kind: List, Items: items} }

func TestEncodeLeavesOutDefaultsAndDecodeRestoresThem(t *testing.T) {
	v := sample{
		Offset: -3, Clock: unit.Range[unit.Hertz]{Typ: unit.Ptr(unit.Hertz(68_900_001))}, Shade: 2, Options: 5,
		Pair: &[2]int{1, 2}, Note: "kept",
	}
	tree := Encode(&v, &sample{Note: "kept"})
	const want = `(count 0, offset -3, clock_mhz 68.900001, shade "light", options ["a", "c"], pair [1, 2])`
	if got := tree.String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	again := sample{Note: "kept"}
	if problems := Decode(tree, "", &again); problems != nil || !reflect.DeepEqual(v, again) {
		t.Errorf("got %+v and %v", again, problems)
	}
	if got := Encode(&sample{Code: 10}, nil).Get("code").Value; got != "0x0a" {
		t.Errorf("a hexadecimal key is written as %s", got)
	}
}

func TestDecodeChecksEachValue(t *testing.T) {
	for _, c := range []struct {
		key   string
		value *Node
		says  string
	}{
		{"count", number("1048575"), ""},
		{"count", number("1048576"), "t.count: 1048576 is too large"},
		{"count", number("-1"), "negative"},
		{"count", number("1.5"), "whole number"},
		{"count", text("1"), "no quotes"},
		{"offset", number("-1048575"), ""},
		{"offset", number("-1048576"), "too large"},
		{"clock_mhz", number("200000"), ""},
		{"clock_mhz", number("200000.000001"), "this key is in MHz"},
		{"shade", text(" DARK"), ""},
		{"shade", text(""), "not one of dark, light"},
		{"options", list(text("b")), "not one of a, c"},
		{"pair", list(number("1")), "takes 2"},
		{"pair", list(number("1"), text("x")), "t.pair[2]"},
		{"clock", number("1"), `nearest known key is "clock_mhz"`},
		{"magic", number("1"), "t.magic: there is none"},
	} {
		tree := &Node{Kind: Table}
		tree.Set("count", number("1"))
		tree.Set(c.key, c.value)
		problems := Decode(tree, "t", new(sample))
		if (problems == nil) != (c.says == "") || !strings.Contains(fmt.Sprint(problems), c.says) {
			t.Errorf("%s = %s gives %v, want %q", c.key, c.value, problems, c.says)
		}
	}
	if got := Decode(&Node{Kind: Table}, "", new(sample)); len(got) != 1 || got[0].Cause != MissingKey {
		t.Errorf("an empty table gives %v", got)
	}
}

func TestSchemaFollowsTheTags(t *testing.T) {
	s := SchemaOf[sample]()
	if !slices.Equal(s.Required, []string{"count"}) {
		t.Errorf("the required keys are %q", s.Required)
	}
	if names := s.Properties["shade"].Enum; !slices.Equal(names, []string{"dark", "light"}) {
		t.Errorf("the names of an enum are %q", names)
	}
	if s.Properties["offset"].Minimum != nil || s.Properties["count"].Minimum == nil {
		t.Error("a number must have a minimum unless it is signed")
	}
	if forms := s.Properties["clock_mhz"].AnyOf; len(forms) != 2 {
		t.Errorf("a range has %d forms, want a number and a table", len(forms))
	}
}

func TestAValueWithoutANameIsUnstated(t *testing.T) {
	if got := fmt.Sprint(Describe(shade(0)), " ", Describe(shade(1)), " ", Describe(shade(9))); got != "unstated dark unstated" {
		t.Errorf("got %s", got)
	}
}

func TestAListHasNoItemPastItsEnd(t *testing.T) {
	list := &Node{Kind: List, Items: []*Node{{Kind: Text}}}
	for key, exists := range map[string]bool{"0": true, "1": false, "-1": false, "a": false} {
		if got := list.Get(key); (got != nil) != exists {
			t.Errorf("item %s is %v", key, got)
		}
	}
}
