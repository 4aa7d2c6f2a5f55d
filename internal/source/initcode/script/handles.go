package script

import (
	"cmp"
	"slices"
	"strings"
)

// This file finds the arguments that name a device, and are no bytes for it.

// dropHandles removes the leading arguments that name a device. A word in capitals may be a
// command whose macro is missing, so it must be the same in all calls.
func (f *framer) dropHandles(calls []*call) {
	for {
		first := calls[0]
		if len(first.args) < 2 || first.args[0].isNumber() {
			return
		}
		handle := first.args[0].text
		isShared := count(calls, func(c *call) bool { return len(c.args) > 1 && c.args[0].text == handle }) == len(calls)
		if !isShared || handle == strings.ToUpper(handle) && len(calls) < often || f.mayBeArray(first) {
			return
		}
		for _, c := range calls {
			c.args = c.args[1:]
		}
	}
}

// mayBeArray tells "data(buffer, 1)" from "data(device, 1)". The calls for commands take a device too.
func (f *framer) mayBeArray(c *call) bool {
	word := c.args[0].text
	isOther := func(other *call) bool { return other.ready == nil && other.name != c.name && f.carries(other.name) }
	if !slices.ContainsFunc(f.calls, isOther) {
		return suggestsArray(word) && len(f.byName[c.name]) < often
	}
	return !f.handles[word] && (suggestsArray(word) || suggestsData(c.name) && !suggestsCommand(c.name))
}

// findHandles notes the leading words that calls of several names have.
func (f *framer) findHandles() {
	f.handles = map[string]bool{}
	firstUser := map[string]string{}
	for _, c := range f.calls {
		if c.ready != nil || !f.carries(c.name) {
			continue
		}
		for _, a := range c.args {
			if a.isNumber() {
				break
			}
			firstUser[a.text] = cmp.Or(firstUser[a.text], c.name)
			f.handles[a.text] = f.handles[a.text] || firstUser[a.text] != c.name && !suggestsArray(a.text)
		}
	}
}
