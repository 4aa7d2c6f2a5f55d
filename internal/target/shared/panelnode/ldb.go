package panelnode

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

const ldbSuffix = ".ldb.dtsi"

// WriteLDB adds the file for a board whose LDB channel holds the timings itself,
// if the board has an LDB. first is the properties of the first mode.
func WriteLDB(o *target.Output, in *target.Input, first []dts.Property) {
	if in.Board.LDB == nil {
		return
	}
	timings, notes := BareSubnodes(o, in, panel.DisplayTimings, first)
	comment := []string{
		in.Headline() + ", for an i.MX LDB channel without a panel's node. Include this file at the end of the board's tree.",
	}
	comment = append(comment, notes...)
	comment = append(comment, target.DelaysNote(in.Panel, "The LDB driver does not wait for the power sequence."))
	if in.Board.Rotation != 0 {
		comment = append(comment, "A channel has no property for the rotation.")
	}
	WriteNodes(o, in.Names.File+ldbSuffix, comment, ldbNode(o, in, false, timings))
}

// ldbSettings are those that Linux's imx-ldb.c prefers to the panel's own.
type ldbSettings struct {
	Controller             panel.Label
	Channel, Width         int
	Mapping                string
	Dual, Overlay, LosesDE bool
}

func ldbNode(o *target.Output, in *target.Input, overlay bool, timings []*dts.Node) *dts.Node {
	mapping := in.WireMapping()
	s := ldbSettings{
		Controller: in.Board.LDB.Controller,
		Channel:    in.Board.LDB.Channel,
		Width:      3 * mapping.Depth(),
		Mapping:    "spwg",
		Dual:       in.Interface.Links > 1,
		Overlay:    overlay,
		LosesDE:    timings == nil && len(in.Modes) > 0 && in.Modes[0].DE == timing.Negative,
	}
	// The driver calls 18 bits "spwg" too, and refuses them as "jeida".
	if mapping == panel.JEIDA24 {
		s.Mapping = "jeida"
	}
	if o.Templates.IsReplaced(ldbTemplate) {
		return s.fromTemplate(o, timings)
	}
	n := &dts.Node{Name: "&" + string(s.Controller), Properties: dts.ChildrenHaveNumbers()}
	switch {
	case s.Dual:
		n.Add(dts.Flag("fsl,dual-channel"))
	case s.Overlay:
		n.Add(dts.Remark("An overlay cannot delete fsl,dual-channel; the base tree must not have it."))
	default:
		n.Add(dts.Delete("fsl,dual-channel"))
	}
	n.Children = []*dts.Node{s.channel(timings)}
	return n
}

func (s ldbSettings) channel(timings []*dts.Node) *dts.Node {
	n := &dts.Node{Name: "lvds-channel@" + strconv.Itoa(s.Channel)}
	n.Add(dts.Number("reg", s.Channel))
	if s.LosesDE {
		n.Add(dts.Remark("With these, Linux's driver ignores that the panel's DE is active low."))
	}
	n.Add(dts.Strings("fsl,data-mapping", s.Mapping), dts.Number("fsl,data-width", s.Width))
	if timings != nil {
		n.Children = append([]*dts.Node{{Name: "display-timings", Deleted: true}}, timings...)
	}
	return n
}
