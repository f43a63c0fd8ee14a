package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

func (b *bench) printf(format string, args ...any) { _, _ = fmt.Fprintf(b.out, format, args...) }

func (b *bench) row(cells ...string) { b.printf("| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) header(cells ...string) {
	b.printf("\n")
	b.row(cells...)
	b.row(slices.Repeat([]string{"---"}, len(cells))...)
}

// comparison is one row of the table of peers. Times are in seconds.
type comparison struct {
	work, clock, peer string
	ours, theirs      float64
	target            float64 // the least ratio of theirs to ours that is aimed at, or 0
}

func (b *bench) compare(c comparison) {
	ratio, target := c.theirs/c.ours, ""
	if c.target > 0 && !b.quick {
		target = fmt.Sprintf("%g, met", c.target)
		if !(ratio >= c.target) {
			target = fmt.Sprintf("%g, **missed**", c.target)
		}
	}
	b.row(c.work, c.clock, duration(c.ours), c.peer, duration(c.theirs), figures(ratio), target)
}

// figures writes x with three significant digits, or as a whole number if it has more.
func figures(x float64) string {
	if !(x > 0) || math.IsInf(x, 0) {
		return fmt.Sprint(x)
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return figures(seconds*1e6) + " µs"
	case seconds < 1:
		return figures(seconds*1e3) + " ms"
	}
	return figures(seconds) + " s"
}
