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

func ExampleMulHigh() {
	z := make([]big.Word, 2)
	MulHigh(z, []big.Word{0, 6}, []big.Word{0, 7}, 1) // 6.0 times 7.0, with one word after the point
	fmt.Println(z)
	// Output: [0 42]
}
