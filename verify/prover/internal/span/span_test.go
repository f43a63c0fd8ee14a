package span

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// number draws from every scale, and from the edges of the format and of the series' ranges.
func number(r *rand.Rand) float64 {
	edges := []float64{0, 1, 2, 5e-324, 0x1p-1022, tiny, 0x1p-450, math.MaxFloat64, 0x1p512, 708, 709, 745, math.Ln2 / 2, math.Sqrt2 / 2, math.Sqrt2}
	var x float64
	switch r.IntN(5) {
	case 0:
		x = edges[r.IntN(len(edges))]
		for range r.IntN(3) {
			x = math.Nextafter(x, []float64{0, math.MaxFloat64}[r.IntN(2)])
		}
	case 1:
		x = math.Ldexp(r.Float64(), r.IntN(2098)-1074)
	case 2:
		x = float64(r.IntN(20))
	case 3:
		x = 1 + math.Ldexp(r.Float64()-0.5, -r.IntN(52))
	default:
		x = math.Ldexp(r.Float64(), r.IntN(14)-3)
	}
	return math.Copysign(x, r.Float64()-0.4)
}

// holding returns a span that has x in it.
func holding(r *rand.Rand, x float64) Span {
	s := Point(x)
	for range r.IntN(3) {
		s = s.Hull([]Span{Point(number(r)), Point(number(r)), {x, math.Inf(1)}, {math.Inf(-1), x}}[r.IntN(4)])
	}
	return s
}

func exact(x Span) interval.Interval {
	i, err := interval.FromFloat64(x.Lo, x.Hi)
	if err != nil {
		panic(err)
	}
	return i
}

// The oracle is package interval, at a precision at which sums and products of float64 are exact.
func TestOperationsHoldTheExactValueTightly(t *testing.T) {
	const prec = 2200
	type precise = interval.Interval
	operations := map[string]struct {
		got  func(x, y Span) Span
		want func(x, y precise) (precise, error)
	}{
		"add":  {Span.Add, func(x, y precise) (precise, error) { return x.Add(y, prec), nil }},
		"mul":  {Span.Mul, func(x, y precise) (precise, error) { return x.Mul(y, prec), nil }},
		"min":  {Span.Min, func(x, y precise) (precise, error) { return x.Min(y), nil }},
		"abs":  {func(x, _ Span) Span { return x.Abs() }, func(x, _ precise) (precise, error) { return x.Abs(), nil }},
		"inv":  {func(x, _ Span) Span { return x.Inv() }, func(x, _ precise) (precise, error) { return interval.FromInt64(1).Quo(x, 200) }},
		"sqrt": {func(x, _ Span) Span { return x.Sqrt() }, func(x, _ precise) (precise, error) { return x.Sqrt(200) }},
		"exp":  {func(x, _ Span) Span { return x.Exp() }, func(x, _ precise) (precise, error) { return x.Exp(128), nil }},
		"ln":   {func(x, _ Span) Span { return x.Ln() }, func(x, _ precise) (precise, error) { return x.Ln(128) }},
		"x^5":  {func(x, _ Span) Span { return x.PowInt(5) }, func(x, _ precise) (precise, error) { return x.PowInt(big.NewInt(5), 400) }},
		"x^-6": {func(x, _ Span) Span { return x.PowInt(-6) }, func(x, _ precise) (precise, error) { return x.PowInt(big.NewInt(-6), 400) }},
	}
	for name, op := range operations {
		r := rand.New(rand.NewPCG(1, 2))
		for range 20_000 {
			a, b := number(r), number(r)
			x, y := holding(r, a), holding(r, b)
			want, err := op.want(exact(Point(a)), exact(Point(b)))
			got := exact(op.got(x, y))
			if err != nil {
				continue
			}
			if !got.Contains(want) {
				t.Fatalf("%s(%v, %v) = %v, which lacks %v, the value at (%v, %v)", name, x, y, got, want, a, b)
			}
			narrow := op.got(Point(a), Point(b))
			if lo, hi := want.Abs().Float64s(); lo > 1e-250 && hi < 1e250 && narrow.Hi-narrow.Lo > hi*0x1p-47 {
				t.Fatalf("%s(%v, %v) = %v is too wide", name, a, b, narrow)
			}
		}
	}
}

func TestAnglesHoldTheExactValueTightly(t *testing.T) {
	const prec = 128
	type precise = interval.Interval
	for name, op := range map[string]struct {
		got  func(Span) Span
		want func(precise) (precise, error)
	}{
		"sin":  {Span.Sin, func(x precise) (precise, error) { return x.Sin(prec), nil }},
		"cos":  {Span.Cos, func(x precise) (precise, error) { return x.Cos(prec), nil }},
		"atan": {Span.Atan, func(x precise) (precise, error) { return x.Atan(prec), nil }},
		"asin": {Span.Asin, func(x precise) (precise, error) { return x.Asin(prec) }},
	} {
		r := rand.New(rand.NewPCG(1, 2))
		for i := range 4000 {
			a := number(r)
			if i%4 == 0 {
				a = float64(r.IntN(2000)-1000) * math.Pi / 4
			}
			want, err := op.want(exact(Point(a)))
			if err != nil {
				continue
			}
			for _, x := range []Span{Point(a), holding(r, a), {a - 3*r.Float64(), a + 3*r.Float64()}} {
				if got := op.got(x); !exact(got).Contains(want) {
					t.Fatalf("%s(%v) = %v, which lacks %v, the value at %v", name, x, got, want, a)
				}
			}
			if narrow := op.got(Point(a)); math.Abs(a) < 1e4 && narrow.Hi-narrow.Lo > 0x1p-46 {
				t.Fatalf("%s(%v) = %v is too wide", name, a, narrow)
			}
		}
	}
}

func TestConversionsRoundOutward(t *testing.T) {
	for _, text := range []string{"1/3", "-0.1", "1e400", "-1e400", "1e-400", "-1e-400", "3e-324", "0", "0.5"} {
		r, _ := new(big.Rat).SetString(text)
		if got := Rat(r); !exact(got).Contains(interval.FromRat(r, 200)) {
			t.Errorf("%s is not in %v", text, got)
		}
	}
	if !exact(Pi()).Contains(interval.Pi(200)) {
		t.Errorf("π is not in %v", Pi())
	}
}
