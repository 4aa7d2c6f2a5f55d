package modelist

import (
	"regexp"
	"strings"
)

// Split returns a text's lines, and the number of each. A web page runs lines
// together, so one in which start matches several times is split before each match.
func Split(text string, start *regexp.Regexp) (lines []string, numbers []int) {
	const shortestJoined = 80
	for i, line := range strings.Split(text, "\n") {
		done := 0
		if len(line) >= shortestJoined && !strings.HasPrefix(strings.TrimSpace(line), "# ") {
			if starts := start.FindAllStringIndex(line, -1); len(starts) > 1 {
				for _, at := range starts {
					lines = append(lines, line[done:at[0]])
					numbers = append(numbers, i+1)
					done = at[0]
				}
			}
		}
		lines = append(lines, line[done:])
		numbers = append(numbers, i+1)
	}
	return lines, numbers
}

// After returns up to n of the lines that follow line i. It skips blank ones,
// since a copy from a web page often has one after every line.
func After(lines []string, i, n int) (following []string) {
	const reach = 16 // keeps the time linear
	for _, line := range lines[i+1 : min(len(lines), i+1+reach)] {
		if len(following) == n {
			break
		}
		if strings.TrimSpace(line) != "" {
			following = append(following, line)
		}
	}
	return following
}
