package source

// Last returns the finding that was added last, to give it a remedy.
func (r *Reading) Last() Reported { return Reported{&r.Findings[len(r.Findings)-1]} }
