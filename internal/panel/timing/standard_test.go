package timing_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/testkit"
)

func reference(t *testing.T, kind string, args ...string) string {
	t.Helper()
	out := testkit.Run(t, "", append([]string{"edid-decode", "-L"}, args...)...)
	briefs := testkit.Decoded(out, kind)
	if len(briefs) != 1 {
		t.Fatalf("edid-decode %v printed:\n%s", args, out)
	}
	return briefs[0]
}

func TestFormulasAgreeWithEDIDDecode(t *testing.T) {
	testkit.Need(t, "edid-decode")
	sizes := [][2]int{
		{640, 480}, {800, 480}, {800, 600}, {800, 1280}, {1024, 600}, {1024, 768}, {1200, 1920}, {1280, 720},
		{1280, 768}, {1280, 800}, {1280, 1024}, {1360, 768}, {1400, 1050}, {1440, 900}, {1680, 1050}, {1920, 1080},
		{1920, 1200}, {2560, 1080}, {2560, 1600}, {3440, 1440}, {3840, 2160}, {7680, 4320},
	}
	for _, size := range sizes {
		for _, hz := range []int{24, 30, 50, 60, 75, 85, 120, 144} {
			r := timing.Request{Width: size[0], Height: size[1], Refresh: unit.Millihertz(hz) * unit.Hz}
			option := fmt.Sprintf("w=%d,h=%d,fps=%d", size[0], size[1], hz)
			for reduced := range 3 {
				m, err := timing.CVT(r, reduced)
				want := reference(t, "CVT", "--cvt", fmt.Sprint(option, ",rb=", reduced))
				// Where the exact clock is a whole step, edid-decode's floating point may round it down by one.
				if reduced == 2 && testkit.Brief(m) != want && m.Clock == unit.Hertz(hz*m.H.Total()*m.V.Total()) {
					m.Clock -= unit.KHz
				}
				if err != nil || testkit.Brief(m) != want {
					t.Errorf("CVT %s, reduced %d = %s, %v; want %s", r, reduced, testkit.Brief(m), err, want)
				}
			}
			m, err := timing.GTF(r)
			want := reference(t, "GTF", "--gtf", option)
			// At low rates the formula leaves no room for the front porch, and GTF must say so.
			hasNegativePorch := regexp.MustCompile(`/-\d`).MatchString(want)
			if hasNegativePorch != (err != nil) || err == nil && testkit.Brief(m) != want {
				t.Errorf("GTF %s = %s, %v; want %s", r, testkit.Brief(m), err, want)
			}
		}
	}
}

// misprintedDMTs are a line or two short in Debian 12's edid-decode, by its own CVT formula and by Linux's table.
// TestReducedDMTsFollowCVT covers them.
var misprintedDMTs = []string{"0x43", "0x4b"}

func TestReducedDMTsFollowCVT(t *testing.T) {
	const reducedBlanking = 160
	checked := 0
	for id := range 256 {
		m, err := timing.DMT(id)
		if err != nil || m.H.Total()-m.H.Active != reducedBlanking || m.H.Sync != 32 {
			continue
		}
		checked++
		refresh := unit.Div(m.Refresh(), unit.Hz) * unit.Hz
		want := testkit.Must(timing.CVT(timing.Request{Width: m.H.Active, Height: m.V.Active, Refresh: refresh}, 1))
		// The vertical sync is not compared, since VESA gives 1360x768 that of 16:9.
		if m.Clock != want.Clock || m.H != want.H || m.V.FrontPorch != want.V.FrontPorch || m.V.Total() != want.V.Total() {
			t.Errorf("DMT %#x is %s, but CVT gives %s", id, testkit.Brief(m), testkit.Brief(want))
		}
	}
	if checked != 23 {
		t.Errorf("%d DMTs have reduced blanking, want 23", checked)
	}
}

func TestTablesAgreeWithEDIDDecode(t *testing.T) {
	testkit.Need(t, "edid-decode")
	for _, table := range []struct {
		kind, flag string
		lookup     func(int) (timing.Mode, error)
		size       int
	}{{"DMT", "dmt", timing.DMT, 88}, {"VIC", "vic", timing.VIC, 154}} {
		list := testkit.Run(t, "", "edid-decode", "--list-"+table.flag+"s")
		listed := regexp.MustCompile(table.kind+` +(\w+): +\S+ +(\S+) Hz`).FindAllStringSubmatch(list, -1)
		if len(listed) < table.size {
			t.Fatalf("edid-decode lists %d of %s, want %d", len(listed), table.kind, table.size)
		}
		for _, entry := range listed {
			if table.kind == "DMT" && slices.Contains(misprintedDMTs, entry[1]) {
				continue
			}
			m, err := table.lookup(int(testkit.Must(strconv.ParseInt(entry[1], 0, 0))))
			if hz := testkit.Must(strconv.ParseFloat(entry[2], 64)); math.Abs(m.Refresh().Float()-hz) > 0.001 {
				t.Errorf("%s %s runs at %s, want %s Hz", table.kind, entry[1], m.Refresh(), entry[2])
			}
			if want := reference(t, table.kind, "--"+table.flag, entry[1]); err != nil || testkit.Brief(m) != want {
				t.Errorf("%s %s = %s, %v; want %s", table.kind, entry[1], testkit.Brief(m), err, want)
			}
		}
	}
}

func TestNearVIC(t *testing.T) {
	m := testkit.Must(timing.VIC(4))
	for clock, want := range map[unit.Hertz]unit.Hertz{
		74_255_000: 74_250_000, 74_255_001: 0,
		74_171_000: 74_176_000, 74_170_999: 0,
	} {
		m.Clock = clock
		if _, got, _ := timing.NearVIC(m, 5*unit.KHz); got != want {
			t.Errorf("%s snaps to %s, want %s", clock, got, want)
		}
	}
}

func TestAVICMustMatchOnBothAxes(t *testing.T) {
	hd := testkit.Must(timing.VIC(4))
	if vic, _, _ := timing.NearVIC(hd, 0); vic != 4 {
		t.Errorf("VIC 4 is taken for %d", vic)
	}
	wider := hd
	wider.H.Sync++
	taller := hd
	taller.V.Sync++
	interlaced := hd
	interlaced.Interlaced = true
	for _, m := range []timing.Mode{wider, taller, interlaced} {
		if vic, _, ok := timing.NearVIC(m, 0); ok {
			t.Errorf("%s is taken for VIC %d", testkit.Brief(m), vic)
		}
	}
}
