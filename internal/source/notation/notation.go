// Package notation decodes the ways in which vendors write a panel's sequence, a file for each.
// It knows nothing of the files that hold them.
package notation

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Sequence is the commands of one list of records. Its spans are offsets in that list.
type Sequence struct {
	Commands []panel.Command
	// Records has, for each command of a [CellDecoder], the cells that it came from.
	Records []span.Span
	// Count is how many records such a list has.
	Count int
	// Held are the bytes that the commands hold exactly.
	Held []span.Span
	// Blurred are those that were understood, and that change nothing in what the panel gets.
	// A byte that is in neither list is lost.
	Blurred []span.Span
	// Retyped counts the writes that go out as another packet type than their record has.
	Retyped int
	// Trimmed counts those whose record has bytes that the driver does not send.
	Trimmed int
	// Dropped counts the records that do nothing to a panel that is never read.
	Dropped int
}

// Decoder reads a list of records. Half a sequence is no use, so an error leaves nothing.
type Decoder func(data []byte) (Sequence, error)

// RecordError is a record that cannot be imported.
type RecordError struct {
	// Number counts from 1.
	Number int
	// Start is where the record starts in the list, if that is known.
	Start           int
	Problem, Remedy string
}

func (e *RecordError) Error() string { return fmt.Sprintf("record %d %s", e.Number, e.Problem) }

// record is one write and the wait after it.
type record struct {
	number int
	// start and payloadStart are offsets in the list. The data type is a record's first byte.
	start, payloadStart int
	dataType            byte
	payload             []byte
	waitMS              byte
}

func (r record) refuse(problem, remedy string) error {
	return &RecordError{Number: r.number, Start: r.start, Problem: problem, Remedy: remedy}
}

func cutShort(number int) error {
	return &RecordError{
		Number:  number,
		Problem: "runs past the end, so the driver refuses the sequence",
		Remedy:  "check that record's length byte, and those before it",
	}
}

func (s *Sequence) hold(start, size int) {
	s.Held = append(s.Held, span.Span{Start: start, End: start + size})
}

func (s *Sequence) blur(start, size int) {
	s.Blurred = append(s.Blurred, span.Span{Start: start, End: start + size})
}

// blurZeros is for bytes that are not sent. Zeros are padding, and any other is lost.
func (s *Sequence) blurZeros(start int, unsent []byte) {
	for i, b := range unsent {
		if b == 0 {
			s.blur(start+i, 1)
		}
	}
}

// add appends a record's write and its wait, and accounts for its type and payload.
func (s *Sequence) add(r record) error {
	write, err := r.command()
	if err != nil {
		return err
	}
	if write.PacketType() == r.dataType {
		s.hold(r.start, 1)
	} else {
		s.blur(r.start, 1)
		s.Retyped++
	}
	held := min(len(write.Data), len(r.payload)) // a record may leave out the zero that ends a switch of compression
	s.hold(r.payloadStart, held)
	s.blurZeros(r.payloadStart+held, r.payload[held:])
	s.Commands = append(s.Commands, write)
	s.wait(r.waitMS)
	return nil
}

func (s *Sequence) wait(ms byte) {
	if ms > 0 {
		s.Commands = append(s.Commands, panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(ms) * unit.Millisecond})
	}
}

func (r record) command() (panel.Command, error) {
	hasType := fmt.Sprintf("has the type %#02x: ", r.dataType)
	switch r.dataType {
	case linuxdefs.PacketGenericWrite0, linuxdefs.PacketGenericWrite1, linuxdefs.PacketGenericWrite2,
		linuxdefs.PacketGenericLongWrite:
		return panel.Command{Kind: panel.GenericWrite, Data: slices.Clone(r.payload)}, nil
	case linuxdefs.PacketDCSWrite0, linuxdefs.PacketDCSWrite1, linuxdefs.PacketDCSLongWrite:
		if len(r.payload) == 0 {
			return panel.Command{}, r.refuse("is a DCS write without a command", "check its length byte")
		}
		return panel.Command{Kind: panel.DCSWrite, Data: slices.Clone(r.payload)}, nil
	case linuxdefs.PacketPeripheralOn:
		return panel.Command{Kind: panel.PeripheralOn}, nil
	case linuxdefs.PacketPeripheralOff:
		return panel.Command{Kind: panel.PeripheralOff}, nil
	case linuxdefs.PacketCompressionMode, linuxdefs.PacketDSCParameters:
		return r.compressionStep()
	case linuxdefs.PacketGenericRead0, linuxdefs.PacketGenericRead1, linuxdefs.PacketGenericRead2,
		linuxdefs.PacketDCSRead, linuxdefs.PacketSetReturnSize:
		return panel.Command{}, r.refuse(hasType+"reads are not supported", "remove the record, or write the driver by hand")
	}
	return panel.Command{}, r.refuse(hasType+"that is no DCS or generic write", "check the length byte of the record before it")
}
