package drivers

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// requireBuilt requires that a source file is in its Makefile, and that the kernel's .config enables it.
func (k *Kernel) requireBuilt(p *proof.Proof, file string, at source.Place) {
	folder, name := path.Split(file)
	text, ok := k.read(folder + "Makefile")
	if !ok {
		p.LeaveOpen("that the kernel builds %s, since it has no %sMakefile", name, folder).
			Settle("name its whole source")
		return
	}
	makefile := parseMakefile(text)
	object := strings.TrimSuffix(name, ".c") + ".o"
	config, hasConfig := k.read(".config")
	switch found := lookUp(makefile, object, enabledOptions(config), maxNesting); {
	case !found.isLinked:
		p.Fail(at, proof.RuleDriver, "%s is not in %s, so the kernel lacks that driver",
			name, filepath.Join(k.dir, folder, "Makefile")).
			Remedy("add it there and to Kconfig")
	case !hasConfig:
		if folder == panelFolder {
			k.requireDefined(p, makefile, object, at)
		}
		k.leaveConfigOpen(p)
	case found.lacks != "":
		p.Fail(at, proof.RuleDriver, "%s is not set in %s, so the kernel lacks %s",
			found.lacks, filepath.Join(k.dir, ".config"), name).
			Remedy("enable it")
	default:
		p.Establish("the kernel's configuration")
	}
}

func (k *Kernel) leaveConfigOpen(p *proof.Proof) {
	p.LeaveOpen("that its drivers are configured, since there is no .config").Settle("copy yours into %s", k.dir)
}

// requireDefined requires that a panel driver's options are in Kconfig, without which nobody can set them.
func (k *Kernel) requireDefined(p *proof.Proof, makefile []assignment, object string, at source.Place) {
	kconfig, ok := k.read(panelFolder + "Kconfig")
	if !ok {
		return
	}
	defined := map[string]bool{}
	for _, word := range strings.Fields(kconfig) {
		defined["CONFIG_"+word] = true
	}
	if option := lookUp(makefile, object, defined, maxNesting).lacks; option != "" {
		p.Fail(at, proof.RuleDriver, "%s is not in %s, so it cannot be set",
			option, filepath.Join(k.dir, panelFolder, "Kconfig")).
			Remedy("add it")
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

// enabledOptions returns the options of a .config that are y or m.
func enabledOptions(config string) map[string]bool {
	enabled := map[string]bool{}
	for _, line := range strings.Split(config, "\n") {
		option, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		enabled[option] = value == "y" || value == "m"
	}
	return enabled
}
