package table

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// column is what one place in a row holds.
type column int

const (
	command column = iota
	// data is a list. It starts with the command if that has no column.
	data
	// length counts the items of data.
	length
	// flaggedLength also has bit 7 for a fixed wait, and is ff at the table's end.
	flaggedLength
	waitMS
	dataType
	// packet is a list with a header of Qualcomm's Little Kernel.
	packet
	// other is not read.
	other
	columnCount
)

// form is one layout of a table's rows.
type form struct {
	origin  string
	columns []column
	// uses are names of which the file must have one, if there are any.
	uses []string
	bus  listing.Bus
	// kind says how the platform sends a command. Without it or a dataType, DCS is assumed.
	kind func(command byte) panel.CommandKind
	// passesEnd is set if the platform's loop goes on after the marker of the end.
	passesEnd bool
}

func alwaysDCS(byte) panel.CommandKind { return panel.DCSWrite }

// mediaTekKind is the rule of MediaTek's host driver.
func mediaTekKind(command byte) panel.CommandKind {
	const firstGeneric = 0xb0
	if command < firstGeneric {
		return panel.DCSWrite
	}
	return panel.GenericWrite
}

// forms are tried in order. The first counts whose lists stand in the right places, and whose lengths mostly agree with them.
var forms = []form{
	{
		origin: "an Allwinner table", columns: []column{command, length, data}, bus: listing.DSI, kind: alwaysDCS,
		uses: []string{"LCD_OPEN_FUNC", "sunxi_lcd_dsi_dcs_write", "dsi_dcs_wr"},
	},
	{
		origin: "a MediaTek table", columns: []column{command, length, data}, bus: listing.DSI, kind: mediaTekKind, passesEnd: true,
		uses: []string{"dsi_set_cmdq_V2", "dsi_set_cmdq_V22", "LCM_DRIVER", "LCM_PARAMS", "push_table"},
	},
	{origin: "a table of commands", columns: []column{command, length, data}},
	{origin: "a table of commands", columns: []column{dataType, length, data}, bus: listing.DSI},
	{origin: "a MediaTek V3 table", columns: []column{dataType, command, length, data}, bus: listing.DSI},
	{origin: "a Sophgo table", columns: []column{waitMS, dataType, length, data}, bus: listing.DSI},
	{origin: "a Qualcomm LK header", columns: []column{length, packet, waitMS}, bus: listing.DSI, uses: []string{"mipi_dsi_cmd"}},
	{origin: "a Qualcomm LK header", columns: []column{length, packet}, bus: listing.DSI, uses: []string{"mipi_dsi_cmd"}},
	{origin: "an ESP-IDF table", columns: []column{command, data, length, waitMS}},
	{origin: "an ESP-IDF table", columns: []column{command, data, flaggedLength}},
	{origin: "a Renesas FSP table", columns: []column{length, data, dataType, other}, bus: listing.DSI},
	{origin: "a table of commands", columns: []column{command, length, data, waitMS}},
	{origin: "a table of commands", columns: []column{data, length}},
	{origin: "a table of commands", columns: []column{length, data}},
}

// members are the words by which a row that names its members says what they hold.
var members = []struct {
	column column
	words  []string
}{
	{waitMS, []string{"delay", "wait"}},
	{length, []string{"size", "len", "length", "count", "bytes", "num"}},
	{dataType, []string{"type", "dtype", "id"}},
	{data, []string{"data", "buffer", "buf", "para", "params", "payload"}},
	{command, []string{"cmd", "command", "reg", "addr"}},
}
