package conformance

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	noPreferredTiming  = newRule("conformance-preferred-timing", eEDID)
	descriptorOrder    = newRule("conformance-descriptor-order", eEDID)
	emptyDescriptor    = newRule("conformance-descriptor-empty", eEDID)
	unknownDescriptor  = newRule("conformance-descriptor-tag", eEDID)
	reservedDescriptor = newRule("conformance-descriptor-reserved", eEDID)
	descriptorVersion  = newRule("conformance-descriptor-version", eEDID)
	dummyData          = newRule("conformance-dummy-data", eEDID)
	noName             = newRule("conformance-name-missing", eEDID)
	emptyText          = newRule("conformance-text-empty", eEDID)
	textCharacter      = newRule("conformance-text-character", eEDID)
	textSpace          = newRule("conformance-text-space", eEDID)
	textPadding        = newRule("conformance-text-padding", eEDID)
)

const descriptorList = "edid.descriptor"

// The layout of a display descriptor.
const (
	tagAt     = 3
	flagsAt   = 4
	payloadAt = 5
)

// listed is a descriptor that has a table in the spec, or would have if the defaults were listed.
type listed struct {
	descriptor.Descriptor
	path  string
	bytes []byte
}

func (d listed) has(tag byte) bool { return !descriptor.IsTiming(d.bytes) && d.bytes[tagAt] == tag }

// descriptorLists returns the descriptors of the base block, and then those of each CTA-861 extension.
func (c *checker) descriptorLists() (lists [][]listed) {
	include := func(path string, list descriptor.List) {
		var located []listed
		for i, d := range list {
			located = append(located, listed{d, record.Index(path, i), descriptor.Encode(layout.NewWriter(""), "", d)})
		}
		lists = append(lists, located)
	}
	include(descriptorList, c.Descriptors[c.placed:])
	for i, x := range c.Extensions {
		if x, ok := x.(*cta.Extension); ok {
			include(extensionPath(i)+".descriptor", x.Descriptors)
		}
	}
	return lists
}

func (c *checker) hasDescriptor(tag byte) bool {
	return slices.ContainsFunc(slices.Concat(c.descriptorLists()...), func(d listed) bool { return d.has(tag) })
}

func (c *checker) descriptors() {
	c.preferredTiming()
	for _, list := range c.descriptorLists() {
		afterOthers := false
		for _, d := range list {
			if !descriptor.IsTiming(d.bytes) {
				afterOthers = afterOthers || nonZero(d.bytes)
				c.displayDescriptor(d)
			} else if afterOthers {
				const fault = "a detailed timing follows a descriptor of another kind"
				// A mode that the spec does not place goes in front by itself.
				c.report(descriptorOrder, d.path, fault, remove(d.path))
			}
		}
	}
	if c.Version.Minor >= edid.Minor3 && !c.hasDescriptor(descriptor.TagName) {
		c.report(noName, descriptorList, "the EDID has no name descriptor", c.addName()...)
	}
}

// addName makes a name of the last string in a full base block, since a panel gives its model there.
func (c *checker) addName() []Edit {
	room := c.freeSlot()
	for _, d := range slices.Backward(c.descriptorLists()[0]) {
		if note, ok := d.Descriptor.(*descriptor.Note); ok && room != nil && strings.TrimSpace(note.Text.Text) != "" {
			return []Edit{replace(d.path, pair("type", "name"), pair("text", strings.TrimSpace(note.Text.Text)))}
		}
	}
	return append(room, add(descriptorList, pair("type", "name")))
}

// freeSlot makes room in the base block, whose first slot belongs to the preferred timing.
// Another timing may move to a CTA-861 extension, but a panel without one is not given one for that.
func (c *checker) freeSlot() []Edit {
	stated := c.panel.EDID.Descriptors
	mustFree := len(stated) >= edid.DescriptorSlots-1
	if !mustFree && (c.placed+len(stated) < edid.DescriptorSlots || c.ctaList() != nil) {
		return nil
	}
	for i, d := range slices.Backward(c.descriptorLists()[0][:len(stated)]) {
		if !d.has(descriptor.TagName) && !d.has(descriptor.TagRangeLimits) || i == 0 && mustFree {
			return []Edit{remove(d.path)}
		}
	}
	return nil
}

func (c *checker) preferredTiming() {
	if _, ok := c.Descriptors[0].(*descriptor.Timing); ok || c.before14() && c.Features&edid.PreferredTiming == 0 {
		return
	}
	const fault = "the base block does not start with a detailed timing, the preferred one"
	for _, d := range c.descriptorLists()[0] {
		if descriptor.IsTiming(d.bytes) {
			c.report(noPreferredTiming, d.path, fault, remove(d.path))
			return
		}
	}
	var mend []Edit
	if len(c.panel.EDID.Descriptors) == edid.DescriptorSlots {
		mend = c.freeSlot()
	}
	c.report(noPreferredTiming, "mode.0", fault, append(mend, add("mode", c.fallbackMode()...))...)
}

