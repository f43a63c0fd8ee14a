package certify

import (
	"fmt"
	"math"
	"math/big"
)

// span returns about the ends of the range of a variable.
func (l *lemma) span(i int, p point) [2]float64 {
	ends := [2]float64{math.Inf(-1), math.Inf(1)}
	for k := range ends {
		if t, _ := l.end(i, k == 1); t != nil {
			ends[k], _ = p.at(t)
		}
	}
	return ends
}

// touches reports whether t, which has one variable, seems to be 0 or to have no value at an end of its range.
func (l *lemma) touches(t *term) bool {
	i := l.rank(t)
	for _, end := range l.span(i, point{}) {
		if (point{l.vars[i]: end}).sign(t) == 0 {
			return true
		}
	}
	return false
}

// turns returns about the places between two ends at which d changes its sign.
func turns(d *term, name string, ends [2]float64) (places []float64) {
	const steps = 400
	// The steps are even in asinh x, so that a wide range is still fine near 0.
	lo, hi := math.Asinh(ends[0]), math.Asinh(ends[1])
	lo, hi = max(lo, min(hi, 0)-20), min(hi, max(lo, 0)+20)
	last, sign := 0.0, 0
	for k := 1; k < steps; k++ {
		x := math.Sinh(lo + (hi-lo)*float64(k)/steps)
		s := point{name: x}.sign(d)
		if s*sign < 0 {
			a, b := last, x
			for range 60 {
				if y, _ := (point{name: (a + b) / 2}).at(d); y*float64(s) > 0 {
					b = (a + b) / 2
				} else {
					a = (a + b) / 2
				}
			}
			places = append(places, a)
		}
		if s != 0 {
			last, sign = x, s
		}
	}
	return places
}

// simplest returns a fraction with a small denominator between two numbers, or nil.
func simplest(a, b float64) *big.Rat {
	for bottom := 1.0; bottom < 1e15; bottom = max(bottom+1, math.Floor(bottom*1.02)) {
		if top := math.Round((a + b) / 2 * bottom); min(a, b) <= top/bottom && top/bottom <= max(a, b) && !math.IsInf(top, 0) {
			return new(big.Rat).Quo(new(big.Rat).SetFloat64(top), new(big.Rat).SetFloat64(bottom))
		}
	}
	return nil
}

// cutPoint chooses where to cut the range of the only variable, so that a derivative or an enclosure can settle each part:
// where t touches 0, or else between an end at which enclosures fail and the nearest turn.
func (l *lemma) cutPoint(t *term) *big.Rat {
	name, ends := l.vars[0], l.span(0, point{})
	d := derivative(t, named(name))
	if d == nil {
		return nil
	}
	places := turns(d, name, ends)
	for _, x := range places {
		if c := simplest(x-1e-6, x+1e-6); c != nil && c.Denom().BitLen() < 8 {
			if y, _ := c.Float64(); ends[0] < y && y < ends[1] && (point{name: y}).sign(t) == 0 {
				return c
			}
		}
	}
	hard := func(x float64) bool {
		y, _ := point{name: x}.at(d)
		return math.IsInf(x, 0) || math.IsInf(y, 0) || math.IsNaN(y) || point{name: x}.sign(t) == 0
	}
	between := func(end, x float64) *big.Rat {
		if math.IsInf(end, 0) {
			end = x + math.Copysign(2*max(1, math.Abs(x)), end)
		}
		return simplest(end+(x-end)/4, x-(x-end)/4)
	}
	switch {
	case len(places) > 0 && hard(ends[0]):
		return between(ends[0], places[0])
	case len(places) > 0 && hard(ends[1]):
		return between(ends[1], places[len(places)-1])
	case len(places) > 0 || !hard(ends[0]) || !hard(ends[1]):
		return nil
	case math.IsInf(ends[0], 0) && math.IsInf(ends[1], 0):
		return rat(0)
	case math.IsInf(ends[0], 0):
		return between(ends[0], ends[1])
	}
	return between(ends[1], ends[0])
}

// byCut shows an inequality in one variable on two parts of its range.
func (l *lemma) byCut(p prop) string {
	if len(l.vars) != 1 || p.op != "<" && p.op != "<=" || l.rank(p.gap()) < 0 {
		return ""
	}
	c := l.cutPoint(p.gap())
	if c == nil {
		return ""
	}
	x, at := named(l.vars[0]), fraction(c)
	return l.split(p, fmt.Sprintf("Rle_or_lt %v %v", x, at), prop{x, "<=", at}, prop{at, "<", x})
}
