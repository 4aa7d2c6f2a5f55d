package drivers

import (
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/target/shared/dbi"
)

func mipiDBIPanel() *Driver {
	d := &Driver{
		Name:        "panel-mipi-dbi",
		Compatibles: []string{"panel-mipi-dbi-spi"},
		Source:      "drivers/gpu/drm/tiny/panel-mipi-dbi.c",
		Buses:       []board.Bus{board.SerialBus},
		Timings:     []string{panelTiming},
		Requires:    []string{"width-mm", "height-mm"},
		Values:      values(Zero, Size),
		Supplies:    []string{"power", "io"},
		Lines:       []Line{{Name: "reset", Resets: true, Running: High}, {Name: "dc"}},
		Backlight:   true,
		IsDisplay:   true,
		check:       checkDBINode,
	}
	d.Values[Commands] = Unknown // they are in a firmware file
	return d
}

// mipiDBIFirmware is that driver as far as its firmware file decides.
func mipiDBIFirmware() *Driver {
	d := &Driver{Name: "panel-mipi-dbi", Values: values(Zero, Commands), IsDisplay: true}
	d.Values[Size] = Unknown
	return d
}

func checkDBINode(b *Binding) {
	compatible := b.Node.Get("compatible")
	if len(compatible.Text()) > dbi.LongestName {
		b.Blame(board.AtProperty(compatible), proof.RuleDriver,
			"starts with over %d characters, so the driver cuts its file's name short",
			dbi.LongestName).Remedy("shorten it")
	}
	if dbi.WriteOnly(b.Spec) && !b.Node.Has("write-only") {
		report := b.Fail
		if !b.Complete {
			report = b.Warn // the board may add it
		}
		const problem = "%s: write-only is absent, so the driver reads from the panel, and takes some commands for reads"
		report(board.At(b.Node), proof.RuleAbsent, problem, b.Node.Path()).Remedy("add it")
	}
}

// FirmwareName returns the file from which panel-mipi-dbi takes the commands for a node.
func FirmwareName(n *tree.Node) string { return n.Get("compatible").Text() + ".bin" }

// IsMCUPanel is for a panel on the 8080 bus of Rockchip's RGB output, whose driver finds the node by its name.
func IsMCUPanel(n *tree.Node) bool { return n.BaseName() == "mcu-panel" && !n.Has("compatible") }

func rockchipSPIPanel() *Driver {
	d := rockchipPanel()
	d.Name = "Rockchip's simple-panel-spi"
	d.Compatibles = []string{"simple-panel-spi", "panel-simple-spi"}
	d.Buses = []board.Bus{board.SerialBus}
	d.Values[Reset] = Zero
	d.Values[Commands] = Zero
	return d
}
