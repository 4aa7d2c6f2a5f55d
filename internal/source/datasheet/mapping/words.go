package mapping

import "github.com/panelgen/panelgen/internal/source/datasheet/page"

// The lists below are in lower case. Those that end in "Hints" spare most lines a regular expression.

var headings = []string{
	"mapping", "data format", "bit map", "data map", "lvds format", "lvds input", "lvds interface", "lvds data",
	"マッピング", "数据格式",
}

// The words of sentences.
var (
	formatHints   = []string{"jeida", "jeita", "jedia", "vesa", "ns "}
	jeidaNames    = []string{"jeida", "jedia"}
	nationalNames = []string{"ns lvds format", "ns format", "ns mapping"}
	// besideMisspeltJEIDA show that "JEITA" means the mapping.
	besideMisspeltJEIDA = []string{"vesa", "lvds", "mapping", "format"}
	aboutMapping        = page.Vocabulary{
		Words: []string{"map", "mode", "lvds", "bit", "bits", "data", "type"},
		Parts: []string{"mapping", "format", "フォ", "マッピング", "格式"},
	}
	// aboutOtherStandards is for what else VESA, JEIDA and its successor JEITA have published.
	aboutOtherStandards = page.Vocabulary{
		Words: []string{"edid", "ddc", "cvt", "dmt", "gtf", "fpdm", "edp", "hz", "dpms", "spwg", "psr", "eiaj"},
		Parts: []string{
			"timing", "mount", "hole", "screw", "displayport", "resolution", "measur", "connector", "flicker",
		},
	}
)

// The words of bits.
var (
	weightHints       = []string{"msb", "lsb"}
	tenthBitHints     = []string{"r9", "r19", "r[9", "re9", "ro9"}
	lastFlatLinkHints = []string{"d27", "din27"}
	// sixBitDepths count the bits of a colour and of a pixel.
	sixBitDepths = []string{"6", "18"}
)

// The words of a pin that chooses.
var (
	selectorHints = []string{"sel", "fmt", "amode"}
	choosing      = page.Vocabulary{
		Words: []string{"set", "sel"},
		Parts: []string{"select", "option", "setting", "switch", "選択", "选择"},
	}
	formatWords = page.Vocabulary{
		Words: []string{"jeida", "vesa", "map"},
		Parts: []string{"mapping", "dataformat", "lvdsformat"},
	}
)
