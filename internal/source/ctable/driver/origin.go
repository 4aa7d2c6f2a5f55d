package driver

import "github.com/panelgen/panelgen/internal/lang/cpp"

// origin says where a number comes from: one token of the text, or an operation on two others.
type origin struct {
	token    *cpp.Token
	operands *[2]origin
}

// spelled returns a number that a token stands for.
func spelled(n int64, t *cpp.Token) value {
	return value{kind: integer, n: n, from: origin{token: t}}
}

// computed returns a number that was worked out from others.
func computed(n int64, operands ...value) value {
	v := number(n)
	for _, operand := range operands {
		if operand.from != (origin{}) {
			v.from = origin{operands: &[2]origin{v.from, operand.from}}
		}
	}
	return v
}

// tokensOf returns the tokens that a number comes from.
func (m *machine) tokensOf(v value) (tokens []cpp.Token) {
	seen := map[origin]bool{}
	for queue := []origin{v.from}; len(queue) > 0; queue = queue[1:] {
		o := queue[0]
		if o == (origin{}) || seen[o] {
			continue
		}
		seen[o] = true
		if o.token != nil {
			tokens = append(tokens, *o.token)
		} else {
			queue = append(queue, o.operands[:]...)
		}
	}
	m.spend(len(seen))
	return tokens
}

// keep notes that numbers went into the sequence.
func (m *machine) keep(values ...value) {
	for _, v := range values {
		switch {
		case v.from.token != nil:
			m.Kept = append(m.Kept, v.from.token)
		case v.from.operands != nil:
			m.Computed = append(m.Computed, m.tokensOf(v)...)
		}
	}
}

// keepTruth is keep for a number of which only the truth counts. Any but 0 and 1 says more than is kept.
func (m *machine) keepTruth(v value) {
	if v.kind == integer && v.n == 1 {
		m.keep(v)
	}
}
