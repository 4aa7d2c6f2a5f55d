package importer

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
)

func TestResultWithoutALedgerIsWhollyUnread(t *testing.T) {
	for text, want := range map[string]string{"a 1\n\nb 2\nc": "some or all of lines 1, 3-4", "": "some or all of the input"} {
		var r source.Result
		closeAccount(&r, text)
		if got := strings.Join(unreadHeader(&r), "\n"); got != "Not read: "+want+"." {
			t.Errorf("the header of %q is %q", text, got)
		}
	}
}
