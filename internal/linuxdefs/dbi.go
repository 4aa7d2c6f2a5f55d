package linuxdefs

import "slices"

// The firmware file of drm/tiny/panel-mipi-dbi.c. After the header come records of a command, a count and parameters.
const (
	DBIFirmwareMagic  = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00"
	DBIFirmwareHeader = DBIFirmwareMagic + "\x01" // the version
	// DBIFirmwareWait, with one parameter, is a wait in milliseconds.
	DBIFirmwareWait = 0x00
)

// The values of that driver's property "format".
const (
	DBIFormatRGB565 = "r5g6b5"
	DBIFormatRGB666 = "b6x2g6x2r6x2"
)

// dbiReads is mipi_dbi_dcs_read_commands in drm_mipi_dbi.c.
var dbiReads = [...]byte{
	0x04, 0x06, 0x07, 0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x2e, 0x3e, 0x45, 0x52, 0x54, 0x56, 0x5f, 0xa1, 0xa8,
}

// IsDBIRead reports whether Linux's DBI helper turns a command into a read, unless its driver clears that list.
func IsDBIRead(command byte) bool { return slices.Contains(dbiReads[:], command) }

// IsPixelWrite reports whether the helper takes a command's parameters for pixels, which it sends in words of 16 bits.
func IsPixelWrite(commandAndParameters []byte) bool {
	const writeMemoryStart = 0x2c
	return len(commandAndParameters) > 1 && commandAndParameters[0] == writeMemoryStart
}
