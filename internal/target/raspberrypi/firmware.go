package raspberrypi

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// firmwareDrives tells which interfaces take the plain video that the firmware's driver sends.
var firmwareDrives = panel.PerBus[bool]([...]bool{
	0: true, panel.LVDS: true, panel.DPI: true, panel.EDP: true, panel.DSI: false, panel.DBI: false,
})

// renderTimings writes the lines for the firmware's own display driver, which runs without KMS.
// A DPI panel is on the DPI output, and any other that takes plain video behind a bridge on HDMI.
func renderTimings(o *target.Output, in *target.Input) {
	name := in.Names.File + "-timings.txt"
	if !firmwareDrives[in.Interface.Type] || o.Omit(target.FirstModeObstacle(in.Panel), name) {
		return
	}
	m := in.Modes[0].WithoutBorders()
	comment := []string{
		in.Headline() + ". These lines of config.txt are for the firmware's own display driver, which KMS replaces.",
		"The firmware's manual does not settle what a sync polarity of 1 means. If the picture is displaced, try the other.",
		target.FirstModeNote(in.Panel),
	}
	if in.UsesSPI() {
		comment = append(comment, "The firmware does not send the panel's commands over SPI, so a program of yours must.")
	}
	comment = append(comment, target.Derived(in.Modes[:1], true)...)
	lines := customMode("hdmi", m, timing.Positive)
	if in.Interface.Type == panel.DPI {
		format, note := outputFormat(in.WireMapping(), m)
		comment = append(comment, note, "After a bridge on HDMI, take the last three lines in place of the others.")
		lines = slices.Concat([]string{"enable_dpi_lcd=1"}, format, customMode("dpi", m, timing.Negative), commented(lines))
	}
	o.Text(name, target.Hashes, "#\n"+target.Paragraphs("# ", comment...)+"\n"+target.Lines(lines).Each(""))
}

func commented(lines []string) (comments []string) {
	for _, line := range lines {
		comments = append(comments, "#"+line)
	}
	return comments
}

// customMode returns the lines that define and choose an output's mode. One polarity is written as 1.
func customMode(output string, m timing.Mode, one timing.Polarity) []string {
	axis := func(a timing.Axis) string {
		polarity := target.Bit(cmp.Or(a.Polarity, timing.Negative) == one)
		return fmt.Sprint(a.Active, polarity, a.FrontPorch, a.Sync, a.BackPorch)
	}
	// The zeros are two sync offsets, the pixel repetition and the interlace.
	values := fmt.Sprintf("%s %s 0 0 0 %d 0 %d %d", axis(m.H), axis(m.V), int64(unit.Div(m.Refresh(), unit.Hz)), int64(m.Clock), aspectCode(m))
	return []string{output + "_group=2", output + "_mode=87", output + "_timings=" + values}
}

// aspectCode returns the firmware's number for the nearest of its aspect ratios.
func aspectCode(m timing.Mode) int {
	ratios := []float64{4.0 / 3, 14.0 / 9, 16.0 / 9, 5.0 / 4, 16.0 / 10, 15.0 / 9, 21.0 / 9, 64.0 / 27}
	own := float64(m.H.Active) / float64(m.V.Active)
	nearest := slices.MinFunc(ratios, func(a, b float64) int { return cmp.Compare(math.Abs(a-own), math.Abs(b-own)) })
	return 1 + slices.Index(ratios, nearest)
}

// outputFormat returns the line of dpi_output_format, if the firmware has the mapping, and a note.
func outputFormat(mapping panel.Mapping, m timing.Mode) (lines []string, note string) {
	const rgb, bgr, invertClock, invertDE = 1 << 4, 2 << 4, 1 << 9, 1 << 18
	words := map[panel.Mapping]int{
		panel.RGB565: rgb | 2, panel.RGB565Padded: rgb | 3,
		panel.RGB666: rgb | 5, panel.RGB666Padded: rgb | 6, panel.RGB888: rgb | 7,
		panel.BGR666: bgr | 5, panel.BGR666Padded: bgr | 6, panel.BGR888: bgr | 7,
	}
	word, ok := words[mapping]
	if !ok {
		return nil, "There is no dpi_output_format, since the data mapping is unstated or none of the firmware's."
	}
	if m.SampleEdge == timing.Rising {
		word |= invertClock
	}
	if m.DE == timing.Negative {
		word |= invertDE
	}
	note = "Give the pins to DPI too, as with dtoverlay=dpi24. Where the spec is silent, DE is high and the panel samples on the falling edge."
	return []string{fmt.Sprintf("dpi_output_format=%#x", word)}, note
}
