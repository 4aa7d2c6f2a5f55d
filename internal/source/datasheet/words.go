package datasheet

import "github.com/panelgen/panelgen/internal/source/datasheet/page"

// The lists below are in lower case.

// The words by which a text is taken for a datasheet.
var (
	typicalWords = []string{"typ", "典型", "标准", "標準", "nom"}
	limitWords   = []string{"min", "max", "最", "unit"}
	// bothLimits make a header without a typical column, if a text has them all.
	bothLimits   = []string{"min", "max"}
	spacedLimits = []string{"m i n", "最 小"}
	// valueWords head a table that has one column of values.
	valueWords  = []string{"value", "<td", "symbol"}
	rasterWords = []string{"porch", "blanking", "horizontal", "水平"}
	columnWords = []string{"symbol", "unit", "符号", "单位", "單位", "単位"}
	codeMarks   = []string{"#include", "/dts-v1/"}
	// fullBytes are the byte FF in hex, decimal and binary.
	fullBytes = []string{"ff", "255", "1111"}
)

// The words of tables.
var (
	// timingWords are in most rows of a timing table.
	timingWords = []string{
		"porch", "blank", "horizontal", "vertical", "sync", "period", "cycle", "total", "h active", "v active",
		"thb", "thf", "thd", "tvb", "tvf", "tvd", "hbp", "hfp", "vbp", "vfp",
		"水平", "垂直", "同步", "周期", "週期", "肩", "廊", "ポ-チ",
	}
	// vagueTimingWords are those of timingWords that the table of any bus has.
	vagueTimingWords = []string{"period", "cycle", "周期", "週期"}
	// statementWords are in a timing that stands in no table, such as "HBP = 40".
	statementWords = []string{
		"porch", "sync", "hbp", "hfp", "vbp", "vfp", "hsa", "vsa", "hpw", "vpw", "hsw", "vsw", "spw",
		"horizontal", "vertical", "total", "blanking", "h active", "v active", "hz", "fps",
	}
	timingUnits = page.Vocabulary{
		Words: []string{"line", "lines", "th", "h", "pixel"},
		Parts: []string{"clk", "clock", "mhz"},
	}
	sequenceUnits = []string{"ms", "msec"}
	// itemHeaders head the labels of a table that has one column of values.
	itemHeaders = []string{"item", "parameter"}
	// timingTableHints show a timing table whose header OCR has not read.
	timingTableHints = []string{"parameter", "mhz", "dclk"}
	// appendixWords are in the comments of an EDID's table, which name timings too.
	appendixWords = []string{"8 bits", "8bits", "descriptor"}
	columnNames   = page.Vocabulary{
		Words: []string{"min", "typ", "max", "value", "unit", "symbol", "minimum", "typical", "item", "parameter"},
		Parts: []string{"典型", "最小", "单位", "單位", "単位"},
	}
	// summaryWords and supplyWords label the rows outside a timing table that the spec takes a figure from.
	summaryWords = []string{"area", "resolution", "pixel", "pitch", "dots", "model", "module"}
	supplyWords  = []string{"vdd", "vcc", "vci", "voltage"}
)

// The words of headings.
var (
	timingHeadings = []string{"timing", "时序", "時序", "タイミング", "ac char", "video setting", "porch"}
	// otherTimings are those of a module's other buses and lines.
	otherTimings = page.Vocabulary{
		Words: []string{"spi", "i", "iic", "lp", "phy", "dphy", "tp", "ctp", "mcu", "mpu", "te"},
		Parts: []string{"reset", "wire", "serialinterface", "touch", "lowpower", "highspeed", "tearing"},
	}
	summaryHeadings = []string{
		"general spec", "general info", "general desc", "mechanical spec", "physical spec", "basic spec",
		"features", "overview",
	}
	supplyHeadings = []string{
		"electrical char", "electrical spec", "dc char", "operating cond", "operation cond", "电气特性",
	}
	pinHeadings = []string{
		"pin assign", "pin desc", "pin conn", "pin conf", "pin def", "pin func",
		"interface conn", "interface desc", "input terminal", "input signal assign", "接口定义",
	}
	opticalHeadings   = []string{"optical char", "optical spec", "chromaticity"}
	backlightSubjects = []string{"backlight", "back-light", "led "}
	backlightHeadings = []string{"char", "unit", "driving", "spec"}
	contentsHeadings  = []string{"contents", "revision history", "of revision", "目录"}
	// revisionHints spare most lines the pattern of the record of revisions.
	revisionHints = []string{"revis", "version", "修", "版", "改"}
	// leaders lead from an entry of the contents to its page's number.
	leaders = []string{"....", "- - -", "……", "----", "・・・"}
	// closingHeadings start the parts that have nothing for a spec but many tables and pictures.
	closingHeadings = []string{
		"reliability", "inspection", "packing", "packag", "precaution", "quality", "optical char", "optical spec",
		"dimension", "drawing", "可靠性", "检验", "包装", "注意事项",
	}
)
