package page

import "fmt"

// Place is where a row stands: on a page of a PDF, or on a line of a text.
type Place struct {
	Page, Line int
	// Area is the row's box on a page. In a text it counts rows, since a line of HTML may hold several.
	Area Box
}

func (p Place) String() string {
	if p.Page > 0 {
		return fmt.Sprint("page ", p.Page)
	}
	return fmt.Sprint("line ", p.Line)
}

// Whole returns the whole page or line.
func (p Place) Whole() Place { return Place{Page: p.Page, Line: p.Line} }

// With returns the place that takes in another row of the same page too.
func (p Place) With(o Place) Place {
	if o.Page == p.Page {
		p.Area = p.Area.Union(o.Area)
	}
	return p
}

// Covers reports whether a row lies at this place, or the place within the row.
func (p Place) Covers(row Place) bool {
	within := func(inner, outer Box) bool { return outer.Top <= inner.Y() && inner.Y() < outer.Bottom }
	return p.Page == row.Page && (within(row.Area, p.Area) || within(p.Area, row.Area))
}

// Box is a rectangle, in points on a page, and in characters or columns in a text.
type Box struct{ Left, Top, Right, Bottom float64 }

// Width returns the horizontal extent.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height returns the vertical extent.
func (b Box) Height() float64 { return b.Bottom - b.Top }

// X returns the horizontal centre.
func (b Box) X() float64 { return (b.Left + b.Right) / 2 }

// Y returns the vertical centre.
func (b Box) Y() float64 { return (b.Top + b.Bottom) / 2 }

// Holds reports whether the centre of o lies in b.
func (b Box) Holds(o Box) bool {
	return b.Left <= o.X() && o.X() < b.Right && b.Top <= o.Y() && o.Y() < b.Bottom
}

// Union returns the smallest box around both.
func (b Box) Union(o Box) Box {
	return Box{min(b.Left, o.Left), min(b.Top, o.Top), max(b.Right, o.Right), max(b.Bottom, o.Bottom)}
}

// SharedWidth returns how far two boxes overlap horizontally. A gap is negative.
func (b Box) SharedWidth(o Box) float64 { return min(b.Right, o.Right) - max(b.Left, o.Left) }

func (b Box) sharedHeight(o Box) float64 { return min(b.Bottom, o.Bottom) - max(b.Top, o.Top) }
