package words

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// random favours the words that make carries.
func random(rng *rand.Rand, n int) []big.Word {
	x := make([]big.Word, n)
	for i := range x {
		x[i] = []big.Word{0, ^big.Word(0), ^big.Word(0), big.Word(rng.Uint())}[rng.IntN(4)]
	}
	return x
}

func value(x []big.Word) *big.Int { return new(big.Int).SetBits(slices.Clone(x)) }

func TestAgainstBigInt(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 1))
	for range 20_000 {
		x, y := random(rng, rng.IntN(9)), random(rng, rng.IntN(9))
		drop := rng.IntN(len(x) + len(y) + 1)
		z := random(rng, len(x)+len(y)-drop+rng.IntN(2))
		MulHigh(z, x, y, drop)
		shift := uint(drop * bits.UintSize)
		lost := new(big.Int).Mul(value(x), value(y))
		lost.Sub(lost, new(big.Int).Lsh(value(z), shift))
		if lost.Sign() < 0 || lost.Rsh(lost, shift).Cmp(big.NewInt(int64(drop))) > 0 {
			t.Fatalf("%x times %x without %d words: got %x", x, y, drop, z)
		}

		y = random(rng, len(x))
		sum, difference := append(slices.Clone(y), 0), slices.Clone(y)
		Add(sum, Padded(value(x), len(x)+1))
		SubFrom(difference, x)
		want := new(big.Int).Sub(value(x), value(y))
		if want.Sign() < 0 {
			want.SetInt64(0)
		}
		if value(sum).Cmp(new(big.Int).Add(value(x), value(y))) != 0 || value(difference).Cmp(want) != 0 {
			t.Fatalf("%x and %x: got %x and %x", x, y, sum, difference)
		}
	}
}

func TestSignsAndSteps(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 2))
	for range 20_000 {
		n := 1 + rng.IntN(8)
		z, y, x, c := random(rng, n), random(rng, n), random(rng, 1+rng.IntN(n+1)), random(rng, 1)[0]
		scaled := func(x []big.Word) *big.Int {
			product := new(big.Int).Mul(value(x), value([]big.Word{c}))
			return product.Rsh(product, bits.UintSize)
		}
		upper := rng.IntN(n)
		for name, test := range map[string]struct {
			do   func(z []big.Word)
			want *big.Int
		}{
			"Add":             {func(z []big.Word) { Add(z, y) }, new(big.Int).Add(value(z), value(y))},
			"Sub":             {func(z []big.Word) { Sub(z, y) }, new(big.Int).Sub(value(z), value(y))},
			"Negate":          {Negate, new(big.Int).Neg(value(z))},
			"AddMul":          {func(z []big.Word) { AddMul(z, x, c) }, new(big.Int).Add(value(z), scaled(x))},
			"AddMul in place": {func(z []big.Word) { AddMul(z, z[upper:], c) }, new(big.Int).Add(value(z), scaled(z[upper:]))},
			"SubMul":          {func(z []big.Word) { SubMul(z, x, c) }, new(big.Int).Sub(value(z), scaled(x))},
		} {
			got := slices.Clone(z)
			test.do(got)
			if value(got).Cmp(test.want.Mod(test.want, new(big.Int).Lsh(big.NewInt(1), uint(n*bits.UintSize)))) != 0 {
				t.Fatalf("%s of %x, %x, %x and %x: got %x", name, z, y, x, c, got)
			}
		}
		if BitLen(Trimmed(z)) != value(z).BitLen() {
			t.Fatalf("the length of %x", z)
		}
	}
}

func TestFiveAgainstLoops(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 3))
	for range 20_000 {
		x, y, c := Five(random(rng, 6)), Five(random(rng, 6)), random(rng, 1)[0]
		var got, want Five
		if AddMul(want[:], x[:], c); *got.Scale(&x, c) != want {
			t.Fatalf("%x times %x: got %x", x, c, got)
		}
		x[5], y[5] = big.Word(rng.IntN(4)), big.Word(rng.IntN(4))
		got.Mul(&x, &y)
		if MulHigh(want[:], x[:], y[:], 5); got != want {
			t.Fatalf("%x times %x: got %x, want %x", x, y, got, want)
		}
	}
}

func ExampleMulHigh() {
	z := make([]big.Word, 2)
	MulHigh(z, []big.Word{0, 6}, []big.Word{0, 7}, 1) // 6.0 times 7.0, with one word after the point
	fmt.Println(z)
	// Output: [0 42]
}
