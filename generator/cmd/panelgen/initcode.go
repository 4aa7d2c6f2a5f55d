package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// initCodeFlags say what init code leaves open.
func (a *app) initCodeFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var((*busFlag)(&a.sources.Interface), "interface",
		"the panel's interface, where init code does not show it: "+busNames)
	flags.StringVar(&a.sources.Sequence, "sequence", "",
		"the table or function that starts the panel, its first line, or a timing in a tree of Qualcomm's (`name`)")
	flags.Var((*callsFlag)(&a.sources.Calls), "call",
		"what a call in init code does, as `NAME=ROLE`; the roles are "+roleNames())
}

// busFlag is an interface whose panels take commands.
type busFlag panel.Bus

const busNames = "dsi, dbi or dpi"

// refusedLinks has the links that no output supports, by what a user may call them.
var refusedLinks = map[string]string{
	"qspi": "QSPI", "quad-spi": "QSPI", "dual-dsi": "dual DSI", "c-phy": "C-PHY", "cphy": "C-PHY",
}

func (b *busFlag) Type() string   { return "type" }
func (b *busFlag) String() string { return panel.Bus(*b).Traits().Key }

func (b *busFlag) Set(name string) error {
	for _, bus := range panel.Buses() {
		if traits := bus.Traits(); name == traits.Key && traits.Commands != panel.NoCommands {
			*b = busFlag(bus)
			return nil
		}
	}
	if refused, ok := refusedLinks[strings.ToLower(name)]; ok {
		return errors.New(refused + " is not supported; if your module is strapped for another bus, give " + busNames)
	}
	return errors.New("give " + busNames)
}

// callsFlag collects the roles of calls.
type callsFlag map[string]source.CallRole

func (c *callsFlag) Type() string   { return "NAME=ROLE" }
func (c *callsFlag) String() string { return "" }

func (c *callsFlag) Set(text string) error {
	name, role, _ := strings.Cut(text, "=")
	if !slices.Contains(source.CallRoles(), source.CallRole(role)) {
		return errors.New("write NAME=ROLE, where the role is one of " + roleNames())
	}
	if *c == nil {
		*c = callsFlag{}
	}
	(*c)[name] = source.CallRole(role)
	return nil
}

func roleNames() string {
	var names []string
	for _, role := range source.CallRoles() {
		names = append(names, string(role))
	}
	return strings.Join(names, ", ")
}
