package notation

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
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
		if r.dataType == linuxdefs.PacketCompressionMode && len(r.payload) > 0 && r.payload[0] > 1 {
			return Sequence{}, r.refuse("switches compression with a byte that the driver cuts down to 01", "write 01")
		}
		if err := s.add(r); err != nil {
			return Sequence{}, err
		}
		s.hold(start+waitAt, headerSize-waitAt)
		start = r.payloadStart + len(r.payload)
	}
	return s, nil
}

// RockchipSPI decodes the same records for a panel on SPI. Their type is the ninth bit of each
// byte of the payload: 0 for a command, and anything else for a parameter of the last one.
func RockchipSPI(data []byte) (s Sequence, err error) {
	const headerSize = 3
	for number, start := 1, 0; start < len(data); number++ {
		rest := data[start:]
		if len(rest) <= headerSize || len(rest) < headerSize+int(rest[2]) {
			return Sequence{}, cutShort(number)
		}
		r := record{number: number, dataType: rest[0], waitMS: rest[1], payload: rest[headerSize:][:rest[2]]}
		if err := s.addWords(r); err != nil {
			return Sequence{}, err
		}
		// Several ways of splitting a command into records send the same.
		s.blur(start, 1)
		s.hold(start+1, headerSize-1+len(r.payload))
		s.wait(r.waitMS)
		start += headerSize + len(r.payload)
	}
	return s, nil
}

func (s *Sequence) addWords(r record) error {
	if r.dataType == 0 {
		for _, command := range r.payload {
			s.Commands = append(s.Commands, panel.Command{Kind: panel.DCSWrite, Data: []byte{command}})
		}
		return nil
	}
	last := len(s.Commands) - 1
	if last < 0 || !s.Commands[last].IsPacket() {
		return r.refuse("has parameters that do not follow a command at once", "check its type, and move a wait after them")
	}
	s.Commands[last].Data = append(s.Commands[last].Data, r.payload...)
	return nil
}
