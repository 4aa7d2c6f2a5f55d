package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

const someTiming = "panel-timing { clock-frequency = <33000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; " +
	"hback-porch = <88>; vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>; };\n"

func TestRefusalsHaveTheirRemedyAsAField(t *testing.T) {
	const cut = "cut it down to the part that matters"
	for _, c := range []struct{ path, text, says, remedy string }{
		{"a.c", "struct drm_display_mode m = { .hdisplay = 1 };" + strings.Repeat("a;", 430_000), "words and signs", cut},
		{"a.c", "struct drm_display_mode m = { .hdisplay = " + strings.Repeat("?", 1<<20), "words and signs", cut},
		{"config.txt", "dtoverlay=vc4-kms-dpi-generic" + strings.Repeat(",a=1", 5000), "or parameters", cut},
		{"a.dts", "/dts-v1/; / { }; };", "closes no node", "check the braces, or import the compiled tree"},
		{"a.dts", "&lcd { " + someTiming + "};\n#if 1\n", "never closed", "add its #endif"},
		{"a.dtb", "\xd0\x0d\xfe\xed", "cut off", "compile or copy it again"},
		{"edid", "\x00\xff\xff\xff\xff\xff\xff\x00\x01", "ends after 9 bytes", "copy all of it"},
		{"a.txt", `Modeline "a" 33 800 840 888 976 480`, "6 values", "copy the whole line"},
		{"fb.modes", "mode \"a\"\ngeometry 800 480\ntimings 30000 1 2\nendmode\n", "5 numbers", "copy the whole mode"},
	} {
		findings := sourcetest.Read(c.path, []byte(c.text)).Findings
		if len(findings) != 1 || !strings.Contains(findings[0].Problem(), c.says) || findings[0].Remedy != c.remedy {
			t.Errorf("%.40q gives %#v, want %q and the remedy %q", c.text, findings, c.says, c.remedy)
		}
	}
}

func TestManyUnreadPropertiesShareAFinding(t *testing.T) {
	var properties strings.Builder
	for i := range 30 {
		fmt.Fprintf(&properties, "acme,p%d = <1>;\n", i)
	}
	r := sourcetest.Read("a.dts", []byte("&lcd {\n"+properties.String()+someTiming+"};"))
	if len(r.Findings) != 1 || !strings.HasPrefix(r.Findings[0].Message, "30 properties are not in the spec: acme,p0, ") {
		t.Errorf("got %v", r.Findings)
	}
	if unread := r.Results[0].Unread(); len(unread) != 30 {
		t.Errorf("%d are listed, want 30", len(unread))
	}
}

func TestMarkedModetestLines(t *testing.T) {
	const mode = "1280x800 59.91 1280 1328 1360 1440 800 803 809 823 71000"
	want := sourcetest.Modes(sourcetest.Read("a", []byte("#0 "+mode+" flags: phsync, nvsync; type: driver\n")))
	for _, text := range []string{
		"  #" + mode + " flags: phsync, nvsync; type: driver\n",
		">> modes:\n>>  #0 " + mode + "=20\n>> flags:\n>> phsync, nvsync; type: driver\n",
	} {
		if got := sourcetest.Modes(sourcetest.Read("a", []byte(text))); got != want || want == "" {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
