package offer

import (
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// tmdsStep is that of the clock in HDMI's blocks.
const tmdsStep = 5 * unit.MHz

// signalling trims what lets a source send a listed mode in a way that the host cannot take.
func (t *trimmer) signalling() {
	t.depths()
	if t.host.DVIOnly {
		t.withoutHDMI()
		return
	}
	tmds := t.statedTMDS()
	for _, b := range t.dataBlocks() {
		switch block := b.part.(type) {
		case *cta.HDMI:
			t.deepColor(b.path, block, tmds)
			block.MaxTMDSMHz = t.tmdsClock(b.path, block.MaxTMDSMHz)
		case cta.Sink:
			t.forum(b.path, block.Capabilities())
		}
	}
}

func (t *trimmer) depthReason() string {
	return fmt.Sprintf("the host takes at most %d bits a colour", t.host.MaxBitsPerColor)
}

func (t *trimmer) depths() {
	most := t.host.MaxBitsPerColor
	if most == 0 {
		return
	}
	if bits := t.Digital.BitsPerColor; bits > most {
		t.excess = append(t.excess, Excess{
			Path: "edid.digital", Offer: fmt.Sprint(bits, " bits a colour"),
			Reason: t.depthReason(), LoweredTo: strconv.Itoa(most),
		})
		t.Digital.BitsPerColor = most
	}
	allowed := displayid.DepthsOf(6) | displayid.DepthsOf(most)
	narrow := func(path string, rgb, ycbcr *displayid.Depths) {
		if (*rgb|*ycbcr)&^allowed != 0 {
			t.remove(path, "deep colour in DisplayID", t.depthReason())
			*rgb &= allowed
			*ycbcr &= allowed
		}
	}
	for _, b := range t.sectionBlocks() {
		switch block := b.part.(type) {
		case *displayid.Interface:
			narrow(b.path, &block.RGB, &block.YCbCr444)
		case *displayid.Interface2:
			narrow(b.path, &block.RGB, &block.YCbCr444)
		}
	}
}

// withoutHDMI makes sources send DVI, which they do unless the EDID has one of HDMI's blocks.
func (t *trimmer) withoutHDMI() {
	for _, b := range t.dataBlocks() {
		switch b.part.(type) {
		case *cta.HDMI, cta.Sink:
			t.remove(b.path, "HDMI (the "+b.part.Kind()+" block)", "the host takes DVI only")
			t.spent[b.part] = true
		}
	}
}

func (t *trimmer) passesTMDS(statedMHz int) bool {
	return t.host.MaxClock != 0 && unit.Hertz(statedMHz)*unit.MHz > unit.DivUp(t.host.MaxClock, tmdsStep)*tmdsStep
}

// statedTMDS returns the clock to which the EDID itself holds deep colour.
// It is 0 if there is none that suits the host.
func (t *trimmer) statedTMDS() unit.Hertz {
	most := 0
	for _, b := range t.dataBlocks() {
		switch block := b.part.(type) {
		case *cta.HDMI:
			most = max(most, block.MaxTMDSMHz)
		case cta.Sink:
			most = max(most, block.Capabilities().MaxTMDSMHz)
		}
	}
	if t.passesTMDS(most) {
		return 0
	}
	return unit.Hertz(most) * unit.MHz
}

func (t *trimmer) tmdsClock(path string, statedMHz int) int {
	if !t.passesTMDS(statedMHz) {
		return statedMHz
	}
	offer := fmt.Sprintf("a TMDS clock of %d MHz", statedMHz)
	return megahertz(t.lower(path+".max_tmds_mhz", offer, t.ceilingIn(tmdsStep)))
}

// deepColor removes the first depth that takes a listed mode past the host, and the deeper ones.
func (t *trimmer) deepColor(path string, block *cta.HDMI, tmds unit.Hertz) {
	const ycbcr444 = 1 // which extends the depths to that encoding
	for bit, name := range block.DeepColor.Flags() {
		bitsPerPixel, err := strconv.Atoi(name)
		if err != nil || block.DeepColor>>bit&1 == 0 {
			continue
		}
		if reason := t.depthRefusal(bitsPerPixel, tmds); reason != "" {
			t.remove(path+".deep_color", fmt.Sprintf("deep colour from %d bits a pixel", bitsPerPixel), reason)
			block.DeepColor &= 1<<bit - 1
			if block.DeepColor == ycbcr444 {
				block.DeepColor = 0
			}
		}
	}
}

func (t *trimmer) depthRefusal(bitsPerPixel int, tmds unit.Hertz) string {
	const (
		colours   = 3
		usualBits = 24 // a mode's own clock is for 8 bits of each
	)
	if most := t.host.MaxBitsPerColor; most != 0 && bitsPerPixel > colours*most {
		return t.depthReason()
	}
	for _, m := range t.taken {
		clock := m.Clock * unit.Hertz(bitsPerPixel) / usualBits
		if t.host.MaxClock != 0 && clock > t.host.MaxClock && (tmds == 0 || clock <= tmds) {
			return t.tooFast(m.String(), clock)
		}
	}
	return ""
}

func (t *trimmer) forum(path string, sink *cta.SinkCapabilities) {
	if lowered := t.tmdsClock(path, sink.MaxTMDSMHz); lowered != sink.MaxTMDSMHz {
		sink.MaxTMDSMHz = lowered
		if lowered <= cta.MaxHDMI14MHz { // such a clock stands in the hdmi block alone
			sink.MaxTMDSMHz = 0
			t.excess[len(t.excess)-1].LoweredTo = ""
		}
	}
	if t.host.MaxClock != 0 && t.host.MaxClock <= cta.MaxHDMI20MHz*unit.MHz && (sink.MaxFRL != 0 || sink.DSC != 0) {
		t.remove(path+".max_frl", "HDMI 2.1's Fixed Rate Link and compression", t.hostCeiling())
		sink.MaxFRL = 0
		sink.DSC = 0
		sink.DSCMaxFRL = 0
		sink.DSCSlices = 0
		sink.DSCChunkCode = 0
	}
	// In 4:2:0 no depth raises the clock above that of the mode.
	if t.host.MaxBitsPerColor != 0 && sink.DeepColor420 != 0 {
		t.remove(path+".deep_color_420", "deep colour in 4:2:0", t.depthReason())
		sink.DeepColor420 = 0
	}
}
