package panel

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// The first byte of DSI's compression mode packet. Bits 2 and 1 name the algorithm, and are 0 for DSC.
const (
	compressionEnabled = 1
	selectorShift      = 4
	lastSelector       = 3
)

// Compression returns the command that switches compression, with one of the panel's parameter sets.
// It reports false if there is no such selector.
func Compression(on bool, selector int) (Command, bool) {
	command := Command{Kind: CompressionOff, Data: []byte{byte(selector << selectorShift), 0}}
	if on {
		command.Kind = CompressionOn
		command.Data[0] |= compressionEnabled
	}
	return command, 0 <= selector && selector <= lastSelector
}

// CompressionOf returns the command for the payload of a compression mode packet.
// It reports false if that asks for anything but DSC.
func CompressionOf(payload []byte) (Command, bool) {
	if len(payload) == 0 {
		return Command{}, false
	}
	command, ok := Compression(payload[0]&compressionEnabled != 0, int(payload[0]>>selectorShift))
	return command, ok && len(payload) <= len(command.Data) && slices.Equal(payload, command.Data[:len(payload)])
}

// SwitchesCompression reports whether the command is CompressionOn or CompressionOff.
func (c Command) SwitchesCompression() bool {
	return c.Kind == CompressionOn || c.Kind == CompressionOff
}

// SetsUpCompression reports whether the command is one of those, or a PPS.
func (c Command) SetsUpCompression() bool { return c.SwitchesCompression() || c.Kind == PPS }

// Selector returns which parameter set a command that switches compression chooses.
func (c Command) Selector() int { return int(c.Data[0] >> selectorShift) }

// parseCompression reads what follows the kind: nothing, or "selector 1".
func parseCompression(kind CommandKind, words []string) (Command, error) {
	if len(words) == 0 {
		words = []string{"selector", "0"}
	}
	if len(words) == 2 && words[0] == "selector" {
		selector, err := strconv.Atoi(words[1])
		if command, ok := Compression(kind == CompressionOn, selector); ok && err == nil {
			return command, nil
		}
	}
	return Command{}, fmt.Errorf(`%s takes only a selector from 0 to %d; write it like "%s selector 1"`,
		kind, lastSelector, kind)
}

func parsePPS(words []string) ([]byte, error) {
	data, err := parsePayload(words)
	if err != nil || data == nil {
		return nil, err
	}
	if _, err := dsc.ReadPPS(data); err != nil {
		return nil, fmt.Errorf(`%w; correct the bytes, or write a bare "pps" for the usual ones`, err)
	}
	return data, nil
}

// Picture returns what the parameter set of a compressed panel's first mode must say.
func (p *Panel) Picture() dsc.Picture {
	picture := dsc.Picture{Config: p.DSI.DSC}
	picture.SlicesPerPacket = 0
	if len(p.Modes) > 0 {
		picture.Width = p.Modes[0].H.Active
		picture.Height = p.Modes[0].V.Active
	}
	return picture
}

// WithPPS returns a sequence in which each bare PPS has its bytes, for a consumer that cannot work them out.
func (p *Panel) WithPPS(sequence []Command) ([]Command, error) {
	sequence = slices.Clone(sequence)
	for i, command := range sequence {
		if command.Kind != PPS || command.Data != nil {
			continue
		}
		data, err := p.Picture().PPS()
		if err != nil {
			return nil, fmt.Errorf(`%w; write the bytes of the parameter set after "pps"`, err)
		}
		sequence[i].Data = data
	}
	return sequence, nil
}

// compressedShare returns how much of a line is left on the link after compression, as a fraction. The blanking
// keeps its length, as in Linux's dsi_adjust_pclk_for_compression.
func (p *Panel) compressedShare(line timing.Axis) (left, whole int64) {
	if !p.DSI.DSC.Stated() || p.DSI.Format == 0 {
		return 1, 1
	}
	compressedLine := int64(line.Active) * int64(p.DSI.DSC.BitsPerPixel)
	plainPixel := int64(p.DSI.Format.WireBits()) * int64(dsc.Bit)
	active := unit.DivUp(compressedLine, plainPixel)
	return max(1, active+int64(line.Blanking())), max(1, int64(line.Total()))
}

// LinkClock returns a mode's pixel clock as the DSI link sees it, which compression lowers.
func (p *Panel) LinkClock(m timing.Mode) unit.Hertz {
	left, whole := p.compressedShare(m.H)
	return unit.Div(m.Clock*unit.Hertz(min(left, whole)), unit.Hertz(whole))
}

func compressionFacts(p *Panel) []Fact {
	var f facts
	c := p.DSI.DSC
	f.when(c.Stated(), "compression", "%s", c)
	f.when(c.SlicesPerPacket != 0, "slices in a packet", "%d", c.SlicesPerPacket)
	return f
}
