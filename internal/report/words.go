package report

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/figures"
)

// digits is the accuracy of certified values, as on the command line.
const digits = expr.DefaultDigits

func whole(n int) string { return strconv.Itoa(n) }

func number(v float64) string { return figures.Plain(v) }

// constant writes an input for people: as a short number where that is exact, and otherwise as its formula.
func constant(e *expr.Expr) string {
	if exact, ok := e.Exact(); ok {
		v, _ := exact.Float64()
		if short, err := expr.Parse(strconv.FormatFloat(v, 'g', 6, 64)); err == nil {
			if sign, err := expr.Compare(context.Background(), short, e); err == nil && sign == 0 {
				return number(v)
			}
		}
	}
	return e.String()
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// list joins phrases with commas and a last "and".
func list(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

func joined[T any](values []T, text func(T) string) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = text(v)
	}
	return strings.Join(texts, ",")
}
