//go:build consumers

package consumers

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// cache holds what is downloaded. Nothing is installed.
var cache = cmp.Or(os.Getenv("PANELGEN_CACHE"), filepath.Join(testkit.Must(os.UserCacheDir()), "panelgen-consumers"))

var (
	cacheLock sync.Mutex
	updated   bool
)

// apt runs an apt tool with package lists of its own, for both architectures and for sources.
func apt(t *testing.T, dir, tool string, args ...string) string {
	t.Helper()
	testkit.Need(t, "apt-get")
	state := filepath.Join(cache, "apt")
	options := []string{"-qq"}
	for _, option := range []string{
		"Dir::State::Lists=" + state,
		"Dir::Cache=" + state,
		"Dir::Etc::SourceParts=" + state + "/sources",
		"Dir::Etc::SourceList=/dev/null",
		"APT::Architectures::=amd64",
		"APT::Architectures::=arm64",
		"Acquire::Retries=3",
	} {
		options = append(options, "-o", option)
	}
	if !updated {
		testkit.Write(t, state, "partial/.keep", "")
		for _, path := range glob("/etc/apt", "sources.list", "sources.list.d/debian.*") {
			testkit.Write(t, state, "sources/"+filepath.Base(path), withSourcePackages(testkit.Read(t, path)))
		}
		// Offline, the lists of an earlier run will do.
		update := slices.Concat([]string{"apt-get"}, options, []string{"update"})
		if out, err := testkit.Try(state, update...); err != nil {
			t.Log(out)
		}
		updated = true
	}
	return testkit.Run(t, dir, slices.Concat([]string{tool}, options, args)...)
}

// withSourcePackages adds deb-src to a list of apt's sources, in either of its formats.
func withSourcePackages(list string) string {
	list = regexp.MustCompile(`(?m)^Types:.*`).ReplaceAllString(list, "Types: deb deb-src")
	return regexp.MustCompile(`(?m)^deb( .*)`).ReplaceAllString(list, "deb$1\ndeb-src$1")
}

func glob(dir string, patterns ...string) (paths []string) {
	for _, pattern := range patterns {
		paths = append(paths, testkit.Must(filepath.Glob(filepath.Join(dir, pattern)))...)
	}
	return paths
}

// current returns the version of a source or binary package that Debian has now.
func current(t *testing.T, show, name string) string {
	t.Helper()
	cacheLock.Lock()
	defer cacheLock.Unlock()
	description := apt(t, "", "apt-cache", "-o", "APT::Cache::AllVersions=false", show, name)
	found := regexp.MustCompile(`(?m)^Version: (\S+)`).FindStringSubmatch(description)
	if found == nil {
		t.Fatalf("apt does not know %s; these tests need the package lists of Debian 12", name)
	}
	return found[1]
}

// cached returns a folder of the cache, which fill fills unless a run has finished that.
func cached(t *testing.T, name string, fill func(dir string)) string {
	t.Helper()
	cacheLock.Lock()
	defer cacheLock.Unlock()
	dir := filepath.Join(cache, regexp.MustCompile(`[^\w.-]`).ReplaceAllString(name, "_"))
	if glob(dir, ".done") == nil {
		if err := os.RemoveAll(dir); err != nil {
			t.Fatal(err)
		}
		testkit.Write(t, dir, ".started", "")
		fill(dir)
		testkit.Write(t, dir, ".done", "")
	}
	return dir
}

func unpack(t *testing.T, dir string, packages ...string) {
	t.Helper()
	debs := t.TempDir()
	apt(t, debs, "apt-get", append([]string{"download"}, packages...)...)
	for _, deb := range glob(debs, "*.deb") {
		testkit.Run(t, "", "dpkg-deb", "-x", deb, dir)
	}
}

