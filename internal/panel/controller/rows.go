package controller

import (
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// The controllers. Each has the driver of mainline Linux, unless its name says otherwise.
const (
	Allwinner ID = iota + 1
	Rockchip
	RockchipBSP
	RockchipBSPDSI2
	RaspberryPi
	STM32
	Samsung
	Qualcomm
	RenesasRA
	TC358743TwoLanes
	TC358743FourLanes
	TFP401
	PTN3460
)

// The kernels that were read.
const (
	Mainline       = "Linux 6.12"
	RockchipKernel = "Rockchip's Linux 6.1"
)

// The files that were read.
const (
	designWare   = "drivers/gpu/drm/bridge/synopsys/dw-mipi-dsi.c"
	msmDSI       = "drivers/gpu/drm/msm/dsi/dsi_host.c"
	rockchipDSI  = "drivers/gpu/drm/rockchip/dw-mipi-dsi-rockchip.c"
	rockchipDSI2 = "drivers/gpu/drm/rockchip/dw-mipi-dsi2-rockchip.c"
	rockchipPHY  = "drivers/phy/rockchip/phy-rockchip-inno-dsidphy.c"
	samsungDSIM  = "drivers/gpu/drm/bridge/samsung-dsim.c"
	stmDSI       = "drivers/gpu/drm/stm/dw_mipi_dsi-stm.c"
	stmLTDC      = "drivers/gpu/drm/stm/ltdc.c"
	stmTree      = "arch/arm/boot/dts/st/stm32mp151.dtsi"
	sun4iRGB     = "drivers/gpu/drm/sun4i/sun4i_rgb.c"
	sun4iTCON    = "drivers/gpu/drm/sun4i/sun4i_tcon.c"
	sun6iDSI     = "drivers/gpu/drm/sun4i/sun6i_mipi_dsi.c"
	vc4DPI       = "drivers/gpu/drm/vc4/vc4_dpi.c"
	vc4DSI       = "drivers/gpu/drm/vc4/vc4_dsi.c"
)

type (
	count     = Fact[int]
	counts    = Fact[unit.Bounds[int]]
	clock     = Fact[unit.Hertz]
	rate      = Fact[unit.BitsPerSecond]
	rateLimit = Ceiling[unit.BitsPerSecond]
)

var rows = [...]Controller{
	Allwinner: {
		Name: "allwinner", Title: "Allwinner's host",
		Parallel: Parallel{ModeLimits: ModeLimits{
			MaxActive: count{0x7ff, Source{Mainline, sun4iRGB, "sun4i_rgb_mode_valid"}},
			MaxTotal:  count{0xfff, Source{Mainline, sun4iRGB, "sun4i_rgb_mode_valid"}},
			Sync:      counts{unit.Bounds[int]{Lo: 1, Hi: 0x3ff}, Source{Mainline, sun4iRGB, "sun4i_rgb_mode_valid"}},
		}},
		DSI: DSIHost{
			Rate: Fact[RateRule]{RateRule{WholeBits: true}, Source{Mainline, sun4iTCON, "sun4i_tcon0_mode_set_cpu"}},
			PacketTypes: Fact[[]byte]{
				[]byte{
					linuxdefs.PacketDCSWrite0, linuxdefs.PacketDCSWrite1, linuxdefs.PacketDCSLongWrite,
					linuxdefs.PacketGenericWrite2,
				},
				Source{Mainline, sun6iDSI, "sun6i_dsi_transfer"},
			},
			// The payload and its CRC go into 255 registers of four bytes.
			MaxPayload:       count{255*4 - 2, Source{Mainline, sun6iDSI, "sun6i_dsi_dcs_write_long"}},
			AlwaysVideo:      Source{Mainline, sun6iDSI, "sun6i_dsi_encoder_enable"},
			AlwaysFirst:      Source{Mainline, sun6iDSI, "sun6i_dsi_encoder_enable"},
			VideoAfterEnable: Source{Mainline, sun6iDSI, "sun6i_dsi_encoder_enable"},
		},
	},

	Rockchip: {
		Name: "rockchip", Title: "Rockchip's host",
		DSI: DSIHost{
			MaxRate: rateLimit{
				// From 1500 Mbit/s on, the driver logs an error and takes 1000.
				Most:        rate{1499 * unit.Mbps, Source{Mainline, rockchipDSI, "dw_mipi_dsi_get_lane_mbps"}},
				Lesser:      rate{1000 * unit.Mbps, Source{Mainline, rockchipPHY, "inno_dsidphy_pll_calc_rate"}},
				LesserChips: "the PX30, RK3128, RK3568 and RV1126",
			},
			Rate: Fact[RateRule]{
				RateRule{Margin: Fraction{10, 8}, WholeMegahertz: true, WholeBits: true},
				Source{Mainline, rockchipDSI, "dw_mipi_dsi_get_lane_mbps"},
			},
			AlwaysVideo: Source{Mainline, designWare, "dw_mipi_dsi_bridge_atomic_enable"},
			AlwaysFirst: Source{Mainline, designWare, "dw_mipi_dsi_host_attach"},
		},
	},

	RockchipBSP: {
		Name: "rockchip-bsp", Title: "Rockchip's host",
		DSI: DSIHost{
			MaxRate: rateLimit{
				Most:        rate{1500 * unit.Mbps, Source{RockchipKernel, rockchipDSI, "rk3399_chip_data"}},
				Lesser:      rate{1000 * unit.Mbps, Source{RockchipKernel, rockchipDSI, "px30_chip_data"}},
				LesserChips: "the PX30, RK3128 and RV1126, and 1200 on the RK3562 and RK3568",
			},
			Rate: Fact[RateRule]{
				RateRule{Margin: Fraction{10, 9}, MarginYields: true, WholeMegahertz: true, WholeBits: true},
				Source{RockchipKernel, rockchipDSI, "dw_mipi_dsi_calculate_lane_mpbs"},
			},
			RunsFaster: Source{RockchipKernel, rockchipDSI, "dw_mipi_dsi_calculate_lane_mpbs"},
		},
	},

	RockchipBSPDSI2: {
		Name: "rockchip-bsp-dsi2", Title: "Rockchip's DSI-2 host",
		DSI: DSIHost{
			MaxRate: rateLimit{
				Most:        rate{4500 * unit.Mbps, Source{RockchipKernel, rockchipDSI2, "rk3588_mipi_dsi2_plat_data"}},
				Lesser:      rate{2500 * unit.Mbps, Source{RockchipKernel, rockchipDSI2, "rk3576_mipi_dsi2_plat_data"}},
				LesserChips: "the RK3576",
			},
			Rate: Fact[RateRule]{
				RateRule{Margin: Fraction{10, 9}, MarginInBurstsOnly: true, MarginYields: true},
				Source{RockchipKernel, rockchipDSI2, "dw_mipi_dsi2_get_lane_rate"},
			},
			RunsFaster: Source{RockchipKernel, rockchipDSI2, "dw_mipi_dsi2_get_lane_rate"},
		},
	},

	RaspberryPi: {
		Name: "raspberry-pi", Title: "the Raspberry Pi's host",
		Parallel: Parallel{BusFormats: Fact[[]int]{
			[]int{
				linuxdefs.BusRGB888, linuxdefs.BusBGR888, linuxdefs.BusRGB666, linuxdefs.BusBGR666,
				linuxdefs.BusRGB666Padded, linuxdefs.BusBGR666Padded, linuxdefs.BusRGB565, linuxdefs.BusRGB565Padded,
			},
			Source{Mainline, vc4DPI, "vc4_dpi_encoder_enable"},
		}},
		DSI: DSIHost{
			Rate: Fact[RateRule]{RateRule{WholeBits: true}, Source{Mainline, vc4DSI, "vc4_dsi_host_attach"}},
			// The payload must take fewer than the 256 words of the pixel FIFO.
			MaxPayload:         count{256*4 - 1, Source{Mainline, vc4DSI, "vc4_dsi_host_transfer"}},
			RefusesCommandMode: Source{Mainline, vc4DSI, "vc4_dsi_host_attach"},
			RaisesClock:        Source{Mainline, vc4DSI, "vc4_dsi_bridge_mode_fixup"},
		},
	},

	STM32: {
		Name: "stm32", Title: "the STM32's host",
		Modes: ModeLimits{Clock: Ceiling[unit.Hertz]{
			Most:        clock{150 * unit.MHz, Source{Mainline, stmLTDC, "ltdc_get_caps"}},
			Lesser:      clock{90 * unit.MHz, Source{Mainline, stmLTDC, "ltdc_get_caps"}},
			LesserChips: "versions 1.3 and 4.1 of the LTDC, and 65 on version 1.2",
		}},
		DSI: DSIHost{
			MaxLanes: count{2, Source{Mainline, stmDSI, "dw_mipi_dsi_stm_plat_data"}},
			MaxRate: rateLimit{
				Most:        rate{1000 * unit.Mbps, Source{Mainline, stmDSI, "dw_mipi_dsi_stm_probe"}},
				Lesser:      rate{500 * unit.Mbps, Source{Mainline, stmDSI, "LANE_MAX_KBPS"}},
				LesserChips: "version 1.30 of the host",
			},
			MinRate: rate{62_500_000, Source{Mainline, stmDSI, "dw_mipi_dsi_stm_probe"}},
			Rate: Fact[RateRule]{
				RateRule{Margin: Fraction{12, 10}, MarginInBurstsOnly: true, MarginYields: true},
				Source{Mainline, stmDSI, "dw_mipi_dsi_get_lane_mbps"},
			},
			ExactClock: Fact[PLL]{
				PLL{
					UsualReference: clock{24 * unit.MHz, Source{Mainline, stmTree, "clk_hse"}},
					InputDividers:  unit.Bounds[int64]{Lo: 1, Hi: 7},
					Multipliers:    unit.Bounds[int64]{Lo: 10, Hi: 125},
					OutputDividers: []int64{1, 2, 4, 8},
					Oscillator:     unit.Bounds[unit.Hertz]{Lo: 500 * unit.MHz, Hi: 1000 * unit.MHz},
					Tolerance:      50,
				},
				Source{Mainline, stmDSI, "dw_mipi_dsi_stm_mode_valid"},
			},
			LowPowerGap: Fact[[]Transition]{
				[]Transition{{Nanoseconds: 192, Bits: 64}, {Nanoseconds: 256, Bits: 32}},
				Source{Mainline, stmDSI, "dw_mipi_dsi_stm_mode_valid"},
			},
			AlwaysVideo: Source{Mainline, designWare, "dw_mipi_dsi_bridge_atomic_enable"},
			AlwaysFirst: Source{Mainline, designWare, "dw_mipi_dsi_host_attach"},
		},
	},

	Samsung: {
		Name: "samsung", Title: "Samsung's host",
		DSI: DSIHost{
			MaxRate: rateLimit{
				Most:        rate{2100 * unit.Mbps, Source{Mainline, samsungDSIM, "imx8mm_dsi_driver_data"}},
				Lesser:      rate{1000 * unit.Mbps, Source{Mainline, samsungDSIM, "exynos4_dsi_driver_data"}},
				LesserChips: "older Exynos chips, and 1500 on the 5422 and 5433",
			},
			RunsFaster:     Source{Mainline, samsungDSIM, "samsung_dsim_enable_clock"},
			WantsTEGPIO:    Source{Mainline, samsungDSIM, "samsung_dsim_register_te_irq"},
			PadsFrontPorch: Source{Mainline, samsungDSIM, "samsung_dsim_atomic_check"},
		},
	},

	Qualcomm: {
		Name: "qualcomm", Title: "Qualcomm's host",
		DSI: DSIHost{
			// The payload and a header of four bytes go into a buffer of 4 KiB.
			MaxPayload:       count{4096 - 4, Source{Mainline, msmDSI, "dsi_cmd_dma_add"}},
			PacketWithinLine: Source{Mainline, msmDSI, "dsi_cmds2buf_tx"},
		},
	},

	// Only the zephyr target knows anything of this one.
	RenesasRA: {Name: "renesas-ra", Title: "the Renesas RA's host"},

	TC358743TwoLanes:  tc358743("tc358743-2lane", 2),
	TC358743FourLanes: tc358743("tc358743-4lane", 4),
	TFP401:            tfp401(),
	PTN3460:           ptn3460(),
}
