package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// hostLimits are the keys of [host] that fit --edid and init --display take as flags.
type hostLimits struct {
	controller string
	maxClock   quantity[unit.Hertz]
	edidBytes  int
}

func hostFlags(cmd *cobra.Command) *hostLimits {
	h := &hostLimits{maxClock: quantity[unit.Hertz]{most: highestClock}}
	flags := cmd.Flags()
	flags.StringVar(&h.controller, "host", "", "the `NAME` of the bridge that receives the video, as in host.controller")
	flags.Var(&h.maxClock, "max-clock", "the highest pixel clock that the host takes")
	flags.IntVar(&h.edidBytes, "edid-bytes", 0, "the `SIZE` of the host's memory for the EDID, such as 128 or 256")
	completeWith(cmd, "host", controllerNames())
	return h
}

func controllerNames() []string { return controller.ID(0).Names()[1:] }

func (h *hostLimits) given() bool {
	return h.controller != "" || h.maxClock.value != 0 || h.edidBytes != 0
}

// over returns a host with the flags in place of its own keys.
func (h *hostLimits) over(host timing.Host) (timing.Host, error) {
	if h.controller != "" {
		known := controllerNames()
		at := slices.Index(known, strings.ToLower(h.controller))
		if at < 0 {
			return host, fmt.Errorf("--host: %.40q is not known; use one of %s", h.controller, strings.Join(known, ", "))
		}
		host.Controller = controller.All()[at]
	}
	if h.maxClock.value != 0 {
		host.Clock = unit.Range[unit.Hertz]{Min: host.Clock.Min, Max: unit.Ptr(h.maxClock.value)}
	}
	if h.edidBytes < 0 || h.edidBytes%edid.BlockSize != 0 {
		const message = "--edid-bytes: %d is not a whole number of blocks; use 128, 256 or another multiple of 128"
		return host, fmt.Errorf(message, h.edidBytes)
	}
	if h.edidBytes != 0 {
		host.EDIDBytes = h.edidBytes
	}
	return host, nil
}
