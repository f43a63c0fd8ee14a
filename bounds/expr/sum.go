package expr

import (
	"fmt"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// wholeArgument returns v as a whole number, or says that the rule may be or is broken.
func (ev *evaluator) wholeArgument(v value, rule string) (*big.Int, error) {
	if !v.exact {
		v = settle(v.bounds)
	}
	if n, ok := v.whole(); ok {
		return n, nil
	}
	if v.exact || !v.bounds.HasWhole() {
		return nil, fmt.Errorf("%w: %s", interval.ErrDomain, rule)
	}
	if v.bounds.Abs().Lo().MantExp(nil) > maxExactBits {
		return nil, limitf("a whole number here may have %d bits", maxExactBits)
	}
	return nil, fmt.Errorf("%w: %s", interval.ErrMaybeDomain, rule)
}

// sum adds the terms of e for the index from first to last. An empty sum is 0.
func (ev *evaluator) sum(e *Expr, first, last value, s *scope) (value, error) {
	var ends [2]*big.Int
	for i, v := range []value{first, last} {
		var err error
		if ends[i], err = ev.wholeArgument(v, "the limits of a sum must be whole numbers"); err != nil {
			return value{}, &partError{e, err}
		}
	}
	count := new(big.Int).Sub(ends[1], ends[0])
	if count.Sign() < 0 {
		return integer(0), nil
	}
	// Counting the sums around this one as if all their terms were as long refuses a nest at once.
	if count.Cmp(big.NewInt(MaxTerms/s.terms)) > 0 {
		return value{}, &partError{e, limitf("a sum may have %d terms, counting those of the sums around it", MaxTerms)}
	}
	n := count.Int64() + 1
	inner := &scope{outer: s, index: e.name, terms: s.terms * n}
	return fold(0, n, ev.add, func(i int64) (value, error) {
		index := new(big.Rat).SetInt64(i)
		index.Num().Add(index.Num(), ends[0])
		inner.at, inner.known = rational(index), nil
		if err := ev.step(); err != nil {
			return value{}, err
		}
		return ev.eval(e.args[2], inner)
	})
}

// fold joins item(from) to item(to-1) in a balanced tree, which keeps exact numbers and rounding errors small.
func fold(from, to int64, join func(x, y value) value, item func(int64) (value, error)) (value, error) {
	if to-from == 1 {
		return item(from)
	}
	middle := from + (to-from)/2
	x, err := fold(from, middle, join, item)
	if err != nil {
		return value{}, err
	}
	y, err := fold(middle, to, join, item)
	if err != nil {
		return value{}, err
	}
	return join(x, y), nil
}

// binomial returns x(x-1)…(x-k+1)/k! for a whole k >= 0, and 0 for a whole k < 0.
func (ev *evaluator) binomial(x, y value) (value, error) {
	k, err := ev.wholeArgument(y, "the second argument of binomial must be a whole number")
	if err != nil {
		return value{}, err
	}
	if !x.exact {
		x = settle(x.bounds)
	}
	if n, ok := x.whole(); ok && n.Sign() >= 0 {
		if rest := new(big.Int).Sub(n, k); rest.Cmp(k) < 0 {
			k = rest
		}
	}
	switch {
	case k.Sign() < 0:
		return integer(0), nil
	case k.Sign() == 0:
		return integer(1), nil
	case k.Cmp(big.NewInt(MaxTerms)) > 0:
		return value{}, limitf("binomial(n, k) may have k or n - k up to %d", MaxTerms)
	}
	above, err := fold(0, k.Int64(), ev.mul, func(i int64) (value, error) { return ev.add(x, integer(-i)), ev.step() })
	if err != nil {
		return value{}, err
	}
	below, err := fold(0, k.Int64(), ev.mul, func(i int64) (value, error) { return integer(i + 1), ev.step() })
	if err != nil {
		return value{}, err
	}
	return ev.div(above, below)
}
