package report

import "github.com/mebcheck/mebcheck/verify"

// A standing is how a claim is known in this run. Each has its own colour, and its own sign for those who see none.
type standing struct{ Class, Sign, Words string }

var (
	byCoq         = standing{"coq", "■", "proved by Coq"}
	byProver      = standing{"prover", "●", "proved by exact or interval arithmetic"}
	notRechecked  = standing{"unchecked", "□", "Coq proof, not rechecked in this run"}
	bySampling    = standing{"sampled", "▲", "supported by sampling"}
	onlyAssumed   = standing{"assumed", "○", "assumed"}
	misprinted    = standing{"misprint", "✕", "refuted as printed"}
	notReproduced = standing{"against", "▽", "contradicted by sampling"}
	undecided     = standing{"undecided", "?", "undecided"}

	standings = []standing{byCoq, byProver, notRechecked, bySampling, onlyAssumed, misprinted, notReproduced, undecided}
)

// standingOf goes by the verdict first, so that no proof is shown as stronger than the steps that it rests on.
func standingOf(r verify.Result) standing {
	rechecked := r.Formal != nil && r.Formal.Rechecked
	switch r.Verdict {
	case verify.Proved:
		if rechecked {
			return byCoq
		}
		return byProver
	case verify.Assumed:
		if r.Formal != nil && !rechecked {
			return notRechecked
		}
		return onlyAssumed
	case verify.Supported:
		return bySampling
	case verify.Refuted:
		return misprinted
	case verify.Contradicted:
		return notReproduced
	default:
		return undecided
	}
}

// A cohort is the claims that have one standing.
type cohort struct {
	standing
	Claims []verify.Result
}

// cohorts sorts claims by their standing, and leaves out the standings that none has.
func cohorts(claims []verify.Result) (all []cohort) {
	for _, s := range standings {
		c := cohort{standing: s}
		for _, r := range claims {
			if standingOf(r) == s {
				c.Claims = append(c.Claims, r)
			}
		}
		if c.Claims != nil {
			all = append(all, c)
		}
	}
	return all
}
