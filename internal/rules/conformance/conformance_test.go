package conformance_test

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

func (c change) text(t *testing.T) string {
	t.Helper()
	text := testkit.Read(t, "testdata", c.file)
	if c.old == "" {
		return text + c.new + "\n"
	}
	return testkit.Replace(t, text, c.old, c.new)
}

func validate(t *testing.T, text string, concerns ...rules.Concern) []diag.Finding {
	t.Helper()
	validator := all.Validator(all.Defaults()...)
	validator.Concerns = append(validator.Concerns, concerns...)
	return testkit.Must(load.Spec(testkit.Write(t, t.TempDir(), "p.toml", text), validator)).Findings
}

// findings returns what the validator finds under the conformance rules.
func findings(t *testing.T, text string, concerns ...rules.Concern) []diag.Finding {
	t.Helper()
	return slices.DeleteFunc(validate(t, text, concerns...),
		func(f diag.Finding) bool { return !strings.Contains(f.Rule+f.Message, "conformance-") })
}

func hasDecoder() bool {
	_, err := exec.LookPath("edid-decode")
	return err == nil
}

func TestFaultsAreFoundAndMended(t *testing.T) {
	for _, c := range faulty {
		t.Run(c.rule, func(t *testing.T) {
			text := c.text(t)
			found, data, err := check(text)
			ofRule := func(v conformance.Violation) bool { return v.Rule.Name == c.rule }
			at := slices.IndexFunc(found, ofRule)
			if err != nil || at < 0 {
				t.Fatalf("got %v, %v", found, err)
			}
			onLine := func(f diag.Finding) bool {
				lines := strings.Split(text, "\n")
				return f.Rule == c.rule && f.Severity == diag.Warning && strings.Contains(lines[f.Line-1], c.at)
			}
			if got := findings(t, text, conformance.Concern); !slices.ContainsFunc(got, onLine) {
				t.Errorf("want a warning at %q, got %v", c.at, got)
			}
			left, _, err := check(mend(text, found[at]))
			if err != nil || slices.ContainsFunc(left, ofRule) {
				t.Errorf("%s\nleaves %v, %v", found[at].Finding().Message, left, err)
			}
			mended, err := mendAll(t, text)
			if err != nil {
				t.Fatal(err)
			}
			if hasDecoder() && decoderFailures(t, t.TempDir(), data) == "" {
				t.Error("edid-decode passes the faulty EDID")
			}
			if hasDecoder() && decoderFailures(t, t.TempDir(), mended) != "" {
				t.Errorf("edid-decode fails the mended EDID: %s", decoderFailures(t, t.TempDir(), mended))
			}
		})
	}
}

func TestDisplaysFromScratchAreMended(t *testing.T) {
	testkit.Need(t, "edid-decode")
	const start = "format = 1\npanel.active_area_mm = [698, 393]\n[[mode]]\n"
	for name, text := range map[string]string{
		"4K at 120 Hz":       start + "cvt = \"3840x2160@120\"\nreduced_blanking = 2\n",
		"a long front porch": start + "vic = 93\n",
		"a bare HDMI block": start + "vic = 16\n" + newExtension + "type = \"cta\"\n" + newBlock +
			"type = \"hdmi\"\nphysical_address = \"1.0.0.0\"\n",
	} {
		if len(findings(t, text, conformance.Concern)) == 0 {
			t.Errorf("%s draws no finding", name)
		}
		if mended, err := mendAll(t, text); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if failures := decoderFailures(t, t.TempDir(), mended); failures != "" {
			t.Errorf("%s still fails: %s", name, failures)
		}
	}
}

