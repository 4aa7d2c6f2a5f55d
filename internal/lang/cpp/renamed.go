package cpp

// Doubt is the former name of OpenBranch.
type Doubt = OpenBranch

// Doubt is the former name of OpenBranch.
func (t Token) Doubt() *OpenBranch { return t.OpenBranch() }
