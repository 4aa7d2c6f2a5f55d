//go:build consumers

package consumers

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// build compiles sources as modules. The goal is "modules" or an object file.
func (k kernel) build(t *testing.T, goal string, sources map[string]string) (dir, log string, err error) {
	t.Helper()
	testkit.Need(t, "make", "gcc", "aarch64-linux-gnu-gcc-12")
	dir = t.TempDir()
	kbuild := "ccflags-y := -I" + out + " -I" + testkit.Path("internal/consumers/testdata") + "\n"
	for name, text := range sources {
		testkit.Write(t, dir, name+".c", text)
		kbuild += "obj-m += " + name + ".o\n"
	}
	testkit.Write(t, dir, "Kbuild", kbuild)
	log, err = testkit.Try(dir, k.strictMake("-C", k.headers, "M="+dir, goal)...)
	return dir, log, err
}

// strictMake returns a command that builds for the kernel, and fails on any warning.
func (k kernel) strictMake(args ...string) []string {
	command := []string{"make", "-s", "-j2", "W=1", "KCFLAGS=-Werror", "CONFIG_DEBUG_INFO_BTF_MODULES="}
	if strings.HasSuffix(k.headers, "arm64") {
		command = append(command, "CROSS_COMPILE=aarch64-linux-gnu-")
	}
	return append(command, args...)
}

// buildAll builds modules from their sources, and returns each one's binary by its name.
func (k kernel) buildAll(t *testing.T, sources map[string]string) map[string]string {
	t.Helper()
	dir, log, err := k.build(t, "modules", sources)
	if err != nil || log != "" {
		t.Fatal(err, log)
	}
	modules := map[string]string{}
	for name := range sources {
		modules[name] = testkit.Read(t, dir, name+".ko")
	}
	return modules
}

// buildFolder runs the Makefile of a folder of the linux-module target, and returns the module's binary.
func (k kernel) buildFolder(t *testing.T, dir string) string {
	t.Helper()
	testkit.Need(t, "make", "dtc", "aarch64-linux-gnu-gcc-12")
	testkit.Quiet(t, dir, k.strictMake("KDIR="+k.headers)...)
	return testkit.Read(t, glob(dir, "*.ko")[0])
}

// guest is the root file system of a virtual machine.
type guest struct {
	*testing.T
	kernel
	dir     string
	modules []string // in the order to load them
}

func (k kernel) guest(t *testing.T, busybox string) *guest {
	t.Helper()
	g := &guest{T: t, kernel: k, dir: t.TempDir()}
	testkit.Run(t, g.dir, "mkdir", "bin", "dev", "proc", "sys")
	testkit.Run(t, g.dir, "cp", busybox, "bin/busybox")
	return g
}

// add copies in one of the kernel's modules, after those that it needs.
func (g *guest) add(name string) {
	g.Helper()
	plain := strings.NewReplacer("-", "_", ".ko", "", ".xz", "").Replace
	if slices.ContainsFunc(g.modules, func(m string) bool { return plain(m) == plain(name) }) {
		return
	}
	err := filepath.WalkDir(g.kernel.modules, func(path string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() || plain(e.Name()) != plain(name) {
			return err
		}
		g.addBuilt(name, testkit.Run(g, "", "xz", "-dcf", path))
		return fs.SkipAll
	})
	if err != nil {
		g.Fatal(err)
	}
}

func (g *guest) addBuilt(name, module string) {
	g.Helper()
	depends := regexp.MustCompile(`depends=([\w,-]*)\x00`).FindStringSubmatch(module)[1]
	for _, needed := range strings.Fields(strings.ReplaceAll(depends, ",", " ")) {
		g.add(needed)
	}
	testkit.Write(g, g.dir, name+".ko", module)
	g.modules = append(g.modules, name)
}

// boot loads the modules, runs a script, and returns the console's output with the kernel's log.
func (g *guest) boot(script, console string, qemu ...string) string {
	g.Helper()
	testkit.Need(g, "cpio", qemu[0])
	init := fmt.Sprintf(`#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
for m in %s; do insmod /$m.ko; done
%s
dmesg
echo finished
poweroff -f
`, strings.Join(g.modules, " "), script)
	testkit.Write(g, g.dir, "init", init)
	archive := filepath.Join(g.TempDir(), "root.cpio")
	testkit.Run(g, g.dir, "sh", "-c", `chmod +x init && find . | cpio --quiet -o -H newc -O "$0"`, archive)
	options := []string{
		"-accel", "tcg", "-m", "512", "-nographic", "-nic", "none", "-no-reboot",
		"-kernel", g.image, "-initrd", archive,
		"-append", "console=" + console + " loglevel=1 panic=-1 fbcon=map:9",
	}
	log := testkit.Run(g, "", slices.Concat([]string{"timeout", "300"}, qemu, options)...)
	if !strings.Contains(log, "finished") {
		g.Fatalf("the guest did not finish:\n%s", log)
	}
	return log
}
