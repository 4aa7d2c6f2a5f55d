package limits

// The names of a table's columns, in lower case.
var (
	// valueColumns is indexed by Min, Typ and Max.
	valueColumns = [...][]string{
		Min: {"min", "minimum", "mini", "最小", "最小值", "最小値", "下限"},
		Typ: {"typ", "typical", "nom", "nominal", "std", "standard", "典型", "典型值", "標準", "標準值", "標準値", "标准", "标准值"},
		Max: {"max", "maximum", "maxi", "最大", "最大值", "最大値", "上限"},
	}
	// middleColumns are typical only between a minimum and a maximum.
	middleColumns = []string{"recommend", "default", "setting", "center", "normal", "推荐", "推奨"}
	// loneColumns head the values of a table that has no limits.
	loneColumns = []string{
		"value", "values", "typ", "typical", "spec", "specification", "specifications", "setting", "recommended",
		"数值", "典型值", "设置值", "推荐值",
	}
	labelColumns = []string{
		"item", "items", "parameter", "parameters", "symbol", "symbols", "signal", "name",
		"项目", "項目", "参数", "參數", "符号", "符號", "記号",
	}
	// conditionColumns stand between the labels and the values.
	conditionColumns  = []string{"condition", "conditions", "description"}
	horizontalColumns = []string{"horizontal", "h", "水平"}
	verticalColumns   = []string{"vertical", "v", "垂直"}
	unitColumns       = []string{"unit", "units", "单位", "單位", "単位"}
	// headerWords mark a line as a part of a header, and so as no heading.
	headerWords = []string{"symbol", "unit", "value", "values"}
)

// The words of values.
var (
	// blanks are the letters of a cell that gives no value.
	blanks = []string{"", "na", "tbd"}
	// commentHints spare most cells the pattern of a comment. They are in the case of the sheet.
	commentHints = []string{"yp", "YP", "@", "at "}
)

// units are those that have fixed names. Clocks and lines have too many, and go by patterns.
var units = []struct {
	Unit
	names []string
}{
	{Unit{Frequency, 1}, []string{"hz", "fps"}},
	{Unit{Frequency, 1e3}, []string{"khz"}},
	{Unit{Frequency, 1e6}, []string{"mhz"}},
	{Unit{Time, 1}, []string{"s", "sec", "second", "seconds"}},
	{Unit{Time, 1e-3}, []string{"ms", "msec", "毫秒"}},
	{Unit{Time, 1e-6}, []string{"us", "usec"}},
	{Unit{Time, 1e-9}, []string{"ns", "nsec"}},
	{Unit{Time, 1e-12}, []string{"ps"}},
	{Unit{Voltage, 1}, []string{"v", "volt", "volts", "vdc"}},
	{Unit{Voltage, 1e-3}, []string{"mv"}},
	{Unit{Current, 1}, []string{"a"}},
	{Unit{Current, 1e-3}, []string{"ma"}},
	{Unit{Current, 1e-6}, []string{"ua"}},
	{Unit{Length, 1e-3}, []string{"mm", "毫米"}},
	{Unit{Kind: ByteClocks}, []string{"byteclk", "byteclock", "byteclocks"}},
	{Unit{Kind: Other}, []string{
		"ui", "mbps", "mbpslane", "gbps", "w", "mw", "watt", "deg", "degree", "degrees", "frame", "frames",
		"cdm", "g", "ohm", "inch", "um", "cm", "mvpp", "hrs", "hour",
	}},
}
