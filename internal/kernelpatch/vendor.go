package kernelpatch

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// ParseVendorNames reads arguments of the forms "prefix=Name" and "Name".
func ParseVendorNames(arguments []string) (map[string]string, error) {
	names := map[string]string{}
	for _, argument := range arguments {
		prefix, name, found := strings.Cut(argument, "=")
		if !found || !panel.IsVendor(prefix) {
			prefix = ""
			name = argument
		}
		name = oneLine(name)
		switch {
		case plainWords(name) == "":
			return nil, fmt.Errorf(`%q names no company; write it like "acme=Acme Displays Ltd."`, argument)
		case names[prefix] != "":
			return nil, fmt.Errorf(`%q is a second name for one prefix; give each with its own, like "acme=Acme Displays Ltd."`, argument)
		}
		names[prefix] = name
	}
	return names, nil
}

// vendorOf returns the name of a panel's vendor. If the tree lacks the prefix, that gets a commit.
func (t *Tree) vendorOf(in *target.Input) (name string, err error) {
	prefix, _, found := strings.Cut(in.DeviceCompatible(), ",")
	if !found || prefix == "" {
		return "", fmt.Errorf(`the compatible %q has no vendor prefix; write panel.compatible like "acme,lcd7"`, in.DeviceCompatible())
	}
	listed := regexp.MustCompile(`(?m)^  "\^` + regexp.QuoteMeta(prefix) + `,\.\*":\s+description: *(.*)`)
	if entry := listed.FindStringSubmatch(t.after[vendors]); entry != nil {
		return strings.Trim(entry[1], `'"`), nil
	}
	key := prefix
	if t.options.VendorNames[key] == "" {
		key = ""
	}
	name = t.options.VendorNames[key]
	if name == "" || !panel.IsVendor(prefix) {
		return "", fmt.Errorf(`the vendor prefix %q is not in %s; correct panel.vendor, `+
			`or add the prefix with --vendor-name "%s=Its Full Name"`, prefix, vendors, strings.ToLower(prefix))
	}
	delete(t.options.VendorNames, key)
	entries := t.itemsOf(vendors, `(?m)^  "\^([\w-]+),\.\*":\n(?:    .*\n)+`)
	if len(entries) == 0 {
		return "", unrecognised(vendors, "list of prefixes")
	}
	t.insert(vendors, offsetFor(entries, prefix), fmt.Sprintf("  \"^%s,.*\":\n    description: %s\n", prefix, yamlScalar(name)))
	t.commit("dt-bindings: vendor-prefixes: Add "+plainWords(name),
		fmt.Sprintf("Add the prefix %q for %s, the maker of the %s display panel.", prefix, plainWords(name), titleOf(in)))
	return name, nil
}

func oneLine(s string) string { return strings.Join(strings.Fields(diag.OneLine(s)), " ") }
