// Package testkit gives tests their files and the outside tools that they check against.
package testkit

import (
	"encoding/hex"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// root is the folder with go.mod, above the one in which go test starts a test.
var root = func() string {
	dir := Must(os.Getwd())
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Path returns a path in the repository.
func Path(name string) string { return filepath.Join(root, name) }

// Manual returns the text of all pages in docs.
func Manual(t testing.TB) (text string) {
	t.Helper()
	for _, page := range Must(filepath.Glob(Path("docs/*.md"))) {
		text += Read(t, page)
	}
	return text
}

// lacks skips the test. Under .ci/run, which provides everything, it fails it.
func lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("PANELGEN_NO_SKIP") != "" {
		t.Fatal("needs " + what)
	}
	t.Skip("needs " + what)
}

// Shared returns a path in the folder of datasheets and public EDIDs, which lies
// beside the repository. It skips the test if that is absent.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := Path("../shared/" + name)
	if _, err := os.Stat(path); err != nil {
		lacks(t, "../shared/"+name)
	}
	return path
}

// Packages names the Debian package of each outside tool.
var Packages = map[string]string{
	"edid-decode": "edid-decode", "dtc": "device-tree-compiler", "fdtoverlay": "device-tree-compiler", "fdtget": "device-tree-compiler",
	"gcc": "gcc", "g++": "g++", "git": "git", "patch": "patch", "make": "make", "perl": "perl", "xz": "xz-utils",
	"xxd": "xxd", "hexdump": "bsdextrautils", "od": "coreutils", "cp": "coreutils", "objcopy": "binutils",
	"pdftotext": "poppler-utils", "pdftoppm": "poppler-utils", "pdfimages": "poppler-utils", "pdfinfo": "poppler-utils",
	"tesseract": "tesseract-ocr", "cpp": "cpp", "grep": "grep", "rsvg-convert": "librsvg2-bin",
	"dt-validate": "dt-schema", "dt-mk-schema": "dt-schema", "dt-doc-validate": "dt-schema", "cpio": "cpio",
	"qemu-system-x86_64": "qemu-system-x86", "qemu-system-aarch64": "qemu-system-arm", "aarch64-linux-gnu-gcc-12": "gcc-12-aarch64-linux-gnu",
	"busybox": "busybox-static", "modetest": "libdrm-tests",
	"cmake": "cmake", "meson": "meson", "ninja": "ninja-build", "chromium": "chromium", "cmark-gfm": "cmark-gfm",
	"apt-get": "apt", "dpkg-source": "dpkg-dev", "bison": "bison", "flex": "flex",
}

// Need skips the test if a tool is missing.
func Need(t testing.TB, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			lacks(t, tool+", from the Debian package "+Packages[tool])
		}
	}
}

// Try runs a command in a folder, and returns all that it prints.
func Try(dir string, command ...string) (string, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// Run is Try for a command that must succeed.
func Run(t testing.TB, dir string, command ...string) string {
	t.Helper()
	out, err := Try(dir, command...)
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, out)
	}
	return out
}

// Quiet is Run for a command that must print nothing.
func Quiet(t testing.TB, dir string, command ...string) {
	t.Helper()
	if out := Run(t, dir, command...); out != "" {
		t.Errorf("%s printed:\n%s", strings.Join(command, " "), out)
	}
}

// Must returns a value, and panics on the error that comes with it.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Read returns the contents of a file.
func Read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Write writes a file, with the folders that it needs, and returns its path.
func Write(t testing.TB, dir, name, contents string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// Replace replaces the first old in a text, which must have one.
func Replace(t testing.TB, text, old, replacement string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("there is no %q to replace", old)
	}
	return strings.Replace(text, old, replacement, 1)
}

// Unhex returns the bytes of a plain hex dump.
func Unhex(text string) []byte { return Must(hex.DecodeString(strings.Join(strings.Fields(text), ""))) }

// Sample returns the public sample of real EDIDs.
func Sample(t testing.TB) (edids [][]byte) {
	t.Helper()
	for _, line := range strings.Split(strings.TrimSpace(Read(t, Shared(t, "edid/sample.tsv"))), "\n") {
		_, digits, _ := strings.Cut(line, "\t")
		edids = append(edids, Unhex(digits))
	}
	return edids
}
