package importer_test

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestSample(t *testing.T) {
	edids := testkit.Sample(t)
	dumps := t.TempDir()
	specs := t.TempDir()
	name := func(i int) string { return fmt.Sprintf("%06d", i) }
	var files []string
	for i, data := range edids {
		files = append(files, testkit.Write(t, dumps, name(i)+".bin", string(data)))
	}
	batch := importer.Batch{Dir: specs, Report: func(f *importer.File, err error) {
		if err != nil || diag.Reaches(f.Findings, diag.Error) {
			t.Error(f.Findings, err)
		}
	}}
	if err := batch.Run(context.Background(), files); err != nil {
		t.Fatal(err)
	}

	t.Run("comes back identical", func(t *testing.T) {
		set := testkit.Must(generator.Load([]string{specs}, generator.Options{Targets: []string{"edid"}}))
		out := t.TempDir()
		for _, f := range set.Findings() {
			if f.Severity != generator.Note && f.Rule != "edid-checksum" {
				t.Error(f)
			}
		}
		testkit.Must(set.Write(out, generator.WriteOptions{}))
		for i, want := range edids {
			if got := testkit.Read(t, out, "edid", name(i)+".bin"); got != string(want) {
				t.Errorf("EDID %d comes back as\n%x, want\n%x", i, got, want)
			}
		}
	})

	t.Run("has little under raw", func(t *testing.T) {
		total, raw := 0, 0
		for i, data := range edids {
			var tree map[string]any
			testkit.Must(toml.DecodeFile(filepath.Join(specs, name(i)+".toml"), &tree))
			total += len(data)
			raw += rawBytes(t, "", tree)
		}
		t.Logf("%d of %d bytes, %.2f%%", raw, total, 100*float64(raw)/float64(total))
		if raw == 0 || raw*1000 > total*7 {
			t.Error("want some, and at most 0.7%")
		}
	})

	t.Run("has the timings of edid-decode", func(t *testing.T) {
		testkit.Need(t, "edid-decode")
		compared := 0
		for i, file := range files {
			// edid-decode refuses a partial block, and fails for a faulty EDID.
			whole := testkit.Write(t, dumps, "whole", string(edids[i][:len(edids[i])/128*128]))
			out, _ := testkit.Try("", "edid-decode", "-L", "-s", whole)
			got := timingsOf(testkit.Must(spec.Load(filepath.Join(specs, name(i)+".toml"))))
			want := testkit.Decoded(out, "DTD")
			compared += len(want)
			if !slices.Equal(got, want) {
				t.Errorf("%s has\n%q, but edid-decode reads\n%q", filepath.Base(file), got, want)
			}
		}
		t.Logf("%d timings", compared)
		if compared < len(edids) {
			t.Error("want at least one for each EDID")
		}
	})
}

var hexRun = regexp.MustCompile(`^([0-9a-f]{2} ?){7,}$`)

// rawBytes counts the bytes under raw keys, and reports hex under any other.
func rawBytes(t *testing.T, key string, value any) (n int) {
	switch v := value.(type) {
	case map[string]any:
		for key, item := range v {
			n += rawBytes(t, key, item)
		}
	case []map[string]any:
		for _, item := range v {
			n += rawBytes(t, key, item)
		}
	case []any:
		for _, item := range v {
			n += rawBytes(t, key, item)
		}
	case string:
		if key == "raw" {
			return len(testkit.Unhex(v))
		}
		if hexRun.MatchString(v) {
			t.Errorf("%s = %q looks like unnamed bytes", key, v)
		}
	}
	return n
}

// timingsOf returns a spec's modes as edid-decode shows them.
func timingsOf(s *spec.Spec) (briefs []string) {
	for _, m := range s.Panel.Modes {
		// It takes a clock below 10 MHz for junk.
		if m.Clock < 10*unit.MHz {
			continue
		}
		// It shows an analog sync, which has no polarity, as negative.
		if m.EDID.Signal > descriptor.DigitalComposite {
			m.H.Polarity, m.V.Polarity = timing.Negative, timing.Negative
		}
		briefs = append(briefs, testkit.Brief(m.Mode))
	}
	return briefs
}
