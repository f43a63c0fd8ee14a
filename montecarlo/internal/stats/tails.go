package stats

import (
	"math"
	"math/big"
	"slices"
	"strconv"
)

// The quantiles and tail probabilities here keep nine digits for 10⁹ trials and for the smallest
// tails, where those of gonum's distuv fail without an error.

// Complement is 1 − confidence, with the confidence read as the shortest decimal that rounds
// to it. In float64, 1 − 0.999999999999 has only four right digits. The confidence must be finite.
func Complement(confidence float64) float64 {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(confidence, 'g', -1, 64))
	rest, _ := exact.Sub(big.NewRat(1, 1), exact).Float64()
	return rest
}

// BinomialLower is the p at which k or more successes in n trials have the probability tail, for 0 < k ≤ n.
func BinomialLower(k, n int, tail float64) float64 {
	return logistic(beta{float64(k), float64(n - k + 1)}.quantile(tail))
}

// BinomialUpper is the p at which k or fewer successes in n trials have the probability tail, for 0 ≤ k < n.
func BinomialUpper(k, n int, tail float64) float64 {
	return logistic(-beta{float64(n - k), float64(k + 1)}.quantile(tail))
}

// StudentQuantile is the t with Pr(|T| ≤ t) = confidence, for 0 < confidence < 1.
// It rests on the law of ν/(ν + T²), which is Beta(ν/2, 1/2) for ν degrees of freedom.
func StudentQuantile(freedom int, confidence float64) float64 {
	nu := float64(freedom)
	if confidence < 0.5 {
		return math.Sqrt(nu) * math.Exp(beta{0.5, nu / 2}.quantile(confidence)/2)
	}
	return math.Sqrt(nu) * math.Exp(-beta{nu / 2, 0.5}.quantile(Complement(confidence))/2)
}

// StudentTail is Pr(|T| ≥ t), for t ≥ 0.
func StudentTail(freedom int, t float64) float64 {
	switch {
	case t == 0:
		return 1
	case math.IsInf(t, 1):
		return 0
	}
	nu := float64(freedom)
	return math.Exp(beta{nu / 2, 0.5}.logCDF(math.Log(nu) - 2*math.Log(t)))
}

// Hypergeometric returns the probabilities of at most k and of at least k white balls among
// those drawn from an urn. The count k must be possible.
func Hypergeometric(k, white, black, drawn int) (atMost, atLeast float64) {
	// Each weight follows from the one before. Logarithms of factorials would cancel.
	first := max(0, drawn-black)
	logs := []float64{0}
	for i := first; i < min(white, drawn); i++ {
		ratio := float64(white-i) * float64(drawn-i) / (float64(i+1) * float64(black-drawn+i+1))
		logs = append(logs, logs[i-first]+math.Log(ratio))
	}
	peak, total := slices.Max(logs), 0.0
	for i, log := range logs {
		weight := math.Exp(log - peak)
		total += weight
		if first+i <= k {
			atMost += weight
		}
		if first+i >= k {
			atLeast += weight
		}
	}
	return atMost / total, atLeast / total
}
