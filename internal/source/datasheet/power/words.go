package power

import "github.com/panelgen/panelgen/internal/source/datasheet/page"

// The words of the sequence's heading.
var (
	headingSubjects = []string{"power", "vdd", "vcc"}
	headingTopics   = []string{"sequenc", "on/off", "on / off", "on-off", "dip cond"}
	asianHeadings   = []string{"上电", "电源时序", "電源時序", "電源シ-ケンス"}
)

// The words in which an interval's two events are described.
var (
	supplyWords = page.Vocabulary{
		Words: []string{"vdd", "vcc", "vccs", "lcdvcc", "lcdvdd", "vlcd", "vin"},
		Parts: []string{"powerrail", "powersupply", "supplyvoltage"},
	}
	videoWords     = page.Vocabulary{Words: []string{"video", "data", "lvds", "signal", "signals"}}
	backlightWords = page.Vocabulary{Words: []string{"bl", "blu", "lamp"}, Parts: []string{"backlight"}}
	endingWords    = page.Vocabulary{
		Words: []string{"off", "disable", "end", "invalid", "falling", "fall", "stop", "down"},
	}
	// otherEvents are those that [power] has no interval for.
	otherEvents = page.Vocabulary{
		Words: []string{"disp", "rst", "resx", "vddi", "iovcc", "vsp", "vsn"},
		Parts: []string{"black", "reset", "led", "pwm", "dimming", "link", "aux", "avdd", "vgh", "vgl", "standby"},
	}
)

// The names of the intervals that have only the supply as their subject, without spaces.
var (
	riseNames    = []string{"risetime", "risingtime", "isrising"}
	fallNames    = []string{"falltime", "fallingtime"}
	timeOffNames = []string{"offtime", "restart"}
)
