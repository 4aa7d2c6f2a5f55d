package devicetree

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
)

// canLookUp reports whether the user has named a kernel, or a module for the node.
func (r *reader) canLookUp() bool {
	hasModule := func(compatible string) bool { return catalogue.Of(r.doc.in.Options).Modules(compatible) != nil }
	return r.doc.in.Linux != "" || slices.ContainsFunc(ownCompatibles(r.Node), hasModule)
}

// lookUp takes the panel of a node without timings from a kernel's drivers. As the kernel
// does, it tries the compatibles in order.
func (r *reader) lookUp() bool {
	const mostCompatibles = 8
	own := ownCompatibles(r.Node)
	if own == nil {
		r.findings = append(r.findings,
			finding(r.Position, diag.Note, source.RuleNoPanel, "%v", timingElsewhere(r.Node)).OfPanel(r.out.Label))
		return false
	}
	var first error
	for _, compatible := range own[:min(len(own), mostCompatibles)] {
		reading, err := catalogue.Of(r.doc.in.Options).Read(compatible)
		if err == nil {
			r.adopt(reading)
			return true
		}
		if !isUnknownCompatible(err) {
			first = err
			break
		}
		first = cmp.Or(first, err)
	}
	at := r.Get("compatible").Position
	switch {
	case errors.Is(first, catalogue.ErrNoKernel), !isUnknownCompatible(first) && r.doc.unused(r.panelNode) == "":
		r.fail(at, "%v", first)
	default:
		// It may be no panel at all, or one whose driver is elsewhere.
		r.report(at, diag.Note, source.RuleNoPanel, "%v", first)
	}
	return false
}

func isUnknownCompatible(err error) bool {
	var notFound *catalogue.NotFoundError
	return errors.As(err, &notFound)
}

// adopt starts from a driver's panel.
func (r *reader) adopt(reading source.Reading) {
	driver := reading.Results[0]
	account, _ := driver.Account()
	r.driverAccount = &account
	maps.Copy(r.out.Places, driver.Places)
	driver.Name = ""
	driver.Label = r.out.Label
	driver.Places = r.out.Places
	driver.Ledger = r.out.Ledger
	driver.Origin = origin + " and " + driver.Origin
	driver.Kind = driver.Origin
	r.out = driver
	r.spec = driver.Panel
	// An error among these refuses a DSI sequence, and leaves the timing to import.
	for _, f := range reading.Findings {
		r.doc.Add(f.OfPanel(r.out.Label))
	}
	// panel-simple lets the node replace an LVDS mapping.
	for _, c := range mappingClaims(r.Node) {
		if r.spec.Interface.Type == c.mapping().Bus() {
			r.spec.Interface.Mapping = 0
			r.spec.Bits = 0
		}
	}
}

// closeWithDriver adds the tree's account to the driver's. Their spans are not comparable, so
// they cannot share a ledger.
func (r *reader) closeWithDriver() {
	ofTree := source.Result{Ledger: r.out.Ledger}
	own, _ := ofTree.Account()
	both := *r.driverAccount
	both.Unread = slices.Concat(own.Unread, both.Unread)
	both.Blurred = slices.Concat(own.Blurred, both.Blurred)
	r.out.Close(both)
}
