package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"io/fs"
	"math/rand"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

var editsPerOutput = flag.Int("output-edits", 4, "how many numbers of each generated source file to change")

// TestGeneratedCodeIsReadBack goes through each file of C or Go that a target writes for an example.
// Fresh, it is read whole, and agrees with its spec. With one number changed, it neither agrees nor verifies.
func TestGeneratedCodeIsReadBack(t *testing.T) {
	panels := testkit.Must(filepath.Glob(testkit.Path("panels/*.toml")))
	examples := testkit.Must(filepath.Glob(testkit.Path("docs/examples/*.toml")))
	own := testkit.Must(filepath.Glob("testdata/readback/*.toml"))
	for _, spec := range slices.Concat(panels, examples, own, specsWithJoinedWaits(t)) {
		t.Run(filepath.Base(spec), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewSource(1))
			files := generatedCode(t, spec)
			if files == nil {
				t.Fatal("no target wrote any code")
			}
			for _, file := range files {
				if checkFresh(t, spec, file) {
					checkEdits(t, spec, file, random)
				}
			}
		})
	}
}

func runQuietly(args ...string) (code int, output string) {
	var out bytes.Buffer
	return run(args, nil, &out, &out), out.String()
}

// generatedCode returns the files of all targets that describe the panel in C or Go.
func generatedCode(t *testing.T, spec string) (files []string) {
	t.Helper()
	dir := t.TempDir()
	for _, target := range all.Targets() {
		// A target that is asked for may need more than an example states.
		runQuietly("generate", spec, "-t", target.Name, "-o", filepath.Join(dir, target.Name))
	}
	err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if slices.Contains([]string{".c", ".h", ".go"}, filepath.Ext(path)) && entry.Name() != "compat.h" {
			files = append(files, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// checkFresh reports whether the file is one that agrees with its spec.
func checkFresh(t *testing.T, spec, file string) bool {
	t.Helper()
	code, output := runQuietly("diff", spec, file)
	if strings.HasPrefix(filepath.Base(file), "panels.") {
		if code == exitDone || !strings.Contains(output, "the list of all generated panels") {
			t.Errorf("diff gives status %d:\n%s", code, output)
		}
		return false
	}
	if code != exitDone {
		t.Errorf("diff gives status %d:\n%s", code, output)
		return false
	}
	if code, output := runQuietly("verify", spec, file); code != exitDone {
		t.Errorf("verify gives status %d:\n%s", code, output)
	}
	var shown, ignored bytes.Buffer
	run([]string{"show", "--format", "json", file}, nil, &shown, &ignored)
	var answer struct{ Unread []struct{ What string } }
	if err := json.Unmarshal(shown.Bytes(), &answer); err != nil || len(answer.Unread) > 0 {
		t.Errorf("%s is not read whole: %v, %v", file, answer.Unread, err)
	}
	return true
}

var (
	// A comment, or a line of the preprocessor that has no value.
	notCode = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*|#(?:include|if).*`)
	// A byte of a string, a string of text, or a word.
	codeWord = regexp.MustCompile(`\\x[0-9a-f]{2}|"[^"\\\n]*"|\w+`)
)

// numbersIn returns where each number of a text starts and ends.
func numbersIn(text string) (numbers [][]int) {
	code := notCode.ReplaceAllStringFunc(text, func(match string) string { return strings.Repeat(" ", len(match)) })
	return slices.DeleteFunc(codeWord.FindAllStringIndex(code, -1), func(word []int) bool {
		return !strings.ContainsRune(`0123456789\`, rune(code[word[0]]))
	})
}

// lineAt returns the line in which two halves of a text meet, with a mark there.
func lineAt(before, after string) string {
	end, _, _ := strings.Cut(after, "\n")
	return before[strings.LastIndexByte(before, '\n')+1:] + "‸" + end
}

var (
	// beyondASpec matches a line, marked after a number, where no key of a spec says which number is right.
	beyondASpec = regexp.MustCompile(strings.Join([]string{
		`usleep_range.*‸\)`,                            // the longest that a wait may take
		`\breturn \d‸|: 0‸;|\bret [<=] 0‸|dev_err`,     // a status, and a message
		`\(i = 0‸.*supplies|set_bus_formats`,           // without which a value is only not compared
		`\.refresh = .*\d‸,$|lvds_dual|panel_bits_per`, // coreboot's nominal rate, and values that are then listed as unread
		`= \{ (\d+‸, \d+, \d+|\d+, \d+, \d+‸) \},$`,    // a limit of panel-simple's, which a spec need not state
		`VIDEOMODE_WITH`,                               // the board's own flags
	}, "|"))
	// mayKeepTraffic matches the functions in which many changes leave the words on the bus and the start as they are.
	mayKeepTraffic = regexp.MustCompile(`^static \w+ (send_command|\w+_(power_off|unprepare|remove))\(`)
)

// matters is false for a number of which a change need not fail. Waits always matter.
func matters(text string, number []int) bool {
	before := text[:number[1]]
	line := lineAt(before, text[number[1]:])
	function := before[strings.LastIndex(before, "\nstatic ")+1:]
	isWait := strings.Contains(line, "sleep(") && !strings.Contains(line, "cansleep(") || strings.Contains(line, "delay(")
	return isWait || !beyondASpec.MatchString(line) && !mayKeepTraffic.MatchString(function)
}

// changed returns another number in the same notation: the next one, or 0 for a truth or a byte that has none.
func changed(number string) string {
	for _, prefix := range []string{`\x`, "0x"} {
		if digits, ok := strings.CutPrefix(number, prefix); ok {
			n := testkit.Must(strconv.ParseUint(digits, 16, 64)) ^ 1
			text := strconv.FormatUint(n, 16)
			return prefix + strings.Repeat("0", len(digits)-len(text)) + text
		}
	}
	n := testkit.Must(strconv.Atoi(strings.TrimRight(number, "UL")))
	if n == 1 {
		return "0"
	}
	return strconv.Itoa(n + 1)
}

func checkEdits(t *testing.T, spec, file string, random *rand.Rand) {
	t.Helper()
	text := testkit.Read(t, file)
	numbers := slices.DeleteFunc(numbersIn(text), func(number []int) bool { return !matters(text, number) })
	random.Shuffle(len(numbers), func(i, j int) { numbers[i], numbers[j] = numbers[j], numbers[i] })
	for _, number := range numbers[:min(len(numbers), *editsPerOutput)] {
		before := text[:number[0]] + changed(text[number[0]:number[1]])
		after := text[number[1]:]
		if err := os.WriteFile(file, []byte(before+after), 0o644); err != nil {
			t.Fatal(err)
		}
		line := lineAt(before, after)
		for _, command := range []string{"diff", "verify"} {
			if code, _ := runQuietly(command, spec, file); code == exitDone {
				t.Errorf("%s passes %s with %q", command, filepath.Base(filepath.Dir(file))+"/"+filepath.Base(file), line)
			}
		}
	}
}
