package bounds

import (
	"fmt"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// The limits on inputs, within which the searches stay in the range of a float64.
const (
	MaxN = 1e120 // points of the grid
	MaxL = 1e100 // the least radius l
	// MinMargin is the least l, and the least distance of ε, δ and a probability from 0 and from 1.
	MinMargin = 1e-40
)

var (
	maxN      = expr.MustParse(fmt.Sprint(MaxN))
	maxL      = expr.MustParse(fmt.Sprint(MaxL))
	minMargin = expr.MustParse(fmt.Sprint(MinMargin))
)

// given checks that an input is there and is a number.
func (c *calculator) given(name string, x *expr.Expr) bool {
	if c.err != nil {
		return false
	}
	if x == nil {
		c.failf("%s was not given", name)
	} else if _, err := expr.Eval(c.ctx, x, 3); err != nil {
		c.failf("%s: %w", name, err)
	}
	return c.err == nil
}

// reject fails with the value of an input, and the rule that it breaks.
func (c *calculator) reject(name string, x *expr.Expr, rule string) {
	c.failf("%s is %s, and must be %s", name, c.enclose(x, 12), rule)
}

// count checks a whole number from least to MaxN.
func (c *calculator) count(name string, x *expr.Expr, least int64) {
	if !c.given(name, x) {
		return
	}
	if c.less(maxN, x) {
		c.reject(name, x, fmt.Sprint("at most the limit of ", MaxN))
	} else if r, ok := x.Exact(); !ok || !r.IsInt() || c.less(x, expr.Int(least)) {
		c.reject(name, x, fmt.Sprint("a whole number, at least ", least))
	}
}

// length checks a positive number within the limits on l.
func (c *calculator) length(name string, x *expr.Expr) {
	switch {
	case !c.given(name, x):
	case !c.less(zero, x):
		c.reject(name, x, "above 0")
	case c.less(x, minMargin) || c.less(maxL, x):
		c.reject(name, x, fmt.Sprint("within the limits of ", MinMargin, " and ", MaxL))
	}
}

// fraction checks a number in (0, 1).
func (c *calculator) fraction(name string, x *expr.Expr) {
	switch {
	case !c.given(name, x):
	case !c.less(zero, x) || !c.less(x, one):
		c.reject(name, x, "strictly between 0 and 1")
	case c.less(x, minMargin) || c.less(expr.Sub(one, x), minMargin):
		c.failf("%s is closer to 0 or 1 than the limit of %v", name, MinMargin)
	}
}

// failure checks a probability of failure, which may be as small as it likes.
func (c *calculator) failure(x *expr.Expr) {
	if c.given("the failure probability", x) && (!c.less(zero, x) || !c.less(x, one)) {
		c.reject("the failure probability", x, "strictly between 0 and 1")
	}
}

// probability checks a number in (0, 1], and reports whether it is 1.
func (c *calculator) probability(name string, x *expr.Expr) (certain bool) {
	if !c.given(name, x) {
		return false
	}
	sign, decided := c.compare(x, one)
	if decided && sign == 0 {
		return true
	}
	if sign > 0 || !c.less(zero, x) {
		c.reject(name, x, "above 0 and at most 1")
	}
	c.fraction(name, x)
	return false
}

// density checks 0 < p_min ≤ p_max ≤ 1 with p_min < 1, and reports whether p_max is 1.
func (c *calculator) density(pMin, pMax *expr.Expr) (certain bool) {
	if pMin != nil && pMax != nil && pMin.Equal(pMax) {
		c.fraction("p", pMin)
		return false
	}
	c.fraction("p_min", pMin)
	certain = c.probability("p_max", pMax)
	if c.less(pMax, pMin) {
		c.failf("p_min = %s is above p_max = %s", c.enclose(pMin, 12), c.enclose(pMax, 12))
	}
	return certain
}
