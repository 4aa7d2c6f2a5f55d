package notation

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// Rockchip decodes panel-init-sequence as Rockchip's and Allwinner's drivers send it. A record
// is a type, a wait in ms, a length and the payload. The type picks only DCS or generic: the
// payload goes out whole, in the packet that suits its length.
func Rockchip(data []byte) (s Sequence, err error) {
	const (
		waitAt     = 1
		lengthAt   = 2
		headerSize = 3
	)
	for number, start := 1, 0; start < len(data); number++ {
		rest := data[start:]
		if len(rest) <= headerSize || len(rest) < headerSize+int(rest[lengthAt]) {
			return Sequence{}, cutShort(number)
		}
		r := record{number: number, start: start, payloadStart: start + headerSize, dataType: rest[0], waitMS: rest[waitAt]}
		r.payload = rest[headerSize:][:rest[lengthAt]]
		if r.dataType == linuxdefs.PacketPeripheralOn || r.dataType == linuxdefs.PacketPeripheralOff {
			problem := fmt.Sprintf("has the type %#02x, at which the driver gives up", r.dataType)
			return Sequence{}, r.refuse(problem, "remove the record")
		}
		if err := s.add(r); err != nil {
			return Sequence{}, err
		}
		s.hold(start+waitAt, headerSize-waitAt)
		start = r.payloadStart + len(r.payload)
	}
	return s, nil
}
