// Package starter sets a folder up for go generate.
package starter

import (
	"cmp"
	_ "embed"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/project"
)

//go:embed my-panel.toml
var starterSpec []byte

//go:embed project.toml
var starterProject []byte

// Options choose the kind of set-up.
type Options struct {
	// Tool runs panelgen as a tool of the module, as does a go.mod that lists it.
	Tool bool
	// Project puts the arguments in a project file.
	Project bool
	// Targets are the ones to generate. None stands for the default ones.
	Targets []string
	// Display, if set, is the spec of a whole display, which takes the starter spec's place.
	Display []byte
}

// Files returns the files of a new set-up in dir, by their paths in it.
func Files(dir string, options Options) (map[string][]byte, error) {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"panels/my-panel.toml": starterSpec}
	if options.Display != nil {
		files = map[string][]byte{"panels/my-display.toml": options.Display}
	}
	files["panels/spec.schema.json"], err = spec.Schema()
	if err != nil {
		return nil, err
	}
	command := "panelgen generate panels -o out"
	if options.Project {
		command = "panelgen generate"
		files[project.Name] = projectFile(options.Targets)
		files["project.schema.json"], err = project.Schema()
		if err != nil {
			return nil, err
		}
	} else if len(options.Targets) > 0 {
		command += " -t " + strings.Join(options.Targets, ",")
	}
	if options.Tool || isTool(abs) {
		command = "go tool " + command
	}
	files["panelgen.go"] = fmt.Appendf(nil, "package %s\n\n//go:generate %s\n", packageName(abs), command)
	return files, nil
}

// projectFile returns the starter project. Any targets replace its example of them.
func projectFile(targets []string) []byte {
	if len(targets) == 0 {
		return starterProject
	}
	example := regexp.MustCompile(`(?m)^# targets = .*$`)
	return example.ReplaceAllLiteral(starterProject, []byte(`targets = ["`+strings.Join(targets, `", "`)+`"]`))
}

// isTool looks for the command in the nearest go.mod. Only a tool line names it.
func isTool(dir string) bool {
	data, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	if parent := filepath.Dir(dir); err != nil && parent != dir {
		return isTool(parent)
	}
	return regexp.MustCompile(`(?m)^(tool)?\s+\S+/generator/cmd/panelgen\s*(//.*)?$`).Match(data)
}

// packageName returns the name of the package in dir, or else one after the folder.
func packageName(dir string) string {
	entries, _ := os.ReadDir(dir) // the folder need not exist yet
	ignored := regexp.MustCompile(`(?m)^//go:build ignore`)
	for _, e := range entries {
		if !strings.HasSuffix(e.Name(), ".go") {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, e.Name()))
		if err != nil || ignored.Match(text) {
			continue
		}
		if file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly); err == nil {
			return strings.TrimSuffix(file.Name.Name, "_test")
		}
	}
	name := strings.ReplaceAll(panel.Slug(filepath.Base(dir), '-'), "-", "")
	if !token.IsIdentifier(name) || name == "main" {
		name = ""
	}
	return cmp.Or(name, "display")
}
