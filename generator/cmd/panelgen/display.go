package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/spec/display"
)

// displayRequest is what the flags of init ask of a whole display.
type displayRequest struct {
	link, vrr  string
	modes      []string
	audio, hdr bool
	host       *hostLimits
}

func displayFlags(cmd *cobra.Command) *displayRequest {
	r := &displayRequest{host: hostFlags(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&r.link, "display", "", "write the spec of a whole display, with this `LINK`: hdmi or displayport")
	flags.StringSliceVar(&r.modes, "mode", nil,
		"a `MODE` of the display, like 3840x2160@60; it repeats, and the first is preferred (default 1920x1080@60)")
	flags.BoolVar(&r.audio, "audio", false, "give the display stereo audio")
	flags.BoolVar(&r.hdr, "hdr", false, "give the display HDR10 and HLG")
	flags.StringVar(&r.vrr, "vrr", "", "give the display a variable refresh rate, as a `RANGE` like 48-144")
	return r
}

// spec returns the display's spec, or nil if none is asked for.
func (r *displayRequest) spec() (*display.Spec, error) {
	if r.link == "" {
		if r.modes != nil || r.audio || r.hdr || r.vrr != "" || r.host.given() {
			return nil, errors.New("--mode, --audio, --hdr, --vrr and the host's limits describe a whole display; " +
				"add --display hdmi or --display displayport")
		}
		return nil, nil
	}
	request, err := r.parse()
	if err != nil {
		return nil, err
	}
	return display.New(request)
}

func (r *displayRequest) parse() (request display.Request, err error) {
	request.Audio = r.audio
	request.HDR = r.hdr
	request.Link, err = display.ParseLink(r.link)
	if err != nil {
		return request, fmt.Errorf("--display: %w", err)
	}
	request.Host, err = r.host.over(request.Host)
	if err != nil {
		return request, err
	}
	if len(r.modes) == 0 {
		request.Modes = append(request.Modes, display.DefaultMode(request.Host))
	}
	for _, text := range r.modes {
		mode, err := display.ParseMode(text)
		if err != nil {
			return request, fmt.Errorf("--mode: %w", err)
		}
		request.Modes = append(request.Modes, mode)
	}
	if r.vrr != "" {
		rates, err := display.ParseRates(r.vrr)
		if err != nil {
			return request, fmt.Errorf("--vrr: %w", err)
		}
		request.VRR = &rates
	}
	return request, nil
}
