package ctable

import (
	"github.com/panelgen/panelgen/internal/source"
)

// buildSetting matches a line that is one of Kconfig's, or one -D option as a makefile, a
// platformio.ini or a board's JSON has it.
var buildSetting = source.Pattern(`(?m)^(?:` + optionName + `|(CONFIG_\w+))=([\w.()*+/-]+)["', \t\\]*$`)

// optionName matches "-DNAME", which may follow the likes of "CFLAGS +=".
const optionName = `[ \t]*(?:\w+[ \t]*\+?=[ \t]*)?["']*-D ?(\w+)`

// withSettingsAsDefines turns the settings of a build into the #defines that they become.
// It leaves C as it is.
func withSettingsAsDefines(in *source.Input) *source.Input {
	if source.HasPart(in.Text, "#define", "#include", "struct ") {
		return in
	}
	converted := *in
	converted.Text = buildSetting().ReplaceAllString(in.Text, "#define $1$2 $3")
	return &converted
}
