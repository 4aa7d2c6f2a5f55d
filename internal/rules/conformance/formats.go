package conformance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

var (
	unknownVIC       = newRule("conformance-vic-unknown", cta861)
	repeatedVIC      = newRule("conformance-vic-repeated", cta861)
	only420          = newRule("conformance-420-only", cta861)
	map420           = newRule("conformance-420-map", cta861)
	nativeCount      = newRule("conformance-native-count", cta861)
	nativeSizes      = newRule("conformance-native-sizes", cta861)
	nativeInterlaced = newRule("conformance-native-interlaced", cta861)
)

func (c *checker) nameVideoBlocks() {
	for _, x := range c.ctaList() {
		x.Blocks.NameVideoBlocks()
	}
}

func (c *checker) videoFormats() {
	all := c.CTABlocks().VICs()
	var regular, subsampled []int
	for _, b := range c.ctaBlocks() {
		switch block := b.Block.(type) {
		case *cta.Video:
			c.vics(b.path, block.Formats, regular)
			regular = append(regular, block.VICs...)
		case *cta.YCbCr420Video:
			c.vics(b.path, block.Formats, subsampled)
			subsampled = append(subsampled, block.VICs...)
			const fault = "is listed as working in 4:2:0 only, and as a regular format too"
			isRegular := func(i int) bool { return slices.Contains(all, block.VICs[i]) }
			c.dropVICs(only420, b.path, block.Formats, fault, isRegular)
		case *cta.FormatPreference:
			c.preferences(b.path, block.References)
		case *cta.YCbCr420Map:
			c.capabilityMap(b, block, len(all))
		}
	}
	c.nativeFormats()
}

// isPadding reports whether an entry of a list of VICs names no format.
func isPadding(vic int) bool {
	const nativeMark = 128
	return vic == 0 || vic == nativeMark
}

// vics checks a block's list, given the VICs of the earlier blocks of its kind.
func (c *checker) vics(path string, f cta.Formats, earlier []int) {
	unknown := func(i int) bool {
		_, err := timing.VIC(f.VICs[i])
		return err != nil && !isPadding(f.VICs[i])
	}
	c.dropVICs(unknownVIC, path, f, "is not assigned", unknown)
	c.dropVICs(repeatedVIC, path, f, "is listed twice", func(i int) bool {
		vic := f.VICs[i]
		return !isPadding(vic) && !unknown(i) && (slices.Contains(earlier, vic) || slices.Contains(f.VICs[:i], vic))
	})
}

// dropVICs reports the entries of a list that are at fault, whose mend is the list without them.
func (c *checker) dropVICs(r rule, path string, f cta.Formats, fault string, atFault func(i int) bool) {
	var kept, native, dropped []int
	for i, vic := range f.VICs {
		if atFault(i) {
			dropped = append(dropped, vic)
			continue
		}
		if slices.Contains(f.Native, vic) && !slices.Contains(native, vic) {
			native = append(native, vic)
		}
		kept = append(kept, vic)
	}
	if dropped == nil {
		return
	}
	mend := set(path, pair("vics", kept))
	if !slices.Equal(native, f.Native) {
		mend.Set = append(mend.Set, pair("native", native))
	}
	if kept == nil {
		mend = remove(path)
	}
	c.report(r, path+".vics", fmt.Sprintf("VIC %d %s", dropped[0], fault), mend)
}

func (c *checker) preferences(path string, references []int) {
	const firstPadding = 254 // the values from 128 to 192 are no VICs either, but refer to detailed timings
	unknown := func(reference int) bool { return timing.LastVIC < reference && reference < firstPadding }
	if at := slices.IndexFunc(references, unknown); at >= 0 {
		fault := fmt.Sprintf("VIC %d is not assigned", references[at])
		edit := set(path, pair("references", slices.DeleteFunc(slices.Clone(references), unknown)))
		c.report(unknownVIC, path+".references", fault, edit)
	}
}

