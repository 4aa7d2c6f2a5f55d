package targettest

import "strings"

// DBISpec returns the spec of a DBI panel. The lines go into its [spi].
func DBISpec(lines ...string) string {
	const start = `format = 1
panel = { vendor = "acme", model = "AB7", active_area_mm = [28, 32.6] }
interface = { type = "dbi" }
timing = { h_active = 240, v_active = 280 }
[spi]
`
	return start + strings.Join(lines, "\n") + "\n"
}

// SPISpec returns the spec of an RGB panel with commands on SPI. The lines go into its [spi].
func SPISpec(lines ...string) string {
	return Spec(append([]string{`type = "dpi"`, `data_mapping = "rgb666"`, Signals(0), "[spi]"}, lines...)...)
}

// Compression ends a [dsi] with the steps and the settings of DSC.
const Compression = `on = ["pps", "compression-on", "dcs 11", "delay 120 ms", "dcs 29"]
off = ["compression-off"]
[dsi.dsc]
version = "1.2"
slice_width = 400
slice_height = 20
bits_per_component = 8
bits_per_pixel = 8
block_prediction = true
`
