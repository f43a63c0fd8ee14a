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

// checks holds the built-in computations by name. It is written only by init functions.
var checks = map[string]check{}

func registerCheck(name string, c check) { checks[name] = c }

// sampledOutcome is the outcome of a sampled check.
func sampledOutcome(agrees bool, evidence string) outcome {
	if agrees {
		return outcome{verdict: Supported, evidence: evidence}
	}
	return outcome{verdict: Contradicted, evidence: evidence}
}
