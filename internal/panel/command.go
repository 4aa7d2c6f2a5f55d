package panel

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Command is one line of a sequence: "dcs 36 0a", "generic b0 04", "delay 120 ms" or "peripheral-on".
type Command struct {
	Kind CommandKind
	// Data is a write's payload, with the DCS command first. Its length decides the packet's type.
	Data  []byte
	Delay unit.Microseconds
}

// CommandKind is the word that starts a Command.
type CommandKind string

// The kinds of command.
const (
	DCSWrite     CommandKind = "dcs"
	GenericWrite CommandKind = "generic"
	Wait         CommandKind = "delay"
	// Some panels and bridges take these two packets in place of DCS commands.
	PeripheralOn  CommandKind = "peripheral-on"
	PeripheralOff CommandKind = "peripheral-off"
	// These two send nothing. They mark where the video starts in an on sequence, and where it stops in an off sequence.
	VideoOn  CommandKind = "video-on"
	VideoOff CommandKind = "video-off"
	// PPS sends the picture parameter set of DSC. Without Data, it is worked out from the panel's settings.
	PPS CommandKind = "pps"
	// Make these two with [Compression].
	CompressionOn  CommandKind = "compression-on"
	CompressionOff CommandKind = "compression-off"
)

// MaxPayload is the most bytes in one write, since a long packet counts them in 16 bits.
const MaxPayload = math.MaxUint16

// MaxWait is the longest delay in a sequence or a reset waveform: a minute.
const MaxWait unit.Microseconds = 60_000_000

const noReads = "reads are not supported, since a sequence cannot act on the answer; remove the read, or write the driver by hand"

// NoDSC is the reason for refusing a file whose way of stating Display Stream Compression is not known.
const NoDSC = "compressed video (DSC) is not read from this kind of file; remove it there, and add [dsi.dsc] to the spec"

// PacketType returns the DSI data type of a command. Linux and U-Boot choose
// that of a write by its length. It is 0 for a delay or a mark of the video.
func (c Command) PacketType() byte {
	switch size := len(c.Data); {
	case c.Kind == DCSWrite && size == 1:
		return linuxdefs.PacketDCSWrite0
	case c.Kind == DCSWrite && size == 2:
		return linuxdefs.PacketDCSWrite1
	case c.Kind == DCSWrite:
		return linuxdefs.PacketDCSLongWrite
	case c.Kind == GenericWrite && size == 0:
		return linuxdefs.PacketGenericWrite0
	case c.Kind == GenericWrite && size == 1:
		return linuxdefs.PacketGenericWrite1
	case c.Kind == GenericWrite && size == 2:
		return linuxdefs.PacketGenericWrite2
	case c.Kind == GenericWrite:
		return linuxdefs.PacketGenericLongWrite
	case c.Kind == PeripheralOn:
		return linuxdefs.PacketPeripheralOn
	case c.Kind == PeripheralOff:
		return linuxdefs.PacketPeripheralOff
	case c.Kind == PPS:
		return linuxdefs.PacketDSCParameters
	case c.SwitchesCompression():
		return linuxdefs.PacketCompressionMode
	}
	return 0
}

// SwitchesPeripheral reports whether the command is PeripheralOn or PeripheralOff.
func (c Command) SwitchesPeripheral() bool { return c.Kind == PeripheralOn || c.Kind == PeripheralOff }

// MarksVideo reports whether the command is VideoOn or VideoOff.
func (c Command) MarksVideo() bool { return c.Kind == VideoOn || c.Kind == VideoOff }

// IsPacket reports whether the command sends anything.
func (c Command) IsPacket() bool { return c.PacketType() != 0 }

func (c Command) String() string {
	switch {
	case c.Kind == Wait:
		return fmt.Sprint(Wait, " ", c.Delay)
	case c.SwitchesCompression() && c.Selector() != 0:
		return fmt.Sprint(c.Kind, " selector ", c.Selector())
	case c.SwitchesCompression():
		return string(c.Kind)
	}
	return strings.TrimSpace(fmt.Sprintf("%s % x", c.Kind, c.Data))
}

// MarshalText writes the command.
func (c Command) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a command.
func (c *Command) UnmarshalText(text []byte) (err error) {
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(string(text)), ",", " "))
	if len(words) == 0 {
		return errors.New(`the command is empty; write one like "dcs 11"`)
	}
	if isRead(words) {
		return errors.New(noReads)
	}
	*c = Command{Kind: CommandKind(words[0])}
	switch c.Kind {
	case Wait:
		c.Delay, err = parseDelay(strings.Join(words[1:], " "))
	case DCSWrite, GenericWrite:
		c.Data, err = parsePayload(words[1:])
	case PeripheralOn, PeripheralOff, VideoOn, VideoOff:
		if len(words) > 1 {
			err = fmt.Errorf("%s takes no bytes; remove them", c.Kind)
		}
	case PPS:
		c.Data, err = parsePPS(words[1:])
	case CompressionOn, CompressionOff:
		*c, err = parseCompression(c.Kind, words[1:])
	case "dsc", "compression":
		err = fmt.Errorf("%q is no step; those of compression are %s, %s and %s",
			words[0], PPS, CompressionOn, CompressionOff)
	default:
		err = fmt.Errorf("%.40q is not dcs, generic or delay; start the line with one of them", words[0])
	}
	if err == nil && c.Kind == DCSWrite && len(c.Data) == 0 {
		err = errors.New(`a DCS write needs its command byte; write it like "dcs 11"`)
	}
	return err
}

// isRead knows "read 0a", "dcs read 0a" and "dcs-read 0a".
func isRead(words []string) bool {
	return strings.HasSuffix(words[0], "read") || len(words) > 1 && words[1] == "read"
}

func parseDelay(text string) (unit.Microseconds, error) {
	if number, ok := strings.CutSuffix(text, "us"); ok {
		us, err := strconv.ParseUint(strings.TrimSpace(number), 10, 32)
		if err == nil && unit.Microseconds(us) <= MaxWait {
			return unit.Microseconds(us), nil
		}
	}
	number, hasUnit := strings.CutSuffix(text, "ms")
	delay, err := unit.Parse[unit.Microseconds](strings.TrimSpace(number))
	if !hasUnit || err != nil || delay < 0 || delay > MaxWait {
		return 0, fmt.Errorf(`%.40q is not a time of up to a minute; write it in decimal, like "delay 120 ms"`, text)
	}
	return delay, nil
}

func parsePayload(words []string) (data []byte, err error) {
	if len(words) > MaxPayload {
		return nil, fmt.Errorf("%d bytes are more than a packet's %d; split the write", len(words), MaxPayload)
	}
	for _, word := range words {
		// One digit will do after 0x, as in C. A bare one may be half of a byte that a space has split.
		digits, prefixed := strings.CutPrefix(word, "0x")
		b, err := strconv.ParseUint(digits, 16, 8)
		if err != nil || len(digits) > 2 || len(digits) < 2 && !prefixed {
			return nil, fmt.Errorf("%.20q is not a byte; write each as two hexadecimal digits", word)
		}
		data = append(data, byte(b))
	}
	return data, nil
}

// fingerprint tells one sequence from another in a few words.
func fingerprint(sequence []Command) string {
	return fmt.Sprintf("%d lines with CRC %08x", len(sequence), crc32.ChecksumIEEE(fmt.Append(nil, sequence)))
}

// LongestSleep is the upper end of the range in which a generated driver waits for a time.
func LongestSleep(time unit.Microseconds) unit.Microseconds {
	const slack unit.Microseconds = 1_000
	return time + min(time, slack)
}
