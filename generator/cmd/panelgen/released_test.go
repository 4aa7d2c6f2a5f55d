package main

import (
	"strings"
	"testing"
)

func TestReleasedFlagsRemain(t *testing.T) {
	const (
		job     = "--go-package -o --out --project --spdx -t --target --templates -v --verbose"
		sources = "-I --include --linux"
	)
	for name, flags := range map[string]string{
		"generate":   job + " --force --prune",
		"check":      job + " --format",
		"validate":   "--conformance --format --project --strict -t --target",
		"verify":     sources + " --format --project",
		"import":     sources + " --force -o --out -v --verbose",
		"show":       sources + " --conformance --format",
		"diff":       sources + " --format",
		"fit":        sources + " --clock --refresh",
		"patch":      "--author --bindings-only --format --linux --signoff --vendor-name",
		"init":       "--audio --display --force --hdr --mode --project --tool --vrr",
		"schema":     "--project",
		"templates":  "--force",
		"completion": "",
	} {
		cmd, _, err := new(app).root().Find([]string{name})
		if err != nil {
			t.Fatal(err)
		}
		for _, flag := range strings.Fields(flags) {
			long, isLong := strings.CutPrefix(flag, "--")
			if isLong && cmd.Flags().Lookup(long) == nil || !isLong && cmd.Flags().ShorthandLookup(flag[1:]) == nil {
				t.Errorf("%s no longer has %s", name, flag)
			}
		}
	}
}
