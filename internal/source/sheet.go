package source

// Sheet is what a datasheet tells beside the panel's values. It is for the person who
// checks an import, or completes it.
type Sheet struct {
	// Regions says where a PDF prints the value of a key.
	Regions map[string]Region
	// Quotes has the sheet's own words at each of those regions.
	Quotes map[string]string
	// Sightings are the places that findings speak of.
	Sightings []Sighting
	// Gaps are what was not found, with the likeliest place for it.
	Gaps []Gap
	// Candidates are values that the sheet offers without settling them.
	Candidates []Candidate
	// Uncertain are the keys whose values may be misread.
	Uncertain []string
	// Assumed are the keys whose values are not in the sheet.
	Assumed []string
	// DriverChip is the part number of the module's driver chip, or empty.
	DriverChip string
	// ShortSides has the shorter side of each page of a PDF, in points.
	ShortSides []float64
}

// Region is a rectangle on a page of a PDF, or a line of a text.
type Region struct {
	Page, Line int
	// The sides are in points from the page's top left corner. All are 0 for a whole page.
	Left, Top, Right, Bottom float64
}

// Sighting is the place of a finding with this subject.
type Sighting struct {
	Subject string
	Region
}

// Gap is a key or a table that a spec lacks.
type Gap struct {
	// Title is what people are told, which may cover several keys.
	Key, Title string
	// Where says in words where to look, and Region is zero if no place is known.
	Where string
	Region
}

// Candidate is a value that a key may have.
type Candidate struct {
	// Value is as a spec writes it.
	Key, Value string
	// Remark names the page, and says when the value holds.
	Remark string
	Region
}

// SubjectMode is the subject of the finding that a file gives no mode.
const SubjectMode = "mode"
