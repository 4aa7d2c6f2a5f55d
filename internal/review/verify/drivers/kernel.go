package drivers

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
	"github.com/panelgen/panelgen/internal/source/dbifile"
)

// Kernel is the source of the Linux that a board runs.
type Kernel struct {
	dir       string
	catalogue catalogue.Catalogue
	// files has the build files that were read, and nil for one that is absent.
	files map[string]*string
	cache *source.Cache
}

// OpenKernel returns the kernel that the options name, or nil.
func OpenKernel(options source.Options) *Kernel {
	if options.Linux == "" {
		return nil
	}
	return &Kernel{
		dir:       options.Linux,
		catalogue: catalogue.Of(options),
		files:     map[string]*string{},
		cache:     cmp.Or(options.Cache, new(source.Cache)),
	}
}

// driversOf describes the drivers that have a compatible in their tables.
func (k *Kernel) driversOf(compatible string) (drivers []*Driver, err error) {
	files, err := k.catalogue.Drivers(compatible)
	if notFound := new(catalogue.NotFoundError); errors.As(err, &notFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		path, err := filepath.Rel(k.dir, file.Path)
		if err != nil {
			return nil, err
		}
		drivers = append(drivers, k.describe(filepath.ToSlash(path), file))
	}
	return drivers, nil
}

func (k *Kernel) describe(path string, file catalogue.Driver) *Driver {
	var own *source.Result
	if len(file.Results) == 1 {
		own = &file.Results[0]
	}
	d := ofProbe(path, file.Takes)
	if file.Entry != nil && file.Takes == nil {
		d = ofEntry(path, file.Entry, own)
		k.fitToEdition(d)
	}
	d.Own = own
	d.File = file.Path
	return d
}

// OfModules describes the drivers for a node that are among the built files. No Makefile of the kernel has them.
func OfModules(modules catalogue.Catalogue, n *tree.Node) (drivers []*Driver) {
	for _, compatible := range n.Get("compatible").Strings() {
		for _, file := range modules.Modules(compatible) {
			d := ofProbe(file.Path, file.Takes)
			d.Source = ""
			d.File = file.Path
			if len(file.Results) == 1 {
				d.Own = &file.Results[0]
			}
			drivers = append(drivers, d)
		}
	}
	return drivers
}

// OfFile describes a driver that is given as a built file itself. It returns nil for any other file.
func OfFile(path string, r *source.Result) *Driver {
	switch {
	case r == nil:
	case r.Takes != nil:
		return ofProbe(path, r.Takes)
	case r.Entry != nil:
		return ofEntry(path, r.Entry, r)
	case r.Format == dbifile.FormatName:
		return mipiDBIFirmware()
	}
	return nil
}

// ofProbe describes a driver by what its probe takes. That is nil if the reader could not follow it.
func ofProbe(path string, takes *source.Takes) *Driver {
	d := &Driver{Name: filepath.Base(path), Source: path, Values: asRead(), Partial: takes == nil || !takes.Whole}
	if takes == nil {
		return d
	}
	d.Buses = busesOf(takes.Bus)
	d.Backlight = takes.Backlight
	d.Rotation = takes.Rotation
	for _, supply := range takes.Supplies {
		d.Supplies = append(d.Supplies, supply.Name)
		d.Partial = d.Partial || supply.Name == ""
	}
	for _, line := range takes.Lines {
		if line.Name == "" {
			d.Partial = true
		} else {
			d.Lines = append(d.Lines, lineOf(line))
		}
	}
	if takes.Whole && slices.Contains(d.Buses, board.DSIBus) {
		d.Values[Reset] = Zero
	}
	d.check = func(b *Binding) { b.Driver.CheckSource(b.Proof, board.At(b.Node)) }
	d.takes = takes
	return d
}

func busesOf(driverType string) []board.Bus {
	switch driverType {
	case "platform_driver":
		return []board.Bus{board.PlatformBus}
	case "mipi_dsi_driver":
		return []board.Bus{board.DSIBus}
	case "dp_aux_ep_driver":
		return []board.Bus{board.AuxBus}
	case "spi_driver", "i2c_driver":
		return []board.Bus{board.SerialBus}
	}
	return nil
}

func lineOf(taken source.Line) Line {
	line := Line{Name: taken.Name, Required: !taken.Optional, Resets: taken.IsReset || taken.Name == "reset"}
	switch {
	case taken.Running == nil:
	case *taken.Running:
		line.Running = High
	default:
		line.Running = Low
	}
	return line
}

// CheckSource reports what is wrong with a driver's source, whatever the tree.
func (d *Driver) CheckSource(p *proof.Proof, at source.Place) {
	if d.takes == nil || !d.takes.Whole {
		return
	}
	if !d.takes.AddsPanel {
		p.Fail(at, proof.RuleDriver, "%s never calls drm_panel_add, so no controller finds the panel", d.Name).
			Remedy("add the call to its probe")
	}
	if slices.Contains(d.Buses, board.DSIBus) && !d.takes.Attaches {
		p.Fail(at, proof.RuleDriver, "%s never calls mipi_dsi_attach, so the host sends nothing", d.Name).
			Remedy("add the call to its probe")
	}
}
