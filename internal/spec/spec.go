// Package spec reads a TOML spec into the model, keeping the position of every
// key, and writes the model back as a spec.
package spec

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
)

// Format is the version of the spec format.
const Format = 1

// Limits on input, far above real use.
const (
	MaxSize     = 1 << 20
	maxNesting  = 16
	maxKeys     = 1000 // in one table
	maxExtends  = 8
	maxProblems = 200
)

// The rules under which this package reports. None can be allowed.
const (
	RuleSyntax     = "syntax"
	RuleUnknownKey = "unknown-key"
	RuleMissingKey = "missing-key"
	RuleBadValue   = "bad-value"
	RuleExtends    = "extends"
)

// document is a spec as it is written.
type document struct {
	Format    int               `key:"format,required"`
	Extends   string            `key:"extends"`
	Panel     panel.Identity    `key:"panel,block"`
	Interface panel.Interface   `key:"interface,block"`
	Timing    timing.Table      `key:"timing,block"` // as printed
	Modes     []modeEntry       `key:"mode,block"`
	Supply    panel.Supply      `key:"supply,block"`
	Power     panel.Power       `key:"power,block"`
	Backlight panel.Backlight   `key:"backlight,block"`
	Color     panel.Color       `key:"color,block"`
	Connector panel.Connector   `key:"connector,block"`
	DSI       dsiTable          `key:"dsi,block"`
	SPI       *spiTable         `key:"spi,block"`
	Host      timing.Host       `key:"host,block"`
	Board     panel.Board       `key:"board,block"`
	EDID      edid.EDID         `key:"edid,block"`
	Allow     map[string]string `key:"allow,block"`
}

// Refusal implements [record.Refuser], for the tables that a spec cannot have.
func (*document) Refusal(key string) string {
	if key == "qspi" {
		return panel.NoQSPI
	}
	return ""
}

// dsiTable has the link, and the commands that it carries.
type dsiTable struct {
	panel.DSILink
	panel.Control
}

// spiTable is the same for SPI.
type spiTable struct {
	panel.SPILink
	panel.Control
}

// Schema describes the spec format as a JSON Schema.
func Schema() ([]byte, error) { return record.SchemaOf[document]().Document("panelgen spec") }

// Spec is a spec that has been read.
type Spec struct {
	// Panel is nil if the spec does not amount to one.
	Panel *panel.Panel
	// Findings are the faults met while reading.
	Findings []diag.Finding

	disk      fs.FS
	ancestors []*panel.Panel
	files     []*file // the spec itself, then those that it extends
	tree      *record.Node
	namedIn   string // the file that last changed the panel's identity
}

// HasExtension reports whether a file's name is that of a spec.
func HasExtension(path string) bool { return strings.EqualFold(filepath.Ext(path), ".toml") }

// NameOf returns the name of the spec in a file.
func NameOf(path string) string {
	base := filepath.Base(path)
	return strings.TrimSuffix(base, filepath.Ext(base))
}

// Load reads a spec from a file. The error is that of reading the file; all
// else is a finding.
func Load(path string) (*Spec, error) { return LoadFS(textfile.Disk{}, path) }

// LoadFS is Load in any file system, which also holds the specs that it extends.
func LoadFS(files fs.FS, path string) (*Spec, error) {
	data, refusal, err := read(files, path)
	if err != nil {
		return nil, err
	}
	if refusal != nil {
		return &Spec{Findings: []diag.Finding{*refusal}}, nil
	}
	return parse(files, path, data), nil
}

// Parse reads a spec from the contents of a file. It opens only the files that
// the spec extends.
func Parse(path string, data []byte) *Spec { return parse(textfile.Disk{}, path, data) }

func parse(files fs.FS, path string, data []byte) *Spec {
	s := &Spec{disk: files}
	s.tree = s.parseChain(path, data)
	if s.tree == nil {
		return s
	}
	p, problems := build(s.tree)
	for _, problem := range problems[:min(len(problems), maxProblems)] {
		at, _ := s.Locate(problem.Path)
		s.Findings = append(s.Findings, findingOf(problem, at))
	}
	if valuesAreSound(problems) {
		p.Name = NameOf(path)
		p.NamedIn = s.namedIn
		p.Extends = s.ancestors != nil
		p.Ancestors = s.ancestors
		s.Panel = p
	}
	return s
}

func findingOf(problem record.Problem, at diag.Position) diag.Finding {
	f := problem.Finding()
	f.Position = at
	f.Rule = ruleOf(problem.Cause)
	return f
}

func ruleOf(cause record.Cause) string {
	switch cause {
	case record.UnknownKey:
		return RuleUnknownKey
	case record.MissingKey:
		return RuleMissingKey
	}
	return RuleBadValue
}

// Parents returns the paths of the specs that it extends, the nearest first.
func (s *Spec) Parents() (paths []string) {
	for i := 1; i < len(s.files); i++ {
		paths = append(paths, s.files[i].path)
	}
	return paths
}

// Stated returns the value that the spec, or one that it extends, gives at a dotted path, or nil.
func (s *Spec) Stated(path string) *record.Node {
	node := s.tree
	for _, key := range strings.Split(path, ".") {
		node = node.Get(key)
	}
	return node
}

// Unfinished returns the panel, even of a spec that lacks only a mode. It is nil after any other fault.
func (s *Spec) Unfinished() *panel.Panel {
	if s.Panel != nil || s.tree == nil {
		return s.Panel
	}
	p, problems := build(s.tree)
	if slices.ContainsFunc(problems, func(p record.Problem) bool { return !lacksMode(p) }) {
		return nil
	}
	p.Name = NameOf(s.files[0].path)
	return p
}

func lacksMode(p record.Problem) bool {
	return p.Cause == record.MissingKey && strings.HasPrefix(p.Path, "mode")
}
