package spec

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// Values returns all of a panel under a spec's keys, with the defaults left out. What it
// inherits is merged in, and each mode has its numbers, stated or not.
func Values(p *panel.Panel) *record.Node { return treeOf(p, p.Modes) }

// Line writes Values on one line: a spec with a tab in place of each line feed.
func Line(p *panel.Panel) string {
	return string(appendItems(make([]byte, 0, 2<<10), Values(p), "\t"))
}

// ParseLine returns the panel that Line wrote, named after a path, or nil if the line is
// damaged. It opens no file.
func ParseLine(path, line string) *panel.Panel {
	if line == "" || len(line) > MaxSize {
		return nil
	}
	file, refusal := ParseTOML(path, []byte(strings.ReplaceAll(line, "\t", "\n")))
	if refusal != nil {
		return nil
	}
	p, problems := build(file.Tree)
	if len(problems) > 0 {
		return nil
	}
	p.Name = NameOf(path)
	return p
}
