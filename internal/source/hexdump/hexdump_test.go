package hexdump_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func edidOf(t testing.TB, path string) []byte {
	t.Helper()
	return testkit.Must(spec.Load(testkit.Path(path))).Panel.Encode().Bytes
}

func television(t testing.TB) []byte { return edidOf(t, "docs/examples/hdr-tv.toml") }

// lines writes data so many bytes to a line.
func lines(data []byte, width int, line func(offset int, row []byte) string) (text string) {
	for at := 0; at < len(data); at += width {
		text += line(at, data[at:min(at+width, len(data))]) + "\n"
	}
	return text
}

func plain(data []byte, prefix, verb string) string {
	return lines(data, 16, func(_ int, row []byte) string { return prefix + fmt.Sprintf(verb, row) })
}

func each(row []byte, verb string) (text string) {
	for _, b := range row {
		text += fmt.Sprintf(verb, b)
	}
	return text
}

func pasted(data []byte) map[string]string {
	i2c := "No size specified (using byte-data access)\n     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
	list := func(verb string, width int) string {
		return lines(data, width, func(at int, row []byte) string { return fmt.Sprintf("\t%s/* 0x%02x, */", each(row, verb), at) })
	}
	encoded := base64.StdEncoding.EncodeToString(data)
	wrapped := lines([]byte(encoded), 52, func(_ int, row []byte) string { return "\t" + string(row) })
	return map[string]string{
		"property list":    "<plist><dict><key>IODisplayEDID</key>\n<data>\n" + wrapped + "</data></dict></plist>",
		"base64 in JSON":   `{"edid": "` + strings.ReplaceAll(encoded, "/", `\/`) + `"}`,
		"base64 in a post": "Here it is:\n" + strings.TrimRight(encoded, "=") + "\nThanks\n",
		"fenced":           "My EDID:\n```text\n" + plain(data, "", "% x") + "```\nAny ideas?",
		"from a blog":      strings.ReplaceAll(list("0x%02x, ", 8), "0x0", "0×0"),
		"added by a patch": "@@ -1,2 +1,9 @@\n-\t0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x11,\n" +
			lines(data, 8, func(_ int, row []byte) string { return "+\t" + each(row, "0x%02x, ") }),
		"plain":          plain(data, "", "% x"),
		"one line":       fmt.Sprintf("%X", data),
		"a byte a line":  each(data, "%02x\n"),
		"colons":         "EDID: " + each(data, "%02X:"),
		"quoted in mail": plain(data, "> ", "% x"),
		"registry in a comment": "/*\n * \"EDID\"=hex:" + each(data[:22], "%02x,") + "\\\n" + lines(data[22:], 25,
			func(_ int, row []byte) string { return " *   " + each(row, "%02x,") + "\\" }) + " */",
		"offsets in a comment": "/*\n" + lines(data, 16,
			func(at int, row []byte) string { return fmt.Sprintf(" * %04x: % x", at, row) }) + " */",
		"named in a comment": "// EDID: " + plain(data[:16], "", "% x") + plain(data[16:], "// ", "% x"),
		"escapes":            `b"` + each(data, `\x%02x`) + `"`,
		"i2cdump": i2c + lines(data, 16, func(at int, row []byte) string {
			return fmt.Sprintf("%02x: % x    %s", at, row, "........ab cd 12"[min(at, 8):])
		}),
		"xrandr": "eDP-1 connected primary 1280x800+0+0\n\tEDID: \n" + plain(data, "\t\t", "%x") +
			"\tscaling mode: Full\n  1280x800 (0x47) 71.000MHz\n",
		"Xorg": "[     9.1] (II) modeset(0): EDID (in hex):\n" + plain(data, "[     9.100] (II) modeset(0): \t", "%x") +
			`[    10.2] (II) modeset(0): Modeline "a"x0.0 71 1280 1328 1360 1440 800 803 809 823 (49.3 kHz eP)`,
		"kernel":          plain(data, "[    2.5] \t[00] GOOD ", "% x") + "[    2.6] usb 1-1: new device\n",
		"C array":         "static const u8 edid[256] = { // 0x12\n" + list("0x%02x, ", 12) + "};\nint n = 3;\n",
		"C, short digits": "{\n" + list("%#x, ", 5) + "};\n",
		"decimal":         "[" + each(data, "%d, ") + "]",
		"device tree":     "/ { panel { compatible = \"a,b\"; edid = [" + plain(data, "\t", "% x") + "]; }; };",
		"registry": "Windows Registry Editor Version 5.00\r\n\r\n" +
			"[HKEY_LOCAL_MACHINE\\SYSTEM\\Enum\\DISPLAY\\ABC1234\\5&1\\Device Parameters]\r\n\"EDID\"=hex:" +
			each(data[:22], "%02x,") + "\\\r\n" + lines(data[22:], 25,
			func(_ int, row []byte) string { return "  " + each(row, "%02x,") + "\\\r" }),
	}
}

