package expr

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// growth is the sequence (k/e)^(a·k)·ρ^k·k^p·ln(k)^q for a ρ > 0, times (-1)^k if it alternates.
type growth struct {
	a, rho, p, q value
	alternates   bool
}

// powerOfK returns the growth k^p·ln(k)^q.
func powerOfK(p, q int64) growth {
	return growth{a: integer(0), rho: integer(1), p: integer(p), q: integer(q)}
}

func (g growth) rates() [4]value { return [4]value{g.a, g.rho, g.p, g.q} }

// same reports whether two values are known to be equal.
func same(x, y value) bool { return x.exact && y.exact && x.number.Equal(y.number) || x.sameForm(y) }

func (g growth) is(h growth) bool {
	return g.alternates == h.alternates && same(g.p, h.p) && same(g.q, h.q) && same(g.rho, h.rho) && same(g.a, h.a)
}

// monomial is c times a growth. If it varies, c is an interval, and may be another number of that at each k.
type monomial struct {
	growth
	c      value
	varies bool
}

// expansion is a sum of monomials that equals a sequence at every whole k from some start on. The fastest comes first.
// It is an identity and no approximation: what a series leaves out is in a monomial that varies. Empty, it is 0.
type expansion []monomial

func constant(c value) expansion {
	if c.is(0) {
		return nil
	}
	return expansion{{growth: powerOfK(0, 0), c: c}}
}

// bounded returns the expansion of a sequence of which only this is known: it stays within x.
func bounded(x interval.Interval) expansion {
	return expansion{{growth: powerOfK(0, 0), c: within(x), varies: true}}
}

// expander computes with expansions. After it has failed, its results mean nothing.
type expander struct {
	*evaluator
	index    string
	scope    *scope
	start    value             // even, and at least 16
	k, lnK   interval.Interval // k and ln k, from the start on
	order    int               // how many terms of a series to take
	done     map[*Expr]expansion
	lastWork float64 // at which to give up
	failed   bool    // a sequence has no expansion of this kind, or none from this start on
}

func (x *expander) fail() expansion {
	x.failed = true
	return nil
}

// do is apply, where an error is a failure.
func (x *expander) do(op Op, args ...value) value {
	var both [2]value
	copy(both[:], args)
	z, err := x.apply(op, both[0], both[1])
	if err != nil || x.step() != nil {
		x.fail()
		return integer(1)
	}
	return z
}

func (x *expander) bounds(v value) interval.Interval { return v.enclose(x.prec) }

// faster returns the sign of ln|g/h| for large k, or 0 if g and h are alike in size. That is not certain if rates overlap.
func (x *expander) faster(g, h growth) (sign int, certain bool) {
	for i, rate := range g.rates() {
		if other := h.rates()[i]; !same(rate, other) {
			sign, certain = x.sub(rate, other).sign()
			return sign, certain && sign != 0
		}
	}
	return 0, true
}

func (x *expander) timesMonomial(m, n monomial) monomial {
	x.work += 2000
	g := growth{x.add(m.a, n.a), x.mul(m.rho, n.rho), x.add(m.p, n.p), x.add(m.q, n.q), m.alternates != n.alternates}
	return monomial{g, x.mul(m.c, n.c), m.varies || n.varies}
}

// raised returns m^y, and fails if that may be undefined.
func (x *expander) raised(m monomial, y value) monomial {
	n, whole := y.whole()
	if m.alternates && !whole {
		x.fail()
		return m
	}
	g := growth{x.mul(m.a, y), x.do(OpPow, m.rho, y), x.mul(m.p, y), x.mul(m.q, y), m.alternates && n.Bit(0) == 1}
	return monomial{g, x.do(OpPow, m.c, y), m.varies}
}

// atStart returns the magnitude of g at the start.
func (x *expander) atStart(g growth) value {
	z := x.do(OpMul, x.do(OpPow, x.start, g.p), x.do(OpPow, g.rho, x.start))
	if !g.q.is(0) {
		z = x.do(OpMul, z, x.do(OpPow, x.do(OpLn, x.start), g.q))
	}
	if !g.a.is(0) {
		z = x.do(OpMul, z, x.do(OpPow, x.do(OpDiv, x.start, x.do(OpE)), x.mul(g.a, x.start)))
	}
	return z
}

// slopes encloses, from the start on, the two parts of the derivative of ln|g|: that is steep + gentle/k.
func (x *expander) slopes(g growth) (steep, gentle interval.Interval) {
	steep = x.bounds(g.a).Mul(x.lnK, x.prec).Add(x.bounds(x.do(OpLn, g.rho)), x.prec)
	return steep, x.bounds(x.add(g.p, x.do(OpDiv, g.q, within(x.lnK))))
}

// upward returns the numbers from the least of x on.
func upward(x interval.Interval) interval.Interval {
	z, _ := interval.New(x.Lo(), new(big.Float).SetInf(false))
	return z
}

func eitherSign(x interval.Interval) interval.Interval { return x.Hull(x.Neg()) }
func withZero(x interval.Interval) interval.Interval   { return x.Hull(interval.Interval{}) }

