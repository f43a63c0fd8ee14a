package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
)

// slowSinCos halves the angle, sums Taylor's series, and doubles it again. It needs no π.
func slowSinCos(v *big.Float, prec uint) (sin, cos Interval) {
	halvings := max(0, exponent(v)+20)
	work := prec + 2*uint(halvings) + 30
	r, term := point(v).timesPow2(-halvings), point(one)
	var sums [4]Interval
	for k := int64(0); k < 3 || exponent(term.Abs().hi) > exponent(r.lo)-int(work); k++ {
		sums[k%4] = sums[k%4].Add(term, work)
		term = term.Mul(r, work).quoPositive(FromInt64(k+1), work)
	}
	tail := term.Hull(term.Neg()).timesPow2(1)
	sin, cos = sums[1].Sub(sums[3], work).Add(tail, work), sums[0].Sub(sums[2], work).Add(tail, work)
	for range halvings {
		sin, cos = sin.Mul(cos, work).timesPow2(1), cos.Mul(cos, work).Sub(sin.Mul(sin, work), work)
	}
	return sin, cos
}

// slowAtan halves the angle and sums Gregory's series.
func slowAtan(v *big.Float, prec uint) Interval {
	work, z, halvings := prec+80, point(v), 0
	for ; exponent(z.Abs().hi) > -16; halvings++ {
		z = z.quoPositive(z.Mul(z, work).Add(point(one), work).increasing(sqrtPoint, work).Add(point(one), work), work)
	}
	sum, power, square := z, z, z.Mul(z, work).Neg()
	for k := int64(3); exponent(power.Abs().hi) > exponent(z.lo)-int(work); k += 2 {
		power = power.Mul(square, work)
		sum = sum.Add(power.quoPositive(FromInt64(k), work), work)
	}
	return sum.Add(power.Hull(power.Neg()), work).timesPow2(halvings)
}

func TestSinCosAtanAtPoints(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 1))
	for prec, count := range map[uint]int{2: 30, 24: 60, 42: 60, 64: 100, 106: 60, 256: 30, 1002: 7, 4700: 1} {
		for i := range count {
			v := signed(rng, randomFloat(rng, prec, []int{rng.IntN(4), rng.IntN(90) - 45, -rng.IntN(int(prec))}[i%3]))
			if i%7 == 6 { // next to a zero
				v = Pi(prec+40).Mul(FromInt64(1+rng.Int64N(1000)), prec).timesPow2(-1).lo
			}
			sin, cos := slowSinCos(v, 3*prec+100)
			x := point(v)
			for name, c := range map[string][2]Interval{
				"sin": {x.Sin(prec), sin}, "cos": {x.Cos(prec), cos}, "atan": {x.Atan(prec), slowAtan(v, 2*prec+100)},
				"tan": {must(x.Tan(prec)), must(sin.Quo(cos, 3*prec+100))},
			} {
				if !c[0].Contains(c[1]) || c[0].Accuracy() < int(prec)-5 {
					t.Fatalf("%s(%s) at %d bits: got %v with %d bits, want %v", name, v.Text('p', 0), prec, c[0], c[0].Accuracy(), c[1])
				}
			}
		}
	}
}

// With no final rounding, and no spare bits in the table, only the argued bounds cover the errors.
func TestCircleErrorBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 2))
	for _, bits := range []uint{64, 128, 320, 1024} {
		for range 12000 / bits {
			v := randomFloat(rng, bits+30, []int{0, 1, -20, 30}[rng.IntN(4)])
			sin, cos := slowSinCos(v, bits+50)
			if !clamped(fixed.New(bits).Set(v, 0).Sine(0, 2*bits)).Contains(sin) || !clamped(fixed.New(bits).Set(negated(v), 0).Sine(1, 2*bits)).Contains(cos) ||
				!clamped(fixed.New(bits).Set(v, 0).Atan(2*bits)).Contains(slowAtan(v, bits+50)) {
				t.Fatalf("%s at %d bits", v.Text('p', 0), bits)
			}
		}
	}
}

// Package math is the oracle. The ends and a grid of samples must lie within the result, and come near its ends.
func TestFunctionsOnIntervals(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 3))
	total := func(f func(Interval, uint) Interval) func(Interval, uint) (Interval, error) {
		return func(x Interval, prec uint) (Interval, error) { return f(x, prec), nil }
	}
	for name, c := range map[string]struct {
		enclose  func(Interval, uint) (Interval, error)
		float    func(float64) float64
		from, to float64
	}{
		"sin": {total(Interval.Sin), math.Sin, -9, 9}, "cos": {total(Interval.Cos), math.Cos, -9, 9},
		"atan": {total(Interval.Atan), math.Atan, -9, 9}, "tan": {Interval.Tan, math.Tan, 1.6, 4.7},
		"asin": {Interval.Asin, math.Asin, -1, 1}, "acos": {Interval.Acos, math.Acos, -1, 1},
		"lngamma": {Interval.LnGamma, func(x float64) float64 { return math.Log(math.Gamma(x)) }, 0.01, 4},
	} {
		for range 150 {
			a, b := c.from+rng.Float64()*(c.to-c.from), c.from+rng.Float64()*(c.to-c.from)
			lo, hi := must(c.enclose(must(FromFloat64(min(a, b), max(a, b))), 64)).Float64s()
			least, most := math.Inf(1), math.Inf(-1)
			for i := range 1001 {
				y := c.float(a + (b-a)*float64(i)/1000)
				least, most = min(least, y), max(most, y)
			}
			if lo > least+1e-10 || hi < most-1e-10 || lo < least-1e-4 || hi > most+1e-4 {
				t.Fatalf("%s from %v to %v: got [%v, %v], want [%v, %v]", name, a, b, lo, hi, least, most)
			}
		}
	}
	for _, ends := range [][2]float64{{1, 2}, {-5, -4}, {0, 7}, {0, math.Inf(1)}} {
		if z, err := must(FromFloat64(ends[0], ends[1])).Tan(64); err == nil {
			t.Errorf("tan on %v: got %v", ends, z)
		}
	}
	all := must(FromFloat64(math.Inf(-1), math.Inf(1)))
	if !all.Sin(64).Contains(unit) || all.Atan(64).String() != "[-1.5707963267948966193, 1.5707963267948966193]" {
		t.Errorf("got %v and %v", all.Sin(64), all.Atan(64))
	}
}

// An interval a few units wide takes one evaluation, and must still hold the values at both ends.
func TestNarrowAngles(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 4))
	for range 300 {
		lo := signed(rng, randomFloat(rng, 100, rng.IntN(12)-6))
		x := Interval{lo, up.add(lo, pow2(1, exponent(lo)-92-rng.IntN(12)), 120)}
		for _, f := range []func(Interval, uint) Interval{Interval.Sin, Interval.Cos, Interval.Atan} {
			if z := f(x, 100); !z.Contains(f(point(x.lo), 300)) || !z.Contains(f(point(x.hi), 300)) {
				t.Fatalf("%v: got %v", x, z)
			}
		}
	}
}

func TestLowestPointOfGamma(t *testing.T) {
	left, _ := must(point(lowestPoint.lo).Polygamma(0, 100)).Sign()
	right, _ := must(point(lowestPoint.hi).Polygamma(0, 100)).Sign()
	if left != -1 || right != 1 {
		t.Errorf("ψ has the signs %d and %d", left, right)
	}
}

func BenchmarkSin(b *testing.B)  { benchmark(b, func(x Interval, prec uint) { x.Sin(prec) }) }
func BenchmarkAtan(b *testing.B) { benchmark(b, func(x Interval, prec uint) { x.Atan(prec) }) }
