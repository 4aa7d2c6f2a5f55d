package kernelapi

import (
	"cmp"
	"slices"
	"strings"
)

// Kernel answers what one kernel has. The zero value is the default version.
type Kernel struct {
	// Version answers for the files that were not read.
	Version Version
	// declared has the identifiers of each file that was read from a tree.
	declared map[string]map[Name]bool
}

// Has reports whether the kernel has all the names. A name that is neither in
// the table nor of a header that was read is one that every version has.
func (k Kernel) Has(names ...Name) bool {
	for _, name := range names {
		if !k.has(name) {
			return false
		}
	}
	return true
}

func (k Kernel) has(name Name) bool {
	if l, listed := lifetimes[name]; listed {
		if identifiers, wasRead := k.declared[l.file]; wasRead {
			return identifiers[name]
		}
		return l.includes(cmp.Or(k.Version, Default))
	}
	files := filesOf(name)
	for _, file := range files {
		identifiers, wasRead := k.declared[file]
		if !wasRead || identifiers[name] {
			return true
		}
	}
	return files == nil
}

func filesOf(name Name) []string {
	for _, family := range families {
		if strings.HasPrefix(string(name), family.prefix) {
			return family.files
		}
	}
	return nil
}

// Lacks returns the kernel's names that some C code uses and this kernel does not
// have, sorted. The code's own names start with ownPrefix.
func (k Kernel) Lacks(code, ownPrefix string) []string {
	var lacking []string
	for name := range Identifiers(code) {
		// A driver may have a member called prepared, and every version has of_device_id.
		isOwn := strings.HasPrefix(string(name), ownPrefix+"_") || string(name) == ownPrefix
		if !isOwn && name != Prepared && name != SplitDeviceIDs && !k.has(name) {
			lacking = append(lacking, string(name))
		}
	}
	slices.Sort(lacking)
	return lacking
}

// String names the kernel in a message.
func (k Kernel) String() string {
	if k.declared != nil {
		return "this kernel"
	}
	return "Linux " + k.Version.String()
}