// linuxSource returns the parts of a kernel's source that the tests read.
func linuxSource(t *testing.T, series string) string {
	t.Helper()
	testkit.Need(t, "xz")
	name := "linux-source-" + series
	parts := []string{
		"*/bindings/display/*",
		"*/vendor-prefixes.yaml",
		"*/drm/panel/*",
		"*/drm/drm_mipi_dsi.c",
		"*/arch/*/boot/dts/*",
		"*/drm/drm_mipi_dbi.c",
		"*/drm/tiny/*",
		"*/drm/display/drm_dsc_helper.c",
		"*/bindings/*peripheral-props.yaml",
		name + "/MAINTAINERS",
		name + "/scripts/*",
		name + "/include/dt-bindings/*",
		name + "/include/uapi/linux/input-event-codes.h",
	}
	// A cache from before a change of the parts must not be taken.
	sum := crc32.ChecksumIEEE([]byte(strings.Join(parts, " ")))
	key := fmt.Sprintf("%s-%s-%08x", name, current(t, "show", name), sum)
	return cached(t, key, func(dir string) {
		deb := t.TempDir()
		unpack(t, deb, name)
		archive := glob(deb, "usr/src/"+name+".tar.xz")[0]
		tar := []string{"tar", "-xf", archive, "--strip-components=1", "--wildcards"}
		testkit.Run(t, dir, append(tar, parts...)...)
	})
}

// kernel is one of Debian's builds, for one architecture.
type kernel struct{ image, headers, modules, root string }

// linuxBuild returns the current 6.12.
func linuxBuild(t *testing.T, arch string) kernel {
	t.Helper()
	v := currentRelease(t, "linux-headers-6.12-amd64")
	return unpackKernel(t, v, arch, "linux-kbuild-"+v, "linux-headers-"+v+"-amd64", "linux-image-"+v+"-amd64")
}

// arm64Build returns the current 6.1 or 6.12.
func arm64Build(t *testing.T, series string) kernel {
	t.Helper()
	if series == "6.12" {
		return linuxBuild(t, "arm64")
	}
	return unpackKernel(t, currentRelease(t, "linux-headers-amd64"), "arm64", "linux-kbuild-"+series)
}

// currentRelease returns the kernel that a metapackage stands for, as in "6.1.0-18".
func currentRelease(t *testing.T, metapackage string) string {
	t.Helper()
	cacheLock.Lock()
	defer cacheLock.Unlock()
	depends := apt(t, "", "apt-cache", "depends", metapackage)
	release := regexp.MustCompile(`Depends: linux-headers-(6\.\S+)-amd64`).FindStringSubmatch(depends)
	if release == nil {
		t.Fatal(metapackage, "names no kernel")
	}
	return release[1]
}

// unpackKernel unpacks a release for arm64, and some more packages.
func unpackKernel(t *testing.T, release, arch string, more ...string) kernel {
	t.Helper()
	root := cached(t, "linux-"+release, func(dir string) {
		packages := []string{
			"linux-headers-" + release + "-common",
			"linux-headers-" + release + "-arm64:arm64",
			"linux-image-" + release + "-arm64:arm64",
			"busybox-static:arm64",
		}
		unpack(t, dir, append(packages, more...)...)
		// The headers expect to be installed.
		for _, headers := range glob(dir, "usr/src/linux-headers-*64") {
			makefile := testkit.Read(t, headers, "Makefile")
			testkit.Write(t, headers, "Makefile", strings.ReplaceAll(makefile, "/usr/src/", dir+"/usr/src/"))
		}
	})
	name := release + "-" + arch
	return kernel{
		image:   filepath.Join(root, "boot/vmlinuz-"+name),
		headers: filepath.Join(root, "usr/src/linux-headers-"+name),
		modules: glob(root, "lib/modules/"+name, "usr/lib/modules/"+name)[0],
		root:    root,
	}
}

// ubootSource returns U-Boot's source, with its generated headers.
func ubootSource(t *testing.T) string {
	t.Helper()
	testkit.Need(t, "dpkg-source", "gcc", "make", "bison", "flex")
	dir := cached(t, "u-boot-"+current(t, "showsrc", "u-boot"), func(dir string) {
		apt(t, dir, "apt-get", "source", "u-boot")
		tree := filepath.Dir(glob(dir, "*/Kconfig")[0])
		testkit.Run(t, tree, "make", "-s", "NO_SDL=1", "tools-only_defconfig")
		testkit.Run(t, tree, "make", "-s", "-j2", "NO_SDL=1", "prepare")
	})
	return glob(dir, "u-boot-*[0-9g]")[0]
}
