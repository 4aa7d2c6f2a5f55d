package coreboot

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/corebootdefs"
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/source"
)

// compression reads .dsc_config, which has the values of a parameter set.
func (r *reader) compression() {
	config := r.data.Get("dsc_config")
	if config == nil || r.failure != nil {
		return
	}
	pps := make([]byte, dsc.PPSSize)
	width, height := corebootdefs.PictureSize()
	width.Put(pps, r.Modes[0].H.Active)
	height.Put(pps, r.Modes[0].V.Active)
	for _, field := range corebootdefs.DSCFields() {
		r.put(pps, field, config.Get(field.Member))
	}
	for i := range corebootdefs.DSCRanges {
		if i > 0 {
			r.put(pps, corebootdefs.DSCThreshold(i-1), r.element(config, "rc_buf_thresh", i-1))
		}
		row := r.element(config, "rc_range_params", i)
		for _, field := range corebootdefs.DSCRange(i) {
			r.put(pps, field, row.Get(field.Member))
		}
	}
	picture, err := dsc.ReadPPS(pps)
	if err != nil {
		r.fail(config.Line(), "correct it", ".dsc_config cannot be read: %v", err)
		return
	}
	r.DSI.DSC = picture.Config
	r.Keep("dsi.dsc", source.Place{Name: ".dsc_config", Line: config.Line()})
	if usual, _ := picture.PPS(); !bytes.Equal(usual, pps) {
		r.Control.On = slices.Insert(r.Control.On, 0, panel.Command{Kind: panel.PPS, Data: pps})
		r.shiftPlaces("dsi.on.", len(r.Control.On))
		r.found.Report(config.Line(), diag.Warning, source.RuleAssumed,
			`the rate control of .dsc_config is not the usual one, so the spec holds it as a first line "pps", which other drivers send`).
			Remedy("remove that line if the panel must not get it")
	}
}

// shiftPlaces follows a list that has got a new first item.
func (r *reader) shiftPlaces(prefix string, length int) {
	for i := length - 1; i > 0; i-- {
		r.Places[prefix+strconv.Itoa(i)] = r.Places[prefix+strconv.Itoa(i-1)]
	}
	r.Places[prefix+"0"] = r.Places["dsi.dsc"]
}

// put takes a member into a parameter set. An absent one is 0.
func (r *reader) put(pps []byte, field corebootdefs.DSCField, v *cparse.Value) {
	if v == nil {
		return
	}
	least := int64(0)
	most := int64(1)<<field.Bits - 1
	if field.Signed() {
		least = -(most + 1) / 2
	}
	field.Put(pps, r.evaluate("."+field.Member, v.Tokens, v.Line(), least, most))
	r.use(v.Tokens)
}

// element returns an element of one of the lists, which must all be there.
func (r *reader) element(config *cparse.Value, member string, i int) *cparse.Value {
	if list := config.Get(member); list != nil && list.Element(i) != nil {
		return list.Element(i)
	}
	r.fail(config.Line(), "write the whole list in one pair of braces", ".%s lacks its element %d", member, i)
	return nil
}
