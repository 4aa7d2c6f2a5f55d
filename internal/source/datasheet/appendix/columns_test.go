package appendix

import (
	"fmt"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// mixed returns a column of 100 figures, of which some per cent have the first digits and the rest the second.
func mixed(percent int, first, second string) []figure {
	figures := slices.Repeat([]figure{{digits: second}}, 100)
	for i := range figures {
		figures[i].row = i
		if i < percent {
			figures[i].digits = first
		}
	}
	return figures
}

func TestThresholdsOfColumns(t *testing.T) {
	isIn := func(base int, first, second string) func(int) bool {
		return func(percent int) bool {
			c, ok := classify(mixed(percent, first, second))
			return ok && c.base == base
		}
	}
	testkit.Threshold(t, "leastReadable", 86, 85, isIn(hex, "a0", "fff"))
	testkit.Threshold(t, "leastDecimal", 91, 90, isIn(decimal, "200", "a0"))
	testkit.Threshold(t, "leastLongDecimal", 3, 2, isIn(decimal, "200", "20"))
	testkit.Threshold(t, "leastLongBinary", 11, 10, isIn(binary, "1000", "1"))
	testkit.Threshold(t, "leastTwoDigits", 16, 15, isIn(hex, "a0", "a"))
	testkit.Threshold(t, "leastRising", 31, 30, func(percent int) bool {
		figures := mixed(0, "", "0")
		for i := range percent + 1 {
			figures[i].digits = fmt.Sprint(i)
		}
		c, _ := classify(figures)
		return c.address
	})
	testkit.Threshold(t, "leastInPlace", 71, 70, func(percent int) bool {
		figures := mixed(0, "", "0")
		for i := range percent {
			figures[i].at[0] = 1
		}
		return usualPlace(figures, 0) == 1
	})
	testkit.Threshold(t, "binaryDigits", "01010101", "001010101", func(digits string) bool {
		_, ok := column{base: binary}.read(figure{digits: digits})
		return ok
	})
	testkit.Threshold(t, "longest", "101010101", "1010101010", func(word string) bool {
		_, ok := digitsOf(word)
		return ok
	})
}
