package conformance_test

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

type table = map[string]any

// check returns a spec's violations and its EDID.
func check(text string) ([]conformance.Violation, []byte, error) {
	s := spec.Parse("p.toml", []byte(text))
	if s.Panel == nil || s.Findings != nil {
		return nil, nil, fmt.Errorf("%v", s.Findings)
	}
	encoded := s.Panel.Encode()
	if encoded.Bytes == nil {
		return nil, nil, fmt.Errorf("%v", encoded.Problems)
	}
	return conformance.Check(s.Panel, encoded), encoded.Bytes, nil
}

// mend edits a spec as a person would who follows a violation's message.
func mend(text string, v conformance.Violation) string {
	var root table
	testkit.Must(toml.Decode(text, &root))
	for _, edit := range v.Mend {
		apply(root, strings.Split(edit.Path, "."), edit)
	}
	var out bytes.Buffer
	if err := toml.NewEncoder(&out).Encode(root); err != nil {
		panic(err)
	}
	return out.String()
}

func tablesOf(value any) []table {
	list, _ := value.([]table)
	if inline, ok := value.([]any); ok {
		for _, item := range inline {
			list = append(list, item.(table))
		}
	}
	return list
}

// apply follows the keys from a table. An edit to an item that is not there panics.
func apply(t table, keys []string, edit conformance.Edit) {
	stated := table{}
	for _, pair := range edit.Set {
		testkit.Must(toml.Decode(pair.Key+" = "+pair.Value, &stated))
	}
	if len(keys) == 0 {
		if edit.Action == conformance.Replace {
			clear(t)
		}
		for _, key := range edit.Unset {
			delete(t, key)
		}
		for key, value := range stated {
			t[key] = value
		}
		return
	}
	key := keys[0]
	list := tablesOf(t[keys[0]])
	if len(keys) == 1 && edit.Action == conformance.Append {
		t[key] = append(list, stated)
		return
	}
	i, err := strconv.Atoi(append(keys, "")[1])
	switch {
	case err != nil:
		if t[key] == nil {
			t[key] = table{}
		}
		apply(t[key].(table), keys[1:], edit)
	case len(keys) == 2 && edit.Action == conformance.Insert:
		t[key] = slices.Insert(list, i, stated)
	case len(keys) == 2 && edit.Action == conformance.Move:
		moved := list[i]
		before := testkit.Must(strconv.Atoi(edit.Before[strings.LastIndexByte(edit.Before, '.')+1:]))
		t[key] = slices.Insert(slices.Delete(list, i, i+1), before, moved)
	case len(keys) == 2 && edit.Action == conformance.Remove:
		t[key] = slices.Delete(list, i, i+1)
	default:
		apply(list[i], keys[2:], edit)
	}
}

// mendAll mends the first violation until none is left, and returns the EDID.
// The mended spec must have no new kind of error, which would keep it from being generated.
func mendAll(t *testing.T, text string) (data []byte, err error) {
	var last conformance.Violation
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("%s: %v", last.Finding().Message, p)
		}
	}()
	before := validate(t, text)
	for range 80 {
		found, data, err := check(text)
		if err != nil {
			return nil, fmt.Errorf("after %s: %w", last.Finding().Message, err)
		}
		if found == nil {
			for _, f := range validate(t, text) {
				isOld := slices.ContainsFunc(before, func(old diag.Finding) bool { return old.Rule == f.Rule })
				if f.Severity == diag.Error && !isOld {
					return nil, fmt.Errorf("the mended spec has %v", f)
				}
			}
			return data, nil
		}
		last = found[0]
		text = mend(text, last)
	}
	return nil, fmt.Errorf("the mends do not end: %s", last.Finding().Message)
}

// decoderFailures returns what edid-decode --check holds against an EDID, or "" if it passes.
func decoderFailures(t *testing.T, dir string, data []byte) string {
	file := testkit.Write(t, dir, "edid.bin", string(data))
	out, err := testkit.Try("", "edid-decode", "--check", "--skip-hex-dump", file)
	if err == nil && strings.Contains(out, "conformity: PASS") {
		return ""
	}
	if _, failures, ok := strings.Cut(out, "\nFailures:\n"); ok {
		return failures
	}
	return out
}
