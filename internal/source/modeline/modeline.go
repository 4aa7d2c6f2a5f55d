// Package modeline reads X11's modes: a modeline wherever it stands, the Monitor
// section of an xorg.conf or of parse-edid, and the modes in a kernel's log.
package modeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

// reader holds a text's modes, and where in an xorg.conf it is.
type reader struct {
	*modelist.List
	monitor  *monitor
	monitors int
	block    *modeBlock
}

// Read takes the modes of a text as those of one panel, or of one for each
// Monitor section, and for each output that a log names.
func Read(text string) source.Reading {
	// A modeline may be a string in a program.
	lines, numbers := modelist.Split(strings.ReplaceAll(text, `\"`, `"`), lineStart())
	if reading := readLines(text, lines, numbers); !reading.Empty() {
		return reading
	}
	return readComments(text, lines, numbers)
}

// readComments reads the modelines after a "#", which is also the prompt of root's shell.
func readComments(text string, lines []string, numbers []int) source.Reading {
	comments := make([]string, len(lines))
	for i, line := range lines {
		_, comment, _ := strings.Cut(line, "#")
		// A comment may only speak of modelines.
		if namesModeline(comment) && nineNumbers().MatchString(comment) {
			comments[i] = strings.TrimLeft(comment, "#")
		}
	}
	reading := readLines(text, comments, numbers)
	for _, result := range reading.Results {
		const text = `the modeline stands after a "#", and is read since the text has no other`
		reading.Report(result.Line, diag.Note, source.RuleAssumed, text)
	}
	return reading
}

func readLines(text string, lines []string, numbers []int) source.Reading {
	r := reader{List: modelist.New(text, source.Result{Origin: "a modeline"})}
	for i, line := range lines {
		following := modelist.After(lines, i, 1)
		switch {
		case r.readHeading(line, numbers[i]):
		case r.readKernelMode(line, following, numbers[i]):
		case r.readSection(line, numbers[i]):
		default:
			r.readModeline(line, following, numbers[i])
		}
	}
	r.endMonitor()
	reading := r.Finish()
	for i := range reading.Results {
		result := &reading.Results[i]
		if first := result.Places["mode.0"].Name; first != unnamed {
			result.Model = cmp.Or(result.Model, first)
		}
	}
	return reading
}

// unnamed stands for a modeline without a name, where a finding needs one.
const unnamed = "the modeline"

var (
	lineStart = source.Pattern(`(?i)#?\b(?:(?:modeline|section|identifier|option|modelname|vendorname)\s+"|` +
		`(?:endsection|displaysize|horizsync|vertrefresh)\b)`)
	keyword = source.Pattern(`(?i)(?:\bmodeline|newmode)\b(?:[:=]|\.{3,})?`)
	// A clock and eight counts, which may end a sentence.
	nineNumbers    = source.Pattern(`(?:^|[\s="'(])(\d+(?:[.,]\d+)?)((?:\s+\d+){8})(?:$|[\s"')*]|[.,;](?:$|\s))`)
	quotedName     = source.Pattern(`"([^"]*)"(?:x[\d.]+)?\s*$`)
	cutName        = source.Pattern(`^\s*"\w[\w.@-]*\s*$`)
	sizeName       = source.Pattern(`^\s*"\d+(?:x|\s*$)`)
	interlacedName = source.Pattern(`^\d+x\d+_(\d+\.\d\d)i$`)
	// A shell's prompt, as in "root@board:~# ", starts no comment.
	rootPrompt = source.Pattern(`^\s*(?:\[[^]#]*@[^]#]*\]|[^\s#]+[@:][^\s#]*)# `)
)

// mayBeModeline spares the patterns most lines of other files, such as a tree's Makefiles. A modeline, whole
// or cut, has a name in quotes, its keyword, or a clock and eight counts.
func mayBeModeline(line string) bool {
	const words = 9
	lower := strings.ToLower(line)
	hasKeyword := strings.Contains(lower, "modeline") || strings.Contains(lower, "newmode")
	mayHaveNumbers := strings.ContainsAny(line, "0123456789") && (hasKeyword || len(strings.Fields(line)) >= words)
	return mayHaveNumbers || strings.Contains(line, `"`)
}

func (r *reader) readModeline(line string, following []string, number int) {
	if !mayBeModeline(line) {
		return
	}
	line = uncommented(line)
	announcement := ""
	if found := keyword().FindAllStringIndex(line, -1); found != nil {
		last := found[len(found)-1]
		// The word may be in the mode's name too.
		if strings.Count(line[:last[0]], `"`)%2 == 1 {
			last = found[0]
		}
		announcement = line[last[0]:last[1]]
		line = line[last[1]:]
	}
	announced := announcement != ""
	if announced || nineNumbers().MatchString(line) {
		line = unwrap(line, following)
	}
	at := nineNumbers().FindStringSubmatchIndex(withoutName(line))
	if at == nil {
		r.refuse(line, announced, number)
		return
	}
	before, after := line[:at[2]], line[at[5]:]
	// The cvt of some locales prints a decimal comma.
	_, mode, _, err := timing.SplitModeline(strings.Replace(line[at[2]:at[5]], ",", ".", 1))
	e := modelist.Entry{Mode: mode, Name: cmp.Or(nameOf(before), unnamed), Line: number}
	if announced {
		e.Quote(announcement + " " + before + line[at[2]:at[5]])
	} else {
		e.Quote(quotedName().FindString(before) + line[at[2]:at[5]])
	}
	flags, rest := readFlags(&e, after)
	r.addXorgMarks(&e, before, after)
	// Some versions of edid-decode count an interlaced mode's blanking per field, which the rate in its name shows.
	if m := interlacedName().FindStringSubmatch(e.Name); m != nil {
		e.PrintedRefresh = modelist.ParseRefresh(m[1])
	}
	// Any table may have a row of rising numbers, so a bare one must look like a mode and stand alone.
	alone := len(strings.Fields(withoutName(before))) <= 1 && rest == nil
	if !announced && flags == 0 && (err != nil || !alone || !plausible(mode)) {
		return
	}
	if rest != nil && err == nil {
		if isNumber(rest[0]) && flags == 0 {
			r.Fail(number, "a modeline has a clock and 8 counts, but this has more numbers").
				Remedy("remove those that do not belong")
			return
		}
		const text = "%.40q follows the modeline and is no flag, so it is not read"
		r.Report(number, diag.Warning, source.RuleLeftOut, text, strings.Join(rest, " "))
	}
	r.Add(e, err)
}

