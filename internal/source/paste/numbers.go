package paste

import (
	"strconv"
	"strings"
)

// unnumber removes the line numbers that an editor, cat -n or grep -n puts before
// source code. A table may number its rows too, so a run must hold statements.
func unnumber(lines []string) {
	const leastStatements = 2
	for start := 0; start < len(lines); {
		first, _ := splitNumber(lines[start])
		end := start
		statements := 0
		for ; first > 0 && end < len(lines); end++ {
			number, rest := splitNumber(lines[end])
			if number != first+end-start {
				break
			}
			if strings.ContainsAny(rest, ";{=#") && statement().MatchString(rest) {
				statements++
			}
		}
		for i := start; statements >= leastStatements && i < end; i++ {
			_, lines[i] = splitNumber(lines[i])
		}
		start = max(end, start+1)
	}
}

// splitNumber returns the number that starts a line, or 0, and what follows its separator.
func splitNumber(line string) (number int, rest string) {
	line = strings.TrimLeft(line, " ")
	rest = strings.TrimLeft(line, "0123456789")
	if len(rest) == len(line) {
		return 0, line
	}
	number, err := strconv.Atoi(line[:len(line)-len(rest)])
	if err != nil || rest != "" && strings.IndexByte(" \t:-.|", rest[0]) < 0 {
		return 0, line
	}
	return number, rest[min(1, len(rest)):]
}
