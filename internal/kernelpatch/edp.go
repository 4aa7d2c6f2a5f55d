package kernelpatch

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// edpDelay is a member of panel-edp's struct panel_delay.
type edpDelay struct {
	member       string
	abbreviation string // in the name of a struct
	ms           int
}

// edpDelays returns the members in the order in which the driver's structs name them.
func edpDelays(p *panel.Power) []edpDelay {
	ms := func(columns ...*unit.Microseconds) int { return unit.Or(cmp.Or(columns...), 0).Milliseconds() }
	delays := p.Delays()
	// The driver starts the video on hot-plug detect, so this wait can only hold back the backlight.
	var sincePower unit.Microseconds
	if delays.Prepare.Wait > 0 {
		sincePower = delays.Prepare.Total() + delays.Enable.Total()
	}
	return []edpDelay{
		{"hpd_absent", "", ms(p.SupplyToHPD.Max, p.SupplyToHPD.Typ)},
		{"unprepare", "", delays.Unprepare.Total().Milliseconds()},
		{"enable", "e", delays.Enable.Total().Milliseconds()},
		{"disable", "d", delays.Disable.Total().Milliseconds()},
		{"powered_on_to_enable", "po2e", sincePower.Milliseconds()},
		{"hpd_reliable", "hr", ms(p.HPDReliable.Max, p.HPDReliable.Typ, p.HPDReliable.Min)},
	}
}

// addEDPPanel adds a panel to the table in which panel-edp looks up its delays by EDID
// identity. A kernel from before that driver has its eDP panels in panel-simple.
func (t *Tree) addEDPPanel(in *target.Input) error {
	hasTable := t.kernel.Has(kernelapi.EDPTable)
	simpleTakesEDP := strings.Contains(t.before[simpleDriver], "hpd_absent_delay")
	switch {
	case t.options.BindingsOnly && hasTable:
		return t.addLVDSBinding(in)
	case !hasTable && simpleTakesEDP:
		return t.addToPlatformPanels(in)
	case !hasTable:
		return fmt.Errorf("%w, since this kernel has no table of eDP panels in %s", ErrNotNeeded, edpDriver)
	}
	text := t.after[edpDriver]
	table := strings.Index(text, "\nstatic const struct edp_panel_entry edp_panels[] = {\n")
	rows := edpRows(text, table)
	if len(rows) == 0 {
		return unrecognised(edpDriver, "rows in the usual layout")
	}
	maker := in.EDID.Manufacturer.String()
	code := fmt.Sprintf("0x%04x", in.EDID.ProductCode)
	identity := maker + " " + code
	if i := indexOf(rows, identity); i >= 0 {
		return t.listedAlready(identity, text[rows[i].start:rows[i].end])
	}
	delays := edpDelays(&in.Power)
	if hpdAbsent, unprepare := delays[0], delays[1]; hpdAbsent.ms == 0 || unprepare.ms == 0 {
		return fmt.Errorf("%w, since the driver's cautious delays are safer than a row without any; "+
			"for a row, add power.supply_to_hpd_ms.max and power.supply_off_ms.min", ErrNotNeeded)
	}
	if strings.Trim(maker, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return fmt.Errorf("the manufacturer %q is not three letters; correct edid.manufacturer", maker)
	}
	name, definition, at, err := findDelays(text[:table+1], delays)
	if err != nil {
		return err
	}
	model := target.Quote(cmp.Or(in.Model, "Unknown"))
	row := fmt.Sprintf("\tEDP_PANEL_ENTRY('%c', '%c', '%c', %s, &%s, %s),\n", maker[0], maker[1], maker[2], code, name, model)
	t.insertEDPRow(row, identity, rows)
	t.insert(edpDriver, at, definition)
	t.commit("drm/panel-edp: Add "+titleOf(in)+" panel", introduce(in),
		"Add its EDID identity, "+identity+", so that the driver uses the panel's own delays and does not warn of an unknown panel.")
	if in.EDID.Manufacturer == panel.NoManufacturer {
		t.note(fmt.Sprintf("the row is for %s, a stand-in that no real panel reports; "+
			"state the panel's own edid.manufacturer and edid.product_code, or import its EDID", identity))
		return nil
	}
	t.quoteEDID(in)
	return nil
}

