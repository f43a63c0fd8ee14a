package montecarlo

import "github.com/mebcheck/mebcheck/montecarlo/internal/stats"

// DefaultConfidence is the level of an interval for which none is asked.
const DefaultConfidence = stats.DefaultConfidence

// An Estimate is a sampled value with a confidence interval. It is not certified.
type Estimate = stats.Estimate

// ClopperPearson estimates a probability, with the exact two-sided binomial
// interval: each end errs with probability at most (1 − confidence)/2.
func ClopperPearson(successes, trials int, confidence float64) (Estimate, error) {
	return stats.ClopperPearson(successes, trials, confidence)
}

// StudentMean estimates a mean from that of a sample and its standard
// deviation, with Student's interval. It needs two trials or more.
func StudentMean(mean, deviation float64, trials int, confidence float64) (Estimate, error) {
	return stats.StudentMean(mean, deviation, trials, confidence)
}
