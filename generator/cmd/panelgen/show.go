package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/explain"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/target/all"
)

func (a *app) show() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "show FILE|-",
		Short: "Explain a spec or anything importable",
		Long: `Explain a spec or anything importable: identity, modes with their rates, EDID
fields and findings. It fails for an invalid spec and for a file that it cannot
read, but not for the defects of a dump.

With --format hex, print only the bytes of the EDID, on one line.`,
		Example: "  panelgen show panels/lcd.toml\n  panelgen show dump.bin --format json\n" +
			"  panelgen show --conformance /sys/class/drm/card0-HDMI-A-1/edid",
		Args: arguments(1, 1),
	}
	a.sourceFlags(cmd)
	format := formatFlag(cmd, formatJSON, formatHex)
	var withConformance bool
	conformanceFlag(cmd, &withConformance)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		validator := all.Validator(all.Defaults()...)
		if withConformance {
			validator.Concerns = append(validator.Concerns, conformance.Concern)
		}
		panels, err := load.Any(a.ctx, args[0], a.stdin, a.sourceOptions(), validator)
		if err != nil {
			return err
		}
		if format.value == formatHex {
			return a.showHex(panels)
		}
		report := explain.Of(panels)
		switch {
		case format.value == formatJSON:
			err = writeJSON(a.stdout, report)
		case len(report.Panels) == 0:
			a.report(report.Findings)
		default:
			fmt.Fprint(a.stdout, report.Text())
		}
		if p := panels[0]; p.Panel == nil || p.IsSpec() && diag.Reaches(p.Findings, diag.Error) {
			return status(exitInvalid)
		}
		return err
	}
	return cmd
}

// showHex prints an EDID as digits alone, which is the one form that PiKVM, JetKVM and v4l2-ctl all take.
func (a *app) showHex(panels []*load.Panel) error {
	panels = load.InUse(panels)
	p := panels[0]
	a.report(slices.DeleteFunc(slices.Clone(p.Findings), func(f diag.Finding) bool { return f.Severity == diag.Note }))
	switch {
	case p.Panel == nil || !p.Valid():
		return status(exitInvalid)
	case len(panels) > 1:
		return fmt.Errorf("%s holds %d panels; import it into a folder, and name one of the specs", p.Display(), len(panels))
	case p.Bytes == nil:
		a.say("%s: %s", p.Display(), cmp.Or(p.NoEDID, p.Encode().Obstacle()))
		return status(exitInvalid)
	}
	_, err := fmt.Fprintf(a.stdout, "%x\n", p.Bytes)
	return err
}
