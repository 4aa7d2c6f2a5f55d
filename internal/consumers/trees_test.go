//go:build consumers

package consumers

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// spiDisplay is the compatible of displays whose timing node gives only a size.
const spiDisplay = "panel-mipi-dbi-spi"

var (
	comment        = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*`)
	clockEdge      = regexp.MustCompile(`, (pixel|sync)clk-active=\d`)
	leafNode       = regexp.MustCompile(`\{[^{}]*\bhactive\b[^{}]*\}`)
	timingProperty = regexp.MustCompile(`\b(clock-frequency|[hv](?:active|front-porch|back-porch|sync-len)|` +
		`(?:[hv]sync|de|pixelclk|syncclk)-active)\s*=\s*<([^>]*)>`)
)

// timingsIn reads the timing nodes of a text without the importer. It takes the
// typical value of a triple, unless triples is set.
func timingsIn(text string, triples bool) (nodes []string) {
	for _, node := range leafNode.FindAllString(comment.ReplaceAllString(text, ""), -1) {
		var properties []string
		for _, m := range timingProperty.FindAllStringSubmatch(node, -1) {
			cells := strings.Fields(m[2])
			for i, cell := range cells {
				cells[i] = strconv.FormatInt(testkit.Must(strconv.ParseInt(cell, 0, 64)), 10)
			}
			isBlanking := strings.Contains(m[1], "porch") || strings.Contains(m[1], "len")
			isRange := len(slices.Compact(slices.Clone(cells))) > 1
			if !triples || !isBlanking || !isRange {
				cells = cells[len(cells)/2:][:1]
			}
			properties = append(properties, m[1]+"="+strings.Join(cells, " "))
		}
		slices.Sort(properties)
		nodes = append(nodes, strings.Join(properties, ", "))
	}
	return nodes
}

func withoutEdges(nodes []string) (rest []string) {
	for _, node := range nodes {
		rest = append(rest, clockEdge.ReplaceAllString(node, ""))
	}
	return rest
}

func TestKernelDeviceTrees(t *testing.T) {
	t.Parallel()
	source := linuxSource(t, "6.12")
	files := strings.Fields(testkit.Run(t, source, "grep", "-rlw", "hactive", "arch"))
	var nodes, refused int
	for _, file := range files {
		text := testkit.Read(t, source, file)
		dir := t.TempDir()
		want := timingsIn(text, false)
		nodes += len(want)
		messages, err := testkit.Try(dir, panelgen, "import", filepath.Join(source, file), "-o", "panels")
		if strings.Contains(text, spiDisplay) {
			checkDBIImport(t, file, want[0], dir)
			continue
		}
		if zeros := strings.Count(strings.Join(want, "\n"), "clock-frequency=0,"); zeros > 0 {
			refused += len(want)
			if err == nil || strings.Count(messages, "[clock-zero]") != zeros {
				t.Errorf("%s has a clock of 0, but gives %v\n%s", file, err, messages)
			}
			continue
		}
		if err != nil {
			t.Errorf("%s: %v\n%s", file, err, messages)
			continue
		}
		// A flag above 1 must be named, and means 1.
		for _, m := range regexp.MustCompile(`(\w+-active) = <([2-9])>`).FindAllStringSubmatch(text, -1) {
			if !strings.Contains(messages, m[1]+" is "+m[2]) {
				t.Errorf("%s: %s is not reported in\n%s", file, m[0], messages)
			}
			text = strings.Replace(text, m[0], m[1]+" = <1>", 1)
			want = timingsIn(text, false)
		}
		testkit.Run(t, dir, panelgen, "generate")
		var got []string
		for _, path := range glob(dir, "out/u-boot/*-timing.dtsi") {
			all := timingsIn(testkit.Read(t, path), false)
			got = append(got, all[:len(all)-1]...) // the last is panel-timing, which repeats the first
		}
		// tilcdc takes the clock edges from another node than the timing.
		if strings.Contains(text, "panel-info") {
			got, want = withoutEdges(got), withoutEdges(want)
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("%s: got\n%s\nwant\n%s", file, strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
		for _, path := range glob(dir, "out/linux/*-timing.dtsi") {
			ranged := withoutEdges(timingsIn(testkit.Read(t, path), true))[0]
			if !slices.Contains(withoutEdges(timingsIn(text, true)), ranged) {
				t.Errorf("%s: %s is none of its timings", file, ranged)
			}
		}
	}
	// A later 6.12 may have more.
	t.Logf("%d timing nodes in %d files, %d of them with a clock of 0", nodes, len(files), refused)
	if nodes < 139 || len(files) < 104 {
		t.Error("want at least 139 in 104")
	}
}

// checkDBIImport is for a panel-mipi-dbi, whose timing node gives only a size and, by its back porches, an offset.
func checkDBIImport(t *testing.T, file, timing, dir string) {
	t.Helper()
	value := func(name string) string { return regexp.MustCompile(name + `=(\d+)`).FindStringSubmatch(timing)[1] }
	want := []string{`type = "dbi"`, "h_active = " + value("hactive"), "v_active = " + value("vactive")}
	if offset := value("hback-porch") + ", " + value("vback-porch"); offset != "0, 0" {
		want = append(want, "offset = ["+offset+"]")
	}
	specs := glob(dir, "panels/*.toml")
	if len(specs) != 1 {
		t.Fatalf("%s gives %d specs, want 1", file, len(specs))
	}
	lines := strings.Split(testkit.Read(t, specs[0]), "\n")
	for _, line := range want {
		if !slices.Contains(lines, line) {
			t.Errorf("%s: the spec lacks %s", file, line)
		}
	}
}

func withoutComments(spec string) string {
	return strings.TrimSpace(regexp.MustCompile(`(?m)^#.*\n`).ReplaceAllString(spec, ""))
}

// specsIn imports a file, and returns its specs without their comments.
func specsIn(t *testing.T, path string, flags ...string) (specs []string) {
	t.Helper()
	dir := t.TempDir()
	// Some boards have a clock of 0, and so the exit status 1.
	_, _ = testkit.Try(dir, append([]string{panelgen, "import", path, "-o", "panels"}, flags...)...)
	for _, spec := range glob(dir, "panels/*.toml") {
		specs = append(specs, withoutComments(testkit.Read(t, spec)))
	}
	slices.Sort(specs)
	return specs
}

func TestKernelBoardsEqualTheirCompiledTrees(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "cpp", "dtc")
	source := linuxSource(t, "6.12")
	dir := t.TempDir()
	boards := strings.Fields(testkit.Run(t, source, "grep", "-rlw", "--include=*.dts", "hactive", "arch"))
	for _, board := range boards {
		path := filepath.Join(source, board)
		testkit.Run(t, dir, "cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp", "-I",
			filepath.Join(source, "scripts/dtc/include-prefixes"), "-o", "board.pp", path)
		testkit.Run(t, dir, "dtc", "-q", "-Idts", "-Odtb", "-i", filepath.Dir(path), "-o", "board.dtb", "board.pp")
		got := specsIn(t, path, "--linux", source)
		want := specsIn(t, filepath.Join(dir, "board.dtb"), "--linux", source)
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s gives\n%s\nand compiled\n%s", board, got, want)
		}
	}
	if len(boards) < 78 {
		t.Errorf("only %d boards have a timing, want at least 78", len(boards))
	}
}
