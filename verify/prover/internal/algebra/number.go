package algebra

import (
	"math/big"

	"github.com/mebcheck/mebcheck/internal/quadratic"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// number is a + b√2.
type number struct{ quadratic.Number }

// inField takes the result of an operation. Within one field, only a division by zero fails.
func inField(x quadratic.Number, ok bool) number {
	if !ok {
		giveUp()
	}
	return number{x}
}

func rational(r *big.Rat) number { return number{quadratic.FromRat(r)} }
func integer(n int64) number     { return number{quadratic.FromInt64(n)} }
func root2() number              { return inField(integer(2).Sqrt()) }

func (x number) a() *big.Rat { a, _, _ := x.Parts(); return a }
func (x number) b() *big.Rat { _, b, _ := x.Parts(); return b }

func (x number) isRational() bool    { return x.b().Sign() == 0 }
func (x number) isInteger() bool     { return x.isRational() && x.a().IsInt() }
func (x number) isZero() bool        { return x.isRational() && x.a().Sign() == 0 }
func (x number) neg() number         { return number{x.Neg()} }
func (x number) add(y number) number { return inField(x.Add(y.Number)) }
func (x number) mul(y number) number { return inField(x.Mul(y.Number)) }
func (x number) inverse() number     { return inField(x.Inv()) }
func (x number) key() string         { return term.Key(x.a()) + "+" + term.Key(x.b()) }

func (x number) term(p *term.Pool) *term.Term {
	if x.a().Sign()*x.b().Sign() < 0 { // The inverse has no cancellation.
		return p.Div(p.Int(1), x.inverse().term(p))
	}
	if x.isRational() {
		return p.Rat(x.a())
	}
	return p.Add(p.Rat(x.a()), p.Mul(p.Rat(x.b()), p.Sqrt(p.Int(2))))
}

// ratio is an exponent: a fraction in lowest terms with a positive denominator, both below maxRatio in size.
type ratio struct{ n, d int64 }

const maxRatio = 1 << 31

func whole(n int64) ratio { return newRatio(n, 1) }

func newRatio(n, d int64) ratio {
	g, rest := d, max(n, -n)
	for rest != 0 {
		g, rest = rest, g%rest
	}
	if n, d = n/g, d/g; max(n, -n, d) >= maxRatio {
		giveUp()
	}
	return ratio{n, d}
}

// ratioOf converts x, if it is a small fraction.
func ratioOf(x number) (ratio, bool) {
	if !x.isRational() || x.a().Num().BitLen() > 31 || x.a().Denom().BitLen() > 31 {
		return ratio{}, false
	}
	return ratio{x.a().Num().Int64(), x.a().Denom().Int64()}, true
}

func (x ratio) add(y ratio) ratio { return newRatio(x.n*y.d+y.n*x.d, x.d*y.d) }
func (x ratio) mul(y ratio) ratio { return newRatio(x.n*y.n, x.d*y.d) }
func (x ratio) neg() ratio        { return ratio{-x.n, x.d} }
func (x ratio) less(y ratio) bool { return x.n*y.d < y.n*x.d }
func (x ratio) odd() bool         { return x.d == 1 && x.n%2 != 0 }
func (x ratio) rat() *big.Rat     { return big.NewRat(x.n, x.d) }

// divide returns the whole q and the r with x = q·period + r and 0 ≤ r < period.
func (x ratio) divide(period ratio) (q int64, r ratio) {
	n, d := x.n*period.d, x.d*period.n
	if q = n / d; n%d < 0 {
		q--
	}
	return q, x.add(period.mul(whole(-q)))
}
