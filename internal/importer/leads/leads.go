// Package leads finds the panels of a kernel that have the driver chip and the resolution of a
// module whose datasheet gives no mode. They are other panels, so nothing is taken from them.
package leads

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
)

// Rule is that of the notes.
const Rule = "import-lead"

const folder = "drivers/gpu/drm/panel"

// catalogues hold hundreds of panels, so a chip's name in them says nothing of one.
var catalogues = []string{"panel-simple.c", "panel-edp.c"}

// family matches a chip's name without the letters of its revision, as ST7703 of ST7703I.
var family = source.Pattern(`^[a-z]+\d+`)

// Find returns a note for each lead, or one that says why there is none. It returns nothing
// for a panel that has a mode or is not from a datasheet, or if no kernel is named.
func Find(ctx context.Context, path string, r *source.Result, options source.Options) ([]diag.Finding, error) {
	if options.Linux == "" || r.Sheet == nil || len(r.Modes) > 0 {
		return nil, nil
	}
	entries, err := os.ReadDir(filepath.Join(options.Linux, folder))
	if err != nil {
		return nil, diag.Errorf("%w", err).WithRemedy("name the top folder of a kernel's source with --linux")
	}
	note := func(format string, args ...any) diag.Finding {
		f := diag.At(0, diag.Note, Rule, format, args...).About(source.SubjectMode)
		f.File = path
		return f
	}
	chip := r.Sheet.DriverChip
	width, height := r.Timing.HActive.Typ, r.Timing.VActive.Typ
	if chip == "" || width == nil || height == nil {
		const reason = "the driver chip or the resolution was not found in the sheet"
		return []diag.Finding{note("the kernel is not searched for leads, since " + reason)}, nil
	}
	var notes []diag.Finding
	var drivers []string
	for _, entry := range entries {
		name := folder + "/" + entry.Name()
		panels, ofChip := panelsOf(ctx, name, chip, options)
		if ofChip {
			drivers = append(drivers, name)
		}
		for _, p := range panels {
			if len(p.Modes) > 0 && p.Modes[0].H.Active == *width && p.Modes[0].V.Active == *height {
				notes = append(notes, lead(note, &p, name, chip))
			}
		}
	}
	switch {
	case notes != nil:
	case drivers == nil:
		notes = append(notes, note("no driver in the kernel's %s names the %s", folder, chip))
	default:
		notes = append(notes, note("no panel of %d by %d pixels was read from the kernel's drivers that name the %s: %s",
			*width, *height, chip, strings.Join(drivers, ", ")))
	}
	return notes, ctx.Err()
}

func lead(note func(string, ...any) diag.Finding, p *source.Result, driver, chip string) diag.Finding {
	name := cmp.Or(p.DeviceCompatible(), p.Label, "a panel")
	return note("a lead: %s has this resolution, and its driver %s names the %s", name, driver, chip).
		WithRemedy("it is another panel, so its mode and commands are only something to try")
}

// panelsOf reads a driver, if it names a chip.
func panelsOf(ctx context.Context, name, chip string, options source.Options) (panels []source.Result, ofChip bool) {
	if filepath.Ext(name) != ".c" || slices.Contains(catalogues, filepath.Base(name)) {
		return nil, false
	}
	path := filepath.Join(options.Linux, name)
	data, err := textfile.ReadFile(path, source.MaxText)
	wanted := family().FindString(strings.ToLower(chip))
	if err != nil || !strings.Contains(name, wanted) && !bytes.Contains(bytes.ToLower(data), []byte(wanted)) {
		return nil, false
	}
	return importer.Read(ctx, path, data, options).Results, true
}
