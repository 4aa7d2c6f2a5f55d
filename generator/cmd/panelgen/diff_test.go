package main

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/panelgen/panelgen/internal/testkit"
)

// others returns values that could stand in place of one in a TOML file.
func others(value any) []any {
	switch v := value.(type) {
	case int64:
		return []any{v + 1, v + 2}
	case float64:
		return []any{v + 0.001, v + 1}
	case bool:
		return []any{!v}
	case string:
		swap := strings.NewReplacer("positive", "negative", "negative", "positive", "rising", "falling", "falling", "rising")
		return slices.DeleteFunc([]any{v + "0", swap.Replace(v)}, func(other any) bool { return other == value })
	}
	return nil
}

// eachValue calls visit for each number, string and boolean in a decoded file.
func eachValue(path string, value any, set func(any), visit func(path string, value any, set func(any))) {
	switch v := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			eachValue(path+"."+key, v[key], func(x any) { v[key] = x }, visit)
		}
	case []map[string]any:
		for i, table := range v {
			eachValue(fmt.Sprint(path, ".", i), table, nil, visit)
		}
	case []any:
		for i, item := range v {
			eachValue(fmt.Sprint(path, ".", i), item, func(x any) { v[i] = x }, visit)
		}
	default:
		visit(path, value, set)
	}
}

func TestDiffSeesAnyOneKey(t *testing.T) {
	paths := testkit.Must(filepath.Glob(testkit.Path("panels/example-*.toml")))
	paths = append(paths, testkit.Path("panels/auo-b154pw04-v6.toml"), testkit.Path("docs/examples/hdr-tv.toml"))
	for _, path := range paths {
		var tree map[string]any
		testkit.Must(toml.DecodeFile(path, &tree))
		dir := t.TempDir()
		diff := func() (int, string) {
			var out bytes.Buffer
			changed := testkit.Write(t, dir, filepath.Base(path), string(testkit.Must(toml.Marshal(tree))))
			return run([]string{"diff", path, changed}, nil, &out, io.Discard), out.String()
		}
		if code, out := diff(); code != exitDone {
			t.Fatalf("%s differs from its own values:\n%s", path, out)
		}
		eachValue("", tree, nil, func(key string, value any, set func(any)) {
			for _, other := range others(value) {
				set(other)
				if code, out := diff(); code != exitInvalid || strings.Contains(out, " agree ") {
					t.Errorf("%s%s: %v in place of %v gives status %d and\n%s", filepath.Base(path), key, other, value, code, out)
				}
			}
			set(value)
		})
	}
}

// TestSpecsAgreeWithTheirOutput holds the readers against the targets.
func TestSpecsAgreeWithTheirOutput(t *testing.T) {
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("panels/*.toml"))) {
		name := strings.TrimSuffix(filepath.Base(path), ".toml")
		for _, form := range []string{"edid/NAME.bin", "linux/NAME-timing.dtsi", "u-boot/NAME.dtsi"} {
			for _, file := range testkit.Must(filepath.Glob(testkit.Path("out/" + strings.Replace(form, "NAME", name, 1)))) {
				if filepath.Ext(file) == ".dtsi" && !strings.Contains(testkit.Read(t, file), "hactive") {
					continue // a DSI panel's timing is in its driver
				}
				var out bytes.Buffer
				if code := run([]string{"diff", path, file}, nil, &out, &out); code != exitDone {
					t.Errorf("status %d:\n%s", code, &out)
				}
			}
		}
	}
}
