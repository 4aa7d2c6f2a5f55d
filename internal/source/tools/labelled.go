package tools

import (
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

// layout is how a tool prints a mode as labelled numbers. Its patterns are sought
// one by one, so a log's prefixes and a mail's line breaks between them do no harm.
// Their named groups give the mode:
//
//	mhz or khz                          the clock
//	hactive, hstart, hend, htotal       an axis as positions, and the same with v
//	hactive, hfront, hsync, hback       or as lengths
//	hpol, vpol                          a polarity: + or Positive, else negative
//	flags, type                         the bits of DRM, in hex
//	flag                                flags by name, with | between them
//	other                               something of the mode that a spec does not keep
//	connector, width, height            the display, and its size in mm
//	bus                                 the format that its controller sends
type layout struct {
	origin    string
	clockStep unit.Hertz
	// start begins each mode. The fields follow it, and the heading stands above it.
	start           *regexp.Regexp
	fields, heading []*regexp.Regexp
	// refuse, if not nil, says why a mode cannot be trusted.
	refuse func(modelist.Entry) error
	// caveat is a note on each display.
	caveat string
}

// patterns compiles expressions in which a space stands for any white space, and #name for a number.
func patterns(expressions ...string) (compiled []*regexp.Regexp) {
	number := regexp.MustCompile(`#(\w+)`)
	for _, e := range expressions {
		e = number.ReplaceAllString(e, `\b(?P<$1>\d+(?:\.\d+)?)`)
		compiled = append(compiled, regexp.MustCompile(strings.ReplaceAll(e, " ", `\s*`)))
	}
	return compiled
}

func pattern(expression string) *regexp.Regexp { return patterns(expression)[0] }

// values are the texts of named groups.
type values map[string]string

// add takes the named groups of a match, and returns the match.
func (v values) add(p *regexp.Regexp, in passage, at []int) passage {
	for i, name := range p.SubexpNames() {
		if start, end := at[2*i], at[2*i+1]; name != "" && start < end {
			v[name] = in.text[start:end]
		}
	}
	return in.at(at[0], in.text[at[0]:at[1]])
}

// all returns the values of the names, or nil if one is missing.
func (v values) all(names ...string) (texts []string) {
	for _, name := range names {
		if v[name] == "" {
			return nil
		}
		texts = append(texts, v[name])
	}
	return texts
}

func (t *layout) read(text string) source.Reading {
	const longestMode = 2000 // bytes
	l := modelist.New(text, source.Result{Origin: t.origin, ClockStep: t.clockStep})
	starts := t.start.FindAllStringIndex(text, -1)
	above := passage{line: 1}
	previous := 0
	for i, at := range starts {
		end := min(len(text), at[0]+longestMode)
		if i+1 < len(starts) {
			end = min(end, starts[i+1][0])
		}
		above.text = text[previous:at[0]]
		mode := above.at(len(above.text), text[at[0]:end])
		v := values{}
		headings := v.addLast(t.heading, above)
		fields := v.addFirst(append([]*regexp.Regexp{t.start}, t.fields...), mode)
		above.line = mode.line
		previous = at[0]
		v.describeDisplay(l, mode.line)
		e, err := v.entry(mode.line)
		for _, p := range slices.Concat(headings, fields) {
			e.QuoteAt(p.line, p.text)
		}
		if err == nil && t.refuse != nil {
			err = t.refuse(e)
		}
		l.Add(e, err)
	}
	r := l.Finish()
	for _, result := range r.Results {
		if t.caveat != "" {
			r.Report(result.Line, diag.Note, source.RuleAssumed, "%s", t.caveat)
		}
	}
	return r
}

// passage is a part of a text, and the line on which it starts.
type passage struct {
	text string
	line int
}

// at returns text that starts at an offset in the passage.
func (p passage) at(offset int, text string) passage {
	return passage{text, p.line + strings.Count(p.text[:offset], "\n")}
}

// addFirst takes the first match of each pattern, and returns the matches.
func (v values) addFirst(patterns []*regexp.Regexp, in passage) (matches []passage) {
	for _, p := range patterns {
		if at := p.FindStringSubmatchIndex(in.text); at != nil {
			matches = append(matches, v.add(p, in, at))
		}
	}
	return matches
}

// addLast takes the last match of each pattern, and returns the matches.
func (v values) addLast(patterns []*regexp.Regexp, in passage) (matches []passage) {
	for _, p := range patterns {
		if all := p.FindAllStringSubmatchIndex(in.text, -1); all != nil {
			matches = append(matches, v.add(p, in, all[len(all)-1]))
		}
	}
	return matches
}

// describeDisplay applies what is said of the display, and not of its mode.
func (v values) describeDisplay(l *modelist.List, line int) {
	if v["connector"] != "" {
		l.Resume(v["connector"])
	}
	d := l.Current()
	if d.ActiveArea == nil {
		d.SetSize(v["width"], v["height"], line)
	}
	if v["bus"] != "" && d.Entries == nil {
		d.LeaveOut(textledger.Property{Name: "bus_format", Value: v["bus"], Line: line})
	}
}

func (v values) entry(line int) (e modelist.Entry, err error) {
	e.Line = line
	e.Mode, err = v.counts()
	if err != nil {
		return e, err
	}
	e.Clock, err = v.clock()
	if err != nil {
		return e, err
	}
	for name, a := range map[string]*timing.Axis{"hpol": &e.H, "vpol": &e.V} {
		if v[name] != "" {
			a.Polarity = timing.PolarityOf(v[name] == "+" || v[name] == "Positive")
		}
	}
	e.AddDRMBits(hexNumber("0x"+v["flags"]), hexNumber("0x"+v["type"]))
	for _, flag := range strings.FieldsFunc(v["flag"], func(r rune) bool { return r == '|' }) {
		if !e.AddFlag(flag) {
			e.LeaveOut(flag)
		}
	}
	if v["other"] != "" {
		e.LeaveOut(strings.Join(strings.Fields(v["other"]), " "))
	}
	return e, nil
}

func incomplete() error {
	return diag.Errorf("panelgen did not find all of the mode's numbers").WithRemedy("copy all of its lines")
}

func (v values) counts() (timing.Mode, error) {
	if positions := v.all("hactive", "hstart", "hend", "htotal", "vactive", "vstart", "vend", "vtotal"); positions != nil {
		return timing.ParsePositions(positions)
	}
	lengths := v.all("hactive", "hfront", "hsync", "hback", "vactive", "vfront", "vsync", "vback")
	if lengths == nil {
		return timing.Mode{}, incomplete()
	}
	n, err := modelist.ParseCounts(lengths...)
	if err != nil {
		return timing.Mode{}, err
	}
	return timing.Mode{
		H: timing.Axis{Active: n[0], FrontPorch: n[1], Sync: n[2], BackPorch: n[3]},
		V: timing.Axis{Active: n[4], FrontPorch: n[5], Sync: n[6], BackPorch: n[7]},
	}, nil
}

func (v values) clock() (unit.Hertz, error) {
	switch {
	case v["khz"] != "":
		return modelist.ParseKilohertz(v["khz"])
	case v["mhz"] != "":
		return timing.ParseClock(v["mhz"])
	}
	return 0, incomplete()
}
