package render

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/cheader"
	"github.com/panelgen/panelgen/internal/testkit"
)

type routes = map[string]string

const wholeSpec, bareSpec = "whole", "bare"

// jobOf takes the names of specs: one that describes a device, and one that has only a mode.
func jobOf(t *testing.T, places routes, names ...string) *Job {
	texts := map[string]string{
		wholeSpec: testkit.Read(t, testkit.Path("panels/example-dpi.toml")),
		bareSpec:  "format = 1\n[[mode]]\nvic = 4\n",
	}
	job := &Job{Targets: all.Defaults(), Routes: places}
	job.Settings = target.Settings{SPDX: "MIT", GoPackage: "panels", Templates: testkit.Must(target.LoadTemplates(""))}
	for _, name := range names {
		p := testkit.Must(load.Spec(testkit.Write(t, t.TempDir(), name+".toml", texts[name]), all.Validator()))
		job.Specs = append(job.Specs, &Spec{Path: p.Path, Input: *p.Input()})
	}
	return job
}

func TestRoutesThatWouldNotBuild(t *testing.T) {
	both := []string{bareSpec, wholeSpec}
	for _, c := range []struct {
		specs  []string
		places routes
		says   string // in the only problem, or empty for none
	}{
		{both, routes{"c/panels.h": "all.h"}, "error c/panels.h refers to c/NAME.h"},
		{both, routes{"c/NAME.h": "NAME.h"}, ""},
		{both, routes{"go/panels.go": "p/all.go", "go/NAME.go": "p/NAME.go"}, ""},
		{both, routes{"go/panels.go": "p/all.go", "go/NAME.go": "q/NAME.go"}, "error go/panels.go and go/NAME.go are one Go package"},
		{both, routes{"go/panels.go": "all.go"}, "are one Go package"},
		{both, routes{"go/NAME.go": "p/NAME.go"}, "warning go/NAME.go needs the types"},
		{both, routes{"linux/NAME.dtsi": "NAME.dtsi"}, "note linux/NAME.dtsi is left out for"},
		{both[:1], routes{"linux/NAME.dtsi": "NAME.dtsi"}, "error no spec of the job gives linux/NAME.dtsi: the interface is unstated"},
	} {
		problems := testkit.Must(jobOf(t, c.places, c.specs...).CheckRoutes())
		got := fmt.Sprint(problems)
		if len(problems) != min(1, len(c.says)) || !strings.Contains(got, c.says) {
			t.Errorf("%v: got %s, want %q", c.places, got, c.says)
		}
	}
}

func TestNarrowDropsATargetWithItsRoutes(t *testing.T) {
	job := jobOf(t, routes{"c/NAME.h": "NAME.h", "edid/NAME.bin": "NAME.bin"}, bareSpec)
	job.Narrow([]target.Target{cheader.Target})
	if diff := cmp.Diff(routes{"c/NAME.h": "NAME.h"}, job.Routes); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(routes{"bare.h": "c/NAME.h"}, maps.Collect(job.Paths())); diff != "" {
		t.Error(diff)
	}
}

func TestPathsInAUsersTemplateFollowTheRoutes(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "c/panels.h.tmpl", `{{range .Panels}}#include "{{.File}}"`+"\n{{end}}")
	testkit.Write(t, dir, "c/panel.h.tmpl", "#include \"panels.h\"\n#include \"mine.h\"\n# include \"../linux/whole.dtsi\"\n")
	testkit.Write(t, dir, "sheet/page.md.tmpl", "[table](../c/panels.h) [site](https://example.com/a%20b) [none](whole-lvds.svg)\n")
	places := routes{"c/panels.h": "in c/all.h", "c/NAME.h": "in c/p/NAME.h", "linux/NAME.dtsi": "dts/NAME.dtsi", "sheet/NAME.md": "NAME.md"}
	job := jobOf(t, places, wholeSpec)
	job.Settings.Templates = testkit.Must(target.LoadTemplates(dir))
	if problems := testkit.Must(job.CheckRoutes()); len(problems) > 0 {
		t.Error(problems)
	}
	files, _, err := All([]*Job{job}, nil)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, f := range files {
		got[f.Path] = string(f.Data)
	}
	for name, want := range map[string]string{
		"in c/all.h":     "#include \"p/whole.h\"\n",
		"in c/p/whole.h": "#include \"../all.h\"\n#include \"mine.h\"\n# include \"../../dts/whole.dtsi\"\n",
		"whole.md":       "[table](in%20c/all.h) [site](https://example.com/a%20b) [none](whole-lvds.svg)\n",
	} {
		if !strings.HasSuffix(got[name], want) {
			t.Errorf("%s has\n%s\nwant\n%s", name, got[name], want)
		}
	}

	delete(job.Routes, "c/panels.h")
	if problems := fmt.Sprint(testkit.Must(job.CheckRoutes())); !strings.Contains(problems, "error c/NAME.h refers to c/panels.h") {
		t.Error(problems)
	}
}
