package electrical

import "github.com/panelgen/panelgen/internal/source/datasheet/page"

// What a row of volts is about.
var (
	// notASupply is for the backlight, the touch panel, the panel's analogue rails and the levels of signals.
	notASupply = page.Vocabulary{
		Words: []string{
			"led", "vled", "ledvcc", "ledvccs", "ledvdd", "bl", "vbl", "blu", "vf", "tp", "ctp", "tpvci", "tpvdd",
			"high", "low", "vih", "vil", "voh", "vol",
			"avdd", "vdda", "vgh", "vgl", "vcom", "vsp", "vsn", "avee", "vgon", "vgoff", "vop", "vbat", "elvdd",
		},
		Parts: []string{
			"backlight", "lamp", "touch", "ripple", "level", "threshold", "differential", "common", "gate",
			"convert", "invert", "forward", "edid", "battery", "背光",
		},
	}
	// noteWords mark a sentence that has been taken for a row.
	noteWords = []string{"is", "are", "should", "must"}
	// otherParts head the tables of the module's other parts.
	otherParts = []string{"led", "backlight", "touch", "ctp"}
	// panelParts are in a heading that covers the panel itself too.
	panelParts       = []string{"lcd", "tft", "lcm", "panel", "module", "logic"}
	interfaceSymbols = []string{"vddi", "vddio", "iovcc", "iovdd", "vccio", "vio"}
	mainSymbols      = []string{"vdd", "vcc", "vccs", "dvdd", "vddd", "vci", "vlcd", "lcdvcc", "lcdvdd", "vddin"}
	supplyNames      = page.Vocabulary{Parts: []string{
		"supply", "powervoltage", "operatingvoltage", "inputvoltage", "drivevoltage", "logicvoltage", "digitalvoltage",
		"电源", "電源", "工作电压", "供电",
	}}
	// statementNames label a voltage that stands in no table.
	statementNames = []string{"supply voltage", "operating voltage", "input voltage", "工作电压"}
	ratings        = page.Vocabulary{Parts: []string{"absolute", "maximumrating", "极限", "最大额定", "最大定格"}}
)

// What a row of amperes is about. OCR reads an I as an l.
var (
	currentSymbols = []string{"idd", "icc", "ldd", "lcc", "ivdd", "ivcc", "ilcd"}
	otherCurrents  = page.Vocabulary{Parts: []string{"led", "backlight", "lamp", "sleep", "standby", "leak"}}
)
