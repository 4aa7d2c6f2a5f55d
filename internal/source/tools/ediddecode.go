package tools

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

var (
	decodedLineStart = source.Pattern(`DTD(?: +\d+)?:|[HV]front +-?\d+ +[HV]sync`)
	// The kind, the size, the rate, the clock, and notes such as the image size.
	decodedTiming = source.Pattern(`\b([A-Z][A-Za-z]+)[^:]*:\s+(\d+)x(\d+)(i?)\s+([\d.]+) Hz\s.*\s([\d.]+)\s+MHz(.*)`)
	decodedAxis   = source.Pattern(`([HV])front\s+(-?\d+)\s+.sync\s+(\d+)\s+.back\s+(-?\d+)(?:\s+.pol ([NP]))?(?:\s+.border (\d+))?`)
	// Until 2019 a detailed timing was its clock, then four positions for each axis, then its flags.
	olderTiming = source.Pattern(`Detailed mode.*: Clock ([\d.]+) MHz(.*)`)
	decodedSize = source.Pattern(`(\d+)\s+mm\s+x\s+(\d+)\s+mm`)
	decodedFact = source.Pattern(`^\s*(Manufacturer|Display Product Name|Monitor name|Bits per primary color channel): '?([^']*)`)
)

// EDIDDecode reads the timings that edid-decode prints, for a report that lacks
// the hex. It takes the detailed timings, or else any others that have porches.
func EDIDDecode(text string) source.Reading {
	l := modelist.New(text, source.Result{Origin: "edid-decode's timings"})
	lines, numbers := modelist.Split(text, decodedLineStart())
	hasDetailed := false
	var brief []int // the lines of timings without porches
	unwrapTimings(lines)
	for _, line := range lines {
		m := decodedTiming().FindStringSubmatch(line)
		hasDetailed = hasDetailed || m != nil && m[1] == "DTD"
	}
	for i, line := range lines {
		if strings.Contains(line, "Block 0, Base EDID") || strings.Contains(line, "Extracted contents:") {
			l.Start("")
		} else if m := decodedFact().FindStringSubmatch(line); m != nil {
			addDecodedFact(l.Current(), m[1], strings.TrimSpace(m[2]), numbers[i])
		} else if m := olderTiming().FindStringSubmatch(line); m != nil {
			takeImageSize(l.Current(), m[2], numbers[i])
			l.Add(olderEntry(m[1], modelist.After(lines, i, 3), numbers[i]))
		} else if m := decodedTiming().FindStringSubmatch(line); m != nil && (m[1] == "DTD" || !hasDetailed) {
			axes := decodedAxes(modelist.After(lines, i, 4))
			if axes == nil {
				brief = append(brief, numbers[i])
				continue
			}
			takeImageSize(l.Current(), m[7], numbers[i])
			l.Add(decodedEntry(m, axes, numbers[i]))
		}
	}
	r := l.Finish()
	for _, result := range r.Results {
		r.Report(result.Line, diag.Note, source.RuleLeftOut,
			"only the timings, the size, the depth and the name are read").
			Remedy("import the EDID itself, or its hex, to keep all of it")
	}
	noPorches := diag.Errorf("panelgen found no Hfront and Vfront lines in edid-decode's timing").
		WithRemedy("copy them too, or import the EDID itself")
	if r.Empty() && brief != nil {
		r.Report(brief[0], diag.Error, source.RuleNoPanel, "%v", noPorches)
	} else if hasDetailed {
		for _, line := range brief {
			r.Report(line, diag.Warning, source.RuleLeftOut, "this mode is left out: %v", noPorches)
		}
	}
	return r
}

// unwrapTimings joins each timing with the rest that a mail put between it and its porches.
func unwrapTimings(lines []string) {
	for i := 0; i+2 < len(lines); i++ {
		isRest := !strings.Contains(lines[i+1], " Hz") && !strings.Contains(lines[i+1], "front")
		if isRest && strings.Contains(lines[i], " Hz") && strings.Contains(lines[i+2], "Hfront") {
			lines[i] += " " + lines[i+1]
			lines[i+1] = ""
		}
	}
}

