package spec

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/testkit"
	"github.com/panelgen/panelgen/internal/testkit/schematest"
)

func TestSchema(t *testing.T) {
	text := testkit.Must(Schema())
	if string(text) != testkit.Read(t, testkit.Path("docs/spec.schema.json")) {
		t.Error("docs/spec.schema.json is out of date; run make generate")
	}
	validate := schematest.Validator(t, text)
	specs := shipped(t)
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("docs/examples/*.toml"))) {
		specs = append(specs, testkit.Read(t, path))
	}
	for _, spec := range specs {
		if err := validate(spec); err != nil {
			t.Errorf("%.80s: %v", spec, err)
		}
	}
	for _, mistake := range [][2]string{
		{"clock_mhz", "clock_khz"}, {`"lvds"`, `"hdmi"`}, {"1280", "1280.5"}, {"format = 1", ""},
	} {
		if validate(testkit.Replace(t, minimal, mistake[0], mistake[1])) == nil {
			t.Errorf("the schema accepts %q in place of %q", mistake[1], mistake[0])
		}
	}
	t.Run("imported specs", func(t *testing.T) {
		for i, data := range testkit.Sample(t) {
			if i%8 != 0 {
				continue
			}
			imported := panel.FromEDID(testkit.Must(edid.Decode(data)))
			if err := validate(string(Write(imported, Comments{}))); err != nil {
				t.Fatalf("EDID %d: %v", i, err)
			}
		}
	})
}

func TestEveryKeyIsDocumented(t *testing.T) {
	doc := testkit.Manual(t)
	words := map[string]bool{}
	for _, word := range regexp.MustCompile(`[\w-]+`).FindAllString(doc, -1) {
		words[word] = true
	}
	var missing []string
	var walk func(*record.Schema)
	walk = func(s *record.Schema) {
		if s == nil {
			return
		}
		names := s.Order
		if kind := s.Properties["type"]; kind != nil {
			names = append(names, kind.Enum...)
		}
		for _, name := range names {
			if !words[name] {
				words[name] = true
				missing = append(missing, name)
			}
			walk(s.Properties[name])
		}
		for _, other := range append(s.AnyOf, s.Items) {
			walk(other)
		}
	}
	walk(record.SchemaOf[document]())
	if missing != nil {
		t.Errorf("the reference lacks %s", strings.Join(missing, ", "))
	}
}
