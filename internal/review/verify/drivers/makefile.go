package drivers

import (
	"slices"
	"strings"
)

// assignment is a line such as "obj-$(CONFIG_X) += x.o".
type assignment struct {
	// list is "obj", or the name of a module that has several objects.
	list string
	// option is empty for a list that is always built.
	option  string
	objects []string
}

// parseMakefile returns the lists of objects. It does not follow ifdef.
func parseMakefile(text string) (all []assignment) {
	text = strings.NewReplacer("\\\r\n", " ", "\\\n", " ").Replace(text)
	for _, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		variable, objects, ok := strings.Cut(line, "=")
		if !ok {
			continue
		}
		variable = strings.Trim(variable, " \t+:")
		a := assignment{objects: strings.Fields(objects)}
		if list, option, conditional := strings.Cut(variable, "-$("); conditional {
			a.list = list
			a.option = strings.TrimSuffix(option, ")")
		}
		for _, always := range []string{"-y", "-m", "-objs"} {
			if list, ok := strings.CutSuffix(variable, always); ok {
				a.list = list
			}
		}
		all = append(all, a)
	}
	return all
}

// maxNesting allows an object in a module, and ends a list that names itself.
const maxNesting = 2

// listing is what a Makefile says of an object or a folder.
type listing struct {
	// isListed is set if a list has it, and isLinked if that list is "obj" or a module in it.
	isListed, isLinked bool
	// lacks is an option for whose lack no line builds it, or "".
	lacks string
}

// lookUp finds an object or a folder in a Makefile, given the options that are set.
func lookUp(makefile []assignment, item string, isSet map[string]bool, nesting int) (l listing) {
	isBuilt := false
	for _, a := range makefile {
		if nesting == 0 || !slices.Contains(a.objects, item) {
			continue
		}
		module := lookUp(makefile, a.list+".o", isSet, nesting-1)
		l.isListed = true
		l.isLinked = l.isLinked || a.list == "obj" || module.isLinked
		l.lacks = module.lacks
		if isPlainOption(a.option) && !isSet[a.option] {
			l.lacks = a.option
		}
		isBuilt = isBuilt || l.lacks == ""
	}
	if isBuilt {
		l.lacks = ""
	}
	return l
}

// isPlainOption is false for one that a function of make computes.
func isPlainOption(option string) bool {
	return strings.HasPrefix(option, "CONFIG_") && !strings.ContainsAny(option, "$():")
}
