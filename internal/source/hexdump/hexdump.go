// Package hexdump reads an EDID from its bytes, or from the hex or base64 that people paste.
package hexdump

import (
	"bytes"
	"encoding/hex"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

// Binary reads the bytes of an EDID.
func Binary(data []byte) (r source.Reading) {
	if bytes.HasPrefix(data, []byte(edid.Header)) {
		Add(&r, data, 0, "")
	}
	return r
}

// Add decodes an EDID that starts on a line of a file, and adds it to r.
func Add(r *source.Reading, data []byte, line int, label string) {
	size := extent(data)
	if size < len(data) {
		r.Report(line, diag.Note, source.RuleCut,
			"the dump has %d bytes, but the EDID ends after %d; the rest, %s, is cut",
			len(data), size, describe(data[size:]))
	}
	e, err := edid.Decode(data[:size])
	if err != nil {
		r.Report(line, diag.Error, source.RuleUnreadable, "%v", err)
		return
	}
	r.Results = append(r.Results, source.Result{
		Panel: panel.FromEDID(e), Scope: panel.HasEDID, Origin: "an EDID", Kind: "edid", Label: label, Line: line,
		Ledger: ledgerOf(data, size),
	})
}

// ledgerOf accounts for a dump whose first bytes are an EDID. The decoder keeps each bit of those.
func ledgerOf(data []byte, size int) *source.Ledger {
	own := source.Token{Span: span.Span{End: size}}
	parts := []source.Part{{Tokens: []source.Token{own}}}
	if size < len(data) {
		rest := source.Token{Text: hex.EncodeToString(data[size:])}
		if isFill(data[size:]) || bytes.HasPrefix(data, data[size:]) {
			rest = source.Token{Text: saysNothing, Syntax: true}
		}
		parts = append(parts, source.Part{Name: surplus, Topic: source.TopicExtra, Tokens: []source.Token{rest}})
	}
	ledger := source.NewLedger(slices.Values(parts))
	ledger.Use(own.Span)
	return ledger
}

const (
	surplus     = "the rest of the dump"
	saysNothing = "padding or a repeat"
)

// surplusOf returns what ledgerOf has after a result's EDID, for the ledger of the text around it.
func surplusOf(r *source.Result) []textledger.Property {
	account, _ := r.Account()
	rest := textledger.Property{Name: surplus, Value: saysNothing, Line: r.Line, Topic: source.TopicExtra, IsRead: true}
	if account.Unread != nil {
		rest.Value = account.Unread[0].Text
		rest.IsRead = false
	} else if account.Read[surplus] == "" {
		return nil
	}
	return []textledger.Property{rest}
}

// accountFor gives the EDIDs of a text a share of the lines around them. Dumps are the lines that were read,
// and columns has what stands beside the bytes of the dump that starts on a line.
func accountFor(r *source.Reading, text string, dumps []source.Lines, columns map[int][]textledger.Property) {
	if r.Results == nil {
		return
	}
	page := textledger.New(text)
	for _, dump := range dumps {
		page.ReadLines(dump.First, dump.Last)
	}
	shares := make([]textledger.Share, len(r.Results))
	for i, result := range r.Results {
		shares[i].Lines = []int{result.Line}
		shares[i].Properties = slices.Concat(columns[result.Line], surplusOf(&result))
	}
	for i, ledger := range page.Ledgers(shares) {
		r.Results[i].Ledger = ledger
	}
}

// extent returns how many bytes of a dump are the EDID. Past the declared
// blocks it keeps only sound extensions, which a wrong count would hide.
func extent(data []byte) int {
	if len(data) <= edid.BlockSize {
		return len(data)
	}
	// The base block's count may be larger than the one that overrides it.
	size := min(max(edid.DeclaredSize(data), edid.DeclaredSize(data[:edid.BlockSize])), len(data))
	for ; size+edid.BlockSize <= min(len(data), edid.MaxSize); size += edid.BlockSize {
		block := data[size:][:edid.BlockSize]
		isExtension := slices.Contains(extensionTags, block[0]) && layout.WrongChecksum(block) == nil
		if !isExtension || bytes.Contains(data[:size], block) || isFill(block) {
			break
		}
	}
	return size
}

// extensionTags are those of CTA-861, VTB, DI, LS, DPVL, DisplayID and block maps.
var extensionTags = []byte{0x02, 0x10, 0x40, 0x50, 0x60, 0x70, 0xf0}

func isFill(data []byte) bool { return bytes.Count(data, data[:1]) == len(data) }

func describe(rest []byte) string {
	switch {
	case isFill(rest):
		return "which is padding"
	case bytes.HasPrefix(rest, []byte(edid.Header)):
		return "which starts over"
	}
	return "which is no new extension"
}
