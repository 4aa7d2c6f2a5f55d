package rules

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/repair"
)

// checksumLeads notes the bytes of a block that may be the cause of its wrong checksum.
func (c *Checker) checksumLeads(path string, data []byte, block int) {
	const (
		mostLeads  = 5
		mostBlocks = 8 // a search decodes a block 127 times
	)
	if block >= mostBlocks {
		return
	}
	leads := repair.Leads(data, block)
	if leads == nil {
		return
	}
	var texts []string
	for _, lead := range leads[:min(len(leads), mostLeads)] {
		texts = append(texts, lead.String())
	}
	if len(leads) > mostLeads {
		texts = append(texts, fmt.Sprintf("%d more bytes would", len(leads)-mostLeads))
	}
	c.Note(edidChecksum, path, "one wrong byte may be the cause, and each of these leads mends the sum too: %s",
		strings.Join(texts, ", or ")).
		Remedy("check them against the datasheet, or read the EDID again")
}
