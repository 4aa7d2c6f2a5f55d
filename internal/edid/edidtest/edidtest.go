// Package edidtest lets the tests of an EDID's parts state them as a spec does.
package edidtest

import (
	"bytes"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// Start is a spec with one mode, 1920x1080 at 60 Hz, and no [edid] table yet.
const Start = "format = 1\n[[mode]]\nvic = 16\n"

// Encode returns the EDID of a spec, or the first reason why there is none.
func Encode(text string) ([]byte, error) {
	s := spec.Parse("p.toml", []byte(text))
	if s.Findings != nil {
		return nil, errors.New(s.Findings[0].Message)
	}
	encoded := s.Panel.Encode()
	if encoded.Problems != nil {
		return nil, errors.New(encoded.Problems[0].Message)
	}
	return encoded.Bytes, nil
}

// Import returns the spec of an EDID.
func Import(data []byte) string {
	return string(spec.Write(panel.FromEDID(testkit.Must(edid.Decode(data))), spec.Comments{}))
}

// Example is a part of an EDID in three forms.
type Example struct {
	// Keys are the part's keys as an import writes them, with "; " between.
	Keys string
	Hex  string
	// Reading has phrases from edid-decode's output for the part, with "; " between.
	Reading string
}

func lines(text string) string { return strings.ReplaceAll(text, "; ", "\n") + "\n" }

// Check holds that the keys of each example, after the start of a spec, give
// its bytes at an offset; that the bytes import as those keys; and that
// edid-decode, where it is installed, reads them as the example says.
func Check(t *testing.T, start string, offset int, examples []Example) {
	t.Helper()
	for _, e := range examples {
		data, err := Encode(start + lines(e.Keys))
		if err != nil {
			t.Errorf("%s\ngives %v", e.Keys, err)
			continue
		}
		got := layout.From(data, offset)
		want := testkit.Unhex(e.Hex)
		if !bytes.HasPrefix(got, want) {
			t.Errorf("%s\ngives % x\nwant  % x", e.Keys, got[:min(len(got), len(want))], want)
			continue
		}
		imported := Import(data)
		again, err := Encode(imported)
		if !bytes.Equal(again, data) || !strings.Contains(imported+"\n", lines(e.Keys)+"\n") {
			t.Errorf("%s\ncomes back as %v\n%s", e.Keys, err, imported)
		}
		e.checkReading(t, data)
	}
}

func (e Example) checkReading(t *testing.T, data []byte) {
	t.Helper()
	if _, err := exec.LookPath("edid-decode"); err != nil || e.Reading == "" {
		return
	}
	file := testkit.Write(t, t.TempDir(), "edid.bin", string(data))
	out, _ := testkit.Try("", "edid-decode", "--skip-hex-dump", file) // some examples are faulty on purpose
	out = strings.Join(strings.Fields(out), " ")
	for _, phrase := range strings.Split(e.Reading, "; ") {
		if !strings.Contains(out, phrase) {
			t.Errorf("%s\nedid-decode does not read %q in\n%s", e.Keys, phrase, out)
		}
	}
}

// Limit is a value on either side of what a field holds.
type Limit struct {
	// Keys are as in an Example, with "?" for the value.
	Keys        string
	Fits, Fails string
	// Says is a part of the message for the value that fails.
	Says string
}

// CheckLimits holds that the one value of each limit encodes, and that the other is refused.
func CheckLimits(t *testing.T, start string, limits []Limit) {
	t.Helper()
	for _, l := range limits {
		with := func(value string) error {
			_, err := Encode(start + lines(strings.Replace(l.Keys, "?", value, 1)))
			return err
		}
		if err := with(l.Fits); err != nil {
			t.Errorf("%s with %s: %v", l.Keys, l.Fits, err)
		}
		if err := with(l.Fails); err == nil || !strings.Contains(err.Error(), l.Says) {
			t.Errorf("%s with %s: want %q, got %v", l.Keys, l.Fails, l.Says, err)
		}
	}
}

// CheckKinds holds that each kind of a list has an example.
func CheckKinds(t *testing.T, list record.Union, examples []Example) {
	t.Helper()
	for _, variant := range list.Variants() {
		key := fmt.Sprintf("type = %q", variant.Kind())
		if !slices.ContainsFunc(examples, func(e Example) bool { return strings.HasPrefix(e.Keys, key) }) {
			t.Errorf("%s has no example", key)
		}
	}
}

// Repeat returns a TOML array that has an item n times.
func Repeat(item string, n int) string { return "[" + strings.Repeat(item+", ", n) + "]" }
