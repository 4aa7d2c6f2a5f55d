package notation

import (
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// standardCommands are the DCS commands, by the names that datasheets and Linux give them.
var standardCommands = []struct {
	code  int64
	names []string
}{
	{linuxdefs.DCSSoftReset, []string{"SWRESET", "SOFT_RESET"}},
	{linuxdefs.DCSSleepIn, []string{"SLPIN", "ENTER_SLEEP_MODE", "SLEEP_IN"}},
	{linuxdefs.DCSSleepOut, []string{"SLPOUT", "EXIT_SLEEP_MODE", "SLEEP_OUT"}},
	{0x13, []string{"NORON", "ENTER_NORMAL_MODE"}},
	{0x20, []string{"INVOFF", "EXIT_INVERT_MODE"}},
	{0x21, []string{"INVON", "ENTER_INVERT_MODE"}},
	{0x26, []string{"GAMSET", "GAMMASET", "SET_GAMMA_CURVE"}},
	{linuxdefs.DCSDisplayOff, []string{"DISPOFF", "DISPLAY_OFF"}},
	{linuxdefs.DCSDisplayOn, []string{"DISPON", "DISPLAY_ON"}},
	{linuxdefs.DCSSetColumns, []string{"CASET", "SET_COLUMN_ADDRESS"}},
	{linuxdefs.DCSSetPages, []string{"RASET", "PASET", "SET_PAGE_ADDRESS"}},
	{0x2c, []string{"RAMWR", "WRITE_MEMORY_START"}},
	{linuxdefs.DCSTearOff, []string{"TEOFF", "SET_TEAR_OFF"}},
	{linuxdefs.DCSTearOn, []string{"TEON", "SET_TEAR_ON"}},
	{linuxdefs.DCSSetAddressMode, []string{"MADCTL", "SET_ADDRESS_MODE"}},
	{0x38, []string{"IDMOFF", "EXIT_IDLE_MODE"}},
	{linuxdefs.DCSSetPixelFormat, []string{"COLMOD", "PIXFMT", "SET_PIXEL_FORMAT"}},
	{linuxdefs.DCSTearScanline, []string{"SET_TEAR_SCANLINE"}},
	{linuxdefs.DCSSetBrightness, []string{"WRDISBV", "SET_DISPLAY_BRIGHTNESS"}},
	{0x53, []string{"WRCTRLD", "WRITE_CONTROL_DISPLAY"}},
}

// Standard returns the DCS command that a macro such as ST77XX_SLPOUT stands for. It is for a
// macro whose header is not at hand.
func Standard(macro string) (code int64, ok bool) {
	for _, command := range standardCommands {
		for _, name := range command.names {
			if macro == name || strings.HasSuffix(macro, "_"+name) {
				return command.code, true
			}
		}
	}
	return 0, false
}