func TestMendedClockKeepsTheFastModes(t *testing.T) {
	const start = "format = 1\n[[mode]]\nvic = 16\n" + newExtension + "type = \"cta\"\n" + newBlock +
		"type = \"hdmi\"\nphysical_address = \"1.0.0.0\"\nmax_tmds_mhz = 600\n"
	video := func(vic string) string { return newBlock + "type = \"video\"\nvics = [" + vic + "]\n" }
	// The two blocks, as 340 MHz and as 600 MHz with SCDC.
	const (
		hdmi  = "67 03 0c 00 10 00 00 44"
		forum = " 68 d8 5d c4 01 78 80 00 00"
	)
	for text, want := range map[string]string{
		start + video("97"): hdmi + forum,
		start + video("95"): hdmi + " 41",
		start + newBlock + "type = \"hdmi-forum\"\n" + video("97"): hdmi + forum,
	} {
		found, _, _ := check(text)
		ofClock := func(v conformance.Violation) bool { return v.Rule.Name == "conformance-hdmi-tmds" }
		at := slices.IndexFunc(found, ofClock)
		if _, data, err := check(mend(text, found[at])); !bytes.Contains(data, testkit.Unhex(want)) {
			t.Errorf("%s\ngives %v, % x\nwant %s", found[at].Finding().Message, err, data, want)
		}
	}
}

func TestSoundSpecsPass(t *testing.T) {
	for _, c := range sound {
		found, data, err := check(c.text(t))
		if err != nil || found != nil {
			t.Errorf("%q: got %v, %v", c, found, err)
		} else if hasDecoder() && decoderFailures(t, t.TempDir(), data) != "" {
			t.Errorf("%q: edid-decode fails it: %s", c, decoderFailures(t, t.TempDir(), data))
		}
	}
}

func TestRulesAreOnRequest(t *testing.T) {
	text := change{panelSpec, year, "week = 55"}.text(t)
	if got := findings(t, text); got != nil {
		t.Errorf("unasked, there is %v", got)
	}
	text += "[allow]\nconformance-week = \"The vendor counts so.\"\n"
	if got := slices.Concat(findings(t, text), findings(t, text, conformance.Concern)); len(got) > 0 {
		t.Errorf("allowed, there is %v", got)
	}
}

func TestMessagesGiveTheStandardAndTheTOML(t *testing.T) {
	for _, c := range []struct {
		change
		want string
	}{
		{change{tvSpec, "", "max_tmds_mhz = 600"}, "(HDMI); in edid.extension[1].block[4], set 'max_tmds_mhz = 340'"},
		{change{panelSpec, year, "week = 55"}, "(E-EDID); in edid, remove 'week'"},
		{change{panelSpec, `"Panel"`, `"Panel "`}, `; replace the keys of edid.descriptor[2] with 'type = "name"', 'text = "Panel"'`},
		{change{panelSpec, name, anyText + "\n" + newDescriptor + anyText},
			`; replace the keys of edid.descriptor[3] with 'type = "name"', 'text = "x"'`},
		// A second mode is not pushed out of the base block, which would take an extension.
		{change{panelSpec, name, "type = \"serial\"\ntext = \"1\"\n[[mode]]\nvic = 4"},
			`; remove edid.descriptor[2]; then add '[[edid.descriptor]]' with 'type = "name"'`},
		{change{panelSpec, name, anyText}, `(E-EDID); add '[[edid.descriptor]]' with 'type = "name"'`},
		{change{tvSpec, "", "video = { hdmi_vics = [1] }"},
			`; at the end of edid.extension[1], add '[[edid.extension.block]]' with 'type = "video"', 'vics = [95]'`},
		{change{tvSpec, "", newExtension + "type = \"unknown\"\ntag = 0xff"},
			`; in front of edid.extension[1], add '[[edid.extension]]' with 'type = "block-map"'`},
	} {
		want := strings.ReplaceAll(c.want, "'", "`")
		got := findings(t, c.text(t), conformance.Concern)
		if len(got) != 1 || !strings.HasSuffix(got[0].Message, want) {
			t.Errorf("want %s, got %v", want, got)
		}
	}
}

// FuzzCheck holds that any EDID can be judged, and that each violation has a mend.
func FuzzCheck(f *testing.F) {
	for _, file := range []string{panelSpec, tvSpec, idSpec} {
		_, data, _ := check(testkit.Read(f, "testdata", file))
		f.Add(data[len(edid.Header):])
	}
	f.Fuzz(func(t *testing.T, rest []byte) {
		data := append([]byte(edid.Header), rest...)
		if len(data) < edid.BlockSize || len(data) > edid.MaxSize {
			return
		}
		p := imported(data)
		for _, v := range conformance.Check(p, p.Encode()) {
			if len(v.Mend) == 0 {
				t.Errorf("%s has no mend", v.Finding().Message)
			}
		}
	})
}
