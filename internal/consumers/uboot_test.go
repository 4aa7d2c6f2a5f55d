//go:build consumers

package consumers

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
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

// ubootParsers runs U-Boot's own code on generated files.
type ubootParsers struct {
	*testing.T
	source, dir string
	gcc         []string
}

func newUBootParsers(t *testing.T) ubootParsers {
	testkit.Need(t, "dtc")
	u := ubootParsers{T: t, source: ubootSource(t), dir: t.TempDir()}
	u.gcc = strings.Fields(`gcc -O2 -D__KERNEL__ -D__UBOOT__ -fno-builtin -I. -Iinclude -Iarch/sandbox/include
		-Iscripts/dtc/libfdt -idirafter arch/arm/include -include linux/kconfig.h -I` + out)
	library := strings.Fields(`-w -ffunction-sections -fdata-sections -Wl,--gc-sections
		common/edid.c drivers/video/videomodes.c lib/fdtdec.c lib/fdtdec_common.c
		lib/strto.c lib/ctype.c lib/libfdt/fdt.c lib/libfdt/fdt_ro.c`)
	program := []string{"-o", u.dir + "/parse", testkit.Path("internal/consumers/testdata/uboot.c")}
	testkit.Run(t, u.source, slices.Concat(u.gcc, library, program)...)
	return u
}

// parse returns what testdata/uboot.c prints, also when it fails.
func (u ubootParsers) parse(args ...string) string {
	printed, _ := testkit.Try(u.dir, append([]string{"./parse"}, args...)...)
	return printed
}

func (u ubootParsers) parseTree(text, node string) string {
	testkit.Quiet(u, u.dir, "dtc", "-o", "tree.dtb", testkit.Write(u, u.dir, "tree.dts", "/dts-v1/;\n"+text))
	return u.parse("tree", "tree.dtb", node)
}

// compileHeader returns the values in a panel's header, or the compiler's complaint.
func (u ubootParsers) compileHeader(name, text string) string {
	macro := panel.NamesOf(name).Macro
	printed, err := testkit.Try(u.source, slices.Concat(u.gcc, []string{
		"-Wall", "-Werror",
		"-DHEADER=\"" + testkit.Write(u, u.dir, "panel.h", text) + "\"",
		"-DTIMING=" + macro + "_DISPLAY_TIMING",
		"-DVIDEOMODE=" + macro + "_FB_VIDEOMODE",
		"-o", u.dir + "/fragment", testkit.Path("internal/consumers/testdata/fragment.c"),
	})...)
	if err != nil {
		return printed
	}
	return testkit.Run(u, u.dir, "./fragment")
}

func (u ubootParsers) file(p *load.Panel, suffix string) string {
	return testkit.Read(u, out, "u-boot", p.Name+suffix)
}

// expect requires the generated file to give what is wanted, and a spoilt one to give something else.
func (u ubootParsers) expect(what, want, got, spoilt string) {
	u.Helper()
	if got != want || spoilt == want {
		u.Errorf("%s: got %q, and %q for a wrong input; want %q for the right one alone", what, got, spoilt, want)
	}
}

func (u ubootParsers) checkTrees(p *load.Panel) {
	want := decoded(p.Modes[0].Mode)
	// A panel with commands has a driver, which holds its timing.
	if !p.TakesCommands() {
		node := "/panel-" + panel.NamesOf(p.Name).Node
		text := u.file(p, ".dtsi")
		spoilt := testkit.Replace(u, text, "display-timings", "timings")
		u.expect(p.Name+", node", want, u.parseTree(text, node), u.parseTree(spoilt, node))
	}
	inNode := func(timings string) string { return u.parseTree("/ { lcd {\n"+timings+"}; };", "/lcd") }
	u.expect(p.Name+", bare timings", want, inNode(u.file(p, "-timing.dtsi")), inNode(""))
}

// withOnlySyncs returns what an EDID or a mode string holds of a mode. An unstated sync becomes negative.
func withOnlySyncs(m timing.Mode) timing.Mode {
	m.H.Polarity = cmp.Or(m.H.Polarity, timing.Negative)
	m.V.Polarity = cmp.Or(m.V.Polarity, timing.Negative)
	return timing.Mode{Clock: m.Clock, H: m.H, V: m.V}
}

func (u ubootParsers) checkEDID(p *load.Panel) {
	const (
		inputByte = 20
		digital   = 0x80
	)
	path := out + "/edid/" + p.Name + ".bin"
	analog := []byte(testkit.Read(u, path))
	analog[inputByte] &^= digital
	spoilt := testkit.Write(u, u.dir, "analog.bin", string(analog))
	u.expect(p.Name+", EDID", decoded(withOnlySyncs(p.Modes[0].Mode)), u.parse("edid", path), u.parse("edid", spoilt))
}

func (u ubootParsers) checkHeader(p *load.Panel) {
	m := p.Modes[0].Mode
	sync := bit(m.H.Polarity == timing.Positive) | bit(m.V.Polarity == timing.Positive)<<1
	videomode := fmt.Sprintf("%.0f ps %s %s sync %x, DE low %d, falling edge %d\n",
		1e12/float64(m.Clock), m.H, m.V, sync, bit(m.DE == timing.Negative), bit(m.SampleEdge == timing.Falling))
	text := u.file(p, ".h")
	spoilt := testkit.Replace(u, text, ".left_margin", ".right_margin")
	u.expect(p.Name+", C", decoded(m)+videomode, u.compileHeader(p.Name, text), u.compileHeader(p.Name, spoilt))
}

func (u ubootParsers) checkSunxi(p *load.Panel) {
	m := withOnlySyncs(p.Modes[0].Mode)
	// On parallel RGB, U-Boot's "low" sets the register bit that Linux sets for "high".
	if p.Interface.Type == panel.DPI {
		m.H.Polarity = timing.PolarityOf(m.H.Polarity == timing.Negative)
		m.V.Polarity = timing.PolarityOf(m.V.Polarity == timing.Negative)
	}
	config := u.file(p, "-sunxi.config")
	mode := regexp.MustCompile(`CONFIG_VIDEO_LCD_MODE="(.*)"`).FindStringSubmatch(config)[1]
	want := fmt.Sprintf("%s%d bits\n", decoded(m), 3*p.Depth())
	spoilt := testkit.Replace(u, mode, "pclk_khz", "pclk")
	u.expect(p.Name+", mode string", want, u.parse("mode", mode), u.parse("mode", spoilt))

	kconfig := testkit.Read(u, u.source, "arch/arm/mach-sunxi/Kconfig")
	for _, option := range regexp.MustCompile(`(?m)^CONFIG_(\w+)=`).FindAllStringSubmatch(config, -1) {
		if !strings.Contains(kconfig, "\nconfig "+option[1]+"\n") {
			u.Errorf("%s: U-Boot has no option %s", p.Name, option[1])
		}
	}
}

func TestUBoot(t *testing.T) {
	t.Parallel()
	u := newUBootParsers(t)
	for _, p := range panels {
		bus := p.Interface.Type
		if bus.Traits().Untimed {
			continue
		}
		u.checkTrees(p)
		u.checkHeader(p)
		if p.Bytes != nil {
			u.checkEDID(p)
		}
		if p.Interface.Links == 1 && !p.UsesSPI() && (bus == panel.LVDS || bus == panel.DPI) {
			u.checkSunxi(p)
		}
	}
}
