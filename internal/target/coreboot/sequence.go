package coreboot

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/corebootdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
)

// contents are the lists of a panel's structure, a line of C each.
type contents struct {
	Init, PowerOff, DSC []string
	notes               []string
}

// refusal is a part of a spec that the structure cannot hold.
type refusal struct{ path, problem, remedy string }

func contentsOf(p *panel.Panel) (c contents, refused *refusal) {
	refused = c.compression(p)
	if refused != nil {
		return c, refused
	}
	c.Init, _, refused = c.commands(p.ControlKey("on"), p.Control.On, p.DSI.DSC.Stated())
	if refused != nil {
		return c, refused
	}
	var size int
	c.PowerOff, size, refused = c.commands(p.ControlKey("off"), p.Control.Off, false)
	const endMark = 1
	if refused == nil && size+endMark > corebootdefs.PowerOffSize {
		problem := fmt.Sprintf("the off sequence takes %d bytes, "+
			"but coreboot's .poweroff holds %d", size+endMark, corebootdefs.PowerOffSize)
		refused = &refusal{p.ControlKey("off"), problem, "shorten it, in a spec that extends this one"}
	}
	return c, refused
}

func (c *contents) note(text string) {
	if !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
	}
}

// commands returns a sequence's lines, and the bytes that they take. It may start with the parameter set of .dsc_config.
func (c *contents) commands(key string, sequence []panel.Command, compressed bool) (lines []string, size int, _ *refusal) {
	const head = 2 // the kind, and the length or the wait
	for i, command := range sequence {
		refuse := func(format string, args ...any) *refusal {
			const remedy = "change the command, or leave the coreboot target out"
			return &refusal{record.Index(key, i), fmt.Sprintf(format, args...), remedy}
		}
		switch isWrite := command.Kind == panel.DCSWrite || command.Kind == panel.GenericWrite; {
		case command.Kind == panel.Wait:
			waits := c.waits(command.Delay)
			lines = append(lines, waits...)
			size += head * len(waits)
		case command.MarksVideo():
			c.note("coreboot sends all of a sequence at once, so the spec's mark of the video has no effect.")
		case command.Kind == panel.PPS && compressed && i == 0:
			c.note("The spec's parameter set is .dsc_config, and no command here sends it.")
		case !isWrite:
			return nil, 0, refuse("coreboot has only DCS writes, generic writes and waits, and so no %s", command.Kind)
		case len(command.Data) == 0 || len(command.Data) > corebootdefs.MostPayload:
			return nil, 0, refuse("the write has %d bytes, but coreboot's have 1 to %d", len(command.Data), corebootdefs.MostPayload)
		default:
			lines = append(lines, write(command))
			size += head + len(command.Data)
		}
	}
	return lines, size, nil
}

// waits splits a wait into those that a byte of milliseconds holds.
func (c *contents) waits(delay unit.Microseconds) (lines []string) {
	if delay%unit.Millisecond != 0 {
		c.note("Waits are rounded up to whole milliseconds.")
	}
	left := int(unit.DivUp(delay, unit.Millisecond))
	for ; left > corebootdefs.MostWaitMS; left -= corebootdefs.MostWaitMS {
		lines = append(lines, fmt.Sprintf("PANEL_DELAY(%d)", corebootdefs.MostWaitMS))
	}
	return append(lines, fmt.Sprintf("PANEL_DELAY(%d)", left))
}

func write(command panel.Command) string {
	const bytesInLine = 10
	var rows []string
	for row := range slices.Chunk(command.Data, bytesInLine) {
		rows = append(rows, target.Hex(row, "0x", ","))
	}
	return "PANEL_" + strings.ToUpper(string(command.Kind)) + "(" + strings.TrimSuffix(strings.Join(rows, "\n\t\t\t  "), ",") + ")"
}

// compression fills .dsc_config from the parameter set with which the on sequence starts, or else from the usual one.
func (c *contents) compression(p *panel.Panel) *refusal {
	if !p.DSI.DSC.Stated() {
		return nil
	}
	pps, err := p.Picture().PPS()
	if on := p.Control.On; len(on) > 0 && on[0].Kind == panel.PPS && on[0].Data != nil {
		pps = dsc.Padded(on[0].Data)
	} else if err != nil {
		return &refusal{"dsi.dsc", err.Error(), `start the on sequence with "pps" and its bytes`}
	}
	c.DSC = assignments(corebootdefs.DSCFields(), pps)
	var thresholds, ranges []string
	for i := range corebootdefs.DSCRanges {
		if i > 0 {
			thresholds = append(thresholds, strconv.Itoa(corebootdefs.DSCThreshold(i-1).Get(pps)))
		}
		ranges = append(ranges, "\t\t\t{ "+strings.Join(assignments(corebootdefs.DSCRange(i), pps), ", ")+" },\n")
	}
	c.DSC = append(c.DSC, ".rc_buf_thresh = { "+strings.Join(thresholds, ", ")+" }")
	c.DSC = append(c.DSC, ".rc_range_params = {\n"+strings.Join(ranges, "")+"\t\t}")
	return nil
}

func assignments(fields []corebootdefs.DSCField, pps []byte) (lines []string) {
	for _, field := range fields {
		lines = append(lines, fmt.Sprintf(".%s = %d", field.Member, field.Get(pps)))
	}
	return lines
}
