package summary

import "github.com/panelgen/panelgen/internal/source/datasheet/page"

// The lists below are in lower case. Those that end in "Hints" spare most lines a
// regular expression: a line is looked at only if it holds one of them.

// The words of the cover.
var (
	modelHints = []string{
		"model", "module", "part", "product", "p/n", "title", "lcm", "type", "item", "device", "article",
		"ordering", "specification", "型", "形名", "料", "品",
	}
	// columnLabels are the labels of a model that may stand over it, and not before it.
	columnLabels = []string{"model", "no", "number", "型号", "型號"}
	companyWords = []string{"co", "ltd", "corp", "corporation", "inc", "company", "limited", "technologies", "gmbh"}
	chipHints    = []string{"ic", "chip", "controller"}
	// otherChips are what a module has a chip for, beside its pixels.
	otherChips = []string{"touch", "tp", "ctp", "rtp", "led", "backlight", "lvds", "power"}
)

// The words of sizes.
var (
	resolutionHints = []string{"resolution", "pixel", "dot", "format", "content", "分辨", "解析", "解像", "画素", "絵素", "点阵"}
	activeHints     = []string{"active", "effective", "a.a", "aa", "区", "區", "表示", "示面"}
	displayHints    = []string{"area", "size", "surface", "尺寸"}
	viewingHints    = []string{"area", "可"}
	pitchHints      = []string{"pitch", "size", "距", "ピッチ"}
	inchHints       = []string{`"`, "''", "inch", "吋", "寸"}

	pixelHints = []string{"rgb", "pixels", "dots"}

	axisNames   = []string{"horizontal", "vertical"}
	widthWords  = []string{"horizontal", "width", "h", "w", "x"}
	heightWords = []string{"vertical", "height", "v", "h", "y"}
	// outerSizes label the rows around that of the active area.
	outerSizes = page.Vocabulary{Parts: []string{"outline", "outside", "overall", "module", "bezel", "外形"}}
	touchWords = []string{"touch", "tp", "ctp", "rtp", "sensor"}
	// displayNames show that a row with a touch word is about the display too.
	displayNames = []string{"lcd", "tft"}
	// besideInches show that a size is in millimetres, though its line has another unit too.
	besideInches = []string{"mm", "diagonal)"}
	// otherUnits are those of a size that is not in millimetres.
	otherUnits = []string{"inch", `"`, "pixel", "dot", "clk"}
)

// The words of interfaces.
var (
	interfaceHints = []string{"interface", "input data", "i/f", "接口"}
	// unknownInterfaces are those that a spec cannot state.
	unknownInterfaces = []string{"v-by-one", "v by one", "mini-lvds", "mini lvds"}
	touchHints        = []string{"touch", "tp "}
	dsiNames          = []string{"mipi", "dsi"}
	// otherMIPINames are MIPI's standards for parallel buses.
	otherMIPINames = []string{"dpi", "dbi"}
	parallelWords  = []string{"ttl", "rgb", "dpi", "parallel", "cmos"}
	groundNames    = []string{"gnd", "vss", "ground"}
	// spanningWords come from a cell that spans several rows of a pin table, and may stand before a pin's name.
	spanningWords = []string{"LVDS", "SIGNAL", "CLOCK", "I", "O", "P", "I/O"}
	// nameStarts are the first words of a pin's name that has a space in it, such as "CK IN-".
	nameStarts = []string{"CK", "CLK", "RX", "RXCLK", "RXIN", "RIN"}

	colourHints = []string{"colo", "颜色", "色彩", "万色"}
	ditherHints = []string{"frc", "dither"}
	// colourLabels mark the row that gives the number of colours, as against prose that mentions one.
	colourLabels = []string{"display colo", "number of colo", "support colo", "color depth"}
)

// The names of pins, in upper case.
var (
	// These are parts of names.
	lvdsPins       = []string{"RX", "RIN"}
	clockPins      = []string{"CLK", "CK"}
	pixelClockPins = []string{"PCLK", "DCLK", "DOTCL"}
	// These stand before the number of a wire.
	redPins   = []string{"R", "DR", "RED"}
	greenPins = []string{"G", "DG", "GREEN"}
	bluePins  = []string{"B", "DB", "BLUE"}
	dataPins  = []string{"D", "DB", "DATA"}
)

var numberWords = []struct {
	word   string
	number int
}{{"one", 1}, {"single", 1}, {"two", 2}, {"dual", 2}, {"double", 2}, {"four", 4}, {"quad", 4}}
