package drivers

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/source"
)

// chipFolders, under drivers/, have the drivers of what a panel may depend on.
const chipFolders = `base bus clk clocksource cpuidle dma firmware gpio gpu hwspinlock i2c iio/adc interconnect iommu
	irqchip leds mailbox media/platform memory mfd misc nvmem phy pinctrl platform pmdomain power pwm regulator
	remoteproc reset rpmsg rtc soc spi spmi video`

// graphicsCards are large folders among those, whose devices are in no tree.
const graphicsCards = "amd i915 nouveau radeon xe"

// chipIndex lists a kernel's files by the compatibles in them.
type chipIndex struct {
	// matches are those of match tables.
	matches map[string][]string
	// mentions are all others, as of clocks that start before there are devices. An I2C or SPI
	// driver's table of names is among them.
	mentions map[string][]string
}

// chipDrivers returns the files that have one of a node's compatibles in a match table, and elsewhere.
func (k *Kernel) chipDrivers(n *tree.Node) (matching, mentioning []string) {
	type key struct{ dir string }
	index, _ := source.Cached(k.cache, key{k.dir}, func() (chipIndex, error) { return indexChips(k.dir), nil })
	for _, compatible := range n.Get("compatible").Strings() {
		compatible = strings.ToLower(compatible)
		matching = append(matching, index.matches[compatible]...)
		mentioning = append(mentioning, index.mentions[compatible]...)
		if _, name, ok := strings.Cut(compatible, ","); ok && board.BusOf(n) == board.SerialBus {
			mentioning = append(mentioning, index.mentions[name]...)
		}
	}
	return matching, mentioning
}

// indexChips passes over what it cannot read, whose devices then stay unknown.
func indexChips(dir string) chipIndex {
	index := chipIndex{map[string][]string{}, map[string][]string{}}
	visit := func(file string, entry fs.DirEntry, _ error) error {
		switch {
		case entry == nil: // the folder is absent
		case entry.IsDir() && slices.Contains(strings.Fields(graphicsCards), entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular() && path.Ext(file) == ".c":
			data, _ := textfile.ReadFile(filepath.Join(dir, file), source.MaxText)
			index.add(file, string(data))
		}
		return nil
	}
	kernel := os.DirFS(dir)
	folders, _ := fs.Glob(kernel, "arch/*/mach-*") // the pattern is sound
	for _, folder := range strings.Fields(chipFolders) {
		folders = append(folders, "drivers/"+folder)
	}
	for _, folder := range folders {
		_ = fs.WalkDir(kernel, folder, visit) // visit returns no error
	}
	return index
}

// add takes the first text in quotes of each line of a file.
func (index chipIndex) add(file, code string) {
	for code != "" {
		var line string
		line, code, _ = strings.Cut(code, "\n")
		before, rest, _ := strings.Cut(line, `"`)
		text, _, closed := strings.Cut(rest, `"`)
		if !closed || strings.ContainsAny(text, " %") {
			continue
		}
		before = strings.TrimRight(before, " \t=")
		text = strings.Clone(strings.ToLower(text))
		switch {
		case strings.HasSuffix(before, ".compatible"):
			index.matches[text] = append(index.matches[text], file)
		case strings.Contains(text, ",") || strings.HasSuffix(before, "{"):
			index.mentions[text] = append(index.mentions[text], file)
		}
	}
}
