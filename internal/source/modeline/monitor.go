package modeline

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

// monitor is an open Monitor section of xorg.conf(5).
type monitor struct {
	preferredMode string
	preferredLine int
	// extensionLine is where parse-edid starts on an EDID's extension, or 0.
	extensionLine int
}

// modeBlock is an open Mode entry: the long form of a modeline, which older
// versions of parse-edid and fbset -x print.
type modeBlock struct {
	name  string
	line  int
	clock string
	h, v  []string
	flags []string
	// lines has each line that was read, by its number.
	lines map[int]string
}

// readSection reads a line of a Monitor section or of a Mode entry, or reports that it is neither.
func (r *reader) readSection(line string, number int) bool {
	keyword, values := splitEntry(line)
	switch {
	case r.monitor != nil && strings.Contains(line, "#Extension block found"):
		r.monitor.extensionLine = number
	case keyword == "section" && strings.EqualFold(first(values), "monitor"):
		r.startMonitor()
	case keyword == "section", keyword == "endsection":
		r.endMonitor()
	case keyword == "mode" && len(values) == 1 && strings.Contains(line, `"`):
		r.endBlock()
		r.block = &modeBlock{name: values[0], line: number, lines: map[int]string{number: uncommented(line)}}
	case r.block != nil && keyword == "endmode":
		r.endBlock()
	case r.block != nil && r.block.read(keyword, values):
		r.block.lines[number] += " " + readPart(keyword, uncommented(line))
	case r.monitor != nil && r.readMonitorEntry(keyword, values, number):
		r.Current().Quote(number, uncommented(line))
	default:
		return false
	}
	return true
}

// splitEntry returns a line's keyword in lower case, and its values without their quotes.
func splitEntry(line string) (keyword string, values []string) {
	for i, part := range strings.Split(uncommented(line), `"`) {
		if i%2 == 1 {
			values = append(values, strings.TrimSpace(part))
		} else {
			values = append(values, strings.Fields(part)...)
		}
	}
	if values == nil {
		return "", nil
	}
	return strings.ToLower(values[0]), values[1:]
}

func first(values []string) string {
	if len(values) == 0 {
		return ""
	}
	return values[0]
}

func (r *reader) startMonitor() {
	r.endMonitor()
	// Modes before the first section are taken as its own: people paste cvt's output, then their file.
	r.monitors++
	if r.monitors > 1 {
		r.Start("")
	}
	r.monitor = &monitor{}
}

func (r *reader) endMonitor() {
	r.endBlock()
	if r.monitor == nil {
		return
	}
	entries := r.Current().Entries
	if i := slices.IndexFunc(entries, func(e modelist.Entry) bool { return e.Name == r.monitor.preferredMode }); i >= 0 {
		entries[i].Preferred = true
	} else if entries != nil && r.monitor.preferredLine != 0 {
		const text = "the preferred mode %.40q is not among those that are read, so mode 1 may not be the panel's own"
		r.Report(r.monitor.preferredLine, diag.Warning, source.RuleAssumed, text, r.monitor.preferredMode)
	}
	if entries != nil && r.monitor.extensionLine != 0 {
		const text = "parse-edid takes the standard modes of an extension from a table of its own, " +
			"which has wrong syncs for 720p and the interlaced modes"
		r.Report(r.monitor.extensionLine, diag.Warning, source.RuleAssumed, text).Remedy("import the EDID itself")
	}
	r.monitor = nil
}

func (r *reader) readMonitorEntry(keyword string, values []string, number int) bool {
	d := r.Current()
	switch {
	case keyword == "identifier":
		d.Label = first(values)
	case keyword == "modelname":
		d.Model = first(values)
	case keyword == "vendorname" && panel.VendorOf(first(values)) != "":
		d.Vendor = panel.VendorOf(values[0])
	case keyword == "displaysize" && len(values) == 2 && !strings.Contains(values[0]+values[1], "."):
		d.SetSize(values[0], values[1], number)
	case keyword == "option" && len(values) == 2 && strings.EqualFold(values[0], "PreferredMode"):
		r.monitor.preferredMode = values[1]
		r.monitor.preferredLine = number
	case keyword == "option" && len(values) > 0:
		value := strings.Join(values[1:], " ")
		d.LeaveOut(textledger.Property{Name: "Option " + values[0], Value: value, Line: number, Topic: source.TopicWiring})
	default:
		names := []string{"VendorName", "DisplaySize", "HorizSync", "VertRefresh", "Gamma", "UseModes"}
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, keyword) })
		if i < 0 {
			return false
		}
		d.LeaveOut(textledger.Property{Name: names[i], Value: strings.Join(values, " "), Line: number})
	}
	return true
}

// readPart returns an entry of a Mode block without a value that the spec has no place for.
func readPart(keyword, entry string) string {
	if keyword == "hskew" || keyword == "vscan" {
		return strings.Fields(entry)[0]
	}
	return entry
}

func (b *modeBlock) read(keyword string, values []string) bool {
	switch keyword {
	case "dotclock":
		b.clock = first(values)
	case "htimings":
		b.h = values
	case "vtimings":
		b.v = values
	case "flags":
		b.flags = append(b.flags, values...)
	case "hskew", "vscan":
		b.flags = append(b.flags, keyword)
	default:
		return false
	}
	return true
}

func (r *reader) endBlock() {
	b := r.block
	r.block = nil
	// fbset's own modes start and end in the same way.
	if b == nil || b.clock == "" && b.h == nil && b.v == nil {
		return
	}
	if b.clock == "" || len(b.h) != 4 || len(b.v) != 4 {
		r.Fail(b.line, "a Mode entry needs a DotClock, and four counts each in HTimings and VTimings").
			Remedy("copy the whole entry")
		return
	}
	clock, errClock := timing.ParseClock(b.clock)
	mode, errCounts := timing.ParsePositions(slices.Concat(b.h, b.v))
	e := modelist.Entry{Mode: mode, Name: cmp.Or(b.name, unnamed), Line: b.line}
	e.Clock = clock
	for _, number := range slices.Sorted(maps.Keys(b.lines)) {
		e.QuoteAt(number, b.lines[number])
	}
	for _, flag := range b.flags {
		if !e.AddFlag(flag) {
			e.LeaveOut(flag)
		}
	}
	r.Add(e, cmp.Or(errClock, errCounts))
}
