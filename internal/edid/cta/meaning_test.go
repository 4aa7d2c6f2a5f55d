package cta_test

import (
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/testkit"
)

// those returns the numbers below n that have a property.
func those(n int, have func(int) bool) (found []int) {
	for i := range n {
		if have(i) {
			found = append(found, i)
		}
	}
	return found
}

func TestAssignedCodes(t *testing.T) {
	for name, c := range map[string]struct{ got, want []int }{
		"3D structures": {
			those(16, func(i int) bool { return cta.StereoFormat{Structure: i}.Defined() }),
			[]int{0, 1, 2, 3, 4, 5, 6, 8},
		},
		"details of side-by-side (half)": {
			those(16, func(i int) bool { return cta.StereoFormat{Structure: 8, Detail: i}.Defined() }),
			[]int{0, 1, 6, 7, 8, 9, 10},
		},
		"audio extension types": {
			those(32, func(i int) bool { return !cta.AudioFormat{Coding: 15, Extension: i}.ReservedCoding() }),
			[]int{4, 5, 6, 7, 8, 10, 11, 12, 13},
		},
		"the VICs of HDMI's own codes": {
			[]int{cta.VICOfHDMI(0), cta.VICOfHDMI(1), cta.VICOfHDMI(2), cta.VICOfHDMI(3), cta.VICOfHDMI(4), cta.VICOfHDMI(5)},
			[]int{0, 95, 94, 93, 98, 0},
		},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
	if !(cta.AudioFormat{}).ReservedCoding() || (cta.AudioFormat{Coding: 1}).ReservedCoding() {
		t.Error("want coding 0 reserved, and LPCM not")
	}
}

func TestReservedAudioBits(t *testing.T) {
	lpcm, ac3 := cta.AudioFormat{Coding: 1}, cta.AudioFormat{Coding: 2}
	for _, c := range []struct {
		format cta.AudioFormat
		hex    string
		want   bool
	}{
		{lpcm, "0f 7f 07", false},
		{lpcm, "89 07 07", true},
		{lpcm, "09 87 07", true},
		{lpcm, "09 07 0f", true},
		{ac3, "15 07 ff", false},
		{cta.AudioFormat{Coding: 15, Extension: 13}, "ff 87 6f", false},
		{cta.AudioFormat{Coding: 15, Extension: 12}, "ff 07 60", true},
	} {
		if got := c.format.HasReservedBits(testkit.Unhex(c.hex)); got != c.want {
			t.Errorf("%s: got %v", c.hex, got)
		}
	}
}

func TestFormatsIn420(t *testing.T) {
	first := &cta.Video{Formats: cta.Formats{VICs: []int{97, 16}}}
	second := &cta.Video{Formats: cta.Formats{VICs: []int{96}}}
	for _, c := range []struct {
		block cta.Block
		want  []int
	}{
		{&cta.YCbCr420Video{Formats: cta.Formats{VICs: []int{118}}}, []int{118}},
		{&cta.YCbCr420Map{Positions: []int{0, 1, 3, 4}}, []int{97, 96}},
		{&cta.YCbCr420Map{}, []int{97, 16, 96}},
		{&cta.YCbCr420Map{Sizing: cta.Sizing{Length: 2}}, nil},
	} {
		if got := (cta.Blocks{first, c.block, second}).VICs420(); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v, want %v", c.block, got, c.want)
		}
	}
}

func TestOverrideIsTheFirstBlockOfRevision3(t *testing.T) {
	for hex, want := range map[string]bool{
		"02 03 07 00 e2 78 05": true,
		"02 03 07 00 e2 78":    false,
		"70 03 07 00 e2 78 05": false,
		"02 02 07 00 e2 78 05": false,
		"02 03 06 00 e2 78 05": false,
		"02 03 07 00 62 78 05": false,
		"02 03 07 00 e1 78 05": false,
		"02 03 07 00 e2 79 05": false,
	} {
		if count, ok := cta.Override(testkit.Unhex(hex)); ok != want || ok && count != 5 {
			t.Errorf("%s: got %d, %t", hex, count, ok)
		}
	}
}

func TestMicrosoftBlockNeedsItsWholeID(t *testing.T) {
	for idSize, want := range map[int]bool{15: false, 16: true} {
		data := append(testkit.Unhex("60 5c 12 ca 03 00"), make([]byte, idSize)...)
		if got := new(cta.Microsoft).Get(data); got != want {
			t.Errorf("% x: got %t", data, got)
		}
	}
}