// fallbackMode returns a mode that fits a detailed timing, as near to the first as there is.
func (c *checker) fallbackMode() []Pair {
	if len(c.panel.Modes) == 0 {
		return []Pair{pair("vic", 1)}
	}
	first := c.panel.Modes[0]
	own := unit.Div(first.Refresh(), unit.Hz) * unit.Hz
	for _, rate := range []unit.Millihertz{own, 60 * unit.Hz, 30 * unit.Hz} {
		r := timing.Request{Width: first.H.Active, Height: first.V.Active, Refresh: rate}
		if m, err := timing.CVT(r, 1); err == nil && rate <= own && descriptor.Holds(m) && m.Clock >= leastClock {
			return []Pair{pair("cvt", r), pair("reduced_blanking", 1)}
		}
	}
	const (
		fullHD = 16 // the VIC that nearly every large display takes
		width  = 1920
		height = 1080
	)
	if first.H.Active >= width && first.V.Active >= height {
		return []Pair{pair("vic", fullHD)}
	}
	return []Pair{pair("vic", 1)}
}

func (c *checker) displayDescriptor(d listed) {
	tag := d.bytes[tagAt]
	switch {
	case !nonZero(d.bytes):
		const fault = "an unused descriptor is all zeros, where it must be a dummy"
		c.report(emptyDescriptor, d.path, fault, replace(d.path, pair("type", "dummy")))
		return
	case tag > descriptor.TagDummy && tag < descriptor.TagEstablishedTimings:
		c.report(unknownDescriptor, d.path, fmt.Sprintf("the descriptor tag 0x%02x is reserved", tag), remove(d.path))
		return
	case c.Version.Minor == 0:
		const fault = "EDID 1.0 has no other descriptors than timings"
		c.report(descriptorVersion, "edid.version", fault, set("edid", pair("version", "1.3")))
	}
	// The range limits keep flags in byte 4, and have rules of their own for it.
	if _, isRange := d.Descriptor.(*descriptor.RangeLimits); d.bytes[2] != 0 || d.bytes[flagsAt] != 0 && !isRange {
		mend := withoutRaw(d.path)
		if _, unnamed := d.Descriptor.(*descriptor.Unknown); unnamed || tag <= descriptor.LastManufacturerTag {
			mend = remove(d.path)
		}
		c.report(reservedDescriptor, d.path+".raw", "bytes 2 and 4 of a descriptor that is no timing must be 0", mend)
	}
	switch tag {
	case descriptor.TagDummy:
		if nonZero(d.bytes[payloadAt:]) {
			const fault = "a dummy descriptor must hold nothing but zeros"
			c.report(dummyData, d.path, fault, replace(d.path, pair("type", "dummy")))
		}
	case descriptor.TagName, descriptor.TagSerial, descriptor.TagNote:
		if !c.isSPWG() || tag != descriptor.TagNote {
			c.text(d)
		}
	case descriptor.TagStandardTimings:
		list := descriptor.GetStandard(d.bytes[payloadAt : descriptor.Size-1])
		c.standardTimings(d.path+".timings", list, func(sound []descriptor.Standard) Edit {
			return replace(d.path, pairsOf(descriptor.List{&descriptor.StandardTimings{Timings: sound}})...)
		})
	}
}

// isSPWG reports whether the last two descriptors are the strings of an SPWG
// notebook panel, which hold numbers too: the last ends in its links and a flag.
func (c *checker) isSPWG() bool {
	const (
		thirdAt  = 0x5a
		fourthAt = 0x6c
	)
	const (
		timings   = 2
		mostLinks = 2
	)
	third, fourth := c.data[thirdAt:][:descriptor.Size], c.data[fourthAt:][:descriptor.Size]
	start := []byte{0, 0, 0, descriptor.TagNote}
	bothStrings := bytes.HasPrefix(third, start) && bytes.HasPrefix(fourth, start)
	links := fourth[13]
	selfTest := fourth[14]
	endsSo := 1 <= links && links <= mostLinks && selfTest <= 1 && bytes.HasSuffix(fourth, []byte("\n  "))
	return len(c.Descriptors.Slots()) == timings && bothStrings && endsSo
}

func (c *checker) text(d listed) {
	body, padding, _ := bytes.Cut(d.bytes[payloadAt:], []byte("\n"))
	text := layout.PrintablePrefix(body)
	kind := d.Kind()
	clean := strings.TrimRight(text, " ")
	if parts, ok := d.Descriptor.(*descriptor.PartNumbers); ok {
		kind = "text"
		clean = strings.TrimSpace(parts.PanelMaker)
	}
	if d.has(descriptor.TagName) {
		kind = "name"
		clean = cmp.Or(clean, c.panel.ProductName(), "Display")
	}
	mend := replace(d.path, pair("type", kind), pair("text", clean))
	if clean == "" || kind == new(descriptor.Unknown).Kind() {
		mend = remove(d.path)
	}
	switch {
	case len(text) < len(body):
		fault := fmt.Sprintf("the text %q goes on with the byte 0x%02x, which is neither a character nor the closing line feed",
			text, body[len(text)])
		c.report(textCharacter, d.path, fault, mend)
		return
	case text == "":
		c.report(emptyText, d.path, "the text is empty", mend)
	case strings.HasSuffix(text, " "):
		fault := fmt.Sprintf("the text %q ends in a space, where a line feed must end it", text)
		c.report(textSpace, d.path, fault, mend)
	}
	if len(bytes.Trim(padding, " ")) > 0 {
		c.report(textPadding, d.path, fmt.Sprintf("only spaces may follow the line feed that ends %q", text), mend)
	}
}
