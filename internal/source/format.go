package source

import (
	"context"
	"io/fs"

	"github.com/panelgen/panelgen/internal/panel"
)

// Options are the user's choices for all readers.
type Options struct {
	// FS, if not nil, stands in for the disk. Folders, Linux and an input's Path are then
	// names in it, with "." for its top.
	FS fs.FS
	// Folders are the only ones in which a reader may open an included file.
	Folders []string
	// Linux is the top of a kernel tree in which to look a compatible up, or empty.
	Linux string
	// Modules are C files that may be panel drivers from outside that tree. They come before its own.
	Modules []string
	// Cache, if not nil, holds what the inputs of one run share. Another FS needs another.
	Cache *Cache
	// Verifying asks a tree's reader for each panel's Node, and for a Result without
	// modes where the node has no timing.
	Verifying bool
	// SpecsOnly says that no panel will be compared, so that a reader may skip [Result.Surroundings]
	// and what only [Account.Blurred] needs.
	SpecsOnly bool
	// KeepTree asks for the Node alone.
	KeepTree bool
	// Interface, if stated, is that of a panel whose init code is read.
	Interface panel.Bus
	// Sequence is the name or the first line of the start-up, in init code that has several.
	// In a tree of Qualcomm's, it is the name of a timing.
	Sequence string
	// Counterparts are the panels with which the input is to be compared. A tree of Qualcomm's is read on their timings.
	Counterparts []*panel.Panel
	// Calls has the roles of calls in init code, by name.
	Calls map[string]CallRole
	// Progress, if not nil, hears from a reader that takes seconds.
	Progress func(step string, done, total int)
}

// Input is a file to read.
type Input struct {
	Options
	Path string
	// Walked is set for a file that was found in a folder, and not named. Its includes get
	// their own turn, so a reader may pass over a file that says nothing of a panel itself.
	Walked bool
	Data   []byte
	// Text is Data decoded. On a second try it lacks what a forum or a mail adds, but
	// has the same lines. It is empty for a format that is Binary.
	Text string
}

// Evidence is how much speaks for an input being in a format.
type Evidence int

// The grades of evidence.
const (
	None     Evidence = iota
	Possible          // it has words or numbers that other formats have too
	Likely            // it has the format's own syntax
	Certain           // it has the format's signature
)

// Format is a kind of input.
type Format struct {
	// Name is also that of the format's folder of samples, in the importer's testdata/formats.
	Name string
	// Binary formats read Input.Data, the others Input.Text.
	Binary bool
	// Detect is called on every file of a folder, so it does not parse.
	Detect func(*Input) Evidence
	Read   func(context.Context, *Input) Reading
}
