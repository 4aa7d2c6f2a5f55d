package devicetree

import (
	"encoding/binary"
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// qualcommDriver is which of Qualcomm's two drivers a node is for.
type qualcommDriver struct {
	// newer is set for the one whose nodes list their timings.
	newer bool
}

// room returns the bytes that a packet takes from its record. In mdss_dsi_cmd.c, the older
// driver, a short generic write takes up to two whatever its type says.
func (d qualcommDriver) room(dataType byte) int {
	switch dataType {
	case linuxdefs.PacketDCSWrite0:
		return 1
	case linuxdefs.PacketGenericWrite0, linuxdefs.PacketGenericWrite1:
		if d.newer {
			return int(dataType >> 4)
		}
		return 2
	case linuxdefs.PacketDCSWrite1, linuxdefs.PacketGenericWrite2:
		return 2
	}
	return panel.MaxPayload
}

// commands decodes a sequence. A record is a type, the last-in-batch flag, a channel, the
// acknowledge flag, a delay in ms, a length of 16 bits and the payload.
func (d qualcommDriver) commands(data []byte) (s sequence, err error) {
	const headerSize = 7
	for record := 1; len(data) > 0; record++ {
		if len(data) < headerSize || len(data) < headerSize+int(binary.BigEndian.Uint16(data[5:])) {
			return s, cutShort(record)
		}
		dataType, channel, delay := data[0], data[2], data[4]
		payload := data[headerSize : headerSize+int(binary.BigEndian.Uint16(data[5:]))]
		data = data[headerSize+len(payload):]
		switch room := d.room(dataType); {
		case dataType == linuxdefs.PacketNull || dataType == linuxdefs.PacketSetReturnSize:
			s.dropped++
			s.wait(int(delay))
			continue
		case channel != 0:
			return s, fmt.Errorf("record %d goes to virtual channel %d, but a spec's commands all go to the panel's own; write the driver by hand", record, channel)
		case dataType == linuxdefs.PacketDCSWrite1 && len(payload) < room:
			return s, fmt.Errorf("record %d has the type 0x15 and no parameter, at which the driver gives up; change its type to 05", record)
		case len(payload) > room:
			payload = payload[:room]
			s.trimmed++
		}
		if err := s.add(record, dataType, payload, int(delay)); err != nil {
			return s, err
		}
	}
	return s, nil
}

// The properties that make up each sequence, in the order of sending. Qualcomm's newer driver
// has steps before and after the main one, and Sony, LG and Samsung add their own.
var (
	qualcommOn = []string{
		mdss + "pre-on-command", "somc,mdss-dsi-init-command", mdss + "on-command",
		"lge,display-on-cmds", mdss + "post-panel-on-command", "samsung,display_on_tx_cmds_revA",
	}
	qualcommOff = []string{mdss + "pre-off-command", mdss + "off-command", mdss + "post-off-command"}
)

func (r *reader) readQualcommSequences(mode *tree.Node) {
	link, driver := &r.spec.DSI, qualcommDriver{newer: mode != r.Node}
	holder := func(name string) *tree.Node {
		if mode.Has(name) {
			return mode
		}
		return r.Node
	}
	// read reports whether the main property is sent in low-power mode.
	read := func(key, speedKey, main string, parts []string, list *[]panel.Command) (lowPower bool) {
		speed := holder(main + "-state").Get(main + "-state")
		if speed.Text() == "dsi_lp_mode" || speed.Text() == "dsi_hs_mode" {
			r.keep(speed, speedKey)
		}
		for _, name := range parts {
			n := holder(name)
			r.readSequence(n, name, key, driver.commands, list)
			if name == main || !n.Has(name) {
				continue
			}
			r.report(n.Get(name).Position, diag.Note, source.RuleAssumed, "%s is sent at a step of its own, and is part of %s here", name, key)
			r.keepIf(n, name+"-state", speed.String())
		}
		return speed.Text() != "dsi_hs_mode"
	}
	link.SetSpeeds(
		read("dsi.on", "dsi.flags", mdss+"on-command", qualcommOn, &r.spec.Control.On),
		read("dsi.off", "dsi.off_speed", mdss+"off-command", qualcommOff, &r.spec.Control.Off),
	)
	if !holder(mdss + "on-command").Has(mdss + "on-command") {
		r.report(r.Position, diag.Warning, source.RuleLeftOut, "the node has no %son-command, so the phone's own driver must send the commands; add them as dsi.on", mdss)
	}
}
