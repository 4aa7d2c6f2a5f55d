package target

// Problem is something that both a finding and a file's comment report. The zero value is none.
type Problem struct{ Cause, Remedy string }

// Exists reports whether there is a problem.
func (p Problem) Exists() bool { return p.Cause != "" }

// String returns the problem as one sentence, or "".
func (p Problem) String() string {
	if !p.Exists() {
		return ""
	}
	return p.Cause + "; " + p.Remedy
}
