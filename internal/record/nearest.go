package record

import (
	"math"
	"strings"
)

// Nearest returns the candidate with the smallest edit distance to word.
func Nearest(word string, candidates []string) string {
	const longestCompared = 64
	word = strings.ToLower(word[:min(len(word), longestCompared)])
	var nearest string
	least := math.MaxInt
	for _, c := range candidates {
		d := distance(word, c)
		// A key that lacks only its unit is nearer than its length suggests.
		if strings.HasPrefix(c, word+"_") {
			d = 1
		}
		if d < least {
			nearest = c
			least = d
		}
	}
	return nearest
}

// distance is the Levenshtein distance, in bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			substituted := diagonal
			if a[i] != b[j] {
				substituted++
			}
			diagonal = row[j+1]
			row[j+1] = min(substituted, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
