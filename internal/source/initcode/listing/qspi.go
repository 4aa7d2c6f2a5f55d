package listing

import "slices"

// On QSPI, an opcode and an address of 24 bits stand before a command's parameters. The command is the
// address's middle byte. Pixels follow the opcode 32, on four lines.
const (
	QSPIWrite      = 0x02
	QSPIHeaderSize = 4
)

// HasQSPIHeader reports whether a write starts as one on QSPI does.
func HasQSPIHeader(data []byte) bool {
	return len(data) >= QSPIHeaderSize && data[0] == QSPIWrite && data[1] == 0 && data[3] == 0
}

// DropQSPIHeaders leaves only the command and its parameters, if each write starts with a header.
func (l *Listing) DropQSPIHeaders() {
	lacksHeader := func(s Step) bool { return s.IsPacket() && !HasQSPIHeader(s.Data) }
	if l.Writes() < 2 || slices.ContainsFunc(l.Steps, lacksHeader) {
		return
	}
	l.HadQSPIHeaders = true
	for i, s := range l.Steps {
		if s.IsPacket() {
			l.Steps[i].Data = slices.Concat(s.Data[2:3], s.Data[QSPIHeaderSize:])
		}
	}
}
