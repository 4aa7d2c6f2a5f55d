package layout_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

type color int

func (color) Names() []string { return []string{"red", "", "blue"} }

type inner struct {
	Flag bool `bits:"0.7"`
}

type sample struct {
	Split  int            `key:"split" bits:"1.3-0,0"`
	Steps  int            `key:"steps" bits:"1.7-4" step:"5" base:"10"`
	Point  [2]unit.Chroma `key:"point" bits:"2.7-4;2.3-0" per:"64" base:"0;32"`
	Color  color          `key:"color" bits:"3.1-0"`
	Nested inner          `at:"3"`
}

func valid() sample {
	return sample{Split: 0xabc, Steps: 85, Point: [2]unit.Chroma{1250, 5156}, Color: 2, Nested: inner{true}}
}

func TestPackAndUnpack(t *testing.T) {
	want := valid()
	w := layout.NewWriter("")
	layout.Pack(w, 0, &want)
	var got sample
	layout.Unpack(w.Bytes, &got)
	if !bytes.Equal(w.Bytes, []byte{0xbc, 0xfa, 0x81, 0x82}) || got != want {
		t.Errorf("got % x, and back %+v", w.Bytes, got)
	}
	layout.Unpack([]byte{0, 0, 0, 1}, &got)
	if want := (sample{Steps: 10, Point: [2]unit.Chroma{0, 5000}}); got != want {
		t.Errorf("zeros and a reserved colour give %+v", got)
	}
}

func TestPackChecksRanges(t *testing.T) {
	for _, c := range []struct {
		change func(*sample)
		want   string
	}{
		{func(s *sample) { s.Split = 4095 }, ""},
		{func(s *sample) { s.Split = 4096 }, "x.split: 4096 does not fit its EDID field; use a value from 0 to 4095"},
		{func(s *sample) { s.Split = -1 }, "from 0 to 4095"},
		{func(s *sample) { s.Steps = 10 }, ""},
		{func(s *sample) { s.Steps = 5 }, "from 10 to 85 in steps of 5"},
		{func(s *sample) { s.Steps = 11 }, "in steps of 5"},
		{func(s *sample) { s.Steps = 90 }, "from 10 to 85"},
		{func(s *sample) { s.Point[1] = 4922 }, ""},
		{func(s *sample) { s.Point[1] = 4921 }, "from 0.5 to 0.7344"},
	} {
		s := valid()
		w := layout.NewWriter("x")
		c.change(&s)
		layout.Pack(w, 0, &s)
		if got := fmt.Sprint(w.Problems()); (c.want == "") != (w.Problems() == nil) || !strings.Contains(got, c.want) {
			t.Errorf("%+v: want %q, got %s", s, c.want, got)
		}
	}
}

func TestUnnamedBitsComeBack(t *testing.T) {
	packed := func() *layout.Writer {
		s := valid()
		w := layout.NewWriter("")
		layout.Pack(w, 0, &s)
		return w
	}
	original := []byte{0xbc, 0xfa, 0x81, 0x92, 0x00, 0x07}
	var rest layout.Rest
	if !packed().Residue(original, 1, &rest) || *rest.At != 3 || !bytes.Equal(rest.Raw, []byte{0x10, 0x00, 0x07}) {
		t.Fatalf("got %+v", rest)
	}
	w := packed()
	w.Merge(&rest, 1, len(original))
	if !bytes.Equal(w.Bytes, original) {
		t.Errorf("got % x", w.Bytes)
	}
	if packed().Residue([]byte{0xbd, 0xfa, 0x81, 0x82}, 1, &rest) || packed().Residue(original[:3], 1, &rest) {
		t.Error("unnamed bits make up for a named value, or for a missing byte")
	}
	w.Merge(&layout.Rest{Raw: layout.Hex{0x01}}, 1, len(original))
	if w.Problems() == nil {
		t.Error("unnamed bits alter a named value")
	}
}

func TestTrimKeepsWhatIsNotZero(t *testing.T) {
	for least, want := range map[int]int{0: 2, 3: 3, 5: 4} {
		w := layout.NewWriter("")
		w.Put(0, 0, 1, 0, 0)
		w.Trim(least)
		if len(w.Bytes) != want {
			t.Errorf("to %d: got % x", least, w.Bytes)
		}
	}
}

func TestChecksum(t *testing.T) {
	w := layout.NewWriter("")
	w.Put(0, 0x70, 0xf0, 0x20)
	w.Seal("checksum", 1, 3, nil)
	if w.Bytes[3] != 0xf0 || layout.WrongChecksum(w.Bytes[1:]) != nil || *layout.WrongChecksum(w.Bytes) != 0xf0 {
		t.Errorf("got % x", w.Bytes)
	}
}

type gaps int

func (gaps) Flags() []string { return []string{"first", "", "third"} }

func TestUnpackDropsFlagsWithoutAName(t *testing.T) {
	var got struct {
		Flags gaps `bits:"0"`
	}
	layout.Unpack([]byte{0xff}, &got)
	if got.Flags != 0b101 {
		t.Errorf("got %b", got.Flags)
	}
}

func TestFillerTellsPaddingFromData(t *testing.T) {
	zeros, data := layout.Filler([]byte{0, 0}), layout.Filler([]byte{0, 1})
	if zeros.Text != "padding" || data.Text != "unnamed" {
		t.Errorf("got %v and %v", zeros, data)
	}
}
