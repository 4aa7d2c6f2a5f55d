package driver

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// Trace is what a driver does.
type Trace struct {
	// Modes are those that get_modes offers, if that is certain.
	Modes []*cparse.Value
	// Settings has what the code sets, under the names that a descriptor would use.
	Settings *cparse.Value
	DSI      bool
	// Compression is the drm_dsc_config of a DSI driver that has one.
	Compression *cparse.Value
	// SPI is nil unless the driver's commands on SPI were followed. If it has some that could not be, Unfollowed says why.
	SPI        *SPI
	Unfollowed *Refusal
	// WaitsOnly is set for a driver without commands, of whose Sequence only Power and the tokens are filled in.
	WaitsOnly bool
	// Stopped is where such a driver could not be followed further, or nil.
	Stopped *Refusal
	// Sequence is otherwise empty unless the driver is for DSI or SPI, and has no Refusal.
	Sequence
	// Refusal, if not nil, says why the sequence cannot be had.
	Refusal *Refusal
	// Takes is nil for a driver of U-Boot.
	Takes *source.Takes
	// Absent are the optional properties that the board's node is taken to lack.
	Absent []Remark
	// Defects are what keeps the driver from showing a picture. Each text is a sentence.
	Defects []Remark
	Coverage
}

// Sequence is how a driver starts and stops its panel.
type Sequence struct {
	Control panel.Control
	Power   panel.Power
	// PanelFirst is set if a Linux driver starts the panel before the host has started its lanes.
	PanelFirst bool
	// InvertedReset is set if the panel runs with its reset GPIO at 1. The waveform then has 0 as asserted.
	InvertedReset bool
	// MaxBrightness is that of a backlight that is dimmed by DCS commands, or 0.
	MaxBrightness int
	// OnSpeed and OffSpeed are unset for a sequence without writes.
	OnSpeed, OffSpeed panel.Speed
	Places            map[string]source.Place
	// Lost is what the driver does and a spec cannot say. Each text is the subject of a sentence.
	Lost []Remark
	// Steps is not nil for a DSI driver that was followed to its end.
	Steps []source.Step
	// Kept are the numbers and constants that went into the sequence as they stand.
	Kept []*cpp.Token
	// Computed are those that went into it through arithmetic, which other values may pass to the same end.
	Computed []cpp.Token
}

// Coverage is the code whose effect a trace has.
type Coverage struct {
	// Followed are the names of the functions and variables.
	Followed map[string]bool
	// Framing are those functions that put words on an SPI bus. The words were decoded, which accounts for their figures.
	Framing map[string]bool
	// Skipped are the calls in them whose effect it lacks.
	Skipped []cpp.Token
}

// Remark is a few words on a place in the driver.
type Remark struct {
	At   cpp.Token
	Text string
}

// Refusal is a place beyond which a driver cannot be followed.
type Refusal struct {
	At     cpp.Token
	Reason string
}

// refuse gives up on the sequence, but goes on to find the modes.
func (m *machine) refuse(at cpp.Token, format string, args ...any) {
	if m.Refusal == nil {
		m.Refusal = &Refusal{At: at, Reason: fmt.Sprintf(format, args...)}
	}
}

// refuseFeature is refuse for what the panel needs on every board.
func (m *machine) refuseFeature(at cpp.Token, reason string) {
	m.needsFeature = true
	m.refuse(at, "%s", reason)
}

// fail stops following.
func (m *machine) fail(at cpp.Token, format string, args ...any) {
	m.refuse(at, format, args...)
	if m.err == nil {
		m.err = &Refusal{At: at, Reason: fmt.Sprintf(format, args...)}
	}
}

// maxRemarks bounds each list of remarks. Past it, the code is still reported as unread.
const maxRemarks = 50

// lose notes something that the driver does and a spec cannot say.
func (m *machine) lose(at cpp.Token, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	switch {
	case slices.ContainsFunc(m.Lost, func(r Remark) bool { return r.Text == text }):
	case len(m.Lost) < maxRemarks:
		m.Lost = append(m.Lost, Remark{At: at, Text: text})
	default:
		m.skip(at)
	}
}

func (m *machine) skip(call cpp.Token) { m.Skipped = append(m.Skipped, call) }
