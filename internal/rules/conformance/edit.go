package conformance

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
)

// Action is what an Edit does to a table.
type Action int

// The actions.
const (
	Change  Action = iota // set and unset some of its keys
	Replace               // give it these keys alone
	Append                // add a table to the end of a list
	Insert                // add a table in front of this one
	Move                  // put it, with the tables within it, in front of another of its list
	Remove
)

// Edit is one step of a mend.
type Edit struct {
	Action Action
	// Path is the dotted path of the table, or for Append of the list.
	Path  string
	Set   []Pair
	Unset []string
	// Before is the path of the table that a Move puts it in front of.
	Before string
}

// Pair is a key and its value in TOML.
type Pair struct{ Key, Value string }

func (e Edit) String() string {
	var pairs, keys []string
	for _, p := range e.Set {
		pairs = append(pairs, "`"+p.Key+" = "+p.Value+"`")
	}
	for _, key := range e.Unset {
		keys = append(keys, "`"+key+"`")
	}
	table := record.Display(e.Path)
	set, unset := strings.Join(pairs, ", "), strings.Join(keys, ", ")
	switch {
	case e.Action == Remove:
		return "remove " + table
	case e.Action == Move:
		return fmt.Sprintf("move %s, with its blocks, in front of %s", table, record.Display(e.Before))
	case e.Action == Replace:
		return fmt.Sprintf("replace the keys of %s with %s", table, set)
	case e.Action == Insert:
		return fmt.Sprintf("in front of %s, add `[[%s]]` with %s", table, header(e.Path), set)
	case e.Action == Append:
		return fmt.Sprintf("%sadd `[[%s]]` with %s", atEndOf(e.Path), header(e.Path), set)
	case unset == "":
		return fmt.Sprintf("in %s, set %s", table, set)
	case set == "":
		return fmt.Sprintf("in %s, remove %s", table, unset)
	}
	return fmt.Sprintf("in %s, set %s and remove %s", table, set, unset)
}

// header returns a path without its indexes, as it stands between brackets.
func header(path string) string {
	isIndex := func(key string) bool {
		_, err := strconv.Atoi(key)
		return err == nil
	}
	return strings.Join(slices.DeleteFunc(strings.Split(path, "."), isIndex), ".")
}

// atEndOf names the table that a list belongs to, if there can be several.
func atEndOf(list string) string {
	if header(list) == list {
		return ""
	}
	return "at the end of " + record.Display(list[:strings.LastIndexByte(list, '.')]) + ", "
}

func set(path string, pairs ...Pair) Edit     { return Edit{Action: Change, Path: path, Set: pairs} }
func unset(path string, keys ...string) Edit  { return Edit{Action: Change, Path: path, Unset: keys} }
func replace(path string, pairs ...Pair) Edit { return Edit{Action: Replace, Path: path, Set: pairs} }
func add(list string, pairs ...Pair) Edit     { return Edit{Action: Append, Path: list, Set: pairs} }
func insert(path string, pairs ...Pair) Edit  { return Edit{Action: Insert, Path: path, Set: pairs} }
func move(path, before string) Edit           { return Edit{Action: Move, Path: path, Before: before} }
func remove(path string) Edit                 { return Edit{Action: Remove, Path: path} }
func withoutRaw(path string) Edit             { return unset(path, "raw", "raw_at") }

// pair writes a value of the model as the spec would.
func pair[T any](key string, value T) Pair {
	holder := struct {
		Value T `key:"value,required"`
	}{value}
	return Pair{key, spec.Inline(record.Encode(&holder, nil).Items[0])}
}

// pairsOf returns the table of the only item of a list of descriptors or blocks.
func pairsOf[L record.Union](list L) []Pair {
	holder := struct {
		List L `key:"list"`
	}{list}
	return tablePairs(record.Encode(&holder, nil).Items[0].Items[0])
}

func tablePairs(table *record.Node) (pairs []Pair) {
	for i, key := range table.Keys {
		pairs = append(pairs, Pair{key, spec.Inline(table.Items[i])})
	}
	return pairs
}

// applyTo returns all keys of a table after a Change.
func (e Edit) applyTo(table *record.Node) []Pair {
	kept := slices.DeleteFunc(tablePairs(table), func(p Pair) bool {
		isSet := slices.ContainsFunc(e.Set, func(q Pair) bool { return q.Key == p.Key })
		return isSet || slices.Contains(e.Unset, p.Key)
	})
	return append(kept, e.Set...)
}

// tableAt returns the table at a path, given that of [edid], or nil.
func tableAt(n *record.Node, path string) *record.Node {
	rest, ok := strings.CutPrefix(path, "edid")
	if !ok {
		return nil
	}
	for _, key := range strings.Split(rest, ".")[1:] {
		n = n.Get(key)
	}
	return n
}

// fitToSpec turns edits to the decoded EDID into edits to the spec, which may
// spell a table otherwise, or leave it to panelgen.
func (c *checker) fitToSpec(edits []Edit) []Edit {
	edits = slices.Clone(edits)
	for i, e := range edits {
		actual, stated := tableAt(c.decoded, e.Path), tableAt(c.stated, e.Path)
		if e.Action != Change || actual == nil {
			continue
		}
		if mustRestate(actual.Get("type"), stated.Get("type")) {
			edits[i] = replace(e.Path, e.applyTo(actual)...)
			continue
		}
		isUnstated := func(key string) bool { return stated.Get(key) == nil }
		edits[i].Unset = slices.DeleteFunc(slices.Clone(e.Unset), isUnstated)
	}
	edits = slices.DeleteFunc(edits, func(e Edit) bool { return e.Action == Change && len(e.Set)+len(e.Unset) == 0 })
	touchesDescriptors := func(e Edit) bool { return strings.HasPrefix(e.Path, descriptorList) }
	if c.panel.EDID.Descriptors == nil && slices.ContainsFunc(edits, touchesDescriptors) {
		return listDefaults(c.Descriptors[c.placed:], edits)
	}
	return edits
}

// mustRestate reports whether a change to a table of this type must give all its keys. That is so if the spec
// has it as another type, and for range limits, which may be bare until any key ends their defaults.
func mustRestate(actual, stated *record.Node) bool {
	if actual == nil {
		return false
	}
	return stated == nil || stated.Value != actual.Value || actual.Value == new(descriptor.RangeLimits).Kind()
}

// listDefaults puts the default descriptors in front of edits, since listing any replaces them all.
func listDefaults(defaults descriptor.List, edits []Edit) (all []Edit) {
	for i, d := range defaults {
		if _, ok := d.(*descriptor.Dummy); ok {
			break
		}
		listed := add(descriptorList, pair("type", d.Kind()))
		replaces := func(e Edit) bool { return e.Action == Replace && e.Path == record.Index(descriptorList, i) }
		if at := slices.IndexFunc(edits, replaces); at >= 0 {
			listed.Set = edits[at].Set
			edits = slices.Delete(edits, at, at+1)
		}
		all = append(all, listed)
	}
	return append(all, edits...)
}
