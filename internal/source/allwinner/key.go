package allwinner

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
)

// Key is one setting.
type Key struct {
	Name     string
	Number   int64
	IsNumber bool
	// Text is the value as the file has it.
	Text  string
	Place source.Place
	// Span is the value's, in the panel's ledger.
	Span span.Span
}

// value writes a number in one way.
func (k Key) value() string {
	if k.IsNumber {
		return strconv.FormatInt(k.Number, 10)
	}
	return k.Text
}

// Topic is the key's, if it stays unread. The drivers take an absent key as 0, so one that is 0
// or empty is listed with the board's settings, and not warned of.
func (k Key) Topic() source.Topic {
	isUnset := k.value() == "0" || strings.Trim(k.value(), `"`) == ""
	if isUnset || k.isBoardSetting() {
		return source.TopicWiring
	}
	return source.TopicOther
}

func (k Key) isDataPin() bool { return strings.TrimRight(k.Name, "0123456789") == "lcdd" }

// isBoardSetting is for pins, supplies, the backlight, the controller's picture enhancement, and
// the driver that sends a panel nothing.
func (k Key) isBoardSetting() bool {
	ofBoard := []string{"gpio", "power", "pwm", "_bl_", "backlight", "_bright", "gamma", "smart_color", "deu_mode"}
	for _, part := range ofBoard {
		if strings.Contains(k.Name, part) {
			return true
		}
	}
	isPin := k.isDataPin() || strings.HasPrefix(k.Text, "port:") || strings.HasPrefix(k.Text, "<&")
	return isPin || k.Text == `"default_lcd"`
}
