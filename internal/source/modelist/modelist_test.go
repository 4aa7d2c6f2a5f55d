package modelist

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/testkit"
)

// entry reads a clock in kHz, eight positions and any flags.
func entry(t *testing.T, text string) Entry {
	t.Helper()
	words := strings.Fields(text)
	e := Entry{Mode: testkit.Must(ParseDRM(words[0], words[1:9]))}
	for _, flag := range words[9:] {
		if !e.AddFlag(flag) {
			t.Fatalf("%q is not known as a flag", flag)
		}
	}
	return e
}

const (
	hd     = "74250 1280 1390 1430 1650 720 725 730 750"
	fullHD = "148500 1920 2008 2052 2200 1080 1084 1089 1125"
)

func TestFinish(t *testing.T) {
	rated := func(rate unit.Millihertz) Entry {
		e := entry(t, hd)
		e.PrintedRefresh = rate
		return e
	}
	for _, c := range []struct {
		what            string
		entries         []Entry
		modes, findings string
	}{
		{"the first mode leads", []Entry{entry(t, hd), entry(t, fullHD)}, "1280x720 1920x1080", ""},
		{"the preferred one leads", []Entry{entry(t, hd), entry(t, fullHD+" preferred")}, "1920x1080 1280x720", ""},
		{"a repeat is dropped", []Entry{entry(t, hd), entry(t, hd)}, "1280x720", ""},
		{"another polarity is no repeat", []Entry{entry(t, hd+" phsync"), entry(t, hd+" nhsync")}, "1280x720 1280x720", ""},
		{"a bad mode alone", []Entry{entry(t, hd+" dblscan")}, "", "error import-unreadable"},
		{"a bad mode beside a good one", []Entry{entry(t, hd+" dblscan"), entry(t, fullHD)}, "1920x1080", "warning import-left-out"},
		{"a rate that is cut", []Entry{rated(59_001)}, "1280x720", ""},
		{"another rate", []Entry{rated(59_000)}, "1280x720", "warning import-assumed"},
		{"whole lines of a field", []Entry{entry(t, "74250 1920 2008 2052 2200 1080 1084 1094 1125 interlace")}, "1920x1080i", ""},
		{"half a line of porch", []Entry{entry(t, "74250 1920 2008 2052 2200 1080 1085 1095 1125 interlace")},
			"1920x1080i", "note import-assumed"},
	} {
		var l List
		for _, e := range c.entries {
			l.Add(e, nil)
		}
		var modes, findings []string
		reading := l.Finish()
		for _, r := range reading.Results {
			for _, m := range r.Modes {
				modes = append(modes, m.Resolution())
			}
		}
		for _, f := range reading.Findings {
			findings = append(findings, f.Severity.String()+" "+f.Rule)
		}
		if strings.Join(modes, " ") != c.modes || strings.Join(findings, ", ") != c.findings {
			t.Errorf("%s: got %q and %q, want %q and %q", c.what, modes, findings, c.modes, c.findings)
		}
	}
}

func TestModesGoToTheirDisplay(t *testing.T) {
	var l List
	l.Add(entry(t, hd), nil) // under no heading
	l.Add(entry(t, fullHD+" csync"), nil)
	l.Resume("HDMI-A-1")
	l.Add(entry(t, hd), nil)
	l.Resume("DP-1")
	l.Add(Entry{}, errors.New("cut short"))
	l.Resume("HDMI-A-1")
	l.Add(entry(t, hd), nil)
	got := l.Finish().Results
	if len(got) != 1 || got[0].Label != "HDMI-A-1" || len(got[0].Modes) != 2 || got[0].Unread()[0].What() != "mode 2: flags = csync" {
		t.Errorf("got %+v", got)
	}
}

func TestDRMBits(t *testing.T) {
	var e Entry
	e.AddDRMBits(0x16, 0x48) // NHSYNC, PVSYNC and INTERLACE; DRIVER and PREFERRED
	if e.H.Polarity != timing.Negative || e.V.Polarity != timing.Positive || !e.Interlaced || !e.Preferred || e.otherFlags != nil {
		t.Errorf("got %+v", e)
	}
}

func TestLimitsOfNumbers(t *testing.T) {
	for word, fits := range map[string]bool{"65535": true, "65536": false, "1.5": false} {
		if _, err := ParseCounts(word); (err == nil) != fits {
			t.Errorf("the count %s gives %v", word, err)
		}
	}
	for word, want := range map[string]unit.Millihertz{"59.940060": 59_940, "60": 60_000, "10000.001": 0, "fast": 0} {
		if got := ParseRefresh(word); got != want {
			t.Errorf("the rate %s is read as %s, want %s", word, got, want)
		}
	}
}

func TestSplitPartsJoinedLines(t *testing.T) {
	first, second := "Mode "+hd+" ", "Mode "+fullHD
	lines, numbers := Split("head\n"+first+second, regexp.MustCompile("Mode"))
	if !slices.Equal(lines, []string{"head", "", first, second}) || !slices.Equal(numbers, []int{1, 2, 2, 2}) {
		t.Errorf("got %q on lines %v", lines, numbers)
	}
	if got := After(lines, 0, 1); !slices.Equal(got, []string{first}) {
		t.Errorf("after the head comes %q", got)
	}
}
