package interval

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func between(lo, hi float64) Interval { return must(FromFloat64(lo, hi)) }

func randomInterval(rng *rand.Rand) Interval {
	end := func() *big.Float {
		if rng.IntN(10) == 0 {
			return zero
		}
		return signed(rng, randomFloat(rng, 2+rng.UintN(150), rng.IntN(2<<rng.IntN(10))-4))
	}
	if rng.IntN(4) == 0 {
		return point(end())
	}
	return point(end()).Hull(point(end()))
}

// The oracle is big.Rat: each end must be the extreme of the exact results at the corners, rounded outward once.
func TestArithmeticIsTight(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range 4000 {
		x, y, prec := randomInterval(rng), randomInterval(rng), 2+rng.UintN(130)
		check := func(name string, got Interval, exact func(z, a, b *big.Rat) *big.Rat) {
			var lo, hi *big.Float
			for i, corner := range [][2]*big.Float{{x.lo, y.lo}, {x.lo, y.hi}, {x.hi, y.lo}, {x.hi, y.hi}} {
				r := exact(new(big.Rat), ratOf(corner[0]), ratOf(corner[1]))
				below, above := down.float(prec).SetRat(r), up.float(prec).SetRat(r)
				if z := FromRat(r, prec); z.lo.Cmp(below) != 0 || z.hi.Cmp(above) != 0 {
					t.Fatalf("FromRat(%v, %d) = %v", r, prec, z)
				}
				if i == 0 {
					lo, hi = below, above
				}
				lo, hi = lesser(lo, below), greater(hi, above)
			}
			if got.lo.Cmp(lo) != 0 || got.hi.Cmp(hi) != 0 {
				t.Fatalf("%v %s %v at %d bits: got %v, want %v", x, name, y, prec, got, Interval{lo, hi})
			}
		}
		check("+", x.Add(y, prec), (*big.Rat).Add)
		check("-", x.Sub(y, prec), (*big.Rat).Sub)
		check("*", x.Mul(y, prec), (*big.Rat).Mul)
		if z, err := x.Quo(y, prec); err == nil {
			check("/", z, (*big.Rat).Quo)
		} else if !y.Contains(Interval{}) {
			t.Fatalf("%v / %v: %v", x, y, err)
		}
	}
}

func TestZeroMinusALongNumber(t *testing.T) {
	if got := (Interval{}).Sub(FromInt64(1023), 4); got.String() != "[-1024, -960]" {
		t.Errorf("got %v", got)
	}
}

// Float.Sqrt can round the wrong way next to a perfect square. Here each end is squared exactly.
func TestSqrtNextToSquares(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	square := func(v *big.Float) *big.Rat { return new(big.Rat).Mul(ratOf(v), ratOf(v)) }
	for range 3000 {
		prec := 2 + rng.UintN(200)
		root := randomFloat(rng, prec, rng.IntN(200)-100)
		v := down.mul(root, root, 2*prec)
		step := rng.IntN(3) - 1
		v = down.add(v, pow2(step, exponent(v)-2-rng.IntN(4*int(prec))), 5*prec)
		z := must(point(v).Sqrt(prec))
		if square(z.lo).Cmp(ratOf(v)) > 0 || square(z.hi).Cmp(ratOf(v)) < 0 || z.Accuracy() < int(prec)-3 || step == 0 && !z.IsPoint() {
			t.Fatalf("sqrt(%s) at %d bits: %v", v.Text('p', 0), prec, z)
		}
	}
}

func TestWholePowers(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 3))
	for range 2000 {
		x, n, prec := randomInterval(rng), int64(rng.IntN(41)-20), 10+rng.UintN(100)
		z, err := x.PowInt(big.NewInt(n), prec)
		if (err != nil) != (n < 0 && x.Contains(Interval{})) {
			t.Fatalf("%v^%d: %v", x, n, err)
		} else if err != nil {
			continue
		}
		for _, v := range []*big.Float{x.lo, x.hi, greater(x.lo, lesser(zero, x.hi))} {
			want := big.NewRat(1, 1)
			for range max(n, -n) {
				want.Mul(want, ratOf(v))
			}
			if n < 0 {
				want.Inv(want)
			}
			if !z.Contains(FromRat(want, prec)) || x.IsPoint() && z.Accuracy() < int(prec)-4 {
				t.Fatalf("%v^%d = %v, against %v", x, n, z, FromRat(want, prec))
			}
		}
	}
}

