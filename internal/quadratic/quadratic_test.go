package quadratic

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func approximate(x Number) float64 {
	a, b, d := x.Parts()
	af, _ := a.Float64()
	bf, _ := b.Float64()
	df, _ := d.Float64()
	return af + bf*math.Sqrt(df)
}

func random(rng *rand.Rand) Number {
	small := func() Number { return FromRat(big.NewRat(rng.Int64N(9)-4, 1+rng.Int64N(4))) }
	root, _ := FromInt64([]int64{2, 2, 8, 2 * 37 * 37, 3, 4}[rng.IntN(6)]).Sqrt()
	x, _ := root.Mul(small())
	x, _ = x.Add(small())
	return x
}

// The oracle is float64, which is ample for numbers this small.
func TestAgainstFloat64(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	answered := 0
	for range 3000 {
		x, y := random(rng), random(rng)
		xf, yf := approximate(x), approximate(y)
		check := func(name string, want float64) func(Number, bool) {
			return func(z Number, ok bool) {
				if !ok {
					return
				}
				answered++
				if got := approximate(z); !(math.Abs(got-want) <= 1e-7*(1+math.Abs(want))) || want*float64(z.Sign()) < -1e-7 {
					t.Fatalf("%s of %v, %v: got %v with sign %d, want %v", name, xf, yf, got, z.Sign(), want)
				}
			}
		}
		check("sum", xf+yf)(x.Add(y))
		check("product", xf*yf)(x.Mul(y))
		check("quotient", xf/yf)(x.Quo(y))
		check("root", math.Sqrt(xf))(x.Sqrt())
		check("cube", xf*xf*xf)(x.Pow(3), true)
		root, ok := x.Pow(2).Sqrt()
		if check("root of the square", math.Abs(xf))(root, ok); !ok {
			t.Fatalf("the square of %v has no root", xf)
		}
	}
	if answered < 12000 { // the two powers alone make 6000
		t.Errorf("only %d results were exact", answered)
	}
}

func TestSmallRationalsAgainstBigRat(t *testing.T) {
	var all []*big.Rat
	for _, n := range []int64{0, 1, 6, 1<<31 - 1, 1 << 31, 1<<32 - 1} {
		for _, d := range []int64{1, 4, 1<<31 - 2, 1<<31 + 1} {
			all = append(all, big.NewRat(n, d), big.NewRat(-n, d), Whole(n))
		}
	}
	for _, x := range all {
		for _, y := range all {
			got, want := fmt.Sprint(add(x, y), mul(x, y)), fmt.Sprint(new(big.Rat).Add(x, y), new(big.Rat).Mul(x, y))
			if got != want || y.Sign() != 0 && quo(x, y).String() != new(big.Rat).Quo(x, y).String() {
				t.Fatalf("%v and %v: got %s, want %s", x, y, got, want)
			}
		}
	}
}

func TestRoot(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 2))
	for range 500 {
		k := 2 + rng.IntN(9)
		r := new(big.Int).Exp(big.NewInt(2+rng.Int64N(1000)), big.NewInt(1+rng.Int64N(40)), nil)
		power := new(big.Int).Exp(r, big.NewInt(int64(k)), nil)
		for step := int64(-1); step <= 1; step++ {
			got, ok := Root(new(big.Rat).SetInt(new(big.Int).Add(power, big.NewInt(step))), k)
			if ok != (step == 0) || ok && got.Num().Cmp(r) != 0 {
				t.Fatalf("root %d of %v%+d: %v, %v", k, power, step, got, ok)
			}
		}
	}
}

func Example() {
	root, _ := FromInt64(2).Sqrt()
	silver, _ := root.Add(FromInt64(1))
	fmt.Println(silver.Pow(5).Parts())
	// Output: 41/1 29/1 2
}
