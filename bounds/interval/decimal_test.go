package interval

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func decimalRat(t *testing.T, text string) *big.Rat {
	t.Helper()
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is no decimal", text)
	}
	return r
}

// The oracle is Float.Text, which rounds to nearest: that must be one of the two ends, and equal Digits.
func TestDecimalRoundsOutward(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for range 5000 {
		digits := 1 + rng.IntN(40)
		v := signed(rng, randomFloat(rng, 2+rng.UintN(200), rng.IntN(600)-300))
		if rng.IntN(3) == 0 { // at or next to a short decimal
			near := FromRat(decimalRat(t, fmt.Sprintf("%de%d", 1+rng.IntN(12), rng.IntN(80)-40)), 2+rng.UintN(200))
			v = []*big.Float{near.lo, near.hi}[rng.IntN(2)]
		}
		loText, hiText := point(v).Decimal(digits)
		lo, hi, exact := decimalRat(t, loText), decimalRat(t, hiText), ratOf(v)
		nearest := decimalRat(t, v.Text('e', digits-1))
		if lo.Cmp(exact) > 0 || hi.Cmp(exact) < 0 || nearest.Cmp(lo) != 0 && nearest.Cmp(hi) != 0 ||
			nearest.Cmp(exact) == 0 && loText != hiText {
			t.Fatalf("%s to %d digits: [%s, %s]", v.Text('p', 0), digits, loText, hiText)
		}
		tie := new(big.Rat).Sub(hi, exact).Cmp(new(big.Rat).Sub(exact, lo)) == 0
		if text, ok := point(v).Digits(digits); !ok || !tie && decimalRat(t, text).Cmp(nearest) != 0 {
			t.Fatalf("%s to %d digits: %s, %v", v.Text('p', 0), digits, text, ok)
		}
	}
}

func TestDigits(t *testing.T) {
	for _, c := range []struct {
		x      Interval
		digits int
		want   string // empty if the digits are not certain
	}{
		{between(0.9999, 1.0001), 3, "1.00"}, {between(0.9999, 1.0001), 4, ""}, {between(-2.5, -2.5), 1, "-3"},
		{between(1249, 1249), 2, "1.2e3"}, {between(999.9, 999.9), 3, "1.00e3"}, {between(0.00012, 0.00012), 2, "0.00012"},
		{between(-1e-9, 1e-9), 1, ""}, {Interval{}, 5, "0"},
		{point(pow2(1, -3000000)), 12, "1.03040523488e-903090"}, // by mpmath; Float.Text takes over 20 s
	} {
		if got, ok := c.x.Digits(c.digits); ok != (c.want != "") || ok && got != c.want {
			t.Errorf("%v to %d digits: got %q, %v; want %q", c.x, c.digits, got, ok, c.want)
		}
	}
}
