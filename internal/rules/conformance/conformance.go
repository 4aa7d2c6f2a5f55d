// Package conformance holds an EDID against E-EDID, CTA-861, HDMI and DisplayID.
//
// It judges the bytes, since a spec may hold any block as raw. Each violation
// comes with the edits to the spec that mend it.
package conformance

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
)

// Concern is what a run adds to its validator to ask for these rules.
const Concern rules.Concern = "conformance"

// Family returns the rules, which are checked on request only.
func Family() rules.Family {
	report := func(c *rules.Checker) {
		for _, v := range Check(c.Panel, c.Encoded) {
			c.ReportFinding(v.Rule, v.Path, v.Finding())
		}
	}
	return rules.Family{Check: report, OnRequest: Concern}
}

// The standards.
const (
	eEDID     = "E-EDID"
	cta861    = "CTA-861"
	hdmi      = "HDMI"
	displayID = "DisplayID"
	vtbExt    = "VTB-EXT"
	diExt     = "DI-EXT"
)

type rule struct {
	*rules.Rule
	standard string
}

func newRule(name, standard string) rule {
	return rule{rules.New(name, diag.Warning, Concern), standard}
}

// Violation is one way in which an EDID departs from a standard.
type Violation struct {
	Rule     *rules.Rule
	Standard string
	Path     string // the dotted path of the key at fault
	Fault    string
	Mend     []Edit // to be made in order
}

// Finding gives the fault and the standard, with the mend as its remedy.
func (v Violation) Finding() diag.Finding {
	steps := make([]string, len(v.Mend))
	for i, edit := range v.Mend {
		steps[i] = edit.String()
	}
	return diag.Finding{Message: v.Fault + " (" + v.Standard + ")"}.WithRemedy("%s", strings.Join(steps, "; then "))
}

// checker collects the violations of one EDID.
type checker struct {
	// EDID is read back from data. Its slots have the numbers of the spec's modes.
	*edid.EDID
	data  []byte
	panel *panel.Panel
	// placed is how many timings stand in front of the spec's own descriptors.
	placed int
	// decoded and stated are the tables under [edid], as data has them and as the spec does.
	decoded, stated *record.Node

	found []Violation
	seen  map[identity]bool
}

// identity is what tells one violation from another.
type identity struct {
	rule        rule
	path, fault string
}

// Check returns the violations of a panel's EDID, if it has one.
func Check(p *panel.Panel, encoded panel.Encoded) []Violation {
	e, err := edid.Decode(encoded.Bytes)
	if err != nil {
		return nil
	}
	c := &checker{EDID: e, data: encoded.Bytes, panel: p, seen: map[identity]bool{}}
	for _, d := range encoded.Descriptors {
		if t, ok := d.(*descriptor.Timing); ok && t.Placed {
			c.placed++
		}
	}
	c.renumber(encoded.Slots())
	c.nameVideoBlocks()
	withoutPlaced := *e
	withoutPlaced.Descriptors = e.Descriptors[c.placed:]
	c.decoded = record.Encode(&withoutPlaced, nil)
	c.stated = record.Encode(&p.EDID, nil)
	c.base()
	c.descriptors()
	c.rangeLimits()
	c.detailedTimings()
	c.imageSizes()
	c.extensions()
	c.ctaExtensions()
	c.dataBlocks()
	c.videoFormats()
	c.hdmiBlocks()
	c.displayID()
	return c.found
}

// renumber gives the decoded slots the spec's numbers. Where raw bytes hold a
// timing, the two lists differ, and a slot that the spec does not have gets 0.
func (c *checker) renumber(stated []*descriptor.Slot) {
	decoded := c.Slots()
	for i, slot := range decoded {
		at := i
		if len(decoded) != len(stated) {
			at = slices.IndexFunc(stated, func(s *descriptor.Slot) bool {
				return s.Value.H == slot.Value.H && s.Value.V == slot.Value.V
			})
		}
		slot.Number = 0
		if at >= 0 {
			slot.Number = stated[at].Number
		}
	}
}

// report adds a violation, unless the same one is there already.
func (c *checker) report(r rule, path, fault string, mend ...Edit) {
	if key := (identity{r, path, fault}); !c.seen[key] {
		c.seen[key] = true
		v := Violation{Rule: r.Rule, Standard: r.standard, Path: path, Fault: fault, Mend: c.fitToSpec(mend)}
		c.found = append(c.found, v)
	}
}

// before14 reports whether the EDID is older than version 1.4, which changed many rules.
func (c *checker) before14() bool { return c.Version.Minor < edid.Minor4 }

func extensionPath(i int) string { return record.Index("edid.extension", i) }

func nonZero(data []byte) bool { return slices.ContainsFunc(data, func(b byte) bool { return b != 0 }) }
