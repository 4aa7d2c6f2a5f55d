package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// What several files of one spec may each leave open or establish.
const (
	theMode     = "the mode"
	theWiring   = "the wiring of [board]"
	theFirmware = "the firmware file"
)

// anotherFile is the remedy for a value that a file has no place for.
const anotherFile = "verify a file that holds it"

// checkValues compares what both the spec and a built panel state, and returns the differences.
func (p *pair) checkValues(built *load.Panel) []compare.Change {
	return p.compare(asWritten(p.spec.Panel, built), built)
}

func (p *pair) compare(want *panel.Panel, built *load.Panel) []compare.Change {
	side := p.spec.Side()
	side.Panel = want
	all := compare.Compare(side, built.Side()).Changes
	changes := slices.DeleteFunc(slices.Clone(all), func(c compare.Change) bool { return follows(c, all) })
	for _, c := range changes {
		if lacksMode(c, built) {
			p.reportLackOfMode(c)
			continue
		}
		at := placeIn(built, c.Key)
		what := c.Group + " " + c.Name
		if at.Name != "" {
			what = fmt.Sprintf("%s (%s)", at.Name, what)
		}
		if c.Key == "spi.dc_line" && want.SPI.DCLine && want.Board.DCGPIO == nil {
			p.Fail(at, proof.RuleDiffers, "the file has no D/C line, but %s has spi.dc_line", p.spec.Path).
				Remedy("add the pin to the file, or name it in board.dc_gpio and generate again")
			continue
		}
		p.differs(at, proof.RuleDiffers, what, c.To, c.From)
	}
	if len(want.Modes) > 0 && len(built.Modes) > 0 {
		p.Establish(theMode)
	}
	return changes
}

// follows reports whether a change is only the result of another one.
func follows(c compare.Change, all []compare.Change) bool {
	isTotal := func(c compare.Change) bool { return strings.HasSuffix(c.Key, ".total") }
	if c.Key == "panel.bits_per_color" {
		return slices.ContainsFunc(all, func(other compare.Change) bool { return other.Key == "interface.data_mapping" })
	}
	if isTotal(c) {
		axis := strings.TrimSuffix(c.Key, "total")
		return slices.ContainsFunc(all, func(other compare.Change) bool {
			return strings.HasPrefix(other.Key, axis) && !isTotal(other) && other.Key != axis+"polarity"
		})
	}
	return strings.HasPrefix(c.Key, "mode.") && strings.HasSuffix(c.Key, ".refresh_hz")
}

// lacksMode reports whether a change is a mode of the spec that a file other than an EDID does not have.
func lacksMode(c compare.Change, built *load.Panel) bool {
	index, err := strconv.Atoi(strings.TrimPrefix(c.Key, "mode."))
	return err == nil && index >= len(built.Modes) && built.Scope&panel.HasEDID == 0
}

func (p *pair) reportLackOfMode(c compare.Change) {
	name := cmp.Or(p.built.Label, "the panel")
	switch {
	case p.modeIsInEDID(), p.built.Interface.Type == panel.DBI && p.node == nil: // a firmware file has only commands
		p.LeaveOpen(theMode).Settle("name the EDID or the tree that holds it among the files")
	case c.Key != "mode.0": // most forms hold the first mode alone
		p.LeaveOpen("further modes").Settle("remove them from the spec, or verify a file that holds all")
	case p.built.DeviceCompatible() == "":
		p.Fail(source.Place{}, proof.RuleAbsent, "%s has no timing, and no compatible of its own", name).
			Remedy("include the generated node or timing")
	default:
		p.Fail(p.place("panel.compatible"), proof.RuleAbsent,
			"%s has no timing, and no driver's entry for %.80q was read",
			name, p.built.DeviceCompatible()).
			Remedy("with --linux DIR, name a kernel that has one, or add its module's .c file")
	}
}

// modeIsInEDID reports whether the built panel needs no timing, as an eDP node does not.
func (p *pair) modeIsInEDID() bool {
	bus := p.built.Interface.Type
	return len(p.built.Modes) == 0 && bus == p.spec.Interface.Type && bus.Traits().ModeFromEDID
}

func (p *pair) place(key string) source.Place { return placeIn(p.built, key) }

// placeIn returns where a built file states a key, or the nearest table around it.
func placeIn(built *load.Panel, key string) source.Place {
	for built.Source != nil && key != "" {
		if place, ok := built.Source.Places[key]; ok {
			return place
		}
		key = key[:max(0, strings.LastIndexByte(key, '.'))]
	}
	return source.Place{}
}

// checkController checks what the display controller is set to send. A setting
// that stood in for the panel's own value is among the changes already.
func (p *pair) checkController(changes []compare.Change) {
	if p.built.Source == nil {
		return
	}
	for _, s := range p.built.Source.Controller {
		want := valueOf(p.spec.Panel, s.Key)
		reported := slices.ContainsFunc(changes, func(c compare.Change) bool {
			return c.Key == s.Key && p.place(c.Key).Name == s.Name
		})
		if want == "" || want == s.Value || reported || p.hasSpareLanes(s) || p.hasBothLinks(s) {
			continue
		}
		report := p.Fail
		if p.mayBeRewired(s) {
			report = p.Warn
		}
		report(s.Place, proof.RuleController, "%s is %s, so the controller's %s is %s, but %s has %s",
			s.Name, cmp.Or(s.Text, "set"), s.Key, s.Value, p.spec.Path, want).Remedy("correct the controller's node")
	}
}

// hasSpareLanes is for a DSI host with more lanes than the panel. It uses as many as the panel's driver asks for.
func (p *pair) hasSpareLanes(s source.Setting) bool {
	lanes, _ := strconv.Atoi(s.Value)
	return s.Key == "interface.lanes" && p.spec.Interface.Type == panel.DSI && lanes > p.spec.Interface.Lanes
}

// hasBothLinks is for a count of links that left one out for its port's status, which most drivers do not read.
func (p *pair) hasBothLinks(s source.Setting) bool {
	if s.Key != "interface.links" || p.node == nil || s.Name != p.node.Panel.Path()+": remote-endpoint" {
		return false
	}
	live := slices.DeleteFunc(p.file.board.LinksTo(p.node.Panel), func(l board.Link) bool { return !l.IsLive() })
	return len(live) == 2 && p.spec.Interface.Links == 2
}

// mayBeRewired is for a parallel output of another width than the panel. Many boards connect only the
// high bits of each colour, which no tree shows.
func (p *pair) mayBeRewired(s source.Setting) bool {
	if p.spec.Interface.Type != panel.DPI {
		return false
	}
	isPlainRGB := func(m panel.Mapping) bool { return m == panel.RGB565 || m == panel.RGB666 || m == panel.RGB888 }
	bothPlainRGB := isPlainRGB(panel.MappingNamed(s.Value)) && isPlainRGB(p.spec.WireMapping())
	return s.Key == "panel.bits_per_color" || bothPlainRGB
}

// valueOf returns what a spec states or implies for a key, or "".
func valueOf(p *panel.Panel, key string) string {
	switch key {
	case "interface.data_mapping":
		return record.Name(p.WireMapping())
	case "interface.links":
		return strconv.Itoa(p.Interface.Links)
	case "panel.bits_per_color":
		if p.Depth() != 0 {
			return strconv.Itoa(p.Depth())
		}
	}
	table, name, _ := strings.Cut(key, ".")
	if n := spec.Tables(p).Get(table).Get(name); n != nil {
		return n.Value
	}
	return ""
}
