package compare

import "slices"

// MaxPairs bounds the pairs of two files. [Pair] stops once it has more.
const MaxPairs = 1000

// Pairing is the panels of two files, matched up. A panel is given by its index in its file's list.
type Pairing struct {
	Pairs [][2]int
	// Alone has the panels of each file that are in no pair.
	Alone [2][]int

	files [2][]Side
}

func unpaired(files [2][]Side) Pairing {
	p := Pairing{files: files}
	for file, sides := range files {
		for i := range sides {
			p.Alone[file] = append(p.Alone[file], i)
		}
	}
	return p
}

// Pair matches the panels of two files. If both have several, those of the same name go first.
// Any other panel may be in several pairs: picking the likeliest could hide a difference.
func Pair(files [2][]Side) Pairing {
	if len(files[0]) == 1 && len(files[1]) == 1 {
		return Pairing{Pairs: [][2]int{{0, 0}}, files: files}
	}
	p := unpaired(files)
	if len(files[0]) > 1 && len(files[1]) > 1 {
		p = PairByName(files)
	}
	paired := [2]map[int]bool{{}, {}}
	for _, a := range p.Alone[0] {
		for _, b := range p.Alone[1] {
			if len(p.Pairs) <= MaxPairs && belongTogether(files[0][a], files[1][b]) {
				p.Pairs = append(p.Pairs, [2]int{a, b})
				paired[0][a], paired[1][b] = true, true
			}
		}
	}
	for file := range p.Alone {
		p.Alone[file] = slices.DeleteFunc(p.Alone[file], func(i int) bool { return paired[file][i] })
	}
	return p
}

// PairByName matches the panels of two files of one kind by their labels, and by where their timings
// stand. Either may do alone: a compiled tree has no labels, and a node may move.
func PairByName(files [2][]Side) Pairing {
	place := func(s Side) string { return s.source().Places["mode.0.h.active"].Name }
	sameLabel := func(a, b Side) bool { return a.source().Label != "" && a.source().Label == b.source().Label }
	samePlace := func(a, b Side) bool { return place(a) != "" && place(a) == place(b) }
	p := unpaired(files)
	p.match(func(a, b Side) bool { return sameLabel(a, b) && samePlace(a, b) })
	p.match(func(a, b Side) bool { return samePlace(a, b) && a.DeviceCompatible() == b.DeviceCompatible() })
	p.match(sameLabel)
	return p
}

// match pairs each free panel of the first file with the first free one of its kind that is the same.
func (p *Pairing) match(same func(a, b Side) bool) {
	var left []int
	for _, a := range p.Alone[0] {
		first := p.files[0][a]
		matches := func(b int) bool { return Alike(first, p.files[1][b]) && same(first, p.files[1][b]) }
		i := slices.IndexFunc(p.Alone[1], matches)
		if i < 0 {
			left = append(left, a)
			continue
		}
		p.Pairs = append(p.Pairs, [2]int{a, p.Alone[1][i]})
		p.Alone[1] = slices.Delete(p.Alone[1], i, i+1)
	}
	p.Alone[0] = left
}

// LacksPanel reports whether a panel without a counterpart is a difference. It is none if the
// files are of different kinds, and each panel of one was found in the other.
func (p Pairing) LacksPanel() bool {
	first, second := len(p.Alone[0]) > 0, len(p.Alone[1]) > 0
	if first == second || len(p.Pairs) == 0 {
		return first || second
	}
	return Alike(p.files[0][p.Pairs[0][0]], p.files[1][p.Pairs[0][1]])
}

// belongTogether goes by the compatibles if both panels have one, and otherwise by the resolution.
func belongTogether(a, b Side) bool {
	if a.DeviceCompatible() != "" && b.DeviceCompatible() != "" {
		return SameCompatible(a, b)
	}
	return SameResolution(a, b)
}

// SameCompatible reports whether two panels have a compatible, and the same one.
func SameCompatible(a, b Side) bool {
	return a.DeviceCompatible() != "" && a.DeviceCompatible() == b.DeviceCompatible()
}

// SameResolution reports whether the first modes of two panels have the same size.
func SameResolution(a, b Side) bool {
	return len(a.Modes) > 0 && len(b.Modes) > 0 && a.Modes[0].Resolution() == b.Modes[0].Resolution()
}