func addDecodedFact(d *modelist.Display, name, value string, line int) {
	switch name {
	case "Manufacturer":
		id, _, _ := strings.Cut(value, " ")
		d.Vendor = panel.VendorOf(id)
		value = id
	case "Bits per primary color channel":
		if n, err := modelist.ParseCounts(value); err == nil {
			d.Bits = n[0]
		}
	default:
		d.Model = value
	}
	d.Quote(line, name+" "+value)
}

// takeImageSize takes the size beside a display's first timing.
func takeImageSize(d *modelist.Display, notes string, line int) {
	if m := decodedSize().FindStringSubmatch(notes); m != nil && d.Entries == nil {
		d.SetSize(m[1], m[2], line)
		d.Quote(line, m[0])
	}
}

// decodedAxes returns the two lines of porches that follow a timing, or nil.
func decodedAxes(following []string) (axes [][]string) {
	for _, line := range following {
		if decodedTiming().MatchString(line) {
			break
		}
		if m := decodedAxis().FindStringSubmatch(line); m != nil {
			axes = append(axes, m)
		}
	}
	if len(axes) < 2 || axes[0][1] != "H" || axes[1][1] != "V" {
		return nil
	}
	return axes[:2]
}

func decodedEntry(m []string, axes [][]string, line int) (e modelist.Entry, err error) {
	e = modelist.Entry{Line: line, CountsFields: true, PrintedRefresh: modelist.ParseRefresh(m[5])}
	e.Quote(strings.TrimSuffix(m[0], m[7]), axes[0][0], axes[1][0])
	e.Interlaced = m[4] == "i"
	for i, a := range []*timing.Axis{&e.H, &e.V} {
		printed := axes[i]
		n, err := modelist.ParseCounts(m[2+i], printed[2], printed[3], printed[4], cmp.Or(printed[6], "0"))
		if err != nil {
			return e, err
		}
		*a = timing.Axis{Active: n[0], FrontPorch: n[1], Sync: n[2], BackPorch: n[3], Border: n[4]}
		if printed[5] != "" {
			a.Polarity = timing.PolarityOf(printed[5] == "P")
		}
	}
	if strings.Contains(m[7], "analog composite") { // for which edid-decode prints an N that the EDID does not have
		e.H.Polarity, e.V.Polarity = 0, 0
	}
	if strings.Contains(m[7], "composite") {
		e.LeaveOut("composite sync")
	} else if e.H.Polarity != 0 && e.V.Polarity == 0 {
		return e, diag.Errorf("the line of Vfront ends before its Vpol").WithRemedy("copy the whole line")
	}
	e.Clock, err = timing.ParseClock(m[6])
	return e, err
}

func olderEntry(clock string, following []string, line int) (e modelist.Entry, err error) {
	e = modelist.Entry{Line: line, CountsFields: true}
	var rows [3][]string
	for i := range min(len(rows), len(following)) {
		rows[i] = strings.Fields(following[i])
	}
	h, v, flags := rows[0], rows[1], rows[2]
	if len(h) < 4 || len(v) < 4 || !strings.Contains(strings.Join(flags, " "), "sync") {
		return e, diag.Errorf("panelgen did not find the detailed mode's two lines of four counts, and its flags").
			WithRemedy("copy all of it")
	}
	e.Mode, err = timing.ParsePositions(slices.Concat(h[:4], v[:4]))
	if err != nil {
		return e, err
	}
	e.Quote("Clock "+clock+" MHz", strings.Join(h[:4], " "), strings.Join(v[:4], " "), strings.Join(flags, " "))
	for _, flag := range flags {
		if !e.AddFlag(flag) {
			e.LeaveOut(flag)
		}
	}
	for _, row := range [][]string{h, v} {
		if len(row) != 6 || !strings.HasSuffix(row[4], "border") {
			continue
		}
		e.Quote(row[4] + " " + row[5])
		if row[5] != "0" {
			e.LeaveOut(row[4] + " " + row[5])
		}
	}
	if e.Interlaced {
		if !slices.Contains(v, "vborder") {
			return e, diag.Errorf("this version of edid-decode does not say how it counts an interlaced mode's lines").
				WithRemedy("import the EDID itself")
		}
		e.V.Active *= 2 // it prints the descriptor's own counts, which are those of a field
	}
	e.Clock, err = timing.ParseClock(clock)
	return e, err
}
