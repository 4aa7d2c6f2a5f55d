package targettest

// DSISpec returns a DSI panel's spec. The lines go on from the header of [dsi].
func DSISpec(lines ...string) string {
	link := []string{
		`type = "dsi"`, "lanes = 2", `hsync_polarity = "positive"`, `vsync_polarity = "negative"`,
		"[dsi]", `pixel_format = "rgb666-packed"`, `mode = "video-sync-pulse"`,
	}
	return Spec(append(link, lines...)...)
}

// Sequences are keys of [dsi] with every length of write and of wait.
const Sequences = `flags = ["no-eot-packet", "no-hsync-packets", "low-power-commands", "aligned-packet-ends"]
off_speed = "high-speed"
supplies = ["vio", "v-pos"]
reset = [{ asserted = true, hold_ms = 0.01 }, { asserted = false, hold_ms = 20.5 }]
on = [
  "generic", "generic 11", "dcs 35", "dcs 11 00", "delay 0.3 ms", "delay 0 ms", "dcs 11", "delay 120 ms", "dcs 29",
  "dcs 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10",
]
off = ["dcs 28", "delay 19 ms", "dcs 10"]
`

// SplitSequences are keys of [dsi] with commands on both sides of the video's start and stop.
const SplitSequences = `on = ["dcs 11", "delay 120 ms", "video-on", "dcs 51 80", "dcs 29"]
off = ["dcs 28", "video-off", "dcs 10"]
`

// Peripheral are keys of [dsi] with the two packets that are no writes.
const Peripheral = `on = ["peripheral-on"]
off = ["peripheral-off"]
`

// Power is a power sequence in which no two waits are the same.
const Power = `[power]
supply_to_video_ms = { min = 21 }
video_to_backlight_on_ms = { min = 22 }
backlight_off_to_video_off_ms = { min = 23 }
video_off_to_supply_off_ms = { min = 24 }
supply_off_ms = { min = 25 }
`

// DSIBoard wires a panel with Sequences to the labels of BaseTree.
const DSIBoard = `[board]
dsi_host = "dsi0"
dsi_channel = 2
supplies = { v-pos = "high", vio = "low" }
backlight = "bl"
enable_gpio = { controller = "gpio", line = 4 }
reset_gpio = { controller = "gpio", line = 5, active_low = true }
endpoints = ["out"]
rotation_deg = 90
`

// BaseTree is the source of a board's tree.
const BaseTree = `/ {
	low: a { phandle = <11>; }; high: b { phandle = <12>; }; bl: c { };
	gpio: d { phandle = <13>; gpio-controller; #gpio-cells = <2>; };
	dsi0: dsi { }; e { port { out: endpoint { }; }; };
};`
