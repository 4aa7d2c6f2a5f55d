package kernelpatch

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// plainWords keeps of a user's text what means nothing to git am, to a mail's
// header, or to Kconfig, which runs $(shell) even inside a string.
func plainWords(s string) string {
	s = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(".,+-/()&_'", r) {
			return r
		}
		return ' '
	}, s)
	return target.Comment(oneLine(s))
}

func titleOf(in *target.Input) string { return cmp.Or(plainWords(in.Title()), in.DeviceCompatible()) }

// yamlScalar quotes a text only if YAML needs that, as the kernel's yamllint wants.
func yamlScalar(s string) string {
	plain := regexp.MustCompile(`^\pL[^:#]*$`).MatchString(s)
	keyword := regexp.MustCompile(`(?i)^(y|n|yes|no|on|off|true|false|null)$`).MatchString(s)
	if plain && !keyword {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", "''") + "'"
}

// interfaceNames are the interfaces in the words of the kernel's bindings and commits.
var interfaceNames = panel.PerBus[string]([...]string{
	0:          "unstated",
	panel.LVDS: "LVDS",
	panel.DPI:  "DPI",
	panel.EDP:  "eDP",
	panel.DSI:  "MIPI DSI",
	panel.DBI:  "MIPI DBI",
})

func interfaceOf(in *target.Input) string {
	name := interfaceNames[in.Interface.Type]
	if in.Interface.Links > 1 {
		return "dual-link " + name
	}
	return name
}

// describe names a panel in one line of a binding.
func describe(in *target.Input, vendor string) string {
	diagonal := ""
	if in.ActiveArea != nil {
		diagonal = fmt.Sprintf(`%.1f"`, in.DiagonalInches())
	}
	return oneLine(fmt.Sprintf("%s %s %s (%s) %s panel", vendor, in.Model, diagonal, in.Modes[0].Resolution(), interfaceOf(in)))
}

// characterise says what kind of panel it is, as in "a 7.0-inch panel of 800x480 pixels, on LVDS".
func characterise(in *target.Input) string {
	text := "a panel"
	if in.ActiveArea != nil {
		text = fmt.Sprintf("a %.1f-inch panel", in.DiagonalInches())
		if regexp.MustCompile(`^a (8|1[18]\.)`).MatchString(text) {
			text = "an" + text[1:]
		}
	}
	if len(in.Modes) > 0 {
		text += " of " + in.Modes[0].Resolution() + " pixels"
	}
	return text + ", on " + interfaceOf(in)
}

// introduce opens a commit's message.
func introduce(in *target.Input) string {
	text := "The " + titleOf(in) + " is " + characterise(in)
	switch lanes, mapping := in.Interface.Lanes, in.WireMapping(); {
	case lanes == 1:
		text += " with one lane"
	case lanes > 1:
		text += fmt.Sprintf(" with %d lanes", lanes)
	case mapping != 0:
		text += fmt.Sprintf(" with the %s mapping", mapping)
	}
	if len(in.Modes) == 0 || in.Modes[0].IsSize() {
		return text + "."
	}
	return fmt.Sprintf("%s. It runs at %s, from a pixel clock of %s.", text, in.Modes[0].Refresh().Rounded(), in.Modes[0].Clock)
}