func (c *checker) capabilityMap(b dataBlock, block *cta.YCbCr420Map, formats int) {
	const headerSize = 2
	within := slices.DeleteFunc(slices.Clone(block.Positions), func(position int) bool { return position > formats })
	mend := set(b.path, pair("positions", within))
	if len(within) == 0 {
		mend = remove(b.path)
	}
	switch {
	case len(block.Positions) == 0 && len(b.bytes) > headerSize:
		c.report(map420, b.path, "the 4:2:0 capability map marks no format", mend)
	case len(within) < len(block.Positions):
		last := slices.Max(block.Positions)
		fault := fmt.Sprintf("the 4:2:0 capability map marks format %d, but there are only %d", last, formats)
		c.report(map420, b.path+".positions", fault, mend)
	}
}

// nativeFormats checks the first detailed timings, as many as the header counts, and the VICs marked as native.
func (c *checker) nativeFormats() {
	list := c.ctaList()
	if list == nil || list[0].Revision < cta.FlagsRevision {
		return
	}
	first := list[0]
	slots := c.Descriptors.Slots()
	for _, x := range list {
		slots = append(slots, x.Slots()...)
	}
	path := first.path() + ".native_modes"
	if first.NativeModes > len(slots) {
		fault := fmt.Sprintf("%d detailed timings are said to be native, but there are only %d", first.NativeModes, len(slots))
		c.report(nativeCount, path, fault, c.setInAll(pair("native_modes", min(len(slots), 1)))...)
	}
	var native []timing.Mode
	for _, slot := range slots[:min(first.NativeModes, len(slots))] {
		native = append(native, slot.Value.Mode)
	}
	// The mend leaves the first timing as the only native one.
	var mend []Edit
	firstIsNative := len(native) > 0 && !native[0].Interlaced
	if !firstIsNative && first.NativeModes > 0 {
		mend = c.setInAll(pair("native_modes", 0))
	} else if first.NativeModes > 1 {
		mend = c.setInAll(pair("native_modes", 1))
	}
	for _, b := range c.ctaBlocks() {
		if video, ok := b.Block.(*cta.Video); ok && video.Native != nil {
			mend = append(mend, unset(b.path, "native"))
			path = b.path + ".native"
			for _, vic := range video.Native {
				m, _ := timing.VIC(vic) // all that can be marked exist
				native = append(native, m)
			}
		}
	}
	if len(c.statedCTA()) == 0 {
		// An extension that panelgen adds has one native mode, unless it can follow one of the spec's.
		mend = []Edit{add("edid.extension", pair("type", "cta"))}
	}
	c.nativeSizes(path, native, mend)
}

// nativeSizes checks that the native formats have the size of one screen.
func (c *checker) nativeSizes(path string, native []timing.Mode, mend []Edit) {
	progressive, interlaced := resolutions(native, false), resolutions(native, true)
	for _, sizes := range [][]string{progressive, interlaced} {
		if len(sizes) > 1 {
			fault := "a display has one native size, but the native formats have " + strings.Join(sizes, " and ")
			c.report(nativeSizes, path, fault, mend...)
		}
	}
	for _, b := range c.displayIDBlocks() {
		pixels := displayIDPixels(b.Block)
		size := fmt.Sprintf("%dx%d", pixels[0], pixels[1])
		if pixels != [2]int{} && len(progressive) == 1 && size != progressive[0] {
			fault := fmt.Sprintf("the native format is %s, but DisplayID gives the screen as %s", progressive[0], size)
			c.report(nativeSizes, path, fault, slices.Concat(mend, c.setInAll(pair("native_modes", 0)))...)
		}
	}
	if progressive == nil && interlaced != nil {
		c.report(nativeInterlaced, path, interlaced[0]+" is native, but no progressive format is", mend...)
	}
}

func resolutions(modes []timing.Mode, interlaced bool) (sizes []string) {
	for _, m := range modes {
		if m.Interlaced == interlaced && !slices.Contains(sizes, m.Resolution()) {
			sizes = append(sizes, m.Resolution())
		}
	}
	return sizes
}
