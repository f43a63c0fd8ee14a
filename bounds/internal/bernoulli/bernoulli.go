// Package bernoulli has the Bernoulli numbers, for Stirling's series and for the tails of infinite sums.
package bernoulli

import (
	"math/big"
	"sync"
)

var known struct {
	sync.Mutex
	numbers []*big.Rat // B(2), B(4), …
	column  []*big.Int // the last column of the triangle
}

// Even returns B(2k) for k >= 1: 1/6, -1/30, 1/42, … The result must not be changed.
func Even(k int) *big.Rat {
	known.Lock()
	defer known.Unlock()
	for n := len(known.numbers) + 1; n <= k; n++ {
		// B(2n) = (-1)^(n-1)·2n·T(n) / (4^n·(4^n - 1)), where T(n) is the tangent number.
		above := new(big.Int).Mul(nextTangent(), big.NewInt(int64(2*n*(2*(n%2)-1))))
		below := new(big.Int).Lsh(big.NewInt(1), uint(2*n))
		below.Sub(below, big.NewInt(1)).Lsh(below, uint(2*n))
		known.numbers = append(known.numbers, new(big.Rat).SetFrac(above, below))
	}
	return known.numbers[k-1]
}

// nextTangent returns the next of 1, 2, 16, 272, … by the recurrence of Brent and Harvey, taken a column at a time:
// t(0, j) = j!, and t(i, j) = (j-i)·t(i, j-1) + (j-i+2)·t(i-1, j). Then T(j+1) = t(j, j).
func nextTangent() *big.Int {
	j := len(known.column)
	known.column = append(known.column, new(big.Int))
	t := known.column
	t[0].MulRange(1, int64(j))
	var factor, product big.Int
	for i := 1; i <= j; i++ {
		t[i].Mul(t[i], factor.SetInt64(int64(j-i)))
		t[i].Add(t[i], product.Mul(t[i-1], factor.SetInt64(int64(j-i+2))))
	}
	return t[j]
}
