package panel

import (
	"bytes"
	"slices"
)

// pageSwitch is how one family of controllers selects a page of its own registers. The last byte is the page.
type pageSwitch struct {
	prefix []byte
	size   int
	// standard are the pages on which DCS commands have their meaning.
	standard []byte
	// needsReturn is set where other controllers have an ordinary register at that address. The
	// write then counts only in a sequence that also selects a standard page with it.
	needsReturn bool
}

var pageSwitches = []pageSwitch{
	{prefix: []byte{0xff, 0x98}, size: 4, standard: []byte{0}},                    // Ilitek ILI988x
	{prefix: []byte{0xff, 0x78}, size: 4, standard: []byte{0}},                    // Ilitek ILI7807
	{prefix: []byte{0xff, 0xff, 0x98}, size: 6, standard: []byte{0}},              // Ilitek ILI9806E
	{prefix: []byte{0xe0}, size: 2, standard: []byte{0}, needsReturn: true},       // Jadard JD9365
	{prefix: []byte{0xfe}, size: 2, standard: []byte{0}, needsReturn: true},       // Raydium
	{prefix: []byte{0xff}, size: 2, standard: []byte{0, 0x10}, needsReturn: true}, // Novatek, NewVision
}

func (s *pageSwitch) matches(c Command) bool {
	return len(c.Data) == s.size && bytes.HasPrefix(c.Data, s.prefix)
}

func (s *pageSwitch) returns(c Command) bool {
	return s.matches(c) && slices.Contains(s.standard, c.Data[s.size-1])
}

// onVendorPage tells, for each line of a sequence, whether it switches pages or stands on one of the vendor's.
func onVendorPage(sequence []Command) []bool {
	used := slices.DeleteFunc(slices.Clone(pageSwitches), func(s pageSwitch) bool {
		return s.needsReturn && !slices.ContainsFunc(sequence, s.returns)
	})
	pages := make([]bool, len(sequence))
	// The first kind of switch is the controller's. On its pages, the others are registers.
	var own *pageSwitch
	paged := false
	for i, c := range sequence {
		at := slices.IndexFunc(used, func(s pageSwitch) bool { return s.matches(c) })
		if own == nil && at >= 0 {
			own = &used[at]
		}
		pages[i] = paged
		if own != nil && own.matches(c) {
			pages[i] = true
			paged = !own.returns(c)
		}
	}
	return pages
}

// BareCommands returns, for each line of a sequence, the DCS command without a parameter that it
// sends, or 0. Vendors also pad such a command with a zero, or send it as a generic write. After
// a switch to one of the vendor's pages, the padded form sets an ordinary register.
func BareCommands(sequence []Command) []byte {
	paged := onVendorPage(sequence)
	codes := make([]byte, len(sequence))
	for i, c := range sequence {
		if len(c.Data) == 1 || len(c.Data) == 2 && c.Data[1] == 0 && !paged[i] {
			codes[i] = c.Data[0]
		}
	}
	return codes
}
