package verify

import "context"

// A check is a built-in computation, which a claim names with check = "NAME".
type check struct {
	method  string // how it decides, in a few words: "exhaustion", "sampling"
	mutant  string // the false statement that it tests when checkSettings.mutant is set
	sampled bool   // whether it draws random numbers, and so can raise a false alarm
	run     func(context.Context, checkSettings) (outcome, error)
}

// checkSettings is what a run tells a check.
type checkSettings struct {
	seed uint64
	// falseAlarm is this check's share of the ledger's budget: the largest
	// probability with which it may contradict a true claim.
	falseAlarm float64
	// mutant asks for a deliberately false variant, which has to come out
	// refuted or contradicted.
	mutant bool
}

// An outcome is the result of one computation, before dependencies count.
type outcome struct {
	verdict  Verdict
	evidence string // a sentence or two
	method   string // replaces the check's method, if set
	witness  map[string]string
}

// builtinChecks returns the built-in computations by name.
func builtinChecks() map[string]check {
	return map[string]check{
		"binomial-ratio": {method: exhaustion, run: checkBinomialRatio, mutant: "C(b, a) ≤ (b/c)^(a+1) C(c, a)"},
		"lattice-points": {method: exhaustion, run: checkLatticePoints, mutant: "a disc holds at most π(r + 1/2)² grid points"},
		"likeliest-set":  {method: exhaustion, run: checkLikeliestSet, mutant: "the probabilities differ by at most ρ"},

		"lemma3-count": {method: exhaustion, run: checkLemma3Count, mutant: "the same with −1 for λ"},
		"lemma3-code":  {method: exhaustion, run: checkLemma3Code, mutant: "the same with log(4n) + t for λ"},

		"cell-expectation": {method: "sampling", sampled: true, mutant: "the expectation, 0.5% too high", run: checkCellExpectation},

		"oct-cover-cost":      {method: "sampling", sampled: true, mutant: "the right side of (20) with c/2 for c", run: checkOCTCover},
		"oct-triangle-counts": {method: "counting", mutant: "the paper's 3^(i+1) + 1 for t_i", run: checkTriangleCounts},

		"probability-sampled": {method: "sampling", sampled: true, run: checkSampledProbability, mutant: "the exact probability takes l for the least squared radius"},
		"probability-between": {method: "exhaustion", run: checkExactBetweenBounds, mutant: "the bounds are those for radii of at least l + 1"},
		"probability-range":   {method: "sampling", sampled: true, run: checkSampledBetweenBounds, mutant: "the bounds are those for radii of at least l + 1"},

		"floor-holds": {method: "sampling", sampled: true, run: checkFloor, mutant: "the floor is that for radii of at least 3l"},

		"lemma5-chernoff": {method: "exact probabilities", run: checkLemma5Chernoff, mutant: "Chernoff's bound for each cell is squared"},
		"lemma5-least-c":  {method: "exact probabilities", run: checkLemma5LeastC, mutant: "cells one point narrower suffice as well"},
		"lemma5-sampled":  {method: "sampling", sampled: true, run: checkLemma5Sampled, mutant: "the exact probability is that for cells one point wider"},

		"protocol-counters":    {method: "simulation", sampled: true, mutant: "the same with collisions", run: checkCounters},
		"protocol-work":        {method: "simulation", sampled: true, mutant: "work of at most 7.9n", run: checkWork},
		"protocol-lifetime":    {method: "simulation", sampled: true, mutant: "the same of fixed pivots", run: checkLifetime},
		"protocol-amortized":   {method: "simulation", sampled: true, mutant: "the bound without its first term", run: checkAmortized},
		"protocol-single":      {method: "simulation", sampled: true, mutant: "at most one step for each cell of a side", run: checkSingle},
		"protocol-round-robin": {method: "simulation", sampled: true, mutant: "the corrected round robin fails too", run: checkRoundRobin},
		"protocol-collisions":  {method: "simulation", sampled: true, mutant: "2 × 2 colours are enough", run: checkCollisions},

		"table1-feasible": table1Check("literal", "", judgeTable1Feasible),
		"table1-means":    table1Check("literal", "", judgeTable1Means),
		"table1-extremes": table1Check("decimal", "", judgeTable1Extremes),
		"table1-between":  table1Check("natural", "the means are between 2.5 and 3", judgeTable1Between),
	}
}

// sampledOutcome is the outcome of a sampled check.
func sampledOutcome(agrees bool, evidence string) outcome {
	if agrees {
		return outcome{verdict: Supported, evidence: evidence}
	}
	return outcome{verdict: Contradicted, evidence: evidence}
}
