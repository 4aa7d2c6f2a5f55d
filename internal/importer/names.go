package importer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
)

// stem returns the name for a file's spec. In sysfs every EDID is called "edid",
// so that one takes its connector's name.
func stem(path string) string {
	if path == Stdin {
		return "panel"
	}
	abs, err := filepath.Abs(path)
	folder := filepath.Dir(abs)
	isRoot := filepath.Dir(folder) == folder
	if err == nil && filepath.Base(path) == "edid" && !isRoot {
		return filepath.Base(folder)
	}
	return spec.NameOf(path)
}

// nameResults names each panel that its reader did not name: after the file,
// and after its label if the file has several.
func (f *File) nameResults() {
	const longestLabel = 64
	for i := range f.Results {
		r := &f.Results[i]
		if r.Name != "" {
			continue
		}
		r.Name = stem(f.Path)
		if label := panel.Slug(r.Label, '-'); label != "" && len(f.Results) > 1 {
			r.Name += "-" + label[:min(len(label), longestLabel)]
		}
	}
}

// namer hands out spec names whose output files do not collide.
type namer struct {
	taken   *rules.FileNames
	retries map[string]int
}

func (n *namer) name(want string) string {
	// A reader may take a name from the file's contents.
	want = strings.NewReplacer("/", "-", `\`, "-").Replace(want)
	want = cmp.Or(strings.TrimLeft(want, "."), "panel")
	for name := want; ; name = fmt.Sprint(want, "-", n.retries[want]+1) {
		if n.taken.Take(name) {
			return name
		}
		n.retries[want]++
	}
}
