package claims

import "context"

// Checks are the built-in computations by name. A claim names one with check = "NAME".
type Checks map[string]Check

// A Check is a built-in computation.
type Check struct {
	Method  string // how it decides, in a few words: "exhaustion", "sampling"
	Mutant  string // the false statement that it tests when Settings.Mutant is set
	Sampled bool   // whether it draws random numbers, and so can raise a false alarm
	Run     func(context.Context, Settings) (Outcome, error)
}

// Settings is what a run tells a check.
type Settings struct {
	Seed uint64
	// FalseAlarm is this check's share of the ledger's budget: the largest
	// probability with which it may contradict a true claim.
	FalseAlarm float64
	// Mutant asks for a deliberately false variant, which has to come out
	// refuted or contradicted.
	Mutant bool
}

// An Outcome is the result of one computation, before dependencies count.
type Outcome struct {
	Verdict  Verdict
	Evidence string // a sentence or two
	Method   string // replaces the check's method, if set
	Witness  map[string]string
}
