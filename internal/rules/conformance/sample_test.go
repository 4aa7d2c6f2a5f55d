package conformance_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func imported(data []byte) *panel.Panel { return panel.FromEDID(testkit.Must(edid.Decode(data))) }

var number = regexp.MustCompile(`0x[0-9a-f]+|[\d.]+`)

// kindsOf returns edid-decode's failures without their numbers and their details.
func kindsOf(failures string) (kinds []string) {
	for _, line := range strings.Split(failures, "\n") {
		if strings.HasPrefix(line, "  ") && !strings.HasPrefix(line, "   ") {
			kinds = append(kinds, number.ReplaceAllString(line[2:], "N"))
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// realEDID is an EDID of the sample with what edid-decode holds against it.
type realEDID struct {
	index    int
	data     []byte
	failures string
}

// mendedFailures returns what edid-decode holds against the EDID once every mend is made.
func (e realEDID) mendedFailures(t *testing.T, dir string) string {
	sound, err := mendAll(t, string(spec.Write(imported(e.data), spec.Comments{})))
	if err != nil {
		t.Errorf("EDID %d: %v", e.index, err)
		return e.failures
	}
	return decoderFailures(t, dir, sound)
}

func TestSample(t *testing.T) {
	testkit.Need(t, "edid-decode")
	var sample []realEDID
	dir := t.TempDir()
	for i, data := range testkit.Sample(t) {
		sample = append(sample, realEDID{i, data, decoderFailures(t, dir, data)})
	}

	t.Run("has the verdicts of edid-decode", func(t *testing.T) {
		agreed, passed := 0, 0
		for _, e := range sample {
			p := imported(e.data)
			switch found := conformance.Check(p, p.Encode()); {
			case found == nil && e.failures == "":
				agreed++
				passed++
			case found == nil:
				t.Logf("EDID %d fails only there: %s", e.index, e.failures)
			case e.failures == "":
				t.Logf("EDID %d fails only here: %s", e.index, found[0].Finding().Message)
			default:
				agreed++
			}
		}
		t.Logf("the same verdict on %d of %d, of which %d pass", agreed, len(sample), passed)
		if agreed*100 < len(sample)*98 || passed == 0 {
			t.Error("want the same verdict on at least 98%, and some that pass")
		}
	})

	// Most EDIDs fail in several ways, so equal verdicts could hide a kind that no rule finds.
	t.Run("loses each common kind of failure to the mends", func(t *testing.T) {
		const common = 3
		byKind := map[string][]realEDID{}
		kinds := 0
		for _, e := range sample {
			for _, kind := range kindsOf(e.failures) {
				byKind[kind] = append(byKind[kind], e)
			}
		}
		for kind, edids := range byKind {
			if len(edids) < common {
				continue
			}
			kinds++
			for _, e := range edids[:common] {
				if slices.Contains(kindsOf(e.mendedFailures(t, dir)), kind) {
					t.Errorf("EDID %d keeps %q", e.index, kind)
				}
			}
		}
		t.Logf("%d kinds", kinds)
		if kinds < 76 {
			t.Error("want at least 76")
		}
	})

	// Each mend reads the spec anew, so this takes every eighth EDID.
	t.Run("passes once mended", func(t *testing.T) {
		tried, mended := 0, 0
		for _, e := range sample {
			if e.failures == "" || e.index%8 != 0 {
				continue
			}
			tried++
			if failures := e.mendedFailures(t, dir); failures != "" {
				t.Logf("EDID %d still fails: %s", e.index, failures)
			} else {
				mended++
			}
		}
		t.Logf("%d of %d pass edid-decode --check once mended", mended, tried)
		if mended*100 < tried*99 {
			t.Error("want at least 99%")
		}
	})
}
