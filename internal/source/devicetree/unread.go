package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// This file recognises the notations that panelgen has no decoder for, so that a message can say so.

// isUnreadSequence is for commands in a notation that has no decoder. A count or a choice is too short for one.
func isUnreadSequence(p *tree.Property) bool {
	const cellSize = 4
	isList := len(p.Bytes) > cellSize && p.Strings() == nil
	if p.Fault != "" {
		isList = strings.Contains(p.String(), " ")
	}
	if !isList || isRecordList(p.Name) || strings.HasPrefix(p.Name, "qcom,") {
		return false
	}
	name := words(p.Name)
	hasCommands := hasAny(name, "cmd", "cmds", "command", "commands", "sequence", "seq", "code")
	return hasCommands && hasAny(name, "init", "initial", "initialize", "suspend", "sleep") || hasPrefix(p.Name, "dsi_init_")
}

// isUnreadLink is for the lanes and the format of a DSI link, as Tegra and Unisoc spell them.
func isUnreadLink(p *tree.Property) bool {
	return hasPrefix(p.Name, "nvidia,dsi-", "sprd,dsi-") &&
		hasAny(words(p.Name), "lane", "lanes", "format", "burst", "work", "type")
}

// unreadSequence returns the node's first list of commands that panelgen does not read, or nil.
func (r *reader) unreadSequence() *tree.Property {
	if i := slices.IndexFunc(r.Properties, isUnreadSequence); i >= 0 {
		return r.Properties[i]
	}
	return nil
}

// reportUnreadCommands says where the commands are that the spec lacks.
func (r *reader) reportUnreadCommands() {
	_, generic := driverOf(r.Node)
	hasOwnDriver := r.form == timingNodes && !generic && r.Has("compatible") && !r.hasZephyrTiming()
	switch p := r.unreadSequence(); {
	case r.spec.Control.On != nil, r.Has(tegraCommands), r.Has(unisocCommands):
	case p != nil:
		r.report(p.Position, diag.Warning, source.RuleLeftOut,
			"%s holds commands in a notation that panelgen does not read", p.Name).
			about(source.SubjectSequence).
			remedy("add them to the spec by hand")
	case hasOwnDriver && r.spec.Interface.Type == panel.DSI && r.spec.DSI.Mode == 0:
		r.report(r.Position, diag.Note, source.RuleLeftOut, "panelgen read no DSI mode and no commands from the node").
			remedy("if they are in the panel's driver, import that")
	}
}
