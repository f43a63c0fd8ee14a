package enumerate

import (
	"math/big"
	"math/bits"
)

// BySize counts the members with 0, 1, 2, … points.
func (s Sets) BySize() []int64 {
	var ofSize [wordBits + 1]uint64
	for low := range 64 {
		ofSize[bits.OnesCount(uint(low))] |= 1 << low
	}
	counts := make([]int64, len(s.points)+1)
	for at, word := range s.words {
		for size, mask := range ofSize {
			if word&mask != 0 {
				counts[bits.OnesCount(uint(at))+size] += int64(bits.OnesCount64(word & mask))
			}
		}
	}
	return counts
}

// Probability is the chance of the family, if the point (x, y) is a node with the probability p(x, y).
func (s Sets) Probability(p func(x, y int) *big.Rat) *big.Rat {
	// Over the common denominator, a point weighs weight[0] if it is absent and weight[1] if not.
	weights, denominator := make([][2]*big.Int, len(s.points)), big.NewInt(1)
	for i, at := range s.points {
		r := p(at.x, at.y)
		weights[i] = [2]*big.Int{new(big.Int).Sub(r.Denom(), r.Num()), r.Num()}
		denominator.Mul(denominator, r.Denom())
	}
	// weigh sums the members among the 2^count subsets from first on, over their first count points.
	known := map[uint64]*big.Int{}
	var weigh func(first, count int) *big.Int
	weigh = func(first, count int) *big.Int {
		word := s.words[first>>wordBits]
		if count == 0 {
			return big.NewInt(int64(word >> (first % 64) & 1))
		}
		if sum, ok := known[word]; ok && count == wordBits {
			return sum
		}
		sum := new(big.Int).Mul(weights[count-1][0], weigh(first, count-1))
		sum.Add(sum, new(big.Int).Mul(weights[count-1][1], weigh(first+1<<(count-1), count-1)))
		if count == wordBits {
			known[word] = sum
		}
		return sum
	}
	return new(big.Rat).SetFrac(weigh(0, len(s.points)), denominator)
}
