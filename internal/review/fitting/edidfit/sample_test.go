package edidfit_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/fitting/edidfit"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
	"github.com/panelgen/panelgen/internal/testkit"
)

var (
	every = flag.Int("every", 1, "take every Nth EDID of the sample")
	first = flag.Int("first", 0, "start at this EDID of the sample")
)

var (
	number      = regexp.MustCompile(`0x[0-9a-f]+|[\d.]+`)
	timingClock = regexp.MustCompile(`(?m)^.* Hz .* kHz +([\d.]+) MHz`)
	rangeClock  = regexp.MustCompile(`max dotclock (\d+) MHz`)
	tmdsClock   = regexp.MustCompile(`Maximum TMDS (?:clock|Character Rate): (\d+) MHz`)
	deepColor   = regexp.MustCompile(`DC_(\d\d)bit`)
	continuous  = regexp.MustCompile(`Display is continuous frequency|Supports GTF timings within operating range`)
)

// reading is what edid-decode prints of an EDID.
type reading string

func decode(dir, name string, data []byte) (reading, error) {
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		return "", err
	}
	out, err := testkit.Try("", "edid-decode", "--check", "--skip-hex-dump", path)
	if !strings.Contains(out, "EDID conformity:") {
		return "", fmt.Errorf("edid-decode: %w: %s", err, out)
	}
	return reading(out), nil
}

// failures returns the kinds of failure, without their numbers.
func (r reading) failures() (kinds []string) {
	_, failures, _ := strings.Cut(string(r), "\nFailures:\n")
	for _, line := range strings.Split(failures, "\n") {
		if strings.HasPrefix(line, "  ") && !strings.HasPrefix(line, "   ") {
			kinds = append(kinds, number.ReplaceAllString(line[2:], "N"))
		}
	}
	return kinds
}

func (r reading) highest(pattern *regexp.Regexp) (most float64) {
	decoded, _, _ := strings.Cut(string(r), "\nedid-decode SHA")
	for _, match := range pattern.FindAllStringSubmatch(decoded, -1) {
		most = max(most, testkit.Must(strconv.ParseFloat(match[1], 64)))
	}
	return most
}

// beyond returns what the EDID offers above a clock. Limits that count in steps may be rounded up.
func (r reading) beyond(mostMHz float64) (faults []string) {
	fastest, tmds := r.highest(timingClock), r.highest(tmdsClock)
	if fastest > mostMHz {
		faults = append(faults, fmt.Sprint("a timing of ", fastest))
	}
	if clock := r.highest(rangeClock); clock >= mostMHz+10 || clock > mostMHz && continuous.MatchString(string(r)) {
		faults = append(faults, fmt.Sprint("range limits up to ", clock))
	}
	if tmds >= mostMHz+5 {
		faults = append(faults, fmt.Sprint("a TMDS clock of ", tmds))
	}
	if deep := fastest * r.highest(deepColor) / 24; deep > mostMHz && (tmds == 0 || deep <= tmds) {
		faults = append(faults, fmt.Sprint("deep colour at ", deep))
	}
	return faults
}

// fitted takes an EDID through the steps of the command: import, fit, rewrite, and reading the result.
func fitted(data []byte, host timing.Host) ([]byte, error) {
	const remark = "# A remark.\n"
	p := panel.FromEDID(testkit.Must(edid.Decode(data)))
	text := strings.Replace(string(spec.Write(p, spec.Comments{})), "[edid]\n", "[edid]\n"+remark, 1)
	p.Host = host
	result, err := edidfit.Fit(p)
	if err != nil {
		return nil, err
	}
	rewritten, err := edit.Rewriter{Path: "p.toml"}.Rewrite(edit.Text(text), result.Panel)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(string(rewritten), "[edid]\n"+remark) {
		return nil, fmt.Errorf("the remark has left its place:\n%s", rewritten)
	}
	reread := spec.Parse("p.toml", []byte(rewritten)).Panel
	again, err := edidfit.Fit(reread)
	if err != nil {
		return nil, fmt.Errorf("fitting once more: %w", err)
	}
	if again.Changes != nil {
		return nil, fmt.Errorf("fitting once more gives %q", again.Changes)
	}
	return reread.Encode().Bytes, nil
}

// identityOf returns the maker, the product, the serial number and the date, and the base block's texts.
func identityOf(data []byte) string {
	names, notes := panel.Texts(testkit.Must(edid.Decode(data)))
	return fmt.Sprintf("%x %q %q", data[8:18], names, notes)
}

func upTo(clock unit.Hertz) timing.Host {
	return timing.Host{Clock: unit.Range[unit.Hertz]{Max: &clock}}
}

// judge returns all that is wrong with an EDID once it is fitted to a host.
func judge(dir, name string, data []byte, original reading, host timing.Host) (faults []string) {
	result, err := fitted(data, host)
	if err != nil {
		return []string{err.Error()}
	}
	read := original
	if !bytes.Equal(result, data) {
		read, err = decode(dir, name, result)
		if err != nil {
			return []string{err.Error()}
		}
	}
	if host.Clock.Max != nil {
		faults = read.beyond(float64(*host.Clock.Max) / float64(unit.MHz))
	}
	if host.EDIDBytes != 0 && len(result) > host.EDIDBytes {
		faults = append(faults, fmt.Sprint(len(result), " bytes"))
	}
	if identityOf(result) != identityOf(data) {
		faults = append(faults, "another identity")
	}
	had := original.failures()
	isOld := func(kind string) bool { return slices.Contains(had, kind) }
	return append(faults, slices.DeleteFunc(read.failures(), isOld)...)
}

// TestSample holds the fitted EDIDs against edid-decode: none offers too much, and none has a new kind of failure.
func TestSample(t *testing.T) {
	testkit.Need(t, "edid-decode")
	hosts := map[string]timing.Host{
		"74.25 MHz": upTo(74_250 * unit.KHz), "148.5 MHz": upTo(148_500 * unit.KHz),
		"256 bytes": {EDIDBytes: 256}, "128 bytes": {EDIDBytes: 128},
	}
	sample := testkit.Sample(t)
	dir := t.TempDir()
	err := parallel.Each(len(sample), func(i int) error {
		if i < *first || (i-*first)%*every != 0 {
			return nil
		}
		name := fmt.Sprint(i, ".bin")
		original, err := decode(dir, name, sample[i])
		if err != nil {
			t.Logf("EDID %d has no judge: %.80v", i, err)
			return nil
		}
		for title, host := range hosts {
			if len(sample[i]) <= host.EDIDBytes {
				continue
			}
			for _, fault := range judge(dir, name, sample[i], original, host) {
				t.Errorf("EDID %d for %s: %s", i, title, fault)
			}
		}
		return nil
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
}
