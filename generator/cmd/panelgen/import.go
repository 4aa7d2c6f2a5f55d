package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/importer/report"
	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/spf13/cobra"
)

func (a *app) importFiles() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE|DIR|COMPATIBLE|-...",
		Short: "Turn an EDID, a mode, a device tree, C or a datasheet into a spec",
		Long: `Turn foreign input into a spec. The format is detected, also in a pasted post, mail or diff:

  EDID          binary, base64, or hex: plain, xxd, hexdump, od, i2cdump, edid-decode,
                xrandr --verbose, an Xorg or kernel log, a C array, .reg, Intel HEX
  modes         X11 modelines, xorg.conf, fb.modes, and the output of modetest, kmsprint,
                kmstest, drm_info -j, xrandr --verbose, fbset, parse-edid or edid-decode;
                the logs of Xorg and the kernel, Rockchip's and i915's files in debugfs
  Raspberry Pi  config.txt: the generic KMS overlays, dpi_timings, hdmi_timings, hdmi_cvt
  MIPI DBI      the firmware file of panel-mipi-dbi, and mipi-dbi-spi in config.txt
  device tree   .dts, .dtsi, .dtso, .dtb, and Allwinner's .fex
  C             the panel tables and drivers of Linux and U-Boot, U-Boot's mode strings
  init code     a maker's calls or rows, and the tables of other platforms and libraries
  patch         a patch, a mailbox or a folder of them; with --linux, on top of that tree
  compatible    with --linux, a panel that this kernel has a driver for
  datasheet     text, Markdown, HTML, CSV, TSV, or a PDF if pdftotext is installed

What a spec does not keep is listed in its header. Defects of the original are kept,
reported, and accepted under [allow]. In a folder, files without a panel are passed over.`,
		Example: `  panelgen import /sys/class/drm/card0-eDP-1/edid -o panels/laptop.toml
  panelgen import module.pdf init.txt --into lcd.toml --report lcd.html
  cvt 1280 800 | panelgen import -
  panelgen import dumps -o panels
  panelgen import --linux ~/linux auo,b101aw03`,
		Args: arguments(1, -1),
	}
	a.sourceFlags(cmd)
	out := cmd.Flags().StringP("out", "o", "", "a .toml file or a folder, in place of standard output (`path`)")
	board := cmd.Flags().String("board", "", "also write a tree's wiring as a board's spec, to a .toml file or a folder (`path`)")
	into := cmd.Flags().String("into", "", "add what all the files state to one `spec`, and create that if need be")
	reportPath := cmd.Flags().String("report", "", "also write a web page that shows where each value comes from, to an .html `file`")
	force := cmd.Flags().Bool("force", false, "overwrite existing specs; with --into, replace the values that a file contradicts")
	cmd.MarkFlagsMutuallyExclusive("into", "out")
	cmd.MarkFlagsMutuallyExclusive("into", "board")
	verbose := cmd.Flags().BoolP("verbose", "v", false, "list the files of a folder that were passed over, and print every finding")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if cmd.Flags().Changed("report") {
			if err := checkReportPath(*reportPath, *out, *force); err != nil {
				return err
			}
		}
		if cmd.Flags().Changed("into") {
			return a.importInto(args, *into, *reportPath, *force)
		}
		folders := slices.ContainsFunc(args, importer.IsFolder)
		boards, err := newBoardSpecs(*board, *out)
		if err != nil {
			return err
		}
		a.sources.KeepTree = boards != nil
		if *out != "" && namesFolder(*out) {
			tally := importTally{app: a, folders: folders, verbose: *verbose, boards: boards}
			return tally.importAll(args, *out, *force)
		}
		if len(args) > 1 || folders {
			return errors.New("several files make several specs; name a folder for them with -o, or one spec for all with --into")
		}
		return a.importOne(args[0], *out, *reportPath, boards, *force)
	}
	return cmd
}

