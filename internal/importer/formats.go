package importer

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/coreboot"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/source/datasheet"
	"github.com/panelgen/panelgen/internal/source/dbifile"
	"github.com/panelgen/panelgen/internal/source/devicetree"
	"github.com/panelgen/panelgen/internal/source/generated"
	"github.com/panelgen/panelgen/internal/source/hexdump"
	"github.com/panelgen/panelgen/internal/source/initcode"
	"github.com/panelgen/panelgen/internal/source/modeline"
	"github.com/panelgen/panelgen/internal/source/raspberrypi"
	"github.com/panelgen/panelgen/internal/source/tools"
)

// family is the formats of one reader.
type family struct {
	formats []source.Format
	// extensions are those of the source files that are in the family's language.
	extensions []string
	// embedded is set for what may stand inside another family's source file.
	embedded bool
}

// families lists what can be imported. The order settles only what the evidence,
// the file's name and the readings leave open.
var families = sync.OnceValue(func() []family {
	return []family{
		{formats: devicetree.Formats(), extensions: []string{".dts", ".dtsi", ".dtso"}},
		{formats: datasheet.Formats()},
		{formats: hexdump.Formats(), embedded: true},
		{formats: generated.Formats(), extensions: []string{".h"}},
		{formats: coreboot.Formats(), extensions: []string{".c"}},
		{formats: ctable.Formats(), extensions: []string{".c", ".h", ".cpp", ".hpp", ".cc", ".ino"}},
		{formats: raspberrypi.Formats()},
		{formats: dbifile.Formats()},
		{formats: modeline.Formats()},
		{formats: tools.Formats()},
	}
})

// owns reports whether a file's name says that it is in the family's language.
func (f family) owns(path string) bool {
	return slices.Contains(f.extensions, strings.ToLower(filepath.Ext(path)))
}

// familiesFor returns the families to ask about a file. A source tree has
// thousands of files, so a source file in a folder is taken at its name.
func familiesFor(in *source.Input) (asked []family, isSource bool) {
	for _, f := range families() {
		owns := in.Walked && f.owns(in.Path)
		isSource = isSource || owns
		if owns || f.embedded {
			asked = append(asked, f)
		}
	}
	if !isSource {
		return families(), false
	}
	return asked, true
}

// isSourceFile reports whether a file's name says that it is C or a device tree.
func isSourceFile(path string) bool {
	return slices.ContainsFunc(families(), func(f family) bool { return f.owns(path) })
}

// Formats returns every format that can be imported.
func Formats() (formats []source.Format) {
	for _, f := range families() {
		formats = append(formats, f.formats...)
	}
	return append(formats, initcode.Format())
}
