package term

// Signs is a set of signs: those that a value may have, or those that a condition allows.
type Signs uint8

// The three signs, and their unions.
const (
	Negative Signs = 1 << iota
	Zero
	Positive

	NonNegative = Zero | Positive
	NonPositive = Zero | Negative
	NonZero     = Negative | Positive
	AnySign     = Negative | Zero | Positive
)

// SignOf turns -1, 0 or +1 into a set.
func SignOf(sign int) Signs { return Negative << (sign + 1) }

// Between returns the signs of an interval whose ends have the signs lo and hi.
func Between(lo, hi int) Signs { return SignOf(hi)<<1 - SignOf(lo) }

// Within reports whether s is a subset of t.
func (s Signs) Within(t Signs) bool { return s&^t == 0 }

// Has reports whether s and t share a sign.
func (s Signs) Has(t Signs) bool { return s&t != 0 }

// Strict reports whether s is just Positive or just Negative.
func (s Signs) Strict() bool { return s == Positive || s == Negative }

// Neg returns the signs of −x.
func (s Signs) Neg() Signs { return s&Zero | s&Negative<<2 | s&Positive>>2 }

// Abs returns the signs of |x|.
func (s Signs) Abs() Signs { return (s | s.Neg()) & NonNegative }

// Mul returns the signs of x·y.
func (s Signs) Mul(t Signs) Signs {
	product := (s | t) & Zero
	if s.Has(Positive) {
		product |= t
	}
	if s.Has(Negative) {
		product |= t.Neg()
	}
	return product
}

// Add returns the signs of x + y.
func (s Signs) Add(t Signs) Signs {
	switch {
	case s == Zero:
		return t
	case t == Zero:
		return s
	case NonZero.Within(s | t):
		return AnySign
	}
	return (s|t)&NonZero | s&t&Zero
}

// Condition says that a term has one of some signs.
type Condition struct {
	Term *Term
	Want Signs
}

// Narrow returns the signs that are in both s and t. Two true statements about one value
// are disjoint only if the value is defined nowhere, and then Narrow returns s.
func (s Signs) Narrow(t Signs) Signs {
	if !s.Has(t) {
		return s
	}
	return s & t
}