func TestDomains(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		f          string
		a, b, c, d float64
		want       error
	}{
		{"/", 1, 1, 0, 0, ErrDomain}, {"/", 0, 0, 0, 1, ErrMaybeDomain}, {"/", 1, 1, -1, 1, ErrMaybeDomain},
		{"/", -inf, inf, 1, inf, nil},
		{"sqrt", -2, -1, 0, 0, ErrDomain}, {"sqrt", -1, 0, 0, 0, ErrMaybeDomain}, {"sqrt", 0, inf, 0, 0, nil},
		{"ln", -1, 0, 0, 0, ErrDomain}, {"ln", 0, 1, 0, 0, ErrMaybeDomain}, {"ln", 1, inf, 0, 0, nil},
		{"^", 0, 0, -1, -1, ErrDomain}, {"^", 0, 0, -1, 0, ErrMaybeDomain}, {"^", 0, 1, -1, -1, ErrMaybeDomain},
		{"^", -2, -1, 0.25, 0.5, ErrDomain}, {"^", -2, -1, 0.5, 1, ErrMaybeDomain}, {"^", -1, 0, 0.5, 0.5, ErrMaybeDomain},
		{"^", -1, 0, -0.5, -0.5, ErrDomain}, {"^", -1, 1, 3, 3, nil}, {"^", 0, 1, 0, 1, nil}, {"^", 0, inf, 0, inf, nil},
	} {
		x, y := between(c.a, c.b), between(c.c, c.d)
		var err error
		switch c.f {
		case "/":
			_, err = x.Quo(y, 53)
		case "sqrt":
			_, err = x.Sqrt(53)
		case "ln":
			_, err = x.Ln(53)
		case "^":
			_, err = x.Pow(y, 53)
		}
		if !errors.Is(err, c.want) {
			t.Errorf("%s of %v, %v: got %v, want %v", c.f, x, y, err, c.want)
		}
	}
	for _, ends := range [][2]float64{{2, 1}, {inf, inf}, {-inf, -inf}, {math.NaN(), 1}} {
		if x, err := FromFloat64(ends[0], ends[1]); err == nil {
			t.Errorf("%v gave %v", ends, x)
		}
	}
}

func TestEndsOfTheRange(t *testing.T) {
	huge, tiny, inf := point(pow2(1, MaxExponent-1)), point(pow2(1, -MaxExponent)), math.Inf(1)
	const tooLarge, tooSmall = "[2.3e301029995, +Inf]", "[0, 2.2e-301029996]"
	odd := new(big.Int).Lsh(big.NewInt(1), 100)
	odd.SetBit(odd, 0, 1)
	for i, c := range []struct {
		got  Interval
		want string
	}{
		{huge.Mul(huge, 53), tooLarge}, {huge.Add(huge, 53), tooLarge}, {must(huge.Quo(tiny, 53)), tooLarge},
		{between(1e10, 1e10).Exp(53), tooLarge}, {between(7e8, 7e8).Exp(53), tooLarge}, {between(7e8, 7e8).Exp(5000), tooLarge},
		{tiny.Mul(tiny, 53), tooSmall}, {between(-1e10, -1e10).Exp(53), tooSmall}, {between(-7e8, -7e8).Exp(53), tooSmall},
		{must(between(0.5, 0.5).PowInt(big.NewInt(4e9), 53)), tooSmall},
		{must(between(0.5, 0.5).Pow(between(1e12, 1e12), 53)), tooSmall},
		{must(FromInt64(-2).PowInt(odd, 53)).Neg(), tooLarge}, {must(FromInt64(-1).PowInt(odd, 53)), "[-1, -1]"},
		{must(FromInt64(-1).Pow(huge, 53)), "[1, 1]"}, {must(between(0, 1).Pow(between(0, 1), 53)), "[0, 1]"},
		{FromInt64(1).Add(tiny, 53), "[1, 1.1]"}, {FromInt64(1).Sub(tiny, 53), "[0.99, 1]"}, {tiny.Exp(53), "[1, 1.1]"},
		{between(-inf, inf).Mul(Interval{}, 53), "[0, 0]"}, {between(-inf, 0).Exp(53), "[0, 1]"},
		{must(between(1, inf).Quo(between(1, inf), 53)), "[0, +Inf]"}, {must(between(1, inf).PowInt(big.NewInt(-2), 53)), "[0, 1]"},
		{must(huge.Log2(53)), "[9.9e8, 1e9]"}, {must(tiny.Sqrt(53)), "[1.4e-150514998, 1.5e-150514998]"},
		{huge.Neg().Floor().Abs(), "[2.3e301029995, 2.4e301029995]"}, {tiny.Neg().Floor().Hull(tiny.Ceil()), "[-1, 1]"},
	} {
		if lo, hi := c.got.Decimal(2); "["+lo+", "+hi+"]" != c.want {
			t.Errorf("case %d: got [%s, %s], want %s", i, lo, hi, c.want)
		}
	}
	if lo, hi := tiny.Hull(huge).Float64s(); lo != 0 || hi != inf {
		t.Errorf("got [%v, %v]", lo, hi)
	}
	if lo, hi := huge.Neg().Hull(tiny).Max(huge.Min(tiny)).Float64s(); lo != 0 || hi != math.SmallestNonzeroFloat64 {
		t.Errorf("got [%v, %v]", lo, hi)
	}
}
