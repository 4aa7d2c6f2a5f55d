//go:build consumers

package consumers

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/testkit"
)

// framebufferLine is a mode as testdata/modes.c prints it.
func framebufferLine(m timing.Mode) string {
	high := func(p timing.Polarity) int { return int(p) / int(timing.Positive) }
	sync := high(m.H.Polarity) | high(m.V.Polarity)<<1
	if m.SampleEdge == timing.Falling {
		sync |= 1 << 30
	}
	if m.DE == timing.Negative {
		sync |= 1 << 31
	}
	return fmt.Sprintf("%d ps %s %s sync %x", m.Clock.Picoseconds(), m.H, m.V, sync)
}

// compileModes returns the sorted lines that testdata/modes.c prints for some PRINT statements.
func compileModes(t *testing.T, source, statements string) []string {
	t.Helper()
	dir := t.TempDir()
	gcc := strings.Fields(`gcc -O1 -w -D__KERNEL__ -D__UBOOT__ -fno-builtin -I. -Iinclude -Iarch/sandbox/include
		-Iscripts/dtc/libfdt -idirafter arch/arm/include -include linux/kconfig.h`)
	modes := `-DMODES="` + testkit.Write(t, dir, "modes.h", statements) + `"`
	testkit.Run(t, source, append(gcc, modes, "-o", dir+"/modes", testkit.Path("internal/consumers/testdata/modes.c"))...)
	return slices.Sorted(slices.Values(strings.Split(strings.TrimSpace(testkit.Run(t, dir, "./modes")), "\n")))
}

func TestUBootTablesImportAndComeBack(t *testing.T) {
	t.Parallel()
	source := ubootSource(t)
	table := regexp.MustCompile(`(?s)struct (display_info_t|fb_videomode|display_timing) [\w ]+(\[\])? = (\{.*?\}\s*);`)
	// The boards' functions and #ifs stay behind, so every entry is compiled.
	boardOnly := regexp.MustCompile(`(?m)^\s*(#|\.(detect|enable|bus|addr)\b).*`)
	printers := map[string]string{
		"display_info_t": "print_display",
		"fb_videomode":   "print_videomode",
		"display_timing": "print_timing",
	}
	var files []string
	var statements string
	for _, path := range glob(source, "board/*/*.c", "board/*/*/*.c", "drivers/video/*.c") {
		text := testkit.Read(t, path)
		if !strings.Contains(text, "_margin") && !strings.Contains(text, "_porch") {
			continue
		}
		for _, found := range table.FindAllStringSubmatch(text, -1) {
			initialiser := boardOnly.ReplaceAllString(found[3], "")
			if found[2] == "" {
				initialiser = "{" + initialiser + "}"
			}
			statements += fmt.Sprintf("PRINT(%s, %s, %s)\n", found[1], printers[found[1]], initialiser)
			files = append(files, path)
		}
	}
	original := compileModes(t, source, statements)
	if len(original) < 60 {
		t.Fatalf("U-Boot has only %d modes", len(original))
	}

	specDir, specs := importSpecs(t, slices.Compact(files)...)
	generated := t.TempDir()
	testkit.Run(t, "", panelgen, "generate", "--target", "u-boot", "-o", generated, specDir)
	var imported []string
	statements = ""
	for _, p := range specs {
		m := p.Modes[0].Mode
		names := panel.NamesOf(p.Name)
		statements += fmt.Sprintf("#include %q\n", filepath.Join(generated, "u-boot", names.File+".h"))
		if p.DeviceCompatible() != "" { // a panel driver
			imported = append(imported, strings.TrimSpace(decoded(m)))
			statements += fmt.Sprintf("PRINT(display_timing, print_timing, { %s_DISPLAY_TIMING })\n", names.Macro)
		} else {
			imported = append(imported, framebufferLine(m))
			statements += fmt.Sprintf("PRINT(fb_videomode, print_videomode, { %s_FB_VIDEOMODE })\n", names.Macro)
		}
	}
	slices.Sort(imported)
	regenerated := compileModes(t, source, statements)
	for step, got := range map[string][]string{"import": imported, "regeneration": regenerated} {
		if !slices.Equal(got, original) {
			t.Errorf("%s lacks %q and adds %q, of %d modes",
				step, without(original, got), without(got, original), len(original))
		}
	}
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

func TestSunxiDefconfigsComeBack(t *testing.T) {
	t.Parallel()
	mode := regexp.MustCompile(`(?m)^CONFIG_VIDEO_LCD_MODE="(.+)"`)
	lvds := regexp.MustCompile(`(?m)^CONFIG_VIDEO_LCD_PANEL_(LVDS|HITACHI)`)
	// The order of the options is free.
	settings := func(path string) string {
		text := testkit.Read(t, path)
		options := strings.Split(mode.FindStringSubmatch(text)[1], ",")
		slices.Sort(options)
		return fmt.Sprint(options, " LVDS: ", lvds.MatchString(text))
	}
	lacksMode := func(path string) bool { return !mode.MatchString(testkit.Read(t, path)) }
	defconfigs := slices.DeleteFunc(glob(ubootSource(t), "configs/*_defconfig"), lacksMode)
	specDir, specs := importSpecs(t, defconfigs...)
	if len(defconfigs) < 40 || len(specs) != len(defconfigs) {
		t.Fatalf("%d defconfigs give %d specs", len(defconfigs), len(specs))
	}
	generated := t.TempDir()
	testkit.Run(t, "", panelgen, "generate", "--target", "u-boot", "-o", generated, specDir)
	for _, path := range defconfigs {
		name := filepath.Base(path)
		got := settings(filepath.Join(generated, "u-boot", name+"-sunxi.config"))
		if want := settings(path); got != want {
			t.Errorf("%s comes back as\n%s, want\n%s", name, got, want)
		}
	}
}

// The example of docs/import-c.md is what diff prints.
func TestUBootAgainstLinuxAsDocumented(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for name, tree := range map[string]string{"u-boot": ubootSource(t), "linux": linuxSource(t, "6.12")} {
		if err := os.Symlink(tree, filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	_, example, _ := strings.Cut(testkit.Read(t, testkit.Path("docs/import-c.md")), "$ panelgen diff ")
	example, _, _ = strings.Cut(strings.ReplaceAll(example, "\\\n", ""), "\n...")
	arguments, want, _ := strings.Cut(example, "\n")
	got, err := testkit.Try(dir, append([]string{panelgen, "diff"}, strings.Fields(arguments)...)...)
	if err == nil || want == "" || !strings.Contains(got, want) {
		t.Errorf("got %v and\n%s\nwant a difference that starts\n%s", err, got, want)
	}
}
