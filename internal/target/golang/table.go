package golang

import (
	"cmp"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// table declares the types, the list of panels and the lookups. Package panel
// keeps specs from taking these names.
func table(o *target.Output, panels []*target.Input) {
	f := jen.NewFile(o.GoPackage)
	f.PackageComment("Package " + o.GoPackage + " describes display panels.")
	types(f)
	declareDSITypes(f)
	declareSPITypes(f)
	all := make([]jen.Code, len(panels))
	for i, in := range panels {
		all[i] = jen.Op("&").Id(in.Names.Go)
	}
	f.Comment("All lists the panels, by name.")
	onePerLine := jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}
	f.Var().Id("All").Op("=").Index().Op("*").Id("Panel").Custom(onePerLine, all...)
	lookups(f)

	var text strings.Builder
	o.Err = cmp.Or(o.Err, f.Render(&text))
	o.Text("panels.go", target.Slashes, "\n"+text.String())
}

// member is a struct's field. Its comment may be empty.
type member struct{ name, typ, comment string }

func declare(f *jen.File, name, doc string, members ...member) {
	f.Comment(target.Paragraphs("// ", name+" "+doc))
	f.Type().Id(name).StructFunc(func(g *jen.Group) {
		for _, m := range members {
			field := g.Id(m.name).Id(m.typ)
			if m.comment != "" {
				field.Comment(m.comment)
			}
		}
	})
}

func types(f *jen.File) {
	declare(f, "Panel", "is one panel. A zero value is one that its spec leaves unstated.",
		member{"Name", "string", "of the spec"},
		member{"Vendor, Model", "string", ""},
		member{"Compatible", "string", "in a device tree"},
		member{"Interface", "string", `as in a spec, such as "lvds"`},
		member{"DataMapping", "string", `such as "jeida-18"`},
		member{"DataMirror", "bool", ""},
		member{"Links", "int", ""},
		member{"Lanes", "int", "of DSI or eDP"},
		member{"BitsPerColor", "int", ""},
		member{"WidthMM, HeightMM", "int", ""},
		member{"RotationDeg", "int", "counter-clockwise, on the board"},
		member{"Manufacturer", "string", "in the EDID"},
		member{"ProductCode", "uint16", "in the EDID"},
		member{"Modes", "[]Mode", "the first is the one to drive"},
		member{"Limits", "Limits", ""},
		member{"Delays", "Delays", ""},
		member{"DSI", "*DSILink", "nil for other interfaces"},
		member{"EDID", "[]byte", "nil if the panel does not fit one"},
		member{"SPI", "*SPILink", "nil unless the commands go on SPI"})
	declare(f, "Mode", "is a timing for the whole panel. Each of two links carries half the clock and half of each line.",
		member{"ClockHz", "int64", ""},
		member{"RefreshMillihertz", "int64", ""},
		member{"H, V", "Axis", ""},
		member{"Interlaced", "bool", "V's porches and sync then count one field"},
		member{"DE", "Polarity", ""},
		member{"SampleEdge", "string", `"rising" or "falling"`},
		member{"SyncEdge", "string", "for the syncs, if it differs"})
	declare(f, "Axis", "is a line in pixels or a frame in lines. The back porch excludes the sync.",
		member{"Active, FrontPorch, Sync, BackPorch", "int", ""},
		member{"Polarity", "Polarity", "of the sync"})
	f.Comment("Total is the length of the line or the frame.")
	a := func(field string) *jen.Statement { return jen.Id("a").Dot(field) }
	f.Func().Params(jen.Id("a").Id("Axis")).Id("Total").Params().Int().Block(
		jen.Return(a("Active").Op("+").Add(a("FrontPorch")).Op("+").Add(a("Sync")).Op("+").Add(a("BackPorch"))))
	f.Comment("Polarity is the active level of a signal.")
	f.Type().Id("Polarity").Int8()
	f.Comment("The polarities.")
	f.Const().Defs(jen.Id("Unstated").Id("Polarity").Op("=").Iota(), jen.Id("Negative"), jen.Id("Positive"))

	ranges := []member{{"ClockHz, RefreshMillihertz, LineRateHz", "Range", ""}}
	for _, name := range limitNames {
		ranges = append(ranges, member{"H" + name + ", V" + name, "Range", ""})
	}
	declare(f, "Limits", "is the datasheet's timing table, for the whole panel.", ranges...)
	declare(f, "Range", "is a row of that table. A column that it leaves out is 0.", member{"Min, Typ, Max", "int64", ""})
	var waits []member
	for _, d := range new(panel.Power).Delays().All() {
		waits = append(waits, member{delayField(d), "int", d.Event})
	}
	declare(f, "Delays", "are the least waits of the power sequence.", waits...)
}

func lookups(f *jen.File) {
	p := func(field string) *jen.Statement { return jen.Id("p").Dot(field) }
	each := func(match *jen.Statement, then jen.Code) *jen.Statement {
		return jen.For(jen.List(jen.Id("_"), jen.Id("p")).Op(":=").Range().Id("All")).Block(jen.If(match).Block(then))
	}
	first := func(name, field, param string) {
		f.Func().Id(name).Params(jen.Id(param).String()).Op("*").Id("Panel").Block(
			each(p(field).Op("==").Id(param).Op("&&").Id(param).Op("!=").Lit(""), jen.Return(jen.Id("p"))),
			jen.Return(jen.Nil()))
	}
	f.Comment("ByName returns the panel of the named spec, or nil.")
	first("ByName", "Name", "name")
	f.Comment("ByCompatible returns the first panel with a device-tree compatible, or nil.")
	first("ByCompatible", "Compatible", "compatible")

	identity := func(edid *jen.Statement) *jen.Statement {
		return jen.String().Parens(edid.Index(jen.Lit(8), jen.Lit(12)))
	}
	f.Comment(target.Paragraphs("// ", "ByEDID returns the panels with the manufacturer and product code of an EDID, "+
		"of which the first 12 bytes will do. Several panels may share them."))
	f.Func().Id("ByEDID").Params(jen.Id("edid").Index().Byte()).
		Params(jen.Id("found").Index().Op("*").Id("Panel")).Block(
		jen.If(jen.Len(jen.Id("edid")).Op("<").Lit(12)).Block(jen.Return(jen.Nil())),
		each(p("EDID").Op("!=").Nil().Op("&&").Add(identity(p("EDID"))).Op("==").Add(identity(jen.Id("edid"))),
			jen.Id("found").Op("=").Append(jen.Id("found"), jen.Id("p"))),
		jen.Return(jen.Id("found")))
}