// refuse reports a line that is meant as a modeline, but has no clock with eight counts.
func (r *reader) refuse(line string, announced bool, number int) {
	words := strings.Fields(withoutName(line))
	numbers := len(slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !isNumber(word) }))
	named := strings.HasPrefix(strings.TrimSpace(line), `"`)
	hasFlag := slices.ContainsFunc(words, isFlag)
	switch {
	case announced && strings.HasPrefix(strings.TrimSpace(line), `"Mode `) && numbers == 0 && hasFlag:
		const text = "panelgen found no clock and no counts in the modeline, " +
			"since some builds of parse-edid leave out those of a detailed timing"
		r.Fail(number, text).Remedy("import the EDID itself")
	case announced && named && numbers == 0 && (len(words) == 0 || isFlag(words[0])):
		r.Fail(number, "the modeline has a name, but no clock and no counts").Remedy("copy the whole line")
	case announced && cutName().MatchString(line), cutName().MatchString(line) && sizeName().MatchString(line):
		r.Fail(number, "the modeline ends within its name").Remedy("copy the whole line")
	case announced && (numbers >= 4 || named && numbers > 0), named && hasFlag && numbers >= 4,
		sizeName().MatchString(line) && numbers > 0 && numbers == len(words):
		_, _, _, err := timing.SplitModeline(line)
		if err == nil {
			err = diag.Errorf("a modeline has a clock and 8 counts, with only spaces between them").WithRemedy("copy it again")
		}
		r.Fail(number, "%v", err)
	}
}

func isFlag(word string) bool { return new(modelist.Entry).AddFlag(word) }

// uncommented returns a line without its comment.
func uncommented(line string) string {
	if strings.Contains(line, "# ") {
		line = rootPrompt().ReplaceAllString(line, "")
	}
	line, _, _ = strings.Cut(line, "#")
	return line
}

// withoutName blanks a leading name in quotes, whose figures are not the mode's.
func withoutName(line string) string {
	indent := len(line) - len(strings.TrimLeft(line, " \t"))
	if !strings.HasPrefix(line[indent:], `"`) {
		return line
	}
	name, _, closed := strings.Cut(line[indent+1:], `"`)
	if !closed || nineNumbers().MatchString(name) {
		return line
	}
	return strings.Repeat(" ", indent+len(name)+2) + line[indent+len(name)+2:]
}

// nameOf returns the name that stands before a modeline's numbers, in quotes or as one word.
func nameOf(before string) string {
	if m := quotedName().FindStringSubmatch(before); m != nil {
		return strings.Join(strings.Fields(m[1]), " ")
	}
	if words := strings.Fields(strings.ToLower(before)); len(words) == 1 && !strings.ContainsAny(words[0], "=:") {
		return strings.Trim(words[0], `"'‘’`)
	}
	return ""
}

// unwrap joins a modeline with the rest that a mail or a terminal put on the next line.
func unwrap(line string, following []string) string {
	if len(following) == 0 {
		return line
	}
	rest, xorgEnd, inLog := strings.Cut(uncommented(following[0]), "(")
	if inLog && !xorgType().MatchString("("+xorgEnd) {
		return line
	}
	next := strings.Fields(rest)
	counts := len(next)
	if i := slices.IndexFunc(next, func(word string) bool { return !isNumber(word) }); i >= 0 {
		counts = i
	}
	onlyFlags := !slices.ContainsFunc(next[counts:], func(word string) bool { return !isFlag(word) })
	if !onlyFlags || counts > 0 && nineNumbers().MatchString(withoutName(line)) {
		return line
	}
	return strings.TrimSuffix(strings.TrimSpace(line), `\`) + " " + uncommented(following[0])
}

// readFlags applies the flags after a modeline's counts. It returns their
// number, and the words from the first that is neither a flag nor an end.
func readFlags(e *modelist.Entry, text string) (flags int, rest []string) {
	words := strings.Fields(strings.NewReplacer("–", "-", "−", "-").Replace(text))
	for i := 0; i < len(words); i++ {
		word := strings.Trim(words[i], `"'*.,;)\`)
		switch {
		case word == "":
		case strings.IndexAny(word, "(&|/") == 0: // the line rate in Xorg's log, the next command, a comment
			return flags, nil
		case !e.AddFlag(word):
			return flags, words[i:]
		case strings.EqualFold(word, "hskew"), strings.EqualFold(word, "vscan"):
			e.Quote(word)
			flags++
			i++ // its value stays unread
		case strings.HasSuffix(words[i], ";"): // the next command
			e.Quote(word)
			return flags + 1, nil
		default:
			e.Quote(word)
			flags++
		}
	}
	return flags, nil
}

func isNumber(word string) bool {
	return strings.Trim(word, "0123456789.,") == "" && word != "." && word != ","
}

func plausible(m timing.Mode) bool {
	return m.H.Blanking() < m.H.Active && m.V.Blanking() < m.V.Active && min(m.H.BackPorch, m.V.BackPorch) >= 0 && m.Clock > 0
}
