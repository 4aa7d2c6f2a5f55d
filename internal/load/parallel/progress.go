package parallel

// Progress is told how far each step of a long job has come. It may be nil.
type Progress func(step string, done, total int)

// Of returns the progress of one step, as Each takes it.
func (p Progress) Of(step string) func(done, total int) {
	if p == nil {
		return nil
	}
	return func(done, total int) { p(step, done, total) }
}
