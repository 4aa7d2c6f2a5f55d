package notation

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// MediaTekQueue decodes the words of one dsi_set_cmdq, which go out low byte first. The first has
// flags, the type, and the length or two bytes. A packet that only prepares a read gives no command.
func MediaTekQueue(words []uint32) (panel.Command, error) {
	const (
		headerSize = 4
		longPacket = 0x02
	)
	var data []byte
	for _, word := range words {
		data = binary.LittleEndian.AppendUint32(data, word)
	}
	if len(data) == 0 {
		return panel.Command{}, errors.New("has no words")
	}
	r := record{dataType: data[1], payload: shortPayload(data[1], data[2:headerSize])}
	if r.dataType == linuxdefs.PacketSetReturnSize {
		return panel.Command{}, nil
	}
	if data[0]&longPacket != 0 {
		size := int(binary.LittleEndian.Uint16(data[2:]))
		if size > len(data)-headerSize {
			return panel.Command{}, fmt.Errorf("states %d bytes, but its words hold %d", size, len(data)-headerSize)
		}
		r.payload = data[headerSize:][:size]
	}
	command, err := r.command()
	if problem := new(RecordError); errors.As(err, &problem) {
		err = errors.New(problem.Problem)
	}
	return command, err
}

// shortPayload returns those of a short packet's two bytes that its type gives a meaning.
func shortPayload(dataType byte, two []byte) []byte {
	switch dataType {
	case linuxdefs.PacketGenericWrite0:
		return nil
	case linuxdefs.PacketDCSWrite0, linuxdefs.PacketGenericWrite1:
		return two[:1]
	}
	return two
}
