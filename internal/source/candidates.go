package source

import "slices"

// Offers reports whether a key has candidates.
func (s *Sheet) Offers(key string) bool {
	return slices.ContainsFunc(s.Candidates, func(c Candidate) bool { return c.Key == key })
}
