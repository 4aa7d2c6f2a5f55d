package rules_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/testkit"
)

// schema is as much of a JSON Schema as shows which keys are ranges.
type schema struct {
	Properties map[string]schema
	AnyOf      []schema
}

func (s schema) isRange() bool {
	_, hasMin := s.Properties["min"]
	return hasMin || slices.ContainsFunc(s.AnyOf, schema.isRange)
}

// A new range comes here by itself, through the spec's schema.
func TestEveryRangeMustBeInOrder(t *testing.T) {
	var spec schema
	if err := json.Unmarshal([]byte(testkit.Read(t, testkit.Path("docs/spec.schema.json"))), &spec); err != nil {
		t.Fatal(err)
	}
	checked := 0
	for table, keys := range spec.Properties {
		for key, value := range keys.Properties {
			if !value.isRange() {
				continue
			}
			checked++
			columns := "min = 2, max = 1"
			if table == "color" {
				columns = "min = 0.2, max = 0.1"
			}
			text := fmt.Sprintf("%s[%s]\n%s = { %s }\n", sound, table, key, columns)
			expect(t, text, "range-order", key, table+"."+key)
		}
	}
	if checked == 0 {
		t.Error("the schema has no range")
	}
}

func TestALaneRateOutOfOrderStillPassesStrictly(t *testing.T) {
	const link = "type = \"dsi\"\nlanes = 4\n[dsi]\npixel_format = \"rgb888\"\nmode = \"video-burst\""
	text := testkit.Replace(t, sound, "type = \"lvds\"\ndata_mapping = \"vesa-24\"", link) +
		"[host]\nlane_rate_mbps = { min = 1000, max = 500 }\n"
	if got := findings(t, text); !has(got, "range-order") || diag.Reaches(got, diag.Warning) {
		t.Errorf("want a note of range-order, and no warning; got %v", got)
	}
}
