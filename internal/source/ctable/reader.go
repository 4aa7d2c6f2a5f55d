package ctable

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable/driver"
)

// maxPanels is the most panels of one file.
const maxPanels = 1000

// fileKind says whose compatibles a file lists.
type fileKind int

const (
	// otherCode is a fragment, a board or a controller's driver.
	otherCode fileKind = iota
	// simpleDriver and edpDriver are panel-simple.c and panel-edp.c, whose descriptors say it all.
	simpleDriver
	edpDriver
	linuxDriver
	ubootDriver
)

// reader finds the panels of a text, under one set of assumptions about its #ifs.
type reader struct {
	*text
	config  cpp.Config
	file    *cparse.File
	drivers *driver.Reader
	kind    fileKind
	// specsOnly is source.Options.SpecsOnly.
	specsOnly bool
	// command is the first call that sends on a DSI link, or else a U-Boot driver's setting of one, or nil.
	command *cpp.Token
	// sendsOnSPI is set if the text has U-Boot's call for that.
	sendsOnSPI bool
	// followed is set once a row has led to a driver.
	followed bool
	// roots are the text's own variables, and then its macros that stand for initialisers.
	roots []root
	// modes are all that a variable is initialised with, and variableOf gives the variable's name.
	modes      []*cparse.Value
	variableOf map[*cparse.Value]string
	// deviceRows are the rows of the tables of SPI and I2C devices, by name.
	deviceRows map[string]*cparse.Value
	// rowsHaveModes is set if a row of a match table leads to a mode.
	rowsHaveModes bool
	// tooManyNames is set if there are more than maxDefinedNames.
	tooManyNames bool
	// modeless are the compatibles of a panel driver that lead to none.
	modeless []*cparse.Value
	// claimed holds the values that a panel has taken. A driver's copy of a mode
	// claims the original by its first token.
	claimed   map[*cparse.Value]bool
	claimedAt map[cpp.Token]bool

	drafts []*draft
	// takes has what the driver asks of the node of each compatible.
	takes map[string]*source.Takes
	// minor are the drafts whose failure matters only if there is no panel.
	minor map[*draft]bool
}

type root struct {
	*cparse.Variable
	macro *cpp.Macro
}

// site is a value in braces, with where it stands.
type site struct {
	*cparse.Value
	name   string
	parent *cparse.Value
	root   root
	// listed is set for an element of an array of several.
	listed bool
}

func newReader(in *source.Input, config cpp.Config) *reader {
	config.Predefined = predefined
	config.QuotedOnly = true
	p := cpp.New(in.Source(), config)
	file := cparse.Parse(p.All(), layouts())
	r := &reader{
		text:   &text{preprocessor: p, lastSerial: int32(p.LastSerial()), macros: map[string]bool{}},
		config: config, file: file, drivers: driver.New(file), specsOnly: in.SpecsOnly,
		claimed: map[*cparse.Value]bool{}, claimedAt: map[cpp.Token]bool{}, minor: map[*draft]bool{},
		variableOf: map[*cparse.Value]string{}, takes: map[string]*source.Takes{},
	}
	for _, v := range file.Variables {
		if v.Braced() && v.At.File() == "" {
			r.roots = append(r.roots, root{Variable: v})
		}
	}
	for _, m := range p.Definitions() {
		r.macros[m.Name] = true
		if m.File != "" || !slices.ContainsFunc(m.Body(), func(t cpp.Token) bool { return t.Is("{") }) {
			continue
		}
		if v := file.Initialiser(p.Expand(m.Body())); v != nil {
			r.roots = append(r.roots, root{&cparse.Variable{Name: m.Name, Value: v}, m})
		}
	}
	r.deviceRows = deviceRows(r.roots)
	r.classify()
	return r
}

func (r *reader) classify() {
	for i, t := range r.file.Tokens {
		switch {
		case t.Kind != cpp.Name:
		case t.Is("panel_simple_probe"):
			r.kind = simpleDriver
		case t.Is("panel_edp_probe"), t.Is("hpd_absent") && r.kind == otherCode:
			r.kind = edpDriver
		case (t.Is("drm_panel_funcs") || t.Is("mipi_dbi_spi_init")) && r.kind == otherCode:
			r.kind = linuxDriver
		case t.Is("UCLASS_PANEL") && r.kind == otherCode && i > 0 && r.file.Tokens[i-1].Is("="):
			r.kind = ubootDriver
		case t.Is("dm_spi_xfer"):
			r.sendsOnSPI = true
		case r.command == nil && sendsOnDSI(t.Text):
			r.command = &r.file.Tokens[i]
		}
	}
	// U-Boot's DSI drivers have no type of their own, and some send nothing.
	if r.kind == ubootDriver && r.command == nil {
		if i := slices.IndexFunc(r.file.Tokens, func(t cpp.Token) bool { return t.Is("mode_flags") }); i >= 0 {
			r.command = &r.file.Tokens[i]
		}
	}
}

func sendsOnDSI(function string) bool {
	return strings.HasPrefix(function, "mipi_dsi_") && source.HasPart(function, "_write", "_dcs_", "_peripheral")
}