// listedAlready returns the error for an identity that has this row.
func (t *Tree) listedAlready(identity, row string) error {
	if !strings.Contains(t.before[edpDriver], row) {
		return fmt.Errorf("the EDID identity %s is in this patch already; name only one of the specs that share it, "+
			"or state each panel's edid.manufacturer and edid.product_code", identity)
	}
	return fmt.Errorf("%w, since %s has %s already; compare its delays with the spec's",
		ErrNotNeeded, edpDriver, strings.TrimSuffix(oneLine(row), ","))
}

// edpRows returns the rows of the table at an offset, if that is not -1. Their names are identities, as in "AUO 0x105c".
func edpRows(text string, table int) []item {
	if table < 0 {
		return nil
	}
	end := table + strings.Index(text[table:], "\n};\n") + 1
	rows := findItems(`(?ms)^\tEDP_PANEL_ENTRY\w*\(('.', '.', '.', 0x\w+),.*?\),\n`, text, table, end)
	unquote := strings.NewReplacer("', '", "", "'", "")
	for i, row := range rows {
		letters, digits, _ := strings.Cut(unquote.Replace(row.name), ", 0x")
		code, _ := strconv.ParseUint(digits, 16, 16) // a row that does not compile matches nothing
		rows[i].name = fmt.Sprintf("%s 0x%04x", letters, code)
	}
	return rows
}

// insertEDPRow keeps the table's order, and the blank lines between manufacturers.
func (t *Tree) insertEDPRow(row, identity string, rows []item) {
	maker, _, _ := strings.Cut(identity, " ")
	switch i := position(rows, identity); {
	case i > 0 && strings.HasPrefix(rows[i-1].name, maker):
		t.insert(edpDriver, rows[i-1].end, row)
	case i < len(rows) && strings.HasPrefix(rows[i].name, maker):
		t.insert(edpDriver, rows[i].start, row)
	case i > 0:
		t.insert(edpDriver, rows[i-1].end, "\n"+row)
	default:
		t.insert(edpDriver, rows[0].start, row+"\n")
	}
}

// findDelays returns the name of a struct panel_delay with these values. If the
// driver has none, it also returns a definition, and where that belongs.
func findDelays(text string, delays []edpDelay) (name, definition string, at int, err error) {
	want := map[string]string{}
	members := ""
	name = "delay"
	for _, d := range delays {
		if d.ms == 0 {
			continue
		}
		if !strings.Contains(text, "unsigned int "+d.member+";") {
			return "", "", 0, fmt.Errorf("this kernel's struct panel_delay lacks %s, which the spec's power sequence needs; "+
				"patch a later kernel, such as 6.12", d.member)
		}
		want[d.member] = strconv.Itoa(d.ms)
		members += fmt.Sprintf("\t.%s = %d,\n", d.member, d.ms)
		name += fmt.Sprint("_", d.abbreviation, d.ms)
	}
	structs := findItems(`(?ms)^static const struct panel_delay (\w+) = \{$.*?^\};\n\n`, text, 0, len(text))
	if len(structs) == 0 {
		return "", "", 0, unrecognised(edpDriver, "struct panel_delay in the usual layout")
	}
	assignment := regexp.MustCompile(`\.(\w+)\s*=\s*([^,\n]*)`)
	for _, s := range structs {
		have := map[string]string{}
		for _, m := range assignment.FindAllStringSubmatch(text[s.start:s.end], -1) {
			if m[2] != "0" {
				have[m[1]] = m[2]
			}
		}
		if maps.Equal(have, want) {
			return s.name, "", 0, nil
		}
	}
	for indexOf(structs, name) >= 0 {
		name += "_alt"
	}
	return name, "static const struct panel_delay " + name + " = {\n" + members + "};\n\n", structs[len(structs)-1].end, nil
}

// quoteEDID adds the bytes to the last commit's message, as that table's commits do.
// They are the spec's, which need not be a dump.
func (t *Tree) quoteEDID(in *target.Input) {
	const perRow = 16
	if in.Bytes == nil {
		return
	}
	last := &t.commits[len(t.commits)-1]
	last.body += "\n\nThe EDID, as encoded from the panel's description:\n"
	for row := range slices.Chunk(in.Bytes, perRow) {
		last.body += "\n" + target.Hex(row, "", "")
	}
}
