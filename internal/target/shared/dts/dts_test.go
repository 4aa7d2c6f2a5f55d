package dts_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func TestDtcReadsEveryForm(t *testing.T) {
	child := &dts.Node{Label: "lcd", Name: "panel"}
	child.Add(
		dts.Flag("on"),
		dts.Remark("A remark"),
		dts.Number("count", 7),
		dts.Bit("bit", true),
		dts.Constant("code", "0x10", "SOME_NAME"),
		dts.Strings("names", "a", "b"),
		dts.References("pins", "pins", "pins"),
		dts.Bytes("data", []string{"00 00\n\t00", "09"}),
		dts.Delete("old"))
	child.Children = []*dts.Node{{Name: "gone", Deleted: true}, dts.LaidOut("own {\n\tx = <3>;\n};\n")}
	const base = "/ { pins: pins { phandle = <5>; }; panel { old = <1>; gone { y = <1>; }; }; };"

	tree := targettest.Compile(t, base, dts.Print(&dts.Node{Name: "/", Children: []*dts.Node{child}}))
	tree.Expect("/panel", "on=", "count=7", "bit=1", "code=16", "names=a b", "pins=5 5", "data=9", "old=absent")
	tree.Expect("/panel/gone", "y=absent")
	tree.Expect("/panel/own", "x=3")
}

func TestLayout(t *testing.T) {
	inner := &dts.Node{Name: "b", Properties: []dts.Property{dts.Bytes("d", []string{"01", "02"})}}
	outer := &dts.Node{Name: "a", Properties: []dts.Property{dts.Flag("f")}, Children: []*dts.Node{inner, dts.LaidOut("c {\n\n};")}}
	const want = "a {\n\tf;\n\n\tb {\n\t\td = [\n\t\t\t01\n\t\t\t02\n\t\t];\n\t};\n\n\tc {\n\n\t};\n};\n\nz {\n};\n"
	if got := dts.Print(outer, &dts.Node{Name: "z"}); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
