//go:build consumers

package consumers

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/display"
	"github.com/panelgen/panelgen/internal/testkit"
)

// wholeDisplay returns the EDID that init --display gives, with every optional block.
func wholeDisplay(link display.Link, modes string) []byte {
	r := display.Request{Link: link, Audio: true, HDR: true, VRR: &display.Rates{MinHz: 48, MaxHz: 120}}
	for _, m := range strings.Fields(modes) {
		r.Modes = append(r.Modes, testkit.Must(display.ParseMode(m)))
	}
	return spec.Parse("display.toml", testkit.Must(display.New(r)).Text).Panel.Encode().Bytes
}

func TestKernelListsAWholeDisplaysModes(t *testing.T) {
	t.Parallel()
	g := modetestGuest(t)

	displays := []struct {
		name  string
		link  display.Link
		modes string
		// listed starts with the mode that a desktop takes, which is the first of Linux's list.
		listed string
	}{
		{"tv", display.HDMI, "3840x2160@60 2560x1440@120 1920x1080@24",
			"3840x2160@60 2560x1440@120 1920x1080@24 1920x1080@60 1280x720@60"},
		{"by-code", display.HDMI, "3840x2160@60 3840x2160@120", "3840x2160@60 3840x2160@120"},
		{"fast-tv", display.HDMI, "3840x2160@120", "3840x2160@120 3840x2160@60"},
		{"long-porch", display.HDMI, "1280x720@24", "1280x720@24"},
		{"block-map", display.HDMI, "2560x1440@240 1920x1080@144", "2560x1440@240 1920x1080@144"},
		{"early-sync", display.HDMI, "2560x1440@144", "2560x1440@144"},
		{"8k", display.DisplayPort, "7680x4320@60", "7680x4320@60 1920x1080@60"},
		{"fast", display.DisplayPort, "3840x2160@144 1920x1080@360", "3840x2160@144 3840x2160@60 1920x1080@360"},
		{"small-first", display.DisplayPort, "1920x1200@60 5120x2880@60", "1920x1200@60 5120x2880@60"},
		{"odd", display.DisplayPort, "1366x768@75", "1366x768@75 1024x768@60"},
	}
	for _, d := range displays {
		testkit.Write(t, g.dir, "lib/firmware/edid/"+d.name, string(wholeDisplay(d.link, d.modes)))
	}
	// The driver reads an EDID only when it is loaded, and drops the modes that its memory cannot hold twice.
	log := g.boot(`cd /lib/firmware
for f in edid/*; do
	printf %s "$f" > /sys/module/drm/parameters/edid_firmware
	rmmod bochs; insmod /bochs.ko
	modetest -M bochs-drm -c | awk -v f=$f '/^  #/ { printf "%s %s@%.0f\n", f, $2, $3 }'
done`, "ttyS0", "qemu-system-x86_64", "-vga", "none", "-device", "bochs-display,vgamem=256M")
	if strings.Contains(log, "WARNING") {
		t.Errorf("the kernel warns:\n%s", log)
	}
	for _, d := range displays {
		var got []string
		for _, m := range regexp.MustCompile(`edid/`+d.name+` (\d+x\S+)`).FindAllStringSubmatch(log, -1) {
			got = append(got, m[1])
		}
		want := strings.Fields(d.listed + " 640x480@60")
		if slices.ContainsFunc(want, func(m string) bool { return !slices.Contains(got, m) }) || got[0] != want[0] {
			t.Errorf("%s: Linux lists %v, want %v", d.modes, got, want)
		}
	}
}