func expectEDID(t *testing.T, name, input string, want []byte) source.Reading {
	t.Helper()
	r := sourcetest.Read("input", []byte(input))
	if len(r.Results) != 1 || diag.Reaches(r.Findings, diag.Warning) || !bytes.Equal(r.Results[0].Encode().Bytes, want) {
		t.Errorf("%s: got %d panels and %v, want the EDID of\n%.600s", name, len(r.Results), r.Findings, input)
	}
	return r
}

func TestPastedHex(t *testing.T) {
	for _, data := range [][]byte{television(t), edidOf(t, "panels/auo-b154ew01-v8.toml")} {
		for name, text := range pasted(data) {
			expectEDID(t, name, text, data)
			units := utf16.Encode([]rune("\ufeff" + text))
			encoded := testkit.Must(binary.Append(nil, binary.LittleEndian, units))
			expectEDID(t, name+" in UTF-16", string(encoded), data)
		}
	}
}

func TestOutputOfRealTools(t *testing.T) {
	data := television(t)
	dir := t.TempDir()
	testkit.Write(t, dir, "e", string(data))
	for _, command := range []string{
		"xxd e", "xxd -g1 -u e", "xxd -p e", "xxd -i e", "xxd -c8 e", "xxd -a e", "xxd -c24 e", "xxd -e e",
		"od -tx4 e", "hexdump -C e", "hexdump e", "od -x e", "od -An -v -tx1 e", "od -Ax -tx1z e",
		"edid-decode e", "edid-decode -X e", "edid-decode -o carray e -", "objcopy -I binary -O ihex e ihex",
	} {
		t.Run(command, func(t *testing.T) {
			words := strings.Fields(command)
			testkit.Need(t, words[0])
			out := testkit.Run(t, dir, words...)
			if out == "" {
				out = testkit.Read(t, dir, "ihex")
			}
			expectEDID(t, command, out, data)
		})
	}
}

func TestDecodedSecondBaseBlock(t *testing.T) {
	testkit.Need(t, "edid-decode")
	base := television(t)[:128]
	data := slices.Concat(base, base)
	out, _ := testkit.Try("", "edid-decode", testkit.Write(t, t.TempDir(), "e", string(data)))
	expectEDID(t, "edid-decode", out, data)
}

func TestOwnOutput(t *testing.T) {
	want := edidOf(t, "panels/auo-b150pg01-v0.toml")
	for _, name := range []string{"edid/auo-b150pg01-v0.hex", "edid/auo-b150pg01-v0.ihex", "c/auo-b150pg01-v0.h",
		"go/auo-b150pg01-v0.go"} {
		expectEDID(t, name, testkit.Read(t, testkit.Path("out"), name), want)
	}
}

func TestLabelsOfOldEDIDDecode(t *testing.T) {
	data := edidOf(t, "panels/auo-b154ew01-v8.toml")
	text := "Extracted contents:\n"
	rest := data
	for _, part := range []struct {
		label string
		size  int
	}{
		{"header", 8}, {"serial number", 10}, {"version", 2}, {"basic params", 5}, {"chroma info", 10},
		{"established", 3}, {"standard", 16},
		{"descriptor 1", 18}, {"descriptor 2", 18}, {"descriptor 3", 18}, {"descriptor 4", 18}, {"extensions", 1}, {"checksum", 1},
	} {
		text += fmt.Sprintf("%s:  % x\n", part.label, rest[:part.size])
		rest = rest[part.size:]
	}
	expectEDID(t, "labels", text+"\nEDID version: 1.3\n", data)
}

func TestSeveralInBase64(t *testing.T) {
	tv := base64.StdEncoding.EncodeToString(television(t))
	laptop := base64.StdEncoding.EncodeToString(edidOf(t, "panels/auo-b154ew01-v8.toml"))
	r := sourcetest.Read("x", []byte(tv+"\n"+laptop+"\n"+tv+"\n"))
	if len(r.Results) != 2 || r.Results[1].Line != 2 || len(r.Findings) != 1 ||
		!strings.Contains(r.Findings[0].String(), "3:1: note: this EDID repeats that of line 1") {
		t.Errorf("got %+v", r)
	}
	r = sourcetest.Read("x", []byte(laptop[:100]+"\nand so on"))
	if r.Results != nil || !strings.Contains(fmt.Sprint(r.Findings), "ends after 75 bytes") {
		t.Errorf("a cut encoding gives %+v", r)
	}
}

