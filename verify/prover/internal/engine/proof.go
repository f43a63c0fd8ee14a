package engine

import (
	"cmp"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// Proof shows that a claim holds at each point of a box at which it is defined and the side conditions hold.
type Proof struct {
	Claim term.Condition
	Sides []Side
	Given []term.Condition
	Reason
	Parts []*Proof // of the goals that the rule leaves; several proofs may share one
}

// Reason is a rule, and the choices with which it was applied. What each field means depends on the rule.
type Reason struct {
	Rule                  string
	Variable, Part, Value *term.Term
	With                  []Binding
	Fact                  string
	Order                 int
	Defined               int // so many of the first parts only show that a term is defined
	search.Tally
}

// Binding puts a value in place of a variable, which is one of the task or else the named one of a fact.
type Binding struct {
	Index int
	Name  string
	Value *term.Term
}

func (g goal) by(why Reason, parts ...*Proof) *Proof {
	return &Proof{g.Condition, g.sides, g.given, why, parts}
}

// polished returns the proof of an attempt, or a plainer one if a little work finds it.
func (e *engine) polished(a *attempt) *Proof {
	if a.method == Rules {
		t := &tree{engine: e, nodes: map[string]*node{}, numerics: firstNumerics, prec: search.FloatPrec, plain: true, until: e.work + 4*firstWork}
		return cmp.Or(t.prove(a.goal), a.proof)
	}
	return a.proof
}

// narrowed returns the proof of g from that of a smaller goal, which is what a search has left of g.
func (g goal) narrowed(smaller goal, tally search.Tally, proof *Proof) *Proof {
	if smaller.key() == g.key() {
		return proof
	}
	return g.by(Reason{Rule: "narrow", Tally: tally}, proof)
}
