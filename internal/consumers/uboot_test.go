//go:build consumers

package consumers

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/testkit"
)

// decoded returns the line that testdata/uboot.c must print. The flags are those of fdtdec.h.
func decoded(m timing.Mode) string {
	flags := int(m.H.Polarity) | int(m.V.Polarity)<<2 | int(m.DE)<<4 | int(m.SampleEdge)<<6
	return fmt.Sprintf("%d Hz %s %s flags %x\n", int64(m.Clock), m.H, m.V, flags)
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

func TestUBoot(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "dtc")
	source, dir := ubootSource(t), t.TempDir()
	const includes = "-I. -Iinclude -Iarch/sandbox/include -Iscripts/dtc/libfdt -idirafter arch/arm/include -include linux/kconfig.h"
	gcc := strings.Fields("gcc -O2 -D__KERNEL__ -D__UBOOT__ -fno-builtin " + includes + " -I" + out)
	const sources = "common/edid.c drivers/video/videomodes.c lib/fdtdec.c lib/fdtdec_common.c lib/strto.c lib/ctype.c lib/libfdt/fdt.c lib/libfdt/fdt_ro.c"
	link := slices.Concat(gcc, strings.Fields("-w -ffunction-sections -fdata-sections -Wl,--gc-sections "+sources))
	testkit.Run(t, source, append(link, "-o", dir+"/parse", testkit.Path("internal/consumers/testdata/uboot.c"))...)
	parse := func(args ...string) string {
		printed, _ := testkit.Try(dir, append([]string{"./parse"}, args...)...)
		return printed
	}
	tree := func(text, node string) string {
		testkit.Quiet(t, dir, "dtc", "-o", "tree.dtb", testkit.Write(t, dir, "tree.dts", "/dts-v1/;\n"+text))
		return parse("tree", "tree.dtb", node)
	}
	fragment := func(name, text string) string {
		macro := panel.NamesOf(name).Macro
		printed, err := testkit.Try(source, slices.Concat(gcc, []string{
			"-Wall", "-Werror",
			"-DHEADER=\"" + testkit.Write(t, dir, "panel.h", text) + "\"",
			"-DTIMING=" + macro + "_DISPLAY_TIMING",
			"-DVIDEOMODE=" + macro + "_FB_VIDEOMODE",
			"-o", dir + "/fragment", testkit.Path("internal/consumers/testdata/fragment.c"),
		})...)
		if err != nil {
			return printed
		}
		return testkit.Run(t, dir, "./fragment")
	}
	for _, p := range panels {
		if p.Interface.Type == panel.DBI {
			continue // it has no timing
		}
		m, file := p.Modes[0].Mode, func(suffix string) string { return testkit.Read(t, out, "u-boot", p.Name+suffix) }
		syncs, node := timing.Mode{Clock: m.Clock, H: m.H, V: m.V}, "/panel-"+panel.NamesOf(p.Name).Node
		expect := func(what, want, got, wrong string) {
			if got != want || wrong == want {
				t.Errorf("%s, %s: got %q, and %q for a wrong input; want %q for the right one alone", p.Name, what, got, wrong, want)
			}
		}
		// A panel with commands has a driver, which holds its timing.
		if !p.TakesCommands() {
			expect("node", decoded(m), tree(file(".dtsi"), node), tree(testkit.Replace(t, file(".dtsi"), "display-timings", "timings"), node))
		}
		expect("bare timings", decoded(m), tree("/ { lcd {\n"+file("-timing.dtsi")+"}; };", "/lcd"), tree("/ { lcd { }; };", "/lcd"))

		// An EDID and a mode string make an unstated sync negative.
		syncs.H.Polarity, syncs.V.Polarity = cmp.Or(m.H.Polarity, timing.Negative), cmp.Or(m.V.Polarity, timing.Negative)
		if p.Bytes != nil {
			analog := []byte(testkit.Read(t, out, "edid", p.Name+".bin"))
			analog[20] &^= 0x80
			expect("EDID", decoded(syncs), parse("edid", out+"/edid/"+p.Name+".bin"), parse("edid", testkit.Write(t, dir, "analog.bin", string(analog))))
		}

		videomode := fmt.Sprintf("%.0f ps %s %s sync %x, DE low %d, falling edge %d\n", 1e12/float64(m.Clock), m.H, m.V,
			bit(m.H.Polarity == timing.Positive)|bit(m.V.Polarity == timing.Positive)<<1, bit(m.DE == timing.Negative), bit(m.SampleEdge == timing.Falling))
		expect("C", decoded(m)+videomode, fragment(p.Name, file(".h")), fragment(p.Name, testkit.Replace(t, file(".h"), ".left_margin", ".right_margin")))

		if p.Interface.Links == 1 && !p.UsesSPI() && (p.Interface.Type == panel.LVDS || p.Interface.Type == panel.DPI) {
			// On parallel RGB, U-Boot's "low" sets the register bit that Linux sets for "high".
			if p.Interface.Type == panel.DPI {
				syncs.H.Polarity, syncs.V.Polarity = timing.PolarityOf(m.H.Polarity != timing.Positive), timing.PolarityOf(m.V.Polarity != timing.Positive)
			}
			mode := regexp.MustCompile(`CONFIG_VIDEO_LCD_MODE="(.*)"`).FindStringSubmatch(file("-sunxi.config"))[1]
			want := fmt.Sprintf("%s%d bits\n", decoded(syncs), 3*p.Depth())
			expect("mode string", want, parse("mode", mode), parse("mode", testkit.Replace(t, mode, "pclk_khz", "pclk")))
			for _, m := range regexp.MustCompile(`(?m)^CONFIG_(\w+)=`).FindAllStringSubmatch(file("-sunxi.config"), -1) {
				if !strings.Contains(testkit.Read(t, source, "arch/arm/mach-sunxi/Kconfig"), "\nconfig "+m[1]+"\n") {
					t.Errorf("%s: U-Boot has no option %s", p.Name, m[1])
				}
			}
		}
	}
}