// walk visits every value in braces that no panel has taken. It does not enter one for which visit is true.
func (r *reader) walk(visit func(site) bool) {
	var enter func(site)
	enter = func(s site) {
		if !r.isFree(s.Value) || len(r.drafts) > maxPanels || visit(s) {
			return
		}
		for _, m := range s.Members {
			switch {
			case !m.Braced():
			case m.Name == "" && s.Type.Array():
				name := fmt.Sprintf("%s[%d]", s.name, m.Index)
				enter(site{Value: m.Value, name: name, parent: s.Value, root: s.root, listed: len(s.Members) > 1})
			default:
				enter(site{Value: m.Value, name: s.name, parent: s.Value, root: s.root})
			}
		}
	}
	for _, root := range r.roots {
		enter(site{Value: root.Value, name: root.Name, root: root})
	}
}

// read looks for panels from the fullest form to the barest: a compatible with its
// descriptor, a descriptor, a mode, and last, numbers whose names say what they are.
func (r *reader) read() {
	r.walk(func(s site) bool {
		if modeReader(s.Value) != nil && !s.root.Assigned && s.root.macro == nil {
			r.modes = append(r.modes, s.Value)
			r.variableOf[s.Value] = s.root.Name
		}
		r.rowsHaveModes = r.rowsHaveModes || s.Get("compatible") != nil && r.modesOfRow(s.Value) != nil
		return false
	})
	r.walk(func(s site) bool {
		r.readRow(s.Value, s.root.Name)
		return false
	})
	r.readUnlisted()
	r.walk(r.readLoneDescriptor)
	r.walk(r.readLoneMode)
	r.walk(r.readNamedMembers)
	r.readConstructors()
	if !slices.ContainsFunc(r.drafts, func(d *draft) bool { return d.failure == nil || d.unsettled != nil }) {
		r.readDefines()
	}
	r.warnOfAssignments()
	r.openLedgers()
}

// isTable reports whether the file's descriptors say it all.
func (r *reader) isTable() bool { return r.kind == simpleDriver || r.kind == edpDriver }

// isPanel reports whether a descriptor is that of one panel, and not a controller's list of modes.
func (r *reader) isPanel(descriptor *cparse.Value) bool {
	name := descriptor.Type.Name
	return r.kind != otherCode || strings.Contains(name, "panel") || name == "" && descriptor.Get("bpc") != nil
}

// isFree reports whether no panel has taken a value.
func (r *reader) isFree(v *cparse.Value) bool { return !r.claimed[v] && !r.claimedAt[v.At] }

func (r *reader) claim(descriptor *cparse.Value, modes []*cparse.Value) {
	r.claimed[descriptor] = true
	for _, v := range modes {
		r.claimed[v] = true
		if r.followed {
			r.claimedAt[v.At] = true
		}
	}
}

func (r *reader) readLoneDescriptor(s site) bool {
	modes := modesOf(r.file, s.Value)
	switch {
	case s.root.Assigned || modeReader(s.Value) != nil:
		return true
	case s.Type.Name == "panel_desc" && (s.Get("modes") != nil || s.Get("timings") != nil):
	case s.Get("pixfmt") != nil: // U-Boot's display_info_t
	case !slices.ContainsFunc(modes, r.isFree), !r.isPanel(s.Value), s.Get("ident") != nil, s.Get("compatible") != nil:
		return false
	}
	label := s.name
	if len(modes) > 0 {
		label = labelOf(s.Value, labelOf(modes[0], label))
	}
	d := r.newDraft(label, s.At)
	d.readDescriptor(s.Value)
	r.claim(s.Value, modes)
	r.addAt(d, s)
	return true
}

func (r *reader) readLoneMode(s site) bool {
	if modeReader(s.Value) == nil {
		return false
	}
	d := r.newDraft(labelOf(s.Value, s.name), s.At)
	d.readMode(s.Value)
	r.claimed[s.Value] = true
	r.addAt(d, s)
	return true
}

// labelOf returns the name that a structure gives itself, or else the fallback.
func labelOf(v *cparse.Value, fallback string) string {
	name, _ := v.Get("name").Text()
	return cmp.Or(diag.OneLine(name), fallback)
}

// addAt adds a draft, unless it is ordinary code that only looks like a table.
func (r *reader) addAt(d *draft, s site) {
	computed := d.failure != nil && d.unsettled == nil && !d.fixedBlanking
	switch macro := s.root.macro; {
	case computed && (s.root.Assigned || macro != nil && macro.Parameters() > 0):
		return
	case macro != nil && slices.ContainsFunc(r.drafts, func(earlier *draft) bool {
		return earlier.failure == nil && sameModes(earlier, d, macro.Parameters() > 0)
	}):
		return // the macro's use has given it already
	}
	r.refuseUnfollowed(d)
	r.add(d, s.root.Local || s.root.macro != nil)
}

// sameModes compares the first modes of two drafts: whole, or roughly, without their
// signals and the rounding of their clocks.
func sameModes(a, b *draft, roughly bool) bool {
	if len(a.Modes) == 0 || len(b.Modes) == 0 {
		return false
	}
	x, y := a.Modes[0].Mode, b.Modes[0].Mode
	return x == y || roughly && x.H.String() == y.H.String() && x.V.String() == y.V.String() && timing.Agree(x.Clock, y.Clock)
}

func (r *reader) add(d *draft, minor bool) {
	switch r.kind {
	case linuxDriver:
		d.Kind = source.KindLinuxDriver
	case ubootDriver:
		d.Kind = source.KindUBootDriver
	default:
		d.Kind = d.Origin
	}
	if d.taken != nil {
		comment := fmt.Sprintf("It stands under the #if of line %d, which depends on %s.", d.taken.Line, d.taken.Macro)
		d.Comment = append(d.Comment, comment)
	}
	r.drafts = append(r.drafts, d)
	r.minor[d] = minor || d.partial
}
