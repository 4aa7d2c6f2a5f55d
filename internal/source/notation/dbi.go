package notation

import (
	"bytes"
	"errors"
	"slices"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// IsDBIFirmware reports whether a file starts as one for Linux's panel-mipi-dbi.
func IsDBIFirmware(data []byte) bool {
	return bytes.HasPrefix(data, []byte(linuxdefs.DBIFirmwareMagic))
}

// DBIFirmware decodes such a file. After its header, a record is a command, a count and parameters.
func DBIFirmware(data []byte) (s Sequence, err error) {
	const headerSize = 2
	start := len(linuxdefs.DBIFirmwareHeader)
	switch {
	case !bytes.HasPrefix(data, []byte(linuxdefs.DBIFirmwareHeader)):
		return Sequence{}, errors.New("it is not version 1 of the format, which is all that the driver takes")
	case len(data) == start:
		return Sequence{}, errors.New("it has no command, so the driver refuses it")
	}
	for number := 1; start < len(data); number++ {
		rest := data[start:]
		if len(rest) < headerSize || len(rest) < headerSize+int(rest[1]) {
			return Sequence{}, cutShort(number)
		}
		command, parameters := rest[0], rest[headerSize:][:rest[1]]
		if command == linuxdefs.DBIFirmwareWait && len(parameters) == 1 {
			s.wait(parameters[0])
		} else {
			s.Commands = append(s.Commands, panel.Command{Kind: panel.DCSWrite, Data: slices.Concat(rest[:1], parameters)})
		}
		start += headerSize + len(parameters)
	}
	s.hold(0, len(data))
	return s, nil
}
