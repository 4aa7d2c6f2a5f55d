package notation

import (
	"encoding/binary"
	"fmt"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// Qualcomm is one of Qualcomm's two drivers, which share a notation.
type Qualcomm struct {
	// Newer is set for the one whose nodes list their timings.
	Newer bool
}

// The header of a record, after its type.
const (
	qualcommLastAt    = 1 // 0 holds the packet back, to be sent in one go with the next
	qualcommChannelAt = 2
	qualcommAckAt     = 3 // 1 asks the panel to acknowledge
	qualcommWaitAt    = 4 // in ms
	qualcommLengthAt  = 5 // 16 bits, high byte first
	qualcommHeader    = 7
)

// Decode is a [Decoder].
func (q Qualcomm) Decode(data []byte) (s Sequence, err error) {
	for number, start := 1, 0; start < len(data); number++ {
		rest := data[start:]
		if len(rest) < qualcommHeader {
			return Sequence{}, cutShort(number)
		}
		size := qualcommHeader + int(binary.BigEndian.Uint16(rest[qualcommLengthAt:]))
		if len(rest) < size {
			return Sequence{}, cutShort(number)
		}
		r := record{
			number: number, start: start, payloadStart: start + qualcommHeader,
			dataType: rest[0], waitMS: rest[qualcommWaitAt], payload: rest[qualcommHeader:size],
		}
		if err := q.add(&s, r, rest[:qualcommHeader]); err != nil {
			return Sequence{}, err
		}
		start += size
	}
	return s, nil
}

func (q Qualcomm) add(s *Sequence, r record, header []byte) error {
	s.hold(r.start+qualcommWaitAt, 1)
	switch room := q.room(r.dataType); {
	case r.dataType == linuxdefs.PacketNull || r.dataType == linuxdefs.PacketSetReturnSize:
		s.Dropped++
		s.wait(r.waitMS)
		return nil
	case header[qualcommChannelAt] != 0:
		problem := fmt.Sprintf("goes to virtual channel %d, but a spec's commands all go to the panel's own",
			header[qualcommChannelAt])
		return r.refuse(problem, "write the driver by hand")
	case r.dataType == linuxdefs.PacketDCSWrite1 && len(r.payload) < room:
		return r.refuse("has the type 0x15 and no parameter, at which the driver gives up", "change its type to 05")
	case len(r.payload) > room:
		s.blurZeros(r.payloadStart+room, r.payload[room:])
		r.payload = r.payload[:room]
		s.Trimmed++
	}
	switch header[qualcommLastAt] {
	case 0:
		s.blur(r.start+qualcommLastAt, 1)
	case 1:
		s.hold(r.start+qualcommLastAt, 1)
	}
	if header[qualcommAckAt] == 0 {
		s.hold(r.start+qualcommAckAt, 1)
	}
	s.hold(r.start+qualcommChannelAt, 1)
	s.hold(r.start+qualcommLengthAt, qualcommHeader-qualcommLengthAt)
	return s.add(r)
}

// room returns the bytes that a packet takes from its record. In mdss_dsi_cmd.c, the older
// driver, a short generic write takes up to two whatever its type says.
func (q Qualcomm) room(dataType byte) int {
	switch dataType {
	case linuxdefs.PacketDCSWrite0:
		return 1
	case linuxdefs.PacketGenericWrite0, linuxdefs.PacketGenericWrite1:
		if q.Newer {
			return int(dataType >> 4) // the count of parameters
		}
		return 2
	case linuxdefs.PacketDCSWrite1, linuxdefs.PacketGenericWrite2:
		return 2
	}
	return panel.MaxPayload
}