// span encloses all the values of m from the start on.
func (x *expander) span(m monomial) interval.Interval {
	steep, gentle := x.slopes(m.growth)
	z := x.bounds(x.atStart(m.growth))
	switch slope := steep.Mul(x.k, x.prec).Add(gentle, x.prec); {
	case slope.Lo().Sign() == 0 && slope.Hi().Sign() == 0:
	case slope.Hi().Sign() <= 0:
		z = withZero(z)
	case slope.Lo().Sign() >= 0:
		z = upward(z)
	default:
		z = upward(interval.Interval{})
	}
	if m.alternates {
		z = eitherSign(z)
	}
	return z.Mul(x.bounds(m.c), x.prec)
}

// gathered returns a sum of monomials as one that varies, with the growth of the first.
func (x *expander) gathered(f expansion) monomial {
	first := monomial{growth: f[0].growth, c: integer(1)}
	inverse, c := x.raised(first, integer(-1)), x.bounds(f[0].c)
	for _, m := range f[1:] {
		c = c.Add(x.span(x.timesMonomial(m, inverse)), x.prec)
	}
	return monomial{first.growth, within(c), true}
}

// values encloses all the values of f from the start on.
func (x *expander) values(f expansion) interval.Interval {
	if len(f) == 0 {
		return interval.Interval{}
	}
	return x.span(x.gathered(f))
}

// plus returns the sum of monomials in any order. Floating point sorts them, which only decides how useful the result is.
func (x *expander) plus(parts ...expansion) expansion {
	type sortable struct {
		monomial
		key [4]float64
	}
	var all []*sortable
	for _, m := range slices.Concat(parts...) {
		if i := slices.IndexFunc(all, func(s *sortable) bool { return s.is(m.growth) }); i >= 0 {
			all[i].c, all[i].varies = x.add(all[i].c, m.c), all[i].varies || m.varies
			continue
		}
		s := &sortable{monomial: m}
		for i, rate := range m.rates() {
			s.key[i], _ = rate.enclose(64).Float64s()
		}
		all = append(all, s)
	}
	all = slices.DeleteFunc(all, func(s *sortable) bool { return s.c.is(0) })
	slices.SortStableFunc(all, func(s, t *sortable) int {
		steadyFirst := map[[2]bool]int{{false, true}: -1, {true, false}: 1}[[2]bool{s.alternates, t.alternates}]
		return cmp.Or(slices.Compare(t.key[:], s.key[:]), steadyFirst)
	})
	f := make(expansion, len(all))
	for i, s := range all {
		f[i] = s.monomial
	}
	if keep := x.order + 4; len(f) > keep+1 {
		f = append(f[:keep:keep], x.gathered(f[keep:]))
	}
	return f
}

// times returns f·g.
func (x *expander) times(f, g expansion) expansion {
	if x.failed || x.ctx.Err() != nil || x.work > x.lastWork {
		return x.fail()
	}
	var products expansion
	for _, m := range f {
		for _, n := range g {
			products = append(products, x.timesMonomial(m, n))
		}
	}
	return x.plus(products)
}

func (x *expander) scaled(f expansion, c value) expansion { return x.times(f, constant(c)) }
func (x *expander) minus(f, g expansion) expansion        { return x.plus(f, x.scaled(g, integer(-1))) }

// factored writes f, which is not empty, as lead·(1 + rest) with 1 + rest > 0.
func (x *expander) factored(f expansion) (lead monomial, rest expansion) {
	if len(f) > 1 {
		rest = x.times(f[1:], expansion{x.raised(f[0], integer(-1))})
	}
	if sign, _ := x.values(rest).Add(interval.FromInt64(1), x.prec).Sign(); sign <= 0 {
		x.fail()
	}
	return f[0], rest
}

// split takes the monomial of growth g out of f, unless it varies, and returns its coefficient.
func split(f expansion, g growth) (c value, rest expansion) {
	i := slices.IndexFunc(f, func(m monomial) bool { return !m.varies && m.is(g) })
	if i < 0 {
		return integer(0), f
	}
	return f[i].c, slices.Concat(f[:i], f[i+1:])
}

// taylor returns F(centre + f) by Taylor's theorem, with at most n terms and Lagrange's remainder.
// derivative gives the j-th derivative of F, and fails where that may be undefined.
func (x *expander) taylor(centre value, f expansion, n int, derivative func(j int, at value) value) expansion {
	if len(f) == 0 {
		return constant(derivative(0, centre))
	}
	if sign, _ := x.faster(f[0].growth, powerOfK(0, 0)); sign >= 0 { // the series would not converge
		return bounded(x.bounds(derivative(0, x.add(centre, within(x.values(f))))))
	}
	between := x.add(centre, within(withZero(x.values(f))))
	var parts []expansion
	power := constant(integer(1)) // f^j/j!
	for j := range n {
		parts = append(parts, x.scaled(power, derivative(j, centre)))
		power = x.times(power, x.scaled(f, rational(big.NewRat(1, int64(j+1)))))
	}
	derivative(0, between)
	return x.plus(append(parts, x.times(power, bounded(x.bounds(derivative(n, between)))))...)
}
