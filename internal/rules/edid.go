package rules

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	edidField       = NewFirm("edid-field", diag.Error, EDID)
	edidLeftOut     = New("edid-left-out", diag.Note, EDID)
	edidChecksum    = NewFirm("edid-checksum", diag.Warning, EDID)
	edidBlocks      = New("edid-block-count", diag.Warning, EDID)
	edidVersion     = New("edid-version", diag.Warning, EDID)
	edidSize        = New("edid-size-mismatch", diag.Warning, EDID)
	edidIdentity    = New("edid-identity-mismatch", diag.Warning, EDID)
	edidName        = New("edid-name-shortened", diag.Note, EDID)
	chromaOutside   = New("chromaticity-outside-tolerance", diag.Warning, EDID)
	chromaTruncated = New("chromaticity-truncated", diag.Warning, EDID)
)

// edid checks the EDID's own fields, against the standard and the rest of the spec.
func (c *Checker) edid() {
	if c.Interface.Type.Traits().Untimed && !c.EDIDRequired {
		return // nobody misses it
	}
	if len(c.Encoded.Problems) > 0 && !c.EDIDRequired {
		c.ReportFinding(edidLeftOut, c.Encoded.Problems[0].Path, c.Encoded.LeftOut())
		return
	}
	for _, p := range c.Encoded.Problems {
		reportedAsZero := func(f Fault) bool { return f.Rule == clockZero && f.Path == p.Path }
		if !slices.ContainsFunc(c.faults, reportedAsZero) {
			c.ReportFinding(edidField, p.Path, p.Finding())
		}
	}
	if v := c.EDID.Version; v.Major != 1 || v.Minor > 4 {
		c.Report(edidVersion, "edid.version", "EDID %s is not one of 1.0 to 1.4, and drivers may refuse it", v).
			Remedy("use \"1.4\"")
	}
	if bits := c.EDID.Digital.BitsPerColor; bits != 0 && c.Depth() != 0 && bits != c.Depth() {
		c.Report(depthMismatch,
			"edid.digital.bits_per_color", "the EDID declares %d bits a colour, but the panel has %d",
			bits, c.Depth()).
			Remedy("remove the key")
	}
	if c.Encoded.Bytes != nil {
		c.blocks(c.Encoded.Bytes)
	}
	c.edidSizes()
	c.identity()
	c.chromaticity()
}

func (c *Checker) blocks(data []byte) {
	checksum := func(path, what string, covered []byte) {
		if wrong := layout.WrongChecksum(covered); wrong != nil {
			c.Report(edidChecksum, path, "the checksum of %s is 0x%02x, but its bytes need 0x%02x, so Linux refuses it",
				what, *wrong, layout.Checksum(covered[:len(covered)-1])).
				Remedy("remove this line unless the defect is wanted")
		}
	}
	checksum("edid.checksum", "the base block", data[:edid.BlockSize])
	c.checksumLeads("edid.checksum", data, 0)
	for i, x := range c.EDID.Extensions {
		path := record.Index("edid.extension", i)
		block := data[(i+1)*edid.BlockSize:][:edid.BlockSize]
		checksum(path+".checksum", record.Display(path), block)
		c.checksumLeads(path+".checksum", data, i+1)
		if section, ok := x.(*displayid.Extension); ok {
			if at, ok := section.ChecksumAt(); ok {
				checksum(path+".section_checksum", "the DisplayID section", block[1:at+1])
			}
		}
	}
	switch declared := edid.DeclaredSize(data); {
	case declared > len(data):
		c.Report(edidBlocks, "edid.extension_count",
			"the EDID declares %d bytes but has %d: a declared block is missing, so Linux refuses the file",
			declared, len(data)).
			Remedy("read the whole EDID again, or remove the stated count")
	case declared < len(data):
		c.Report(edidBlocks, "edid.extension_count", "the EDID declares %d bytes but has %d, so Linux refuses the file",
			declared, len(data)).
			Remedy("correct or remove the stated count")
	}
}

