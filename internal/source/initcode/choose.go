package initcode

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/initcode/script"
)

// purpose is what a sequence is for.
type purpose int

const (
	starts purpose = iota
	stops
	// serves is for the rest: resuming, identifying, dimming, drawing.
	serves
)

func purposeOfName(name string) purpose {
	joined := strings.Join(loose.Words(name), "")
	switch {
	case loose.HasPart(joined, "suspend", "sleepin", "entersleep", "modein", "deinit", "uninit", "standby"):
		return stops
	case loose.HasWord(name, "off", "exit", "close", "disable") && !loose.HasPart(joined, "sleep"):
		return stops
	case loose.HasPart(joined, "resume", "sleepout", "exitsleep", "recover"),
		loose.HasPart(joined, "compare", "backlight", "window", "update", "rotation"):
		return serves
	case loose.HasWord(name, "id", "esd", "ata", "main", "loop", "test", "bist", "bl", "cabc"):
		return serves
	}
	return starts
}

func purposeOf(l *listing.Listing) purpose {
	byName := purposeOfName(l.Name)
	if byName == starts && !l.Wakes() && l.Sends(linuxdefs.DCSSleepIn) && l.Writes() < leastWrites {
		return stops
	}
	return byName
}

// leastWrites is how many commands make a sequence that has no sleep-out and no display-on.
const leastWrites = 5

// isSequence tells init code from other calls and rows that have numbers.
func (d *document) isSequence(l *listing.Listing) bool {
	if l.Certain || d.in.Calls != nil {
		return true
	}
	if d.in.Walked {
		return l.WakesFully()
	}
	return l.Wakes() && l.Writes() > 1 || l.Named && (l.Writes() >= leastWrites || l.Wakes())
}

// chooseStartUp returns the sequence that the user names, or else the first that is not far shorter than the longest.
func (d *document) chooseStartUp() *listing.Listing {
	if d.in.Sequence != "" {
		return d.named(d.in.Sequence)
	}
	startUps := slices.DeleteFunc(slices.Clone(d.sequences), func(l *listing.Listing) bool {
		return purposeOf(l) != starts || !d.isSequence(l)
	})
	if len(startUps) == 0 {
		return nil
	}
	const farShorter = 4
	hasTable := slices.ContainsFunc(startUps, func(l *listing.Listing) bool { return l.Certain && !l.Refused })
	// Beside a table, code that cannot be read is most likely what sends it.
	size := func(l *listing.Listing) int {
		if hasTable && l.Refused && slices.Contains(d.code, l) {
			return -1
		}
		return l.Writes()
	}
	longest := size(slices.MaxFunc(startUps, func(a, b *listing.Listing) int { return size(a) - size(b) }))
	first := slices.IndexFunc(startUps, func(l *listing.Listing) bool { return farShorter*size(l) >= longest })
	chosen := startUps[first]
	if others := slices.Delete(startUps, first, first+1); len(others) > 0 {
		const problem = "%s is read as the start-up, and the file also has %s"
		d.Report(chosen.Line(), diag.Warning, source.RuleAssumed, problem, title(chosen), titles(others)).
			Remedy("choose another with --sequence NAME")
	}
	return chosen
}

// withoutUnreadableCallers lets a whole start-up stand by itself, where its caller adds little and cannot be read.
func (d *document) withoutUnreadableCallers(blocks []script.Block) (kept []script.Block) {
	byName := map[string]script.Block{}
	for _, b := range blocks {
		byName[b.Name] = b
	}
	for _, caller := range blocks {
		isReplaced := false
		for name := range caller.Uses {
			inner, ok := byName[name]
			if !ok || !caller.Refused || inner.Refused || caller.Name == d.in.Sequence && caller.Name != "" {
				continue
			}
			const mostAdded = 4
			if inner.Writes() < leastWrites || caller.Writes()-inner.Writes() > mostAdded || !inner.WakesFully() {
				continue
			}
			isReplaced = true
			isError := func(f diag.Finding) bool { return f.Severity == diag.Error }
			cause := caller.Findings[slices.IndexFunc(caller.Findings, isError)]
			const problem = "%s is read without the rest of %s, which may reset the panel and send more, since %s"
			f := diag.At(cause.Line, diag.Warning, source.RuleLeftOut, problem,
				name, cmp.Or(caller.Name, "the file"), cause.Problem())
			inner.Add(f.About(source.SubjectSequence).WithRemedy("add what is missing by hand"))
		}
		if !isReplaced {
			kept = append(kept, caller)
		}
	}
	return kept
}

// named returns the sequence that has a name, or that starts on a line.
func (d *document) named(name string) *listing.Listing {
	for _, l := range d.sequences {
		if l.Name == name || fmt.Sprint(l.Line()) == name {
			return l
		}
	}
	if d.sequences != nil {
		const problem = "the file has no sequence %.60q"
		d.Report(0, diag.Error, source.RuleUnreadable, problem, name).Remedy("choose among %s", titles(d.sequences))
	}
	return nil
}

// shutDown returns the first sequence that is for stopping the panel, or nil.
func (d *document) shutDown() *listing.Listing {
	for _, l := range d.sequences {
		if purposeOf(l) == stops && !l.Refused && !l.Wakes() && l.Sends(linuxdefs.DCSSleepIn, linuxdefs.DCSDisplayOff) {
			return l
		}
	}
	return nil
}

func title(l *listing.Listing) string {
	if l.Name == "" {
		return fmt.Sprintf("the sequence of line %d", l.Line())
	}
	return fmt.Sprintf("%.60s (line %d)", l.Name, l.Line())
}

func titles(sequences []*listing.Listing) string {
	const most = 6
	var all []string
	for _, l := range sequences[:min(len(sequences), most)] {
		all = append(all, title(l))
	}
	if len(sequences) > most {
		all = append(all, fmt.Sprintf("%d more", len(sequences)-most))
	}
	return prose.List(all)
}
