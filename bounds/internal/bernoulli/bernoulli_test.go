package bernoulli

import (
	"math/big"
	"testing"
)

// The oracle is the definition: Σ C(n+1, j)·B(j) = 0 over j from 0 to n, with B(0) = 1 and B(1) = -1/2.
func TestEven(t *testing.T) {
	for n := int64(2); n <= 120; n += 2 {
		sum := big.NewRat(1-n, 2)
		for j := int64(2); j <= n; j += 2 {
			term := new(big.Rat).SetInt(new(big.Int).Binomial(n+1, j))
			sum.Add(sum, term.Mul(term, Even(int(j/2))))
		}
		if sum.Sign() != 0 {
			t.Fatalf("B(%d) = %v", n, Even(int(n/2)))
		}
	}
}
