package kernelapi

import (
	"errors"
	"io/fs"
	"regexp"
	"sync"
)

// Read learns what a source tree has from its own headers.
//
// A partial tree may lack some of them. The table then answers, for the version
// in the tree's Makefile, or else for the oldest that has all that its drivers use.
func Read(tree fs.FS, drivers []string) (Kernel, error) {
	k := Kernel{declared: map[string]map[Name]bool{}}
	for file := range knownFiles() {
		text, err := fs.ReadFile(tree, file)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return Kernel{}, err
		}
		k.declared[file] = Identifiers(string(text))
		if file == dsiHeader {
			k.declared[file][VoidRemove] = regexp.MustCompile(`\bvoid\s*\(\s*\*\s*remove\s*\)`).Match(text)
		}
	}
	// These two files are absent from whole trees too, and that is the answer.
	for _, file := range []string{edpDriver, deviceIDHeader} {
		if k.declared[file] == nil {
			k.declared[file] = map[Name]bool{}
		}
	}
	k.Version = versionInMakefile(tree)
	if k.Version == (Version{}) {
		k.Version = k.oldestVersionFor(drivers)
	}
	return k, nil
}

// HasHeaders reports whether the two headers that matter most were read.
func (k Kernel) HasHeaders() bool {
	return k.declared[dsiHeader] != nil && k.declared[panelHeader] != nil
}

func knownFiles() map[string]bool {
	files := map[string]bool{}
	for _, l := range lifetimes {
		files[l.file] = true
	}
	for _, family := range families {
		for _, file := range family.files {
			files[file] = true
		}
	}
	return files
}

// versionInMakefile returns the zero value if the tree does not say.
func versionInMakefile(tree fs.FS) Version {
	text, _ := fs.ReadFile(tree, "Makefile") // one that cannot be read says nothing
	match := regexp.MustCompile(`(?m)^VERSION = (\d+)\s+PATCHLEVEL = (\d+)`).FindSubmatch(text)
	if match == nil {
		return Version{}
	}
	v, err := ParseVersion(string(match[1]) + "." + string(match[2]))
	if err != nil {
		return Oldest
	}
	return v
}

func (k Kernel) oldestVersionFor(drivers []string) Version {
	oldest := Oldest
	raise := func(used map[Name]bool) {
		for name, l := range lifetimes {
			// Drivers of any age have these two words.
			if used[name] && name != Prepared && name != SplitDeviceIDs && oldest.before(l.since) {
				oldest = l.since
			}
		}
	}
	for _, identifiers := range k.declared {
		raise(identifiers)
	}
	for _, text := range drivers {
		raise(Identifiers(text))
	}
	return oldest
}

// token matches a comment, a literal or a word of C. Only a word is in the group.
var token = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#include[^\n]*|(\w+)`)
})

// Identifiers returns the words of C code that are outside its comments, literals and includes.
func Identifiers(code string) map[Name]bool {
	words := map[Name]bool{}
	for _, match := range token().FindAllStringSubmatch(code, -1) {
		if match[1] != "" {
			words[Name(match[1])] = true
		}
	}
	return words
}
