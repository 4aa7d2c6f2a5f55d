package cpp

import (
	"fmt"
	"strings"
	"testing"
)

func outcome(v any, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(v)
}

func TestEvalC(t *testing.T) {
	own := func(name string) (int64, bool) { return 7, name == "OWN" }
	nested := func(n int) string { return strings.Repeat("(", n) + "1" + strings.Repeat(")", n) }
	for text, want := range map[string]string{
		"(800 + 40) * 525 * 60 / 1000": "26460", "010 + 0b11 + 'a'": "108", "OWN + RK_PC3": "26",
		"12.5 * 1000 * 1000": "12500000", "(uint32_t)16e6": "16000000", "(u8)0x1ff": "255", "-1 < 0u": "0",
		"KHZ2PICOS(33260)": "30066", "GENMASK(7, 4) | BIT(0)": "241", "FIELD_PREP(0x70, 3)": "48", "DIV_ROUND_UP(7, 2)": "4",
		"MIPI_DSI_MODE_EOT_PACKET == MIPI_DSI_MODE_NO_EOT_PACKET": "1", "1 ? 2 : 1 / 0": "2",
		"DIV_ROUND_CLOSEST(7, 2)": "4", "DIV_ROUND_CLOSEST(-7, 2)": "-4", "DIV_ROUND_CLOSEST(-7, -3)": "2",
		"ffs(0x18)": "4", "clamp(9, 1, 5)": "5", "clamp(0, 1, 5)": "1", "min(2, 3) + max(20, 30)": "32",
		"2147483646 + 1": "2147483647", "2147483647 + 1": "2147483648 overflows its type",
		"1 << 32": "it shifts by 32 bits", "1L << 32": "4294967296", "1 % 0": "it divides by zero",
		"1 + WIDTH": "the value of WIDTH is not known", "m->clock": "the value of m is not known",
		"(my_t)3": "the value of my_t is not known", "RK_PA8": "the value of RK_PA8 is not known",
		"1 2": `"2" does not belong in a constant expression`,
		"1_0": "1_0 is not a number", "08": "08 is not a number", "(1": "it ends early",
		nested(maxNesting - 1): "1", nested(maxNesting): "it nests more than 100 deep",
	} {
		if got := outcome(EvalC(ofText(text, Config{}).All(), own)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestEveryRecursionIsBounded(t *testing.T) {
	for _, unit := range []string{
		"?", "1 ? ", "1 ? 1 : ", "1 ?: ", "a = ", "1 + ", "1, ", "(", "- ", "(u8)", "f(", "a[", "a.", "a()", "({", "sizeof ",
	} {
		tokens := Scan(strings.Repeat(unit, 3*maxHeight) + "1")
		if _, length, err := ParseExpression(tokens); err == nil && length == len(tokens) {
			t.Errorf("a long run of %q is parsed", unit)
		}
	}
}

func TestEvalCell(t *testing.T) {
	for text, want := range map[string]string{
		"(0x1e+1)": "31", "(-1 > 0)": "1", "(1 << 64)": "0", "(-2 / 2)": "9223372036854775807",
		"MEDIA_BUS_FMT_RGB888_1X7X4_SPWG": "4113", "1.5": "it is not a whole number",
	} {
		if got := outcome(EvalCell(ofText(text, Config{Language: Tree}).All())); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestUnquote(t *testing.T) {
	if got := Unquote(`"a\tb\x41\101\"\\\0"`); got != "a\tbAA\"\\\x00" {
		t.Errorf("got %q", got)
	}
}
