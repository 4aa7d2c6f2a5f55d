package render

import (
	"bytes"
	"net/url"
	"path"
	"regexp"
	"slices"
	"sync"

	"github.com/panelgen/panelgen/internal/target"
)

// reference matches an include of cpp or dtc, or a link of Markdown. For each, the
// groups are what leads up to the path, and the path.
var reference = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(^[ \t]*(?:#[ \t]*include|/include/)[ \t]*")([^"\n]+)|(\]\()([^)\n]+)`)
})

// respell makes the references in a user's templates follow the routes. The built-in
// templates are told where their siblings go, but a user's may spell out any path.
func respell(out *target.Output, isGenerated func(name string) bool, locate locator) {
	for i, file := range out.Files {
		if bytes.IndexByte(file.Data, 0) >= 0 { // an EDID
			continue
		}
		follow := func(written string, required bool) string {
			name := path.Join(path.Dir(file.Path), written)
			if !isGenerated(name) {
				return written
			}
			return locate(file.Path, name, required)
		}
		text := reference().ReplaceAllStringFunc(string(file.Data), func(match string) string {
			groups := reference().FindStringSubmatch(match)
			if include := groups[1]; include != "" {
				return include + follow(groups[2], true)
			}
			written, err := url.PathUnescape(groups[4])
			if err != nil {
				return match
			}
			if way := follow(written, false); way != written {
				return groups[3] + (&url.URL{Path: way}).EscapedPath()
			}
			return match
		})
		out.Files[i].Data = []byte(text)
	}
}

// generatedTest tells the job's files from the user's, given what a spec has come to.
// Another spec counts as giving all of its forms.
func (l *layout) generatedTest(spec *Spec, out *target.Output) func(name string) bool {
	return func(name string) bool {
		s, known := l.slots[name]
		if !known || s.spec != spec {
			return known
		}
		return slices.ContainsFunc(out.Files, func(f target.File) bool { return f.Path == name })
	}
}
