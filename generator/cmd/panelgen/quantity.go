package main

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// quantity is a flag in the usual unit of T, with or without its symbol.
type quantity[T unit.Integer] struct{ value, most T }

func (q *quantity[T]) String() string { return unit.Number(q.value) }
func (q *quantity[T]) Type() string   { return strings.ToUpper(unit.ScaleOf[T]().Symbol) }

func (q *quantity[T]) Set(text string) (err error) {
	symbol := unit.ScaleOf[T]().Symbol
	text = strings.TrimSpace(strings.TrimSuffix(strings.ToLower(text), strings.ToLower(symbol)))
	q.value, err = unit.Parse[T](text)
	if err != nil || q.value <= 0 || q.value > q.most {
		return fmt.Errorf("give it in %s, above 0 and up to %s, with a point for decimals", symbol, unit.Number(q.most))
	}
	return nil
}

// highestClock bounds the flags that take a pixel clock.
const highestClock = 10_000 * unit.MHz
