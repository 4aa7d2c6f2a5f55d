// Package dbifile reads the firmware file of Linux's panel-mipi-dbi, which has a panel's on sequence and nothing else.
package dbifile

import (
	"context"
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// FormatName is what such a file's format is called.
const FormatName = "mipi-dbi"

// MaxSize is far above that of real files, which have a few hundred bytes.
const MaxSize = 64 << 10

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	detect := func(in *source.Input) source.Evidence {
		if notation.IsDBIFirmware(in.Data) {
			return source.Certain
		}
		return source.None
	}
	read := func(_ context.Context, in *source.Input) source.Reading { return Read(in.Data) }
	return []source.Format{{Name: FormatName, Binary: true, Detect: detect, Read: read}}
}

// Commands returns the sequence in a file.
func Commands(data []byte) ([]panel.Command, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("it has %d bytes, and the limit is %d", len(data), MaxSize)
	}
	sequence, err := notation.DBIFirmware(data)
	return sequence.Commands, err
}

// Read returns a DBI panel that has the file's sequence, and no size.
func Read(data []byte) (r source.Reading) {
	commands, err := Commands(data)
	if err != nil {
		r.Report(0, diag.Error, source.RuleUnreadable, "the firmware file of panel-mipi-dbi cannot be read: %v", err).
			Remedy("check that the file is whole")
		return r
	}
	p := panel.New()
	p.Interface.Type = panel.DBI
	p.SPI.Stated = true
	p.Control.On = commands
	p.ResetEDID()

	whole := span.Span{End: len(data)}
	result := source.Result{Panel: p, Origin: "a firmware file of panel-mipi-dbi", NoOffSequence: true}
	result.Ledger = source.NewLedger(func(yield func(source.Part) bool) {
		yield(source.Part{Topic: source.TopicSequence, Tokens: []source.Token{{Span: whole, Text: fmt.Sprintf("% x", data)}}})
	})
	result.Keep("spi.on", source.Place{Name: "the commands", Span: whole})
	r.Results = append(r.Results, result)
	return r
}
