package linuxdefs

import (
	"fmt"
	"testing"
)

func TestNameOf(t *testing.T) {
	if name, _ := NameOf("MIPI_DSI_MODE_", 1<<9); name != "MIPI_DSI_MODE_NO_EOT_PACKET" {
		t.Errorf("bit 9 is %q", name)
	}
	if name, ok := NameOf("MEDIA_BUS_FMT_", 0x7777); ok {
		t.Errorf("an unknown code is %q", name)
	}
}

func TestDSIFlagNames(t *testing.T) {
	const word = 0x1a23
	want := "[MIPI_DSI_MODE_VIDEO MIPI_DSI_MODE_VIDEO_BURST MIPI_DSI_MODE_VIDEO_NO_HFP MIPI_DSI_MODE_NO_EOT_PACKET " +
		"MIPI_DSI_MODE_LPM MIPI_DSI_HS_PKT_END_ALIGNED]"
	if got := fmt.Sprint(DSIFlagNames(word)); got != want {
		t.Errorf("Linux's names are %s", got)
	}
	want = "[MIPI_DSI_MODE_VIDEO MIPI_DSI_MODE_VIDEO_BURST MIPI_DSI_MODE_VIDEO_HFP MIPI_DSI_MODE_EOT_PACKET MIPI_DSI_MODE_LPM]"
	if got := fmt.Sprint(OldDSIFlagNames(word)); got != want {
		t.Errorf("U-Boot's names are %s", got)
	}
}
