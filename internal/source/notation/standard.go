package notation

import "strings"

// standardCommands are the DCS commands, by the names that datasheets and Linux give them.
var standardCommands = []struct {
	code  int64
	names []string
}{
	{0x01, []string{"SWRESET", "SOFT_RESET"}},
	{0x10, []string{"SLPIN", "ENTER_SLEEP_MODE", "SLEEP_IN"}},
	{0x11, []string{"SLPOUT", "EXIT_SLEEP_MODE", "SLEEP_OUT"}},
	{0x13, []string{"NORON", "ENTER_NORMAL_MODE"}},
	{0x20, []string{"INVOFF", "EXIT_INVERT_MODE"}},
	{0x21, []string{"INVON", "ENTER_INVERT_MODE"}},
	{0x26, []string{"GAMSET", "GAMMASET", "SET_GAMMA_CURVE"}},
	{0x28, []string{"DISPOFF", "DISPLAY_OFF"}},
	{0x29, []string{"DISPON", "DISPLAY_ON"}},
	{0x2a, []string{"CASET", "SET_COLUMN_ADDRESS"}},
	{0x2b, []string{"RASET", "PASET", "SET_PAGE_ADDRESS"}},
	{0x2c, []string{"RAMWR", "WRITE_MEMORY_START"}},
	{0x34, []string{"TEOFF", "SET_TEAR_OFF"}},
	{0x35, []string{"TEON", "SET_TEAR_ON"}},
	{0x36, []string{"MADCTL", "SET_ADDRESS_MODE"}},
	{0x38, []string{"IDMOFF", "EXIT_IDLE_MODE"}},
	{0x3a, []string{"COLMOD", "PIXFMT", "SET_PIXEL_FORMAT"}},
	{0x44, []string{"SET_TEAR_SCANLINE"}},
	{0x51, []string{"WRDISBV", "SET_DISPLAY_BRIGHTNESS"}},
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
