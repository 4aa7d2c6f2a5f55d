package rules

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// packets reports the first command of a sequence that the host refuses for each reason, with the count of the others.
func (h hostChecker) packets(key string, sequence []panel.Command) {
	type refusal struct {
		first, count int
		cause        string
		remedy       string
	}
	var refusals []refusal
	for i, command := range sequence {
		cause, remedy := h.whyRefused(command)
		if cause == "" {
			continue
		}
		if at := slices.IndexFunc(refusals, func(r refusal) bool { return r.cause == cause }); at >= 0 {
			refusals[at].count++
		} else {
			refusals = append(refusals, refusal{first: i, count: 1, cause: cause, remedy: remedy})
		}
	}
	for _, r := range refusals {
		others := ""
		if r.count > 1 {
			others = fmt.Sprintf(" and %d more", r.count-1)
		}
		h.Breach(hostRefusesPacket, record.Index(h.ControlKey(key), r.first), controllerKey,
			"line %d of the %s sequence (%.24q)%s cannot be sent, since %s %s",
			r.first+1, key, sequence[r.first].String(), others, h.known.Title, r.cause).
			Remedy("%s", r.remedy)
	}
}

// whyRefused returns an empty cause for a command that the host sends.
func (h hostChecker) whyRefused(command panel.Command) (cause, remedy string) {
	const split = "split the write, if the panel allows that"
	host := &h.known.DSI
	switch {
	case !command.IsPacket():
		return "", ""
	case host.PacketTypes.Known() && !slices.Contains(host.PacketTypes.Is, command.PacketType()):
		cause = fmt.Sprintf("refuses packets of type 0x%02x (%s)", command.PacketType(), host.PacketTypes.Cite())
		if len(command.Data) == 0 {
			return cause, "remove it if the panel works without it, or use another host"
		}
		return cause, "send the same bytes as dcs if the panel takes that, or use another host"
	case host.MaxPayload.Known() && len(command.Data) > host.MaxPayload.Is:
		return fmt.Sprintf("has room for %d bytes (%s)", host.MaxPayload.Is, host.MaxPayload.Cite()), split
	}
	if room, limited := h.payloadInLine(); limited && len(command.Data) > room {
		const format = "must fit it into a line of video, which holds %d bytes (%s)"
		return fmt.Sprintf(format, room, host.PacketWithinLine.Cite()), split
	}
	return "", ""
}

// payloadInLine returns the longest payload that fits into the narrowest mode's line, if the host needs that.
func (h hostChecker) payloadInLine() (room int, limited bool) {
	const (
		headerBytes = 4
		wordBytes   = 4
		bitsPerByte = 8
	)
	link, ok := h.ControllerLink()
	if !ok || !link.Video() || !h.known.DSI.PacketWithinLine.Known() || len(h.Modes) == 0 {
		return 0, false
	}
	narrowest := slices.MinFunc(h.Modes, func(a, b panel.Mode) int { return cmp.Compare(a.H.Active, b.H.Active) })
	lineBytes := narrowest.H.Active * link.BitsPerPixel / bitsPerByte
	return lineBytes/wordBytes*wordBytes - headerBytes, true
}
