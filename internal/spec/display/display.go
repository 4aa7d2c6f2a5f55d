// Package display writes the spec of a whole HDMI or DisplayPort display from a
// list of modes, with all that the standards and Linux ask of its EDID.
package display

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/spec"
)

// Link is the kind of cable.
type Link int

// The links.
const (
	HDMI Link = iota + 1
	DisplayPort
)

// ParseLink reads the name of a link.
func ParseLink(name string) (Link, error) {
	switch strings.ToLower(name) {
	case "hdmi":
		return HDMI, nil
	case "displayport", "dp":
		return DisplayPort, nil
	}
	return 0, fmt.Errorf("%.40q is no kind of display; use hdmi or displayport", name)
}

func (l Link) String() string {
	if l == HDMI {
		return "HDMI"
	}
	return "DisplayPort"
}

// Rates is a range of refresh rates.
type Rates struct{ MinHz, MaxHz int }

// The most that range limits hold of a variable refresh rate.
const (
	mostMinHz = 255
	mostMaxHz = 510
)

// ParseRates reads a range written as "48-144".
func ParseRates(text string) (Rates, error) {
	first, second, _ := strings.Cut(strings.TrimSuffix(strings.ToLower(text), "hz"), "-")
	least, errLeast := strconv.Atoi(first)
	most, errMost := strconv.Atoi(second)
	if errLeast != nil || errMost != nil || least < 1 || least > mostMinHz || most <= least || most > mostMaxHz {
		return Rates{}, fmt.Errorf("%.40q is no range of refresh rates; "+
			"write it like 48-144, rising from at most %d Hz to at most %d Hz", text, mostMinHz, mostMaxHz)
	}
	return Rates{least, most}, nil
}

// ParseMode reads a mode written as "3840x2160@60" or "3840x2160p60". Without a rate, it has 60 Hz.
func ParseMode(text string) (r timing.Request, err error) {
	plain := strings.TrimSuffix(strings.ToLower(strings.ReplaceAll(text, " ", "")), "hz")
	// Each spelling becomes "@" or "i@" before the rate.
	plain = strings.NewReplacer("p@", "@", "p", "@", "i@", "i@", "i", "i@").Replace(plain)
	size, rate, _ := strings.Cut(plain, "@")
	size, interlaced := strings.CutSuffix(size, "i")
	if r.UnmarshalText([]byte(size+"@"+cmp.Or(rate, "60"))) != nil {
		return r, fmt.Errorf("%.40q is not a size and a rate of 1 to 1000 Hz; write it like 3840x2160@60", text)
	}
	if interlaced {
		const message = "%.40q is interlaced; name a progressive mode, and add the interlaced one to the spec's vics afterwards"
		return r, fmt.Errorf(message, text)
	}
	return r, nil
}

// Request says what a display is to offer.
type Request struct {
	Link Link
	// Modes start with the preferred one.
	Modes      []timing.Request
	Audio, HDR bool
	VRR        *Rates
	// Host is what receives the video, if it has limits.
	Host timing.Host
}

// maxModes leaves room for the fallbacks in one video block.
const maxModes = 24

// Spec is a display's spec.
type Spec struct {
	Text []byte
	// Notes say what the person who asked for it may not expect.
	Notes []string
}

// New works out a display's spec. The error says why there can be no such display.
func New(r Request) (*Spec, error) {
	if len(r.Modes) == 0 || len(r.Modes) > maxModes {
		return nil, fmt.Errorf("%d modes are asked for; name from 1 to %d", len(r.Modes), maxModes)
	}
	d := &display{Request: r}
	for i, wanted := range r.Modes {
		if slices.Contains(r.Modes[:i], wanted) {
			continue
		}
		m, err := choose(wanted, r.Link)
		if err != nil {
			return nil, fmt.Errorf("mode %s: %w", wanted, err)
		}
		if refusal := hostRefusal(r.Host, m.Mode); refusal != "" {
			return nil, fmt.Errorf("mode %s: %s; name a smaller or slower mode", wanted, refusal)
		}
		d.asked = append(d.asked, m)
	}
	d.arrange()
	size, err := encodedSize(d.text())
	if err != nil {
		return nil, err
	}
	// EDID 1.3 wants a map in front of two or more extensions.
	d.blockMap = r.Link == HDMI && size > 2*edid.BlockSize
	d.size = size
	if d.blockMap {
		d.size += edid.BlockSize
	}
	if r.Host != (timing.Host{}) {
		return d.fitted()
	}
	return &Spec{Text: d.text(), Notes: d.notes()}, nil
}

func encodedSize(text []byte) (int, error) {
	s := spec.Parse("display.toml", text)
	if s.Panel == nil {
		return 0, fmt.Errorf("the display's spec does not open (%v); this is a fault in panelgen", s.Findings)
	}
	encoded := s.Panel.Encode()
	if len(encoded.Problems) > 0 {
		return 0, fmt.Errorf("the display does not fit an EDID: %s", encoded.Problems[0].Message)
	}
	return len(encoded.Bytes), nil
}