func (c *Checker) edidSizes() {
	if c.ActiveArea == nil {
		return
	}
	// With one size at 0, the other byte is an aspect ratio.
	cm := c.EDID.SizeCM
	want := c.DefaultEDID().SizeCM
	if cm != want && min(cm[0], cm[1]) > 0 {
		c.Report(edidSize, "edid.size_cm",
			"edid.size_cm is %d x %d cm, but panel.active_area_mm, %s by %s, rounds to %d x %d cm, and either may be wrong",
			cm[0], cm[1], c.ActiveArea[0], c.ActiveArea[1], want[0], want[1]).
			Remedy("measure the picture, then correct active_area_mm or remove size_cm")
	}
	if len(c.Modes) > 0 {
		mm := c.Modes[0].EDID.SizeMM
		want := c.SizeMM()
		if mm != nil && *mm != [2]int{} && max(unit.Abs(mm[0]-want[0]), unit.Abs(mm[1]-want[1])) > 1 {
			c.Report(edidSize, ModePath(0, "edid.size_mm"),
				"edid.size_mm of mode 1 is %d x %d mm, but panel.active_area_mm is %d x %d mm, and either may be wrong",
				mm[0], mm[1], want[0], want[1]).
				Remedy("measure the picture, then correct active_area_mm or remove size_mm")
		}
	}
}

func (c *Checker) identity() {
	const remedy = "a lookup by EDID identity must use the EDID's, so check that both describe the same panel"
	id := c.EDID.Manufacturer.String()
	owner := panel.VendorOf(id)
	eitherKnown := panel.IDsOf(c.Vendor) != nil || owner != ""
	if c.Vendor != "" && c.EDID.Manufacturer != panel.NoManufacturer && owner != c.Vendor && eitherKnown {
		c.Report(edidIdentity, "edid.manufacturer", "the EDID names the maker %s, but the vendor is %s", id, c.Vendor).
			Remedy("%s", remedy)
	}
	if c.EDID.Descriptors == nil {
		if c.Model != "" && c.ProductName() != c.Model {
			c.Report(edidName, "panel.model", "the EDID's name holds 13 ASCII characters, so %.60q becomes %q",
				c.Model, c.ProductName()).
				Remedy("to choose another, list a name descriptor")
		}
		return
	}
	// Part numbers have digits. Either may be the longer: an EDID often leaves out the revision.
	names, notes := panel.Texts(&c.EDID)
	hasNoDigit := func(s string) bool { return !strings.ContainsAny(s, "0123456789") }
	parts := slices.DeleteFunc(slices.Concat(names, notes), hasNoDigit)
	compact := func(s string) string { return strings.ReplaceAll(panel.Slug(s, '-'), "-", "") }
	model := compact(c.Model)
	matches := func(s string) bool { return strings.Contains(model, compact(s)) || strings.Contains(compact(s), model) }
	if len(parts) > 0 && !slices.ContainsFunc(slices.Concat(names, parts), matches) {
		c.Report(edidIdentity, "panel.model", "the EDID names the part %q, but the model is %.60q",
			parts[len(parts)-1], c.Model).
			Remedy("%s", remedy)
	}
}

func (c *Checker) chromaticity() {
	chroma := &c.EDID.Chromaticity
	truncated := 0
	for i, point := range chroma.Points() {
		for j, v := range point {
			if b := c.Color.Points()[i][j].Bounds(); !b.Empty() && !b.Contains(v) {
				name := edid.ColorNames[i]
				c.Report(chromaOutside, "edid.chromaticity."+name,
					"the EDID gives %s %c as %s, but the optical table allows %s", name, "xy"[j], v, b).
					Remedy("check both against the datasheet")
			}
			if chroma.Rounding.Code(v) != descriptor.Nearest.Code(v) {
				truncated++
			}
		}
	}
	if truncated > 0 {
		c.Report(chromaTruncated, "edid.chromaticity.rounding",
			"%d coordinates are cut off where the standard rounds to the nearest", truncated).
			Remedy("remove the key, unless the bytes must match the vendor's")
	}
}
