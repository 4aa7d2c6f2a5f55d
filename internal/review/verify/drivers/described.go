package drivers

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// described lists the drivers that a compatible names. To teach verify another, add it here.
func described() []*Driver {
	return []*Driver{
		panelLVDS(),
		panelDPI(),
		edpPanel(),
		tilcdcPanel(),
		imxParallelDisplay(),
		rockchipPanel(),
		rockchipDSIPanel(),
		rockchipSPIPanel(),
		mipiDBIPanel(),
		vendorPanel(),
	}
}

const (
	panelFolder = "drivers/gpu/drm/panel/"
	simpleFile  = panelFolder + "panel-simple.c"
	edpFile     = panelFolder + "panel-edp.c"

	panelTiming    = "panel-timing"
	displayTimings = "display-timings"
)

func enableLine() Line { return Line{Name: "enable", Running: High} }

func resetLine() Line { return Line{Name: "reset", Resets: true, Running: Low} }

func panelLVDS() *Driver {
	return &Driver{
		Name:        "panel-lvds",
		Compatibles: []string{"panel-lvds"},
		Source:      panelFolder + "panel-lvds.c",
		Buses:       []board.Bus{board.PlatformBus},
		Timings:     []string{panelTiming},
		Requires:    []string{"data-mapping", "width-mm", "height-mm"},
		Values:      values(Zero, Size, Mapping, Depth, Mirror, Links),
		Supplies:    []string{"power"},
		// It sets the reset line in probe, and never clears it.
		Lines:     []Line{enableLine(), {Name: "reset", Resets: true, Running: High}},
		Backlight: true,
		Rotation:  true,
		check: func(b *Binding) {
			if p := b.Node.Get("data-mapping"); p != nil && panel.MappingNamed(p.Text()).Bus() != panel.LVDS {
				b.Blame(board.AtProperty(p), proof.RuleAbsent, "is %.40s, which panel-lvds refuses", p).
					Remedy(`use "jeida-18", "jeida-24" or "vesa-24"`)
			}
		},
	}
}

// panelSimple is what all users of panel_simple_probe share.
func panelSimple() *Driver {
	return &Driver{
		Name:      "panel-simple",
		Source:    simpleFile,
		Buses:     []board.Bus{board.PlatformBus},
		Supplies:  []string{"power"},
		Lines:     []Line{enableLine()},
		Backlight: true,
		Rotation:  true,
		Follows:   []string{"ddc-i2c-bus"},
	}
}

func panelDPI() *Driver {
	d := panelSimple()
	d.Name = "panel-dpi"
	d.Compatibles = []string{"panel-dpi"}
	d.Timings = []string{panelTiming}
	d.Values = values(Zero, Size)
	return d
}

// panelEDP is what all users of panel_edp_probe share.
func panelEDP() *Driver {
	d := panelSimple()
	d.Name = "panel-edp"
	d.Source = edpFile
	d.Buses = []board.Bus{board.AuxBus, board.PlatformBus}
	d.Lines = append(d.Lines, Line{Name: "hpd"})
	return d
}

func edpPanel() *Driver {
	d := panelEDP()
	d.Compatibles = []string{"edp-panel"}
	d.Values = values(Zero, HotPlug)
	d.check = func(b *Binding) {
		if board.BusOf(b.Node) == board.PlatformBus && !b.Node.Has("ddc-i2c-bus") {
			b.Missing(b.Node, "it is under no aux-bus, so panel-edp cannot read the EDID").Remedy("move it there")
		}
	}
	return d
}

func tilcdcPanel() *Driver {
	return &Driver{
		Name:        "tilcdc's panel driver",
		Compatibles: []string{"ti,tilcdc,panel"},
		Source:      "drivers/gpu/drm/tilcdc/tilcdc_panel.c",
		Buses:       []board.Bus{board.PlatformBus},
		Timings:     []string{displayTimings},
		Values:      values(Unknown, Mapping, Depth),
		Lines:       []Line{enableLine()},
		Backlight:   true,
		Hosts:       []string{"ti,am33xx-tilcdc", "ti,da850-tilcdc"},
		check: func(b *Binding) {
			info := b.Node.Child("panel-info")
			if info == nil {
				b.Missing(b.Node, "panel-info is absent, and the driver refuses a node without it").Remedy("add it")
				return
			}
			b.require(info, "ac-bias", "ac-bias-intrpt", "dma-burst-sz", "bpp", "fdd",
				"sync-edge", "sync-ctrl", "raster-order", "fifo-th")
		},
	}
}