func TestSurplusIsCut(t *testing.T) {
	for _, data := range [][]byte{television(t), edidOf(t, "panels/auo-b154ew01-v8.toml")} {
		for name, rest := range map[string][]byte{"repeat": data, "last block again": data[len(data)-128:],
			"zeros": make([]byte, 128), "ones": bytes.Repeat([]byte{0xff}, 896), "a line feed": {'\n'}} {
			long := slices.Concat(data, rest)
			for _, input := range []string{string(long), plain(long, "", "% x")} {
				if r := expectEDID(t, name, input, data); len(r.Findings) != 1 || r.Findings[0].Rule != source.RuleCut {
					t.Errorf("%s: want a note that it is cut, got %v", name, r.Findings)
				}
			}
		}
	}
}

func TestSeveralOutputs(t *testing.T) {
	first := television(t)
	second := edidOf(t, "panels/auo-b154ew01-v8.toml")
	text := "HDMI-1 connected\n\tEDID:\n" + plain(first, "\t\t", "%x") +
		"DP-1 disconnected\neDP-1 connected\n\tEDID:\n" + plain(second, "\t\t", "%x")
	r := sourcetest.Read("x", []byte(text))
	if len(r.Results) != 2 || r.Results[0].Label != "HDMI-1" || r.Results[1].Label != "eDP-1" ||
		!bytes.Equal(r.Results[1].Encode().Bytes, second) {
		t.Errorf("got %+v", r)
	}
}

func TestDamagedDumps(t *testing.T) {
	forms := pasted(television(t))
	without := func(text string, line int) string {
		return strings.Join(slices.Delete(strings.Split(text, "\n"), line, line+1), "\n")
	}
	for input, says := range map[string]string{
		testkit.Replace(t, forms["plain"], "01 01 01", "01 O1 01"):   `"o1" is not a byte`,
		testkit.Replace(t, forms["i2cdump"], "01 01 01", "01 XX 01"): `"xx" is not a byte`,
		without(forms["i2cdump"], 12):                                "a line is missing",
		forms["plain"][:48*9] + "*\n" + forms["plain"][48*15:]:       "od needs -v",
		forms["plain"][:48*5]:                                        "ends after 80 bytes",
		":1000000000FFFFFFFFFFFF0006AF741800000000B6\n":              "checksum",
		"":                     "empty",
		"format = 1\n":         "a spec already",
		"1 2 3 4 5 6 7 8 9 10": "not recognised",
	} {
		if r := sourcetest.Read("x", []byte(input)); r.Results != nil || !strings.Contains(fmt.Sprint(r.Findings), says) {
			t.Errorf("want an error that says %q, got %d panels and %v", says, len(r.Results), r.Findings)
		}
	}
}

func TestEditingAPorchChangesOnlyItsFields(t *testing.T) {
	before := television(t)
	text, _ := importer.Spec("tv.bin", &sourcetest.Read("tv.bin", before).Results[0], nil)
	edited := testkit.Replace(t, string(text), "front_porch = 176", "front_porch = 180")
	after := spec.Parse("tv.toml", []byte(edited)).Panel.Encode().Bytes
	var changed []int
	for i := range before {
		if before[i] != after[i] {
			changed = append(changed, i)
		}
	}
	if want := []int{0x39, 0x3e, 0x7f}; !slices.Equal(changed, want) {
		t.Errorf("bytes %#x changed, want the blanking, the porch and the checksum, %#x", changed, want)
	}
}

func FuzzDump(f *testing.F) {
	seeds := []string{testkit.Read(f, testkit.Path("out/edid/example-dpi.ihex")),
		"0000000 ff00 ffff ffff 00ff 0101\n000000a 0101 0101 0101 0101 0101\n*\n0000082\n"}
	for _, text := range pasted(edidOf(f, "panels/example-dpi.toml")) {
		seeds = append(seeds, text)
	}
	slices.Sort(seeds)
	var cases []sourcetest.Case
	for _, seed := range seeds {
		cases = append(cases, sourcetest.Case{Text: seed})
	}
	sourcetest.Fuzz(f, cases...)
}
