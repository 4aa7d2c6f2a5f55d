package notation

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
)

// compressionStep reads a record with a picture parameter set or a compression mode.
func (r record) compressionStep() (panel.Command, error) {
	if r.dataType == linuxdefs.PacketDSCParameters {
		if _, err := dsc.ReadPPS(r.payload); err != nil {
			return panel.Command{}, r.refuse(fmt.Sprintf("has the type %#02x, but %v", r.dataType, err), "check its bytes")
		}
		return panel.Command{Kind: panel.PPS, Data: slices.Clone(r.payload)}, nil
	}
	command, ok := panel.CompressionOf(r.payload)
	if !ok {
		return panel.Command{}, r.refuse("switches to another compression than DSC", "write the driver by hand")
	}
	return command, nil
}
