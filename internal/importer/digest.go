package importer

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
)

// Digest shortens the findings of one file of a large import. It keeps the errors, the doubtful
// readings and the name of everything that is left out. It counts the rest as omitted: the
// specs' headers have the notes, and validate says the others again.
func Digest(findings []diag.Finding) (digest []diag.Finding, omitted int) {
	var properties, wiring []string
	var summary diag.Finding
	for _, f := range findings {
		property, isProperty := strings.CutSuffix(f.Message, propertySuffix)
		_, names, isWiring := strings.Cut(f.Message, wiringPrefix)
		switch isLeftOut := f.Rule == source.RuleLeftOut; {
		case isLeftOut && isProperty:
			name, _, _ := strings.Cut(property, " = ")
			if properties = append(properties, strings.TrimSuffix(name, ",")); len(properties) == 1 {
				summary = f
			}
		case isLeftOut && isWiring:
			if wiring = append(wiring, strings.Split(names, ", ")...); summary.Rule == "" {
				summary = f
			}
		case isLeftOut, f.Severity == diag.Error, f.Rule == source.RuleNoPanel, f.Severity == diag.Warning && strings.HasPrefix(f.Rule, "import-"):
			digest = append(digest, f)
		default:
			omitted++
		}
	}
	if wiring != nil {
		properties = append(properties, "the wiring ("+strings.Join(distinct(wiring), ", ")+")")
	}
	if properties != nil {
		summary.Message = "left out: " + strings.Join(distinct(properties), "; ")
		digest = append(digest, summary)
	}
	return digest, omitted
}

// distinct drops repeats, and keeps the order.
func distinct(names []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}