func imxParallelDisplay() *Driver {
	return &Driver{
		Name:        "imx-parallel-display",
		Compatibles: []string{"fsl,imx-parallel-display"},
		Source:      "drivers/gpu/drm/imx/ipuv3/parallel-display.c",
		Buses:       []board.Bus{board.PlatformBus},
		Timings:     []string{displayTimings},
		Values:      values(Unknown, Mapping, Depth),
		IsHost:      true,
		check:       yieldsToPanel,
	}
}

// ldbChannel is an output of an i.MX LVDS display bridge that holds timings itself.
func ldbChannel() *Driver {
	return &Driver{
		Name:    "the LDB's driver",
		Timings: []string{displayTimings},
		Values:  values(Unknown, Mapping, Depth, Links),
		Follows: []string{"ddc-i2c-bus"},
		IsHost:  true,
		check:   yieldsToPanel,
	}
}

// yieldsToPanel is for i.MX outputs, whose own timings count only if no panel is connected.
func yieldsToPanel(b *Binding) {
	for _, link := range b.LinksTo(b.Node) {
		other := board.OwnerOf(link.Source)
		if strings.Contains(other.BaseName(), "panel") && board.Enabled(other) {
			b.Fail(board.At(b.Node), proof.RuleAbsent, "%s: Linux takes the mode from the connected panel, %s",
				b.Node.Path(), other.Path()).
				Remedy("remove that panel, or these timings")
		}
	}
}

// rockchipPanel is panel-simple.c of Rockchip's kernel, which takes all from the node.
func rockchipPanel() *Driver {
	d := panelSimple()
	d.Name = "Rockchip's simple-panel"
	d.Compatibles = []string{"simple-panel"}
	d.Timings = []string{displayTimings, panelTiming}
	d.Values = values(Zero, Size, Mapping, Waits)
	d.Values[Depth] = Unknown
	d.Values[Links] = Unknown
	d.Lines = append(d.Lines, resetLine(), Line{Name: "hpd"})
	d.check = func(b *Binding) {
		if p := b.Node.Get("power-invert"); p != nil {
			b.Blame(board.AtProperty(p), proof.RuleWiring,
				"is set, so the driver turns the supply off to start the panel").
				Remedy("remove it, and give the regulator its line's polarity")
		}
		if b.Spec.Interface.Type == panel.DSI && !slices.Contains(d.Buses, board.DSIBus) {
			b.Fail(board.At(b.Node), proof.RuleAbsent, "%s: simple-panel drives no DSI panel", b.Node.Path()).
				Remedy("use simple-panel-dsi")
		}
	}
	return d
}

func rockchipDSIPanel() *Driver {
	d := rockchipPanel()
	d.Name = "Rockchip's simple-panel-dsi"
	d.Compatibles = []string{"simple-panel-dsi"}
	d.Buses = []board.Bus{board.DSIBus}
	d.Values = values(Zero, Size, Waits, Lanes, PixelFormat, LinkMode, Reset, Commands)
	d.Values[Compression] = Unknown // its lack is a difference already
	d.Values[Depth] = Unknown
	return d
}

// ubootPanel is U-Boot's simple_panel.c. The controller's driver reads the timing.
func ubootPanel() *Driver {
	return &Driver{
		Name:         "U-Boot's simple_panel",
		Compatibles:  []string{"simple-panel"},
		Values:       asRead(),
		Supplies:     []string{"power"},
		Lines:        []Line{enableLine()},
		Backlight:    true,
		HostUnlinked: true,
		Foreign:      true,
		check: func(b *Binding) {
			if !b.ForUBoot {
				b.LeaveOpen("that the tree is for U-Boot, since Linux has no simple-panel").
					Settle("verify U-Boot's own build of it")
			}
		},
	}
}

// vendorPanel stands for the generic drivers of other vendors' kernels, whose nodes the reader knows.
func vendorPanel() *Driver {
	d := undescribed("the vendor's generic driver")
	d.Compatibles = []string{
		"panel-dsi", "allwinner,panel-dsi", "allwinner,virtual-panel", "sunxi-lvds", "sunxi-rgb", "edp-general-panel",
	}
	return d
}

// undescribed is a driver of which nothing is known but that the reader understands its nodes.
func undescribed(name string) *Driver {
	return &Driver{Name: name, Values: asRead(), HostUnlinked: true, Partial: true, Foreign: true}
}

// Unseen is a driver of Linux's whose source was not read.
func Unseen() *Driver {
	d := undescribed("its driver")
	d.Foreign = false
	return d
}

// hostDriver is that of a controller which holds the timings, or names a node that does.
func hostDriver(isHost bool) *Driver {
	return &Driver{Name: "the controller's driver", Values: asRead(), IsHost: isHost, Partial: true}
}
