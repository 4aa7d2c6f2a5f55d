package testkit

import (
	"os/exec"
	"strings"
	"testing"
)

// Packages names the Debian package of each outside tool.
var Packages = map[string]string{
	"aarch64-linux-gnu-gcc-12": "gcc-12-aarch64-linux-gnu",
	"apt-get":                  "apt",
	"bison":                    "bison",
	"busybox":                  "busybox-static",
	"chromium":                 "chromium",
	"cmake":                    "cmake",
	"cmark-gfm":                "cmark-gfm",
	"cp":                       "coreutils",
	"cpio":                     "cpio",
	"cpp":                      "cpp",
	"dpkg-source":              "dpkg-dev",
	"dt-doc-validate":          "dt-schema",
	"dt-mk-schema":             "dt-schema",
	"dt-validate":              "dt-schema",
	"dtc":                      "device-tree-compiler",
	"edid-decode":              "edid-decode",
	"fdtget":                   "device-tree-compiler",
	"fdtoverlay":               "device-tree-compiler",
	"flex":                     "flex",
	"g++":                      "g++",
	"gcc":                      "gcc",
	"git":                      "git",
	"grep":                     "grep",
	"hexdump":                  "bsdextrautils",
	"make":                     "make",
	"meson":                    "meson",
	"modetest":                 "libdrm-tests",
	"ninja":                    "ninja-build",
	"objcopy":                  "binutils",
	"od":                       "coreutils",
	"patch":                    "patch",
	"pdfimages":                "poppler-utils",
	"pdfinfo":                  "poppler-utils",
	"pdftoppm":                 "poppler-utils",
	"pdftotext":                "poppler-utils",
	"perl":                     "perl",
	"qemu-system-aarch64":      "qemu-system-arm",
	"qemu-system-x86_64":       "qemu-system-x86",
	"rsvg-convert":             "librsvg2-bin",
	"tesseract":                "tesseract-ocr",
	"xxd":                      "xxd",
	"xz":                       "xz-utils",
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
