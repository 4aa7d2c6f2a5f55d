package explain

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// unreadOf lists what the panels' readers left. The nodes around them come last.
func unreadOf(panels []*load.Panel) []source.Passage {
	passages := passagesOf(panels, func(a source.Account) []source.Remainder { return a.Unread })
	listed := map[*source.Surroundings]bool{nil: true}
	for _, p := range panels {
		if p.Source != nil && !listed[p.Source.Surroundings] {
			listed[p.Source.Surroundings] = true
			passages = append(passages, p.Source.Surroundings.Passages(panels[0].Display())...)
		}
	}
	return passages
}

// asWrittenOf leaves out what has no number, such as the calls of a driver that was followed.
func asWrittenOf(panels []*load.Panel) []source.Passage {
	isNumber := func(token string) bool { return strings.IndexFunc(token, unicode.IsDigit) == 0 }
	isOnlyWords := func(r source.Remainder) bool {
		return r.Topic == source.TopicCode && !slices.ContainsFunc(r.Tokens, isNumber)
	}
	return passagesOf(panels, func(a source.Account) []source.Remainder {
		return slices.DeleteFunc(slices.Clone(a.Blurred), isOnlyWords)
	})
}

// passagesOf lists a passage once, however many panels share it.
func passagesOf(panels []*load.Panel, choose func(source.Account) []source.Remainder) []source.Passage {
	passages := []source.Passage{}
	seen := map[source.Passage]bool{}
	for _, p := range panels {
		if p.Source == nil {
			continue
		}
		account, _ := p.Source.Account()
		for _, passage := range source.Passages(choose(account), p.Display()) {
			if !seen[passage] {
				seen[passage] = true
				passages = append(passages, passage)
			}
		}
	}
	return passages
}

// valuesOf goes by the keys of a spec, so that a new one is shown without a word here.
func valuesOf(p *panel.Panel) map[string]string {
	values := map[string]string{}
	var add func(path string, n *record.Node)
	add = func(path string, n *record.Node) {
		switch {
		case path == "format" || path == "edid":
		case n.Kind == record.Table:
			for i, key := range n.Keys {
				add(record.Join(path, key), n.Items[i])
			}
		case n.Kind == record.List && len(n.Items) > 0 && n.Items[0].Kind == record.Table:
			for i, item := range n.Items {
				add(record.Index(path, i), item)
			}
		case n.Kind == record.List:
			values[path] = n.String()
		default:
			values[path] = n.Value
		}
	}
	add("", spec.Values(p))
	return values
}
