package sheet

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// commandTable is a sequence, as sheet/dsi.md lays it out.
type commandTable struct {
	Title string
	Speed string // "" on SPI
	Rows  []commandRow
}

type commandRow struct {
	Number        int
	Line, Meaning string
}

// sequenceSection returns the reset waveform and the sequences, or "" for a panel that has none.
func sequenceSection(o *target.Output, in *target.Input) string {
	view := struct {
		Reset     []panel.ResetStep
		Sequences []commandTable
	}{Reset: in.Control.Reset}
	var on, off panel.Speed
	if !in.UsesSPI() {
		on, off = in.DSI.Speeds()
	}
	if len(in.Control.On) > 0 {
		view.Sequences = append(view.Sequences, commandTable{"On", record.Name(on), commandRows(in.Control.On)})
	}
	if len(in.Control.Off) > 0 {
		view.Sequences = append(view.Sequences, commandTable{"Off", record.Name(off), commandRows(in.Control.Off)})
	}
	if len(view.Reset) == 0 && view.Sequences == nil {
		return ""
	}
	return target.Fill(o, "sheet/dsi.md", &view)
}

func commandRows(sequence []panel.Command) (rows []commandRow) {
	for i, c := range sequence {
		meaning := driver.Standard(c).Meaning
		switch c.Kind {
		case panel.VideoOn:
			meaning = "the video starts"
		case panel.VideoOff:
			meaning = "the video stops"
		case panel.PPS:
			meaning = "the picture parameter set of DSC"
		}
		rows = append(rows, commandRow{i + 1, c.String(), meaning})
	}
	return rows
}
