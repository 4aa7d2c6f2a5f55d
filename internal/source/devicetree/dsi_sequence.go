package devicetree

import (
	"errors"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// sequence is the commands of one property.
type sequence struct {
	commands []panel.Command
	// retyped counts the writes that go out as another packet type than their record has.
	retyped int
	// trimmed counts those whose record has bytes that the driver does not send.
	trimmed int
	// dropped counts the records that do nothing to a panel that is never read.
	dropped int
}

func cutShort(record int) error {
	return fmt.Errorf("record %d runs past the end, so the driver refuses the sequence; check that record's length byte, and those before it", record)
}

// add appends a write, and the wait behind it.
func (s *sequence) add(record int, dataType byte, payload []byte, delayMS int) error {
	write := panel.Command{Data: slices.Clone(payload)}
	switch dataType {
	case linuxdefs.PacketGenericWrite0, linuxdefs.PacketGenericWrite1, linuxdefs.PacketGenericWrite2, linuxdefs.PacketGenericLongWrite:
		write.Kind = panel.GenericWrite
	case linuxdefs.PacketDCSWrite0, linuxdefs.PacketDCSWrite1, linuxdefs.PacketDCSLongWrite:
		write.Kind = panel.DCSWrite
	case linuxdefs.PacketPeripheralOn:
		write = panel.Command{Kind: panel.PeripheralOn}
	case linuxdefs.PacketPeripheralOff:
		write = panel.Command{Kind: panel.PeripheralOff}
	default:
		return fmt.Errorf("record %d has the type %#02x: %w", record, dataType, unsupportedType(dataType))
	}
	if write.Kind == panel.DCSWrite && len(payload) == 0 {
		return fmt.Errorf("record %d is a DCS write without a command; check its length byte", record)
	}
	if write.PacketType() != dataType {
		s.retyped++
	}
	s.commands = append(s.commands, write)
	s.wait(delayMS)
	return nil
}

func (s *sequence) wait(ms int) {
	if ms > 0 {
		s.commands = append(s.commands, panel.Command{Kind: panel.Wait, Delay: fromMilliseconds(ms)})
	}
}

func unsupportedType(dataType byte) error {
	switch dataType {
	case linuxdefs.PacketCompressionMode, linuxdefs.PacketDSCParameters:
		return errors.New("it sets up compression, and " + panel.NoDSC)
	case linuxdefs.PacketGenericRead0, linuxdefs.PacketGenericRead1, linuxdefs.PacketGenericRead2,
		linuxdefs.PacketDCSRead, linuxdefs.PacketSetReturnSize:
		return errors.New("reads are not supported; remove the record, or write the driver by hand")
	}
	return errors.New("that is no DCS or generic write; check the length byte of the record before it")
}

// readSequence appends a property's commands to a list, or fails the panel: half a sequence is no use.
func (r *reader) readSequence(n *tree.Node, name, key string, decode func([]byte) (sequence, error), list *[]panel.Command) {
	p := r.vital(n, name)
	if p == nil {
		return
	}
	s, err := decode(p.Bytes)
	if err != nil {
		r.fail(p.Position, "%s: %v", name, err)
		return
	}
	*list = append(*list, s.commands...)
	r.keep(p, key)
	if s.dropped > 0 {
		r.kept[p] = false
		r.report(p.Position, diag.Warning, source.RuleLeftOut, "%s: null packets and those that set the size of a read are left out (%s); the spec has their waits, and all writes", name, records(s.dropped))
	}
	if s.trimmed > 0 {
		r.report(p.Position, diag.Note, source.RuleCut, "%s: the driver drops the bytes that a short packet cannot carry, and so does the spec, in %s", name, records(s.trimmed))
	}
	if s.retyped > 0 {
		r.report(p.Position, diag.Note, source.RuleAssumed, "%s: the type does not suit the length in %s; the spec sends the same bytes in the packet that does, as Linux's helpers would", name, records(s.retyped))
	}
}

func records(n int) string {
	if n == 1 {
		return "1 record"
	}
	return fmt.Sprint(n, " records")
}