func (a *app) importOne(path, out, reportPath string, boards *boardSpecs, force bool) error {
	file, data, err := a.openForReport(path, reportPath != "")
	a.report(file.Findings)
	switch {
	case err != nil:
		return err
	case len(file.Results) == 0:
		return status(exitInvalid)
	case len(file.Results) > 1:
		return fmt.Errorf("%s holds %d panels; name a folder for their specs with -o", importer.Display(file.Path), len(file.Results))
	case out != "":
		file.Results[0].Name = spec.NameOf(out)
	}
	leads, err := a.findLeads(file, &file.Results[0])
	if err != nil {
		return err
	}
	text, findings := file.Spec(0)
	findings = append(leads, findings...)
	a.report(findings)
	if out == "" {
		_, err = a.stdout.Write(text)
	} else {
		err = outdir.Create(filepath.Dir(out), map[string][]byte{filepath.Base(out): text}, force)
	}
	if err == nil {
		boards.add(out, file.Path, &file.Results[0])
		err = a.writeBoards(boards, force)
	}
	findings = slices.Concat(file.Findings, findings)
	if err == nil && reportPath != "" {
		r := &file.Results[0]
		err = a.writeReport(reportPath, r.Panel, []report.File{{Path: importer.Display(file.Path), Data: data, Result: r, Findings: findings}})
	}
	if err == nil && diag.Reaches(findings, diag.Error) {
		return status(exitInvalid)
	}
	return err
}

// importTally reports a batch. Named files are reported as they are done. A folder ends
// with its findings, the panels found and the files passed over.
type importTally struct {
	*app
	folders, verbose bool
	boards           *boardSpecs
	worst            int      // exit status
	panels           []string // a line each
	origins          []string // the file of each panel
	unrelated        []string
	// held has the findings, until it is known how many there are.
	held []diag.Finding
	// digests is the short form of held, which omits some.
	digests []diag.Finding
	omitted int
}

func (t *importTally) importAll(paths []string, dir string, force bool) error {
	batch := importer.Batch{
		Options: t.sourceOptions(), Dir: dir, Force: force, Stdin: t.stdin,
		Report: t.addFile, PassOver: t.passOver, Imported: t.addPanel, Wired: t.boards.add,
		Progress: func(done, total int) { t.progress.update("importing", done, total) },
	}
	err := batch.Run(t.ctx, paths)
	t.reportHeld()
	if err != nil {
		return err
	}
	if err := t.writeBoards(t.boards, force); err != nil {
		return err
	}
	if !t.folders {
		return status(t.worst)
	}
	for _, line := range t.panels {
		fmt.Fprintln(t.stdout, diag.OneLine(line))
	}
	t.say("imported %s from %s%s", prose.Count(len(t.panels), "panel"),
		prose.Count(len(slices.Compact(t.origins)), "file"), t.passedOver())
	if t.panels == nil {
		return status(max(t.worst, exitInvalid))
	}
	return status(t.worst)
}

func (t *importTally) addFile(file *importer.File, err error) {
	findings := file.Findings
	if t.folders && !t.verbose {
		digest, omitted := file.Digest()
		t.held = append(t.held, findings...)
		t.digests = append(t.digests, digest...)
		t.omitted += omitted
	} else {
		t.report(findings)
	}
	if diag.Reaches(findings, diag.Error) {
		t.worst = max(t.worst, exitInvalid)
	}
	if err != nil {
		t.say("%v", err)
		t.worst = exitTrouble
	}
}

// reportHeld prints a folder's findings in full if they fit on a screen, and else their digest.
func (t *importTally) reportHeld() {
	const mostInFull = 50
	if len(t.held) <= mostInFull {
		t.report(t.held)
		return
	}
	t.report(t.digests)
	if t.omitted > 0 {
		t.say("not shown: %s, on lesser points and on the defects under [allow] (-v prints all)", prose.Count(t.omitted, "finding"))
	}
}

func (t *importTally) addPanel(spec, from string, p *panel.Panel) {
	t.panels = append(t.panels, fmt.Sprintf("%s: %s, from %s", spec, importer.Summary(p), from))
	t.origins = append(t.origins, from)
}

func (t *importTally) passOver(path, reason string) {
	t.unrelated = append(t.unrelated, path)
	if t.verbose {
		t.say("passed over %s", diag.OneLine(path+": "+reason))
	}
}

func (t *importTally) passedOver() string {
	const mostNamed = 3
	if t.unrelated == nil {
		return ""
	}
	text := "; passed over " + prose.Count(len(t.unrelated), "file") + " in which no panel was found"
	switch {
	case t.verbose:
		return text
	case len(t.unrelated) > mostNamed:
		return text + " (-v lists them)"
	}
	return text + ": " + diag.OneLine(strings.Join(t.unrelated, ", "))
}
