package initcode

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/initcode/setting"
)

// IsUnsupportedLink reports whether a finding refuses init code for its link: QSPI, dual DSI or C-PHY.
func IsUnsupportedLink(f diag.Finding) bool {
	return f.Severity == diag.Error && f.Subject == source.SubjectLink
}

// linkRefusal returns the first finding that refuses the link, or nil.
func (d *document) linkRefusal() []diag.Finding {
	if i := slices.IndexFunc(d.Findings, IsUnsupportedLink); i >= 0 {
		return d.Findings[i : i+1]
	}
	return nil
}

// RefuseLink is for a text in which no sequence was found. It returns the error for a link that no output
// supports, or nil. A panel with a timing may have dual DSI or C-PHY, but is not taken to be on QSPI.
func RefuseLink(in *source.Input, hasTiming bool) []diag.Finding {
	if !loose.HasPart(in.Path+" "+in.Text, "lcd", "lcm", "panel", "display", "oled", "tft", "dsi") {
		return nil
	}
	d := &document{in: in, text: loose.Parse(in.Source(), predefined)}
	d.checkDSILink()
	if hasTiming {
		return d.linkRefusal()
	}
	d.settings = setting.Find(d.text)
	if found, isQSPI := d.signOfQSPI(&listing.Listing{}); isQSPI && in.Interface == 0 {
		d.refuseLink(found.line, found.text+": QSPI is not supported, and no sequence was found either",
			"if your module is strapped for another bus, give the file that has its commands, with --interface")
	}
	return d.linkRefusal()
}

func (d *document) refuseLink(line int, problem, remedy string) {
	f := diag.At(line, diag.Error, source.RuleUnreadable, "%s", problem)
	d.Add(f.About(source.SubjectLink).WithRemedy("%s", remedy))
}

// isOn follows the name of a flag that is set, in an assignment, a #define or a tag.
const isOn = `(?:\s*[=>]\s*|\s+)(?:1|true)\b`

// The settings of MediaTek's drivers, Qualcomm's UEFI and makers' test rigs.
var (
	dualDSI = source.Pattern(`(?i)lcm_if\s*=\s*LCM_INTERFACE_DSI_DUAL|dual_dsi_type\s*=\s*DUAL_DSI_(?:CMD|VDO)|` +
		`dual_?(?:dsi|mipi)(?:_?(?:en|enable|mode))?` + isOn + `|(?:lanes|lane_?num\w*)\s*[=:>(]?\s*8\b`)
	cphy = source.Pattern(`(?i)(?:^|\W|is|use_|dsi_?)c_?phy(?:_?(?:en|enable|mode))?` + isOn +
		`|[^=!]=\s*(?:\w+_)?C_?PHY\s*[;,]`)
	compression = source.Pattern(`(?i)(?:dsc|ufoe)_?enable` + isOn)
)

// checkDSILink refuses the links that no output supports, and warns of compression, which is not read here.
func (d *document) checkDSILink() {
	const byHand = "use a mode of the panel on one D-PHY link, or write its driver by hand"
	lines := d.liveLines()
	if line := cmp.Or(d.lineThatSets(lines, dualDSI, "dual", "lane"), d.lineOfLKDualDSI()); line != 0 {
		d.refuseLink(line, "this line asks for two links, and dual DSI is not supported", byHand)
	}
	if line := d.lineThatSets(lines, cphy, "phy"); line != 0 {
		d.refuseLink(line, "this line asks for C-PHY, which is not supported", byHand)
	}
	if line := d.lineThatSets(lines, compression, "enable"); line != 0 {
		const problem = "this line switches compression on, and its settings are not read, so the spec has none"
		d.Report(line, diag.Warning, source.RuleLeftOut, problem).Remedy("for DSC, add [dsi.dsc]; no other is supported")
	}
}

// lineThatSets returns the first of some lines that matches a pattern, or 0. Only those with one of some
// parts are tried, which is much faster.
func (d *document) lineThatSets(lines []int, pattern func() *regexp.Regexp, parts ...string) int {
	for _, line := range lines {
		if code := d.text.Code(line); loose.HasPart(code, parts...) && pattern().MatchString(code) {
			return line
		}
	}
	return 0
}

// liveLines returns the numbers of the lines that have code or a #define, and that no #if leaves out.
func (d *document) liveLines() (lines []int) {
	for _, t := range d.text.Tokens {
		lines = append(lines, int(t.Line))
	}
	for _, define := range d.text.Defines {
		lines = append(lines, int(define[0].Line))
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// lineOfLKDualDSI looks at panel_operating_mode, in the panel_config of Qualcomm's Little Kernel.
func (d *document) lineOfLKDualDSI() int {
	const operatingModeAt, dualFlag = 17, 1
	for s := range loose.All(d.text.Statements) {
		isConfig := slices.ContainsFunc(s.Head, func(t cpp.Token) bool { return t.Is("panel_config") })
		if !isConfig || len(s.Value.Items) <= operatingModeAt {
			continue
		}
		item := s.Value.Items[operatingModeAt]
		if mode, _ := d.text.Eval(item.Tokens); mode&dualFlag != 0 || loose.HasPart(item.String(), "dual_dsi") {
			return item.Line()
		}
	}
	return 0
}
