package devicetree

import (
	"cmp"
	"io/fs"
	"math"
	"path"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/dbifile"
	"github.com/panelgen/panelgen/internal/source/notation"
)

const dbiCompatible = "panel-mipi-dbi-spi"

// readSPI reads the bus of an RGB panel that is known to take commands on SPI, by its driver or by Rockchip's marks.
func (r *reader) readSPI() {
	kind := r.Get("rockchip,cmd-type")
	ofSPICore := hasCompatible(r.Node, "simple-panel-spi", "panel-simple-spi")
	isRockchip := ofSPICore || kind.Text() == "spi"
	if isRockchip {
		r.accept(implied(typeKey, int(panel.DPI), r.Node, "its commands", "on SPI"))
	}
	switch {
	case r.spec.UsesSPI():
		r.readSPIDevice()
	case isRockchip && r.spec.Interface.Type == panel.DPI:
		r.spec.SPI.Stated = true
		r.keepIf(r.Node, "rockchip,cmd-type", `"spi"`)
		r.out.Keep("spi.dc_line", absentPlace(r.Node, "dc-gpios"))
		if ofSPICore {
			r.spec.SPI.Mode = unit.Ptr(3) // whatever the node says
			r.readSPIDevice()
		}
		r.readRockchipReset()
	}
}

// readSPIDevice reads what Linux's SPI core does of a node, and whether it has a D/C line.
// What a driver has settled stands.
func (r *reader) readSPIDevice() {
	link := &r.spec.SPI
	link.Stated = true
	if hertz, p := number(r.Node, "spi-max-frequency", math.MaxInt32); hertz > 0 {
		link.MaxClock = unit.Hertz(hertz)
		r.keep(p, "spi.max_clock_mhz")
	}
	mode := 0
	for bit, name := range []string{"spi-cpha", "spi-cpol"} {
		if p := r.Get(name); p != nil {
			mode |= 1 << bit
			r.blur(p, "spi.mode")
		}
	}
	if link.Mode == nil && mode != 0 {
		link.Mode = &mode
	}
	if p := r.Get("spi-3wire"); p != nil {
		link.SharedData = true
		r.keepFlag(p, "spi.shared_data_line")
	}
	if _, settled := r.out.Places["spi.dc_line"]; !settled {
		r.readDCLine()
	}
}

func (r *reader) readDCLine() {
	switch line := cmp.Or(r.Get("dc-gpios"), r.Get("dc-gpio")); {
	case line != nil:
		r.spec.SPI.DCLine = true
		r.locate(line, "spi.dc_line")
	case r.doc.isComplete():
		r.spec.SPI.DCLine = false
		r.out.Keep("spi.dc_line", absentPlace(r.Node, "dc-gpios"))
	default:
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"the node has no dc-gpios, but the rest of its tree may add one").
			remedy("check spi.dc_line")
	}
}

// readDBI reads a node of Linux's panel-mipi-dbi, and its firmware file if that can be found.
func (r *reader) readDBI() {
	r.refuseQSPI()
	r.accept(claimed(typeKey, panel.DBI, r.Get("compatible")).withFit(partial))
	r.readSPIDevice()
	r.readDBIPlace()
	r.readIdentity()
	r.readSize(r.Node, "width-mm", "height-mm")
	if p := r.Get("write-only"); p != nil {
		r.spec.SPI.WriteOnly = true
		r.keepFlag(p, "spi.write_only")
	}
	r.readDBIFormat()
	if io := r.Get("io-supply"); io != nil {
		r.spec.Control.Supplies = []string{"io"}
		if r.Has("power-supply") {
			r.spec.Control.Supplies = []string{"power", "io"}
		}
		r.locate(io, "spi.supplies")
	}
	r.out.ResetsWithZero = true
	r.out.NoOffSequence = true
	r.readDBIFirmware()
}

