//go:build consumers

package consumers

import (
	"debug/dwarf"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/testkit"
)

// program is a linked driver, whose variables are read by their debug information.
type program struct {
	*elf.File
	variables []object
}

// object is a variable or a part of one.
type object struct {
	address uint64
	dwarf.Type
}

func openProgram(t *testing.T, path string) *program {
	t.Helper()
	const addressOperation = 0x03 // DW_OP_addr
	const addressSize = 8
	p := &program{File: testkit.Must(elf.Open(path))}
	t.Cleanup(func() { _ = p.Close() })
	info := testkit.Must(p.DWARF())
	for entries := info.Reader(); ; {
		e := testkit.Must(entries.Next())
		if e == nil {
			return p
		}
		location, _ := e.Val(dwarf.AttrLocation).([]byte)
		typeAt, typed := e.Val(dwarf.AttrType).(dwarf.Offset)
		isStatic := len(location) == 1+addressSize && location[0] == addressOperation
		if typed && isStatic && e.Tag == dwarf.TagVariable {
			address := binary.LittleEndian.Uint64(location[1:])
			p.variables = append(p.variables, object{address, testkit.Must(info.Type(typeAt))})
		}
	}
}

func (p *program) bytes(o object) []byte {
	data := make([]byte, max(o.Size(), 8))
	for _, s := range p.Sections {
		if s.Type == elf.SHT_PROGBITS && s.Addr != 0 && o.address >= s.Addr && o.address < s.Addr+s.Size {
			testkit.Must(s.ReadAt(data[:o.Size()], int64(o.address-s.Addr)))
		}
	}
	return data
}

func (p *program) number(o object) int { return int(binary.LittleEndian.Uint64(p.bytes(o))) }

// member returns the part of a structure at a dotted path.
func (o object) member(path string) object {
	for _, name := range strings.Split(path, ".") {
		fields := o.Type.(*dwarf.StructType).Field
		f := fields[slices.IndexFunc(fields, func(f *dwarf.StructField) bool { return f.Name == name })]
		o = object{o.address + uint64(f.ByteOffset), f.Type}
	}
	return o
}

// each visits the structures in an object, and in the variables that it points into.
func (p *program) each(o object, seen map[object]bool, visit func(name string, o object)) {
	if seen[o] {
		return
	}
	seen[o] = true
	switch t := o.Type.(type) {
	case *dwarf.QualType:
		p.each(object{o.address, t.Type}, seen, visit)
	case *dwarf.ArrayType:
		for i := range t.Count {
			p.each(object{o.address + uint64(i*t.Type.Size()), t.Type}, seen, visit)
		}
	case *dwarf.StructType:
		visit(t.StructName, o)
		for _, f := range t.Field {
			p.each(object{o.address + uint64(f.ByteOffset), f.Type}, seen, visit)
		}
	case *dwarf.PtrType:
		target := uint64(p.number(o))
		for _, v := range p.variables {
			if target >= v.address && target < v.address+uint64(v.Size()) {
				p.each(v, seen, visit)
			}
		}
	}
}

// modes returns those that objects lead to, as modeLine writes them.
func (p *program) modes(objects ...object) map[string]bool {
	modes := map[string]bool{}
	seen := map[object]bool{}
	for _, o := range objects {
		p.each(o, seen, func(name string, o object) {
			get := func(member string) int { return p.number(o.member(member)) }
			positions := func(axis string) timing.Axis {
				active, start, end := get(axis+"display"), get(axis+"sync_start"), get(axis+"sync_end")
				return timing.Axis{Active: active, FrontPorch: start - active, Sync: end - start, BackPorch: get(axis+"total") - end}
			}
			typical := func(axis string) timing.Axis {
				return timing.Axis{
					Active: get(axis + "active.typ"), FrontPorch: get(axis + "front_porch.typ"),
					Sync: get(axis + "sync_len.typ"), BackPorch: get(axis + "back_porch.typ"),
				}
			}
			switch {
			case name == "drm_display_mode" && get("htotal") > get("hdisplay"):
				modes[modeLine(get("clock")*1000, positions("h"), positions("v"))] = true
			case name == "drm_display_mode" && get("clock") == 1: // DRM_SIMPLE_MODE, the size of a DBI panel
				modes[modeLine(0, positions("h"), positions("v"))] = true
			case name == "display_timing":
				modes[modeLine(get("pixelclock.typ"), typical("h"), typical("v"))] = true
			}
		})
	}
	return modes
}

func modeLine(hertz int, h, v timing.Axis) string {
	return fmt.Sprint(hertz, " Hz ", h.Active, h.Parts(), " ", v.Active, v.Parts())
}

// modesByCompatible returns the modes that the data of each row of the match tables leads to.
func (p *program) modesByCompatible() map[string]map[string]bool {
	rows := map[string]map[string]bool{}
	seen := map[object]bool{}
	for _, v := range p.variables {
		p.each(v, seen, func(name string, row object) {
			if name == "of_device_id" {
				compatible, _, _ := strings.Cut(string(p.bytes(row.member("compatible"))), "\x00")
				rows[compatible] = p.modes(row.member("data"))
			}
		})
	}
	return rows
}

// Each panel driver is compiled. Its modes must be those that are imported, each under a compatible that leads to it.
func TestEveryDriverImportsItsModes(t *testing.T) {
	t.Parallel()
	// The last two options keep every variable.
	gcc := append(linuxBuild(t, "amd64").hostCompiler(t), "-DCONFIG_OF=1", "-g", "-fno-toplevel-reorder", "-Wl,--no-gc-sections")
	dir := t.TempDir()
	// The headers are compiled once, which saves most of the time.
	testkit.Write(t, dir, "all.h", includeAll("linux/module linux/backlight linux/regulator/consumer drm/drm_crtc drm/drm_panel"))
	testkit.Run(t, dir, append(slices.Clip(gcc), "-c", "-x", "c-header", "all.h")...)
	var drivers, panels, modes int
	for _, path := range glob(linuxSource(t, "6.12"), "drivers/gpu/drm/panel/panel-*.c") {
		name := filepath.Base(path)
		testkit.Run(t, dir, slices.Concat([]string{"gcc", "-include", "all.h"}, gcc[1:], []string{"-o", name + ".out", path})...)
		p := openProgram(t, filepath.Join(dir, name+".out"))
		compiled := p.modes(p.variables...)
		rows := p.modesByCompatible()
		imported := map[string]bool{}
		results := ctable.Read(&source.Input{Path: path, Text: testkit.Read(t, path)}).Results
		for _, r := range results {
			own, listed := rows[r.DeviceCompatible()]
			for _, m := range r.Modes {
				line := modeLine(int(m.Clock), m.H, m.V)
				imported[line] = true
				if r.DeviceCompatible() != "" && (!listed || len(own) > 0 && !own[line]) {
					t.Errorf("%s: %s does not lead to %s", name, r.Label, line)
				}
			}
		}
		got, want := slices.Sorted(maps.Keys(imported)), slices.Sorted(maps.Keys(compiled))
		if !slices.Equal(got, want) {
			t.Errorf("%s: the import lacks %q and adds %q", name, without(want, got), without(got, want))
		}
		drivers++
		panels += len(results)
		modes += len(compiled)
	}
	t.Logf("%d drivers, %d panels, %d distinct modes", drivers, panels, modes)
	if modes < 300 {
		t.Errorf("the drivers have only %d modes", modes)
	}
}
