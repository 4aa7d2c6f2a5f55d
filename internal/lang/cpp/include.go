package cpp

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
)

// include obeys #include. It returns an Unopened token if it cannot.
func (p *Preprocessor) include(f *file, hash Token) (Token, bool) {
	tokens := f.restOfLine()
	if len(tokens) > 0 && tokens[0].Kind == Name {
		tokens = p.Expand(tokens)
	}
	name := Join(tokens)
	opened := false
	if end := strings.IndexByte(name, '>'); strings.HasPrefix(name, "<") && end > 0 {
		name = name[1:end]
		opened = !p.config.QuotedOnly && p.open(f, name, false)
	} else if len(tokens) > 0 && tokens[0].Kind == String {
		name = strings.Trim(tokens[0].Text, `"`)
		opened = p.open(f, name, true)
	}
	if !opened && !standsIn(name) {
		p.blind = true
	}
	hash.Kind, hash.Text = Unopened, name
	return hash, !opened
}

// standsIn reports whether Known has all that a tree could test of a header's macros.
func standsIn(name string) bool {
	switch path.Base(name) {
	case "gpio.h", "pwm.h", "irq.h", "media-bus-format.h", "drm_mipi_dsi.h":
		return strings.Contains(name, "dt-bindings/")
	}
	return false
}

// treeInclude obeys dtc's /include/, if that is what a slash starts. Otherwise it
// returns the slash, or an Unopened token.
func (p *Preprocessor) treeInclude(f *file, slash Token) (Token, bool) {
	if !strings.HasPrefix(f.text[f.pos:], "include/") {
		return slash, true
	}
	ahead := f.lexer
	ahead.pos += len("include/")
	name := ahead.next(false)
	if name.Kind != String {
		return slash, true
	}
	f.lexer = ahead
	slash.Kind, slash.Text = Unopened, Unquote(name.Text)
	if !p.open(f, slash.Text, true) {
		return slash, true
	}
	if included := p.current(); included != f {
		included.verbatim = true
	}
	return Token{}, false
}

// open makes an included file the current one.
func (p *Preprocessor) open(from *file, name string, beside bool) bool {
	if p.config.Skip != nil && p.config.Skip(name) {
		return false
	}
	if p.includes++; p.includes > maxIncludes {
		p.exceed("more than %d files are included", maxIncludes)
		return false
	}
	found, ok := p.finder.find(from.path, name, beside)
	if !ok || p.once[found] {
		return ok
	}
	data, err := textfile.ReadFile(found, source.MaxText)
	if err != nil {
		return false
	}
	if p.includedBytes += len(data); p.includedBytes > maxIncludedBytes {
		p.exceed("more than %d MiB are included", maxIncludedBytes>>20)
	}
	if len(p.files) > maxNesting {
		p.exceed("includes nest more than %d deep", maxNesting)
	}
	p.files = append(p.files, &file{lexer: newLexer(textfile.Decode(data)), path: found, origin: &origin{file: found, doubt: from.origin.doubt}})
	return true
}

// finder locates includes inside the folders that the user named.
type finder struct {
	input *source.Input
	// roots are those folders, with links resolved.
	roots []string
	// searchPath stands in for a compiler's -I options.
	searchPath []string
	hasRoots   bool
	hasPath    bool
}

func (f *finder) find(from, name string, beside bool) (string, bool) {
	if !f.hasRoots {
		f.roots, f.hasRoots = rootsOf(append([]string{f.input.Linux}, f.input.Folders...)), true
	}
	if len(f.roots) == 0 {
		return "", false
	}
	if filepath.IsAbs(name) {
		return name, f.allows(name)
	}
	if near := filepath.Join(filepath.Dir(from), name); beside && isFile(near) {
		// If this one is out of bounds, another of its name is not what the compiler reads.
		return near, f.allows(near)
	}
	if !f.hasPath {
		f.searchPath, f.hasPath = f.includeFolders(), true
	}
	for _, folder := range f.searchPath {
		if candidate := filepath.Join(folder, name); isFile(candidate) && f.allows(candidate) {
			return candidate, true
		}
	}
	return "", false
}

// includeFolders lists where Linux, U-Boot, Zephyr and SDKs keep headers, nearest first.
func (f *finder) includeFolders() (folders []string) {
	var tops []string
	if input, err := filepath.Abs(f.input.Path); err == nil {
		for dir := filepath.Dir(input); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			tops = append(tops, dir)
		}
	}
	for _, top := range append(tops, f.roots...) {
		for _, usual := range []string{"scripts/dtc/include-prefixes", "include", "dts/upstream/include", "dts", "Inc"} {
			folder := filepath.Join(top, usual)
			if info, err := os.Stat(folder); err == nil && info.IsDir() && !slices.Contains(folders, folder) {
				folders = append(folders, folder)
			}
		}
	}
	return append(folders, f.roots...)
}

func (f *finder) allows(name string) bool {
	resolved, err := resolve(name)
	return err == nil && isFile(resolved) && slices.ContainsFunc(f.roots, func(root string) bool {
		relative, err := filepath.Rel(root, resolved)
		return err == nil && filepath.IsLocal(relative)
	})
}

// isFile is false for a pipe or a device, which could block.
func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}

func resolve(name string) (string, error) {
	if !filepath.IsAbs(name) {
		// Not filepath.Abs, which would cancel ".." against a link.
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		name = here + string(filepath.Separator) + name
	}
	return filepath.EvalSymlinks(name)
}

// resolvedRoots holds the answers of rootsOf, since every file of a folder asks the same.
var resolvedRoots sync.Map

// rootsOf returns folders with their links resolved. The caller must not change them.
func rootsOf(folders []string) []string {
	here, _ := os.Getwd() // if it fails, so does resolve
	key := here + "\x00" + strings.Join(folders, "\x00")
	roots, ok := resolvedRoots.Load(key)
	if !ok {
		roots, _ = resolvedRoots.LoadOrStore(key, slices.Clip(resolveAll(folders)))
	}
	return roots.([]string)
}

func resolveAll(folders []string) (resolved []string) {
	for _, folder := range folders {
		if folder == "" {
			continue
		}
		if root, err := resolve(folder); err == nil {
			resolved = append(resolved, root)
		}
	}
	return resolved
}