// readDBIPlace reads the timing node, which has the size and, as back porches, the offsets.
func (r *reader) readDBIPlace() {
	n := r.Child("panel-timing")
	if n == nil || !n.Has("hactive") || !n.Has("vactive") {
		r.fail(r.Position, "panelgen found no panel-timing with hactive and vactive, which the driver needs").
			needsIncludes("if another file adds that, ")
		return
	}
	r.timings = []*tree.Node{n}
	width := r.count(n, "hactive", "mode.0.h.active")
	height := r.count(n, "vactive", "mode.0.v.active")
	r.spec.Modes = []panel.Mode{panel.SizeMode(width, height)}
	r.spec.SPI.Offset = [2]int{r.count(n, "hback-porch", "spi.offset"), r.count(n, "vback-porch", "spi.offset")}
	r.blur(n.Get("clock-frequency")) // the driver only reports it
	for _, name := range []string{"hfront-porch", "hsync-len", "vfront-porch", "vsync-len"} {
		if length := r.count(n, name); length != 0 {
			r.fail(n.Get(name).Position, "%s is %d, at which the driver gives up", name, length).remedy("make it 0")
		}
	}
	for _, name := range []string{"hsync-active", "vsync-active", "interlaced", "doublescan", "doubleclk"} {
		if p := n.Get(name); p != nil {
			r.fail(p.Position, "%s is set, at which the driver gives up", name).remedy("remove it")
		}
	}
}

func (r *reader) readDBIFormat() {
	switch p := r.Get("format"); p.Text() {
	case "", linuxdefs.DBIFormatRGB565:
		r.spec.SPI.Format = panel.SPIRGB565
		r.out.Keep("spi.pixel_format", absentPlace(r.Node, "format"))
		r.keepIf(r.Node, "format", `"`+linuxdefs.DBIFormatRGB565+`"`)
	case linuxdefs.DBIFormatRGB666:
		r.spec.SPI.Format = panel.SPIRGB666
		r.keep(p, "spi.pixel_format")
	default:
		r.fail(p.Position, "format is %.40s, at which the driver gives up", p.String()).
			remedy("use %s or %s", linuxdefs.DBIFormatRGB565, linuxdefs.DBIFormatRGB666)
	}
}

// readDBIFirmware takes the on sequence from the file that the driver would load. It looks beside the
// tree and in the folders for includes, and last for the tree's own name, as the linux target writes it.
func (r *reader) readDBIFirmware() {
	in := r.doc.in
	compatible := r.Get("compatible")
	name := compatible.Text() + ".bin"
	var candidates []string
	if panel.IsCompatible(name) { // and so no path
		for _, folder := range append([]string{filepath.Dir(in.Path)}, in.Folders...) {
			candidates = append(candidates, path.Join(filepath.ToSlash(folder), name))
		}
	}
	candidates = append(candidates, strings.TrimSuffix(in.Path, filepath.Ext(in.Path))+".bin")
	for _, file := range candidates {
		data := smallFile(in.Files(), file)
		if !notation.IsDBIFirmware(data) {
			continue
		}
		commands, err := dbifile.Commands(data)
		if err != nil {
			r.fail(compatible.Position,
				"its firmware file %s cannot be read: %v", file, err).remedy("check that the file is whole")
		}
		r.spec.Control.On = commands
		r.out.Keep("spi.on", source.Place{Name: "the firmware file", File: file})
		return
	}
	r.report(compatible.Position, diag.Warning, source.RuleLeftOut,
		"panelgen found no %.60s, which has the panel's commands", name).
		about(source.SubjectSequence).
		remedy("put it beside the tree, or give its folder with -I")
}

// smallFile returns nil for anything but a regular file of a firmware file's size.
func smallFile(files fs.FS, name string) []byte {
	if info, err := fs.Stat(files, name); err != nil || !info.Mode().IsRegular() || info.Size() > dbifile.MaxSize {
		return nil
	}
	data, _ := fs.ReadFile(files, name) // one that cannot be read counts as missing, which is reported
	return data
}

// readSPIHost takes the host and the lines of a panel on SPI.
func (w *wiringReader) readSPIHost() {
	chipSelect, reg := number(w.Node, "reg", math.MaxUint8)
	if !w.spec.UsesSPI() || reg == nil {
		return
	}
	for _, name := range []string{"reg", "spi-max-frequency", "spi-cpol", "spi-cpha", "spi-3wire"} {
		w.carried[w.Get(name)] = true
	}
	w.Board.ChipSelect = chipSelect
	w.Board.DCGPIO = w.gpio("dc", false)
	if w.Parent.Name != "" && w.Parent.Name != "/" {
		w.Board.SPIHost = w.labelOf(w.Parent, "spi_host")
	}
}
