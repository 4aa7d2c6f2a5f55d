package timings

import "github.com/panelgen/panelgen/internal/source/datasheet/page"

type vocabulary = page.Vocabulary

// axisWords name the horizontal and the vertical axis, the surest first. A word goes before a signal's name.
var axisWords = [][2]vocabulary{{
	{Words: []string{"hor", "hori"}, Parts: []string{"horiz", "水平"}},
	{Words: []string{"vert", "ver"}, Parts: []string{"vertic", "垂直", "frameblank", "framewidth"}},
}, {
	{Words: []string{"hsync", "hs", "hsd", "deh", "h", "x"}, Parts: []string{"行同步", "行周期"}},
	{Words: []string{"vsync", "vs", "vsd", "dev", "v", "y"}, Parts: []string{"场", "場", "帧", "幀"}},
}}

// These only hint at an axis, as in "One line scanning time" and "Frame period".
var (
	verticalHints = vocabulary{
		Words: []string{"frame", "field", "lines"},
		Parts: []string{"uppermargin", "lowermargin"},
	}
	horizontalHints = vocabulary{Words: []string{"line"}, Parts: []string{"leftmargin", "rightmargin", "行"}}
)

// signalNames look like symbols, but say nothing of what a row counts.
var signalNames = []string{"hs", "vs", "hsd", "vsd", "h", "v", "hsync", "vsync"}

// spellings are the words that a misread one is mended to.
var spellings = []string{
	"horizontal", "vertical", "hsync", "vsync", "front", "porch", "blanking", "period", "display", "active",
	"total", "pulse", "width", "cycle", "frequency", "clock", "frame", "setup",
}

// otherSubjects are in the rows that are about something else than the raster.
var otherSubjects = vocabulary{
	Words: []string{
		"hold", "duty", "rise", "rising", "fall", "falling", "led", "lamp", "ssc", "spi", "scl", "sck", "sclk",
		"osc", "oscillator", "touch", "output", "gate", "source", "stv", "ckv", "oe", "ld",
	},
	Parts: []string{
		"setup", "pwm", "backlight", "dimming", "jitter", "skew", "phase", "reset", "modulat", "spread",
		"deviation", "pitch", "variation",
	},
}

// physicalLayerHints spare most lines the pattern of DSI's physical layer.
var physicalLayerHints = []string{"lp", "hs", "clk", "phy"}

// rasterWords are in no row but those about the raster.
var rasterWords = vocabulary{Parts: []string{"porch", "blanking", "horizontal", "vertical"}}

// The words for the parts of a line or a frame.
var (
	frontWords = vocabulary{Parts: []string{"front", "syncoffset", "rightmargin", "lowermargin", "前", "フロント"}}
	backWords  = vocabulary{
		Words: []string{"back"},
		Parts: []string{"backporch", "leftmargin", "uppermargin", "后", "後", "バック"},
	}
	blankWords = vocabulary{Parts: []string{
		"blank", "invalid", "inactive", "nonactive", "nondisplay", "retrace",
		"消隐", "消隱", "空白", "无效", "非表示", "ブランキング", "帰線",
	}}
	totalWords  = vocabulary{Parts: []string{"total", "总", "總", "全期間"}}
	startWords  = vocabulary{Parts: []string{"start", "position", "delay"}}
	activeWords = vocabulary{Words: []string{"area"}, Parts: []string{
		"active", "display", "addres", "valid", "effective", "resolution", "visible",
		"有效", "有効", "显示", "顯示", "表示", "分辨",
	}}
	pulseWords  = vocabulary{Parts: []string{"pulse", "width", "synchroniz", "synchronis", "脉", "脈", "宽", "寬", "幅"}}
	periodWords = vocabulary{
		Words: []string{"one", "line", "frame"},
		Parts: []string{"period", "cycle", "周期", "週期", "scanning", "oneline"},
	}
	enableWords = vocabulary{Words: []string{"enable", "de", "den", "dena", "enab"}}
	syncWords   = vocabulary{Words: []string{"hs", "vs"}, Parts: []string{"sync", "同步", "同期"}}
	// syncTerms are how a sum names the sync.
	syncTerms = vocabulary{
		Words: []string{"hs", "vs", "thw", "tvw", "hsa", "vsa"},
		Parts: []string{"pulse", "width", "sync", "pw", "sw"},
	}
	excludingWords = vocabulary{Parts: []string{"notinclud", "exclud", "without"}}
	plusWords      = []string{"and", "plus"}
	// syncInSum shows that a sum of both porches has the sync too.
	syncInSum = []string{"width", "pw", "sync"}
	// clockNames make a width or a period that of the clock, perhaps.
	clockNames = []string{"clk", "clock"}
	// betweenSignals are in a row about the time from a sync to another signal.
	betweenSignals = []string{"to", "de", "enable"}
	// frontSuffixes and backSuffixes are the porches' symbols as a sum has them.
	frontSuffixes = []string{"fp", "f"}
	backSuffixes  = []string{"bp", "b"}
)

// The words for frequencies.
var (
	clockWords = vocabulary{
		Words: []string{"fc", "fdck", "ck", "dck"},
		Parts: []string{"clk", "clock", "时钟", "時脈", "時鐘", "クロック"},
	}
	// rateNames are in a row of a frequency that has lost its unit, and frameRateNames show that to be the hertz.
	rateNames      = []string{"frequency", "framerate", "refresh"}
	frameRateNames = []string{"frame", "refresh"}
	// clockPeriodNames are in the row of a clock's period, and levelNames in that of half of it.
	clockPeriodNames = []string{"period", "cycle"}
	levelNames       = []string{"high", "low"}
	byteClockNames   = []string{"byteclk", "byteclock"}
	// pixelRateWords name the pixel clock in a row of megahertz.
	pixelRateWords = vocabulary{Parts: []string{"pixel", "dot", "frequency", "频率", "頻率", "周波数"}}
	serialWords    = vocabulary{Words: []string{"mipi", "dsi", "hs", "lp", "byte", "bit", "aux", "serial"}}
	lineWords      = vocabulary{Words: []string{"line"}, Parts: []string{"行"}}
	frameWords     = vocabulary{Words: []string{"fr", "fps"}, Parts: []string{"frame", "refresh", "刷新", "フレ"}}
)

// suffixMeanings says what a symbol stands for, by what follows its h or v. Any other suffix means the total.
var suffixMeanings = []struct {
	suffixes []string
	options  []option
}{
	{[]string{"fp", "f", "fpd"}, []option{{frontPorch, plain}}},
	{[]string{"bp", "bpd"}, []option{{backPorch, plain}, {syncAndBack, usual}}},
	{[]string{"b"}, []option{{backPorch, plain}, {syncAndBack, usual}, {blanking, usual}}},
	{[]string{"bl", "blk", "blank"}, []option{{blanking, plain}, {syncAndBack, usual}}},
	{[]string{"pw", "sw", "spw", "w", "wh", "wl", "lw", "sa", "s", "len"}, []option{{syncWidth, plain}}},
	{[]string{"a", "d", "dp", "act", "active", "disp", "display", "adr", "da", "res"}, []option{{active, plain}}},
	{[]string{"p"}, []option{{total, plain}, {syncWidth, usual}}},
}
