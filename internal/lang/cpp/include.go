package cpp

import (
	"path"
	"strings"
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
	if !opened && !isKnownHeader(name) {
		p.missesHeader = true
	}
	hash.Kind = Unopened
	hash.Text = name
	return hash, !opened
}

// isKnownHeader reports whether linuxdefs has all that a tree could test of a header's macros.
func isKnownHeader(name string) bool {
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
	slash.Kind = Unopened
	slash.Text = Unquote(name.Text)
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
	p.includes++
	if p.includes > maxIncludes {
		p.exceed("more than %d files are included", maxIncludes)
		return false
	}
	found, ok := p.finder.find(from.path, name, beside)
	if !ok || p.once[found] {
		return ok
	}
	text, err := p.finder.read(found)
	if err != nil {
		return false
	}
	p.includedBytes += len(text)
	if p.includedBytes > maxIncludedBytes {
		p.exceed("more than %d MiB are included", maxIncludedBytes>>20)
	}
	if len(p.files) > maxNesting {
		p.exceed("includes nest more than %d deep", maxNesting)
	}
	p.push(text, found, &origin{file: found, branch: from.origin.branch})
	return true
}
