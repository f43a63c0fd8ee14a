package approx

import "math/big"

// Series guesses the sum of the terms that next gives: directly if the terms soon vanish, and otherwise by Levin's u-transform.
func (c *Calculator) Series(next func() Number) Number {
	c.Guessed = true
	var terms, sums []Number
	sum, quiet := c.Int(0), 0
	for len(terms) < int(min(c.prec, 2000)) && !c.Failed {
		t := next()
		sum = c.Add(sum, t)
		terms, sums = append(terms, t), append(sums, sum)
		if quiet++; t.size() > magnitude(sum.Value)-int64(c.prec) {
			quiet = 0
		} else if quiet == 8 {
			return Number{sum.Value, max(sum.Err, magnitude(sum.Value)-int64(c.prec))}
		}
	}
	if c.Failed {
		return sum
	}
	const skip = 8 // terms, which are often irregular
	n := min(len(terms)/5, 100)
	z, coarser := c.levin(terms[skip:], sums[skip:], skip+1, n), c.levin(terms[skip:], sums[skip:], skip+1, n-4)
	z.Err = max(z.Err, c.Sub(z, coarser).size()-Slack+8)
	return z
}

// levin returns the transform of order n, where the first of the terms has the number first.
func (c *Calculator) levin(terms, sums []Number, first, n int) Number {
	above, below := c.Int(0), c.Int(0)
	for j := 0; j <= n; j++ {
		weight := new(big.Int).Exp(big.NewInt(int64(first+j)), big.NewInt(int64(n-2)), nil)
		if weight.Mul(weight, new(big.Int).Binomial(int64(n), int64(j))); j%2 == 1 {
			weight.Neg(weight)
		}
		share := c.Quo(c.Rat(new(big.Rat).SetInt(weight)), terms[j])
		above, below = c.Add(above, c.Mul(share, sums[j])), c.Add(below, share)
	}
	return c.Quo(above, below)
}
