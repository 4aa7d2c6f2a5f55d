package kernelpatch

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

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
	prepare, enable, disable, unprepare := delays.Prepare, delays.Enable, delays.Disable, delays.Unprepare
	// The driver starts the video on hot-plug detect, so this wait can only hold back the backlight.
	var sincePower unit.Microseconds
	if prepare.Wait > 0 {
		sincePower = prepare.Total() + enable.Total()
	}
	return []edpDelay{
		{"hpd_absent", "", ms(p.SupplyToHPD.Max, p.SupplyToHPD.Typ)},
		{"unprepare", "", unprepare.Total().Milliseconds()},
		{"enable", "e", enable.Total().Milliseconds()},
		{"disable", "d", disable.Total().Milliseconds()},
		{"powered_on_to_enable", "po2e", sincePower.Milliseconds()},
		{"hpd_reliable", "hr", ms(p.HPDReliable.Max, p.HPDReliable.Typ, p.HPDReliable.Min)},
	}
}

// addEDP adds a panel to the table in which panel-edp looks up its delays by EDID identity.
func (t *Tree) addEDP(in *target.Input) (note string, err error) {
	text := t.after[edpDriver]
	table := strings.Index(text, "\nstatic const struct edp_panel_entry edp_panels[] = {\n")
	if table < 0 {
		return "", fmt.Errorf("%w, since this kernel has no table of eDP panels in %s", ErrNotNeeded, edpDriver)
	}
	identities, rows := edpRows(text, table)
	if len(rows) == 0 {
		return "", unrecognised(edpDriver, "rows in the usual layout")
	}
	maker, code := in.EDID.Manufacturer.String(), fmt.Sprintf("0x%04x", in.EDID.ProductCode)
	identity, delays := maker+" "+code, edpDelays(&in.Power)
	if i := slices.Index(identities, identity); i >= 0 {
		row := text[rows[i][0]:rows[i][1]]
		if !strings.Contains(t.before[edpDriver], row) {
			return "", fmt.Errorf("the EDID identity %s is in this patch already; name only one of the specs that share it, or state each panel's edid.manufacturer and edid.product_code", identity)
		}
		return "", fmt.Errorf("%w, since %s has %s already; compare its delays with the spec's", ErrNotNeeded, edpDriver, strings.TrimSuffix(strings.Join(strings.Fields(row), " "), ","))
	}
	if delays[0].ms == 0 || delays[1].ms == 0 {
		return "", fmt.Errorf("%w, since the driver's cautious delays are safer than a row without any; for a row, add power.supply_to_hpd_ms.max and power.supply_off_ms.min", ErrNotNeeded)
	}
	if strings.Trim(maker, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return "", fmt.Errorf("the manufacturer %q is not three letters; correct edid.manufacturer", maker)
	}
	name, definition, at, err := findDelays(text[:table+1], delays)
	if err != nil {
		return "", err
	}
	row := fmt.Sprintf("\tEDP_PANEL_ENTRY('%c', '%c', '%c', %s, &%s, %s),\n", maker[0], maker[1], maker[2], code, name, target.Quote(cmp.Or(in.Model, "Unknown")))
	t.insertEDPRow(row, identity, identities, rows)
	t.insert(edpDriver, at, definition)
	t.commit("drm/panel-edp: Add "+titleOf(in)+" panel", introduce(in),
		"Add its EDID identity, "+identity+", so that the driver uses the panel's own delays and does not warn of an unknown panel.")
	if in.EDID.Manufacturer == panel.NoManufacturer {
		return fmt.Sprintf("the row is for %s, a stand-in that no real panel reports; state the panel's own edid.manufacturer and edid.product_code, or import its EDID", identity), nil
	}
	t.quoteEDID(in)
	return "", nil
}

// edpRows returns the rows of the table, and their identities as in "AUO 0x105c".
func edpRows(text string, table int) (identities []string, rows [][2]int) {
	end := table + max(0, strings.Index(text[table:], "\n};\n")+1)
	arguments, rows := matches(`(?ms)^\tEDP_PANEL_ENTRY\w*\(('.', '.', '.', 0x\w+),.*?\),\n`, text, table, end)
	for _, a := range arguments {
		letters, digits, _ := strings.Cut(strings.NewReplacer("', '", "", "'", "").Replace(a), ", 0x")
		code, _ := strconv.ParseUint(digits, 16, 16) // a row that does not compile matches nothing
		identities = append(identities, fmt.Sprintf("%s 0x%04x", letters, code))
	}
	return identities, rows
}

// insertEDPRow keeps the table's order, and the blank lines between manufacturers.
func (t *Tree) insertEDPRow(row, identity string, identities []string, rows [][2]int) {
	maker, _, _ := strings.Cut(identity, " ")
	switch i := position(identities, identity); {
	case i > 0 && strings.HasPrefix(identities[i-1], maker):
		t.insert(edpDriver, rows[i-1][1], row)
	case i < len(rows) && strings.HasPrefix(identities[i], maker):
		t.insert(edpDriver, rows[i][0], row)
	case i > 0:
		t.insert(edpDriver, rows[i-1][1], "\n"+row)
	default:
		t.insert(edpDriver, rows[0][0], row+"\n")
	}
}

// findDelays returns the name of a struct panel_delay with these values. If the
// driver has none, it also returns a definition, and where that belongs.
func findDelays(text string, delays []edpDelay) (name, definition string, at int, err error) {
	want, members := map[string]string{}, ""
	name = "delay"
	for _, d := range delays {
		if d.ms == 0 {
			continue
		}
		if !strings.Contains(text, "unsigned int "+d.member+";") {
			return "", "", 0, fmt.Errorf("this kernel's struct panel_delay lacks %s, which the spec's power sequence needs; patch a later kernel, such as 6.12", d.member)
		}
		want[d.member] = strconv.Itoa(d.ms)
		members += fmt.Sprintf("\t.%s = %d,\n", d.member, d.ms)
		name += fmt.Sprint("_", d.abbreviation, d.ms)
	}
	names, structs := matches(`(?ms)^static const struct panel_delay (\w+) = \{$.*?^\};\n\n`, text, 0, len(text))
	if len(structs) == 0 {
		return "", "", 0, unrecognised(edpDriver, "struct panel_delay in the usual layout")
	}
	assignment := regexp.MustCompile(`\.(\w+)\s*=\s*([^,\n]*)`)
	for i, span := range structs {
		have := map[string]string{}
		for _, m := range assignment.FindAllStringSubmatch(text[span[0]:span[1]], -1) {
			if m[2] != "0" {
				have[m[1]] = m[2]
			}
		}
		if maps.Equal(have, want) {
			return names[i], "", 0, nil
		}
	}
	for slices.Contains(names, name) {
		name += "_alt"
	}
	return name, "static const struct panel_delay " + name + " = {\n" + members + "};\n\n", structs[len(structs)-1][1], nil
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
