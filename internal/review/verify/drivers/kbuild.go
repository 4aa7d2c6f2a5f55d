package drivers

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// requireBuilt requires that a source file is in its Makefile, and that the kernel's .config enables it.
func (k *Kernel) requireBuilt(p *proof.Proof, file string, at source.Place) {
	folder, name := path.Split(file)
	makefile, ok := k.read(folder + "Makefile")
	if !ok {
		p.LeaveOpen("that the kernel builds %s, since it has no %sMakefile", name, folder).
			Settle("name its whole source")
		return
	}
	options, listed := optionsFor(parseMakefile(makefile), strings.TrimSuffix(name, ".c"), maxNesting)
	if !listed {
		p.Fail(at, proof.RuleDriver, "%s is not in %s, so the kernel lacks that driver",
			name, filepath.Join(k.dir, folder, "Makefile")).
			Remedy("add it there and to Kconfig")
		return
	}
	config, ok := k.read(".config")
	if !ok {
		k.requireDefined(p, folder, options, at)
		k.leaveConfigOpen(p)
		return
	}
	enabled := enabledOptions(config)
	for _, option := range options {
		if !enabled[option] {
			p.Fail(at, proof.RuleDriver, "%s is not set in %s, so the kernel lacks %s",
				option, filepath.Join(k.dir, ".config"), name).
				Remedy("enable it")
		}
	}
	p.Establish("the kernel's configuration")
}

func (k *Kernel) leaveConfigOpen(p *proof.Proof) {
	p.LeaveOpen("that its drivers are configured, since there is no .config").Settle("copy yours into %s", k.dir)
}

// requireDefined requires that a panel driver's options are in Kconfig, without which nobody can set them.
func (k *Kernel) requireDefined(p *proof.Proof, folder string, options []string, at source.Place) {
	kconfig, ok := k.read(folder + "Kconfig")
	if !ok || folder != panelFolder {
		return
	}
	for _, option := range options {
		if !slices.Contains(strings.Fields(kconfig), strings.TrimPrefix(option, "CONFIG_")) {
			p.Fail(at, proof.RuleDriver, "%s is not in %s, so it cannot be set",
				option, filepath.Join(k.dir, folder, "Kconfig")).
				Remedy("add it")
		}
	}
}

// read returns a file of the kernel, and whether it could be read. The limit is that of any text.
func (k *Kernel) read(name string) (string, bool) {
	text, tried := k.files[name]
	if !tried {
		if data, err := textfile.ReadFile(filepath.Join(k.dir, name), source.MaxText); err == nil {
			decoded := textfile.Decode(data)
			text = &decoded
		}
		k.files[name] = text
	}
	if text == nil {
		return "", false
	}
	return *text, true
}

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

// optionsFor returns the options that must all be set for an object to be built, and whether it is listed at all.
func optionsFor(makefile []assignment, object string, nesting int) (options []string, listed bool) {
	for _, a := range makefile {
		if nesting == 0 || a.list == "" || !slices.Contains(a.objects, object+".o") {
			continue
		}
		listed = true
		if a.list != "obj" {
			options, listed = optionsFor(makefile, a.list, nesting-1)
		}
		if listed && a.option != "" {
			options = append(options, a.option)
		}
		if listed {
			return options, true
		}
	}
	return nil, false
}
