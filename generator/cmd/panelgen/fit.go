package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/review/fitting"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target/all"
)

func (a *app) fit() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit SPEC",
		Short: "Find a mode inside the panel's and the host's limits",
		Long: `Find the blanking that comes closest to the wanted refresh rate, within the limits
of [timing] and [host], and print it as a [[mode]] to paste. If the spec has an
[edid], the mode also fits a detailed timing. A mode that would not validate is not printed.

With --edid, print the whole spec without the modes, depths and bytes of its EDID
that the host cannot take. A dump serves in place of the spec.`,
		Example: `  panelgen fit panels/lcd.toml --clock 71.1
  panelgen fit boards/kiosk.toml --refresh 50
  panelgen fit monitor.bin --edid --host tc358743-2lane > capture.toml`,
		Args: arguments(1, 1),
	}
	clock := quantity[unit.Hertz]{most: highestClock}
	refresh := quantity[unit.Millihertz]{most: 1000 * unit.Hz}
	a.sourceFlags(cmd)
	cmd.Flags().Var(&clock, "clock", "the whole panel's pixel clock; without it, fit chooses one")
	cmd.Flags().Var(&refresh, "refresh", "the wanted refresh rate; without it, the panel's typical one")
	wholeEDID := cmd.Flags().Bool("edid", false, "cut the whole EDID down to what the host takes, and print the spec")
	limits := hostFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case *wholeEDID && (clock.value != 0 || refresh.value != 0):
			return errors.New("--clock and --refresh ask for one mode; with --edid, give the limit as --max-clock")
		case *wholeEDID:
			return a.fitEDID(args[0], limits)
		case limits.given():
			return errors.New("--host, --max-clock and --edid-bytes limit a whole EDID; add --edid, or state them under [host]")
		}
		return a.fitMode(args[0], clock.value, refresh.value)
	}
	return cmd
}

func (a *app) fitMode(path string, clock unit.Hertz, refresh unit.Millihertz) error {
	p, err := a.loadOne(path)
	if err != nil {
		return err
	}
	if obstacles := fitting.Obstacles(p.Findings); obstacles != nil {
		a.report(obstacles)
		return status(exitInvalid)
	}
	m, wanted, err := fitting.Fit(p.Panel, clock, refresh)
	if err != nil {
		a.say("%s: nothing fits: %v", path, err)
		return status(exitInvalid)
	}
	validator := all.Validator(all.Defaults()...)
	modes, findings := fitting.ReplacementModes(validator, p.Panel, m, p.Findings, diag.Position{File: p.Display()})
	a.report(findings)
	if diag.Reaches(findings, diag.Error) {
		a.say("%s: no timing mends these errors, so there is no mode to print", path)
		return status(exitInvalid)
	}
	a.warnOfFit(p.Panel, modes, wanted)
	sum := fmt.Sprintf("%s over %d x %d gives %s.", m.Clock, m.H.Total(), m.V.Total(), m.Refresh().Rounded())
	text := spec.WriteMode(m, sum)
	for i, kept := range modes[1:] {
		text = slices.Concat(text, []byte("\n"), spec.WriteMode(kept, fmt.Sprintf("Mode %d stays as it is.", i+2)))
	}
	_, err = a.stdout.Write(text)
	return err
}

// warnOfFit says where the modes that fit found fall short of what a user may take them for.
func (a *app) warnOfFit(p *panel.Panel, modes []panel.Mode, wanted unit.Millihertz) {
	m := modes[0]
	if !timing.Agree(m.Refresh(), wanted) {
		a.say("the limits allow nothing nearer to %s than %s; %s needs a clock of %s with these totals",
			wanted, m.Refresh().Rounded(), wanted, timing.ClockFor(wanted, m.H.Total(), m.V.Total()))
	}
	if unbounded := compare.Unbounded(p, p.Modes[0].WithoutBorders(), m.Mode); unbounded != nil {
		a.say("the spec does not say that the panel takes this mode, so check the datasheet and add its limits to [timing]:\n  %s",
			strings.Join(unbounded, "\n  "))
	}
	if len(modes) < len(p.Modes) {
		a.say("this mode was validated in place of all %d of the spec's; run validate if you keep the others", len(p.Modes))
	}
}
