package timings

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

// convertByteClocks turns DSI porches into pixels. In a byte clock each lane of each
// port carries one byte, and a pixel of 24 bits takes three.
func (r *reading) convertByteClocks() {
	const bytesPerPixel = 3
	lanes := r.draft.Interface.Lanes * max(1, r.draft.Ports)
	pixels := func(e *entry) int { return unit.Div(e.typicals()[0]*lanes, bytesPerPixel) }
	rows := slices.DeleteFunc(r.with(count), func(e *entry) bool { return e.Unit.Kind != limits.ByteClocks })
	otherFormat := slices.ContainsFunc(rows, func(e *entry) bool {
		return e.first() == active && r.size[horizontal] > 0 && pixels(e) != r.size[horizontal]
	})
	for _, e := range rows {
		n, whole := e.Values[limits.Typ].Count()
		switch {
		case !whole || lanes == 0:
			e.obstacle = "it is in byte clocks, which make pixels only with the lanes and the pixel format"
		case otherFormat:
			e.obstacle = "it is in byte clocks, and the active width shows that the stream is compressed or has not 24 bits a pixel"
		default:
			e.derivation = fmt.Sprintf("is worked out from %s byte clocks, for %d lanes in all and 24 bits a pixel", e.Printed(), lanes)
			if n*lanes%bytesPerPixel != 0 {
				e.derivation += ", and rounded"
			}
			e.Unit.Kind = limits.Clocks
			e.Values = [limits.Columns]limits.Value{limits.Typ: {Number: strconv.Itoa(pixels(e))}}
		}
	}
}
