package kernelpatch

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/output/unified"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/target"
)

// commit is one patch of a series.
type commit struct {
	subject, body string
	changes       []change
}

// change is an edit of one file, which only ever adds lines.
type change struct {
	name          string
	before, after []byte // before is nil for a new file
}

func changesBetween(before, after map[string]string) (changes []change) {
	for _, name := range slices.Sorted(maps.Keys(after)) {
		if old, existed := before[name]; !existed {
			changes = append(changes, change{name, nil, []byte(after[name])})
		} else if old != after[name] {
			changes = append(changes, change{name, []byte(old), []byte(after[name])})
		}
	}
	return changes
}

func diff(changes []change) string {
	var text strings.Builder
	for _, c := range changes {
		text.WriteString(unified.Text(c.name, c.before, c.after))
	}
	return text.String()
}

// commit makes a patch of the edits since the last one.
func (t *Tree) commit(subject string, paragraphs ...string) {
	// At the start of a line, these words would end the message or the mail.
	body := strings.NewReplacer("\ndiff -", "\n diff -", "\nFrom ", "\n From ").Replace(target.Paragraphs("", paragraphs...))
	t.commits = append(t.commits, commit{subject, body, changesBetween(t.committed, t.after)})
	t.committed = maps.Clone(t.after)
}

// Patch returns all edits as one diff, for git apply and patch -p1.
func (t *Tree) Patch() string { return diff(changesBetween(t.before, t.after)) }

// Mailbox returns the edits as a series for git am. The mails have no date, so
// that they do not depend on the time; git am and git send-email supply one.
func (t *Tree) Mailbox(signOff bool) string {
	var box strings.Builder
	author := t.options.Author
	for i, c := range t.commits {
		number := ""
		if total := fmt.Sprint(len(t.commits)); total != "1" {
			number = fmt.Sprintf(" %0*d/%s", len(total), i+1, total)
		}
		// This date is the constant by which tools know git's mails.
		fmt.Fprintf(&box, "From %040d Mon Sep 17 00:00:00 2001\n", 0)
		fmt.Fprintf(&box, "From: %s\nSubject: [PATCH%s] %s\n", author.header(), number, encodeHeader(c.subject))
		box.WriteString("MIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\n")
		box.WriteString("Content-Transfer-Encoding: 8bit\n\n" + c.body + "\n")
		if signOff {
			fmt.Fprintf(&box, "\nSigned-off-by: %s\n", author)
		}
		fmt.Fprintf(&box, "---\n%s\n%s-- \npanelgen\n\n", diffstat(c.changes), diff(c.changes))
	}
	return box.String()
}

// diffstat sums a patch up as git does. checkpatch looks there for MAINTAINERS.
func diffstat(changes []change) string {
	const longestBar = 10
	var text, created strings.Builder
	width := 0
	total := 0
	for _, c := range changes {
		width = max(width, len(c.name))
	}
	for _, c := range changes {
		added := strings.Count(string(c.after), "\n") - strings.Count(string(c.before), "\n")
		total += added
		fmt.Fprintf(&text, " %-*s | %3d %s\n", width, c.name, added, strings.Repeat("+", min(added, longestBar)))
		if c.before == nil {
			fmt.Fprintf(&created, " create mode 100644 %s\n", c.name)
		}
	}
	fmt.Fprintf(&text, " %s changed, %s(+)\n", prose.Count(len(changes), "file"), prose.Count(total, "insertion"))
	return text.String() + created.String()
}
