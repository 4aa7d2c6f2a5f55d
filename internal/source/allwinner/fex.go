package allwinner

import (
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
)

// Fex returns the format of sys_config.fex: sections of "key = value" lines, with comments
// after a semicolon.
func Fex() source.Format { return source.Format{Name: "fex", Detect: detect, Read: read} }

func detect(in *source.Input) source.Evidence {
	if strings.HasSuffix(in.Path, ".fex") {
		return source.Likely
	}
	if strings.HasPrefix(filepath.Ext(in.Path), ".dts") {
		return source.None
	}
	for rest := in.Text; ; {
		_, after, found := strings.Cut(rest, "lcd_dclk_freq")
		if !found {
			return source.None
		}
		// A tree has an angle bracket there.
		value, assigned := strings.CutPrefix(strings.TrimLeft(after, " \t"), "=")
		if assigned && startsWithDigit(strings.TrimLeft(value, " \t")) {
			return source.Likely
		}
		rest = after
	}
}

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// maxOutputs is far above the two that a chip has. Each shares the rest of the file.
const maxOutputs = 16

func read(_ context.Context, in *source.Input) (r source.Reading) {
	var off []diag.Finding
	all := sections(in.Text)
	outputs := slices.DeleteFunc(slices.Clone(all), func(s Section) bool { return !s.isOutput() })
	if len(outputs) > maxOutputs {
		r.Report(0, diag.Error, source.RuleUnreadable,
			"the file has %d LCD sections, and the limit is %d", len(outputs), maxOutputs).
			Remedy("cut it down to the part that matters")
		return r
	}
	board := boardOf(all)
	for _, s := range outputs {
		one := s.Read(source.NewLedger(board.scope(s)))
		for i := range one.Results {
			one.Results[i].Unrelated = board.unrelated
		}
		if len(one.Results) == 0 && !diag.Reaches(one.Findings, diag.Error) {
			off = append(off, one.Findings...)
			continue
		}
		r.Results = append(r.Results, one.Results...)
		r.Add(one.Findings...)
	}
	switch {
	case !r.Empty():
	case off != nil:
		off[0].Severity = diag.Error
		r.Findings = off[:1]
	default:
		r.Report(0, diag.Error, source.RuleNoPanel,
			"panelgen found no section with lcd_x, such as [lcd0_para]").
			Remedy("check that this is the right file")
	}
	return r
}

// sections cuts a file up. The first has no name, for a paste that lacks the heading.
func sections(text string) []Section {
	all := []Section{{Line: 1}}
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, ";")
		line = strings.TrimSpace(line)
		if name, isHeading := strings.CutPrefix(line, "["); isHeading && strings.HasSuffix(name, "]") {
			all = append(all, Section{Name: strings.TrimSuffix(name, "]"), Line: i + 1})
			continue
		}
		current := &all[len(all)-1]
		if key, ok := parseKey(line); ok {
			key.Place = source.Place{Name: strings.TrimPrefix(current.Name+": "+key.Name, ": "), Line: i + 1}
			key.Span = span.At(i)
			current.Keys = append(current.Keys, key)
		}
	}
	return all
}

func (s Section) isOutput() bool {
	return slices.ContainsFunc(s.Keys, func(key Key) bool { return key.Name == "lcd_x" })
}

// parseKey reports false for a line of prose.
func parseKey(line string) (Key, bool) {
	name, value, assigned := strings.Cut(line, "=")
	key := Key{Name: strings.TrimSpace(name), Text: strings.TrimSpace(value)}
	key.Number, key.IsNumber = parseNumber(key.Text)
	return key, assigned && key.Name != "" && !strings.ContainsAny(key.Name, " \t#")
}

// parseNumber reads a value as sunxi-tools' fex2bin does, with C's prefixes.
func parseNumber(text string) (int64, bool) {
	n, err := strconv.ParseInt(text, 0, 64)
	return n, err == nil && !strings.Contains(text, "_")
}
