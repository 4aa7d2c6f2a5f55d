package appendix

import (
	"cmp"
	"slices"
	"strings"
)

// evidence is what one row says of a byte.
type evidence struct {
	line    int
	address int
	// values are those with the most support. Several are a tie.
	values []int
	// support counts the columns that give the value, and placed those that give the address.
	support, placed int
	// shifted is set if a figure is out of its column, and valueShifted if the value alone is.
	shifted, valueShifted bool
	// dissenting names the value columns that give something else, or nothing.
	dissenting []string
	used       uint // a bit for each column that has its figure
}

// table is the columns of an appendix.
type table []column

func (t table) valueColumns() (n int) {
	for _, c := range t {
		if !c.address {
			n++
		}
	}
	return n
}

// fit is how well a row's figures suit an address and a value.
type fit struct {
	addresses, values, inPlace, addressesInPlace int
	used                                         uint
}

// beats compares the addresses first, so that an address is never taken for the value.
func (f fit) beats(o fit) bool {
	return cmp.Or(f.addresses-o.addresses, f.values-o.values, f.inPlace-o.inPlace) > 0
}

// match pairs figures with columns, in order, so that most of them agree.
func (t table) match(figures []figure, address, value int) fit {
	best := make([]fit, len(figures)+1)
	for i, c := range t {
		want := value
		if c.address {
			want = address
		}
		before := slices.Clone(best)
		for j, f := range figures {
			if best[j].beats(best[j+1]) {
				best[j+1] = best[j]
			}
			if v, ok := c.read(f); ok && v == want {
				if next := before[j].with(i, c, f); next.beats(best[j+1]) {
					best[j+1] = next
				}
			}
		}
	}
	return best[len(figures)]
}

func (f fit) with(i int, c column, figure figure) fit {
	f.used |= 1 << i
	if c.address {
		f.addresses++
	} else {
		f.values++
	}
	if c.inPlace(figure) {
		f.inPlace++
		if c.address {
			f.addressesInPlace++
		}
	}
	return f
}

// candidates returns all that a row's figures could mean, as addresses or as values.
func (t table) candidates(e entry, address bool) (numbers []int) {
	for _, c := range t {
		for _, f := range e.figures {
			if v, ok := c.read(f); ok && c.address == address && !slices.Contains(numbers, v) {
				numbers = append(numbers, v)
			}
		}
	}
	return numbers
}

// weigh reads a row as that of an address, which it need not show.
func (t table) weigh(e entry, address int) evidence {
	best := t.match(e.figures, address, -1)
	ev := evidence{line: e.line, address: address}
	for _, v := range t.candidates(e, false) {
		switch f := t.match(e.figures, address, v); {
		case f.values == 0:
		case f.beats(best):
			best = f
			ev.values = []int{v}
		case !best.beats(f):
			ev.values = append(ev.values, v)
		}
	}
	ev.support = best.values
	ev.placed = best.addresses
	ev.used = best.used
	for i, c := range t {
		if best.used&(1<<i) == 0 && !c.address {
			ev.dissenting = append(ev.dissenting, c.String())
		}
	}
	steady := !slices.ContainsFunc(t, func(c column) bool { return c.at == [2]int{-1, -1} })
	ev.shifted = steady && best.inPlace < best.addresses+best.values
	ev.valueShifted = ev.shifted && best.addressesInPlace == best.addresses
	return ev
}

// restsOnOneFigure reports whether the row is damaged, and only one of its figures gives the value.
func (ev *evidence) restsOnOneFigure() bool {
	return ev.support == 1 && (ev.dissenting != nil || ev.valueShifted || ev.placed == 0)
}

// damage says what is wrong with the row, if anything is.
func (ev *evidence) damage(t table) (faults []string) {
	if ev.placed == 0 {
		faults = append(faults, "its address is damaged or lost, so it is placed by its neighbours")
	} else if ev.placed < len(t)-t.valueColumns() {
		faults = append(faults, "one of its addresses is damaged")
	}
	if ev.dissenting != nil {
		faults = append(faults, "the "+strings.Join(ev.dissenting, " and the ")+" value is damaged or lost")
	}
	if ev.shifted && faults == nil {
		faults = append(faults, "its columns are shifted")
	}
	return faults
}
