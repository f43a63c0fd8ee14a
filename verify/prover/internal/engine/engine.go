package engine

import (
	"context"
	"slices"
	"sync"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/verify/prover/internal/sturm"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// What other steps cost, in float64 interval operations.
const (
	algebraCost = 50
	surveyCost  = 20
	pointCost   = 2000
	nodeCost    = 5000

	firstAlgebraWork = 100_000
)

// Task is what to decide: that the claims are defined and hold at every point at which the conditions do.
// A condition must be defined wherever those before it hold.
type Task struct {
	Whole      []bool // for each variable, and for each index of a sum
	Conditions []term.Condition
	Claims     []term.Condition
	Explain    bool          // whether to return the proofs
	Library    func() []Fact // the facts that the proof may use, or nil
	Limits
}

// Limits is the budget, besides the context.
type Limits struct {
	Workers  int
	MaxBoxes int  // 0 for no limit
	MaxPrec  uint // at least search.FloatPrec
}

// Verdict is what was found.
type Verdict uint8

// The verdicts.
const (
	Proved     Verdict = iota
	Refuted            // a claim is false at Point
	Undefined          // a claim or a condition is undefined at Point
	Vacuous            // no point meets the conditions
	Undecided          // a claim is open on Left
	Unverified         // whether a term is defined is open on Left
	Unmet              // whether any point meets the conditions is open on Left
)

// Method is the strongest tool that a proof needed.
type Method uint8

// The methods.
const (
	Algebra Method = iota + 1
	Intervals
	BranchAndBound
	Roots
	Rules
)

// Outcome is a verdict and its evidence.
type Outcome struct {
	Verdict    Verdict
	Method     Method
	Claim      int          // the one that is Refuted or Undecided
	Point      []*term.Term // a value for each variable; where a condition is Undefined, nil for those that do not matter
	Root       *sturm.Point // in place of Point, if the one variable is a number that has no formula
	Fault      string       // what is Undefined or Unverified
	Everywhere bool         // the fault is at every point
	Left       map[int]Side
	OutOfBoxes bool // MaxBoxes ended the work
	Boxes      int

	// Of a task that is Proved, if it asks to Explain.
	Bindings   []Binding // the variables that equations fix, in the order in which they were removed
	Proofs     []*Proof  // one for each claim
	Safeguards []*Proof  // that the conditions and the claims are defined, where signs alone do not show it
}

type engine struct {
	Limits
	ctx         context.Context
	pool        *term.Pool
	boxes       int   // examined so far
	work        int64 // done so far
	algebraWork int   // the limit of one normal form

	library func() []Fact

	numeric, exact map[*term.Term]term.Signs
	enclosures     map[*term.Term]interval.Interval
}

func (e *engine) stopped() bool { return e.ctx.Err() != nil || e.MaxBoxes > 0 && e.boxes >= e.MaxBoxes }

func newEngine(ctx context.Context, pool *term.Pool, limits Limits) *engine {
	return &engine{
		Limits: limits, ctx: ctx, pool: pool, algebraWork: firstAlgebraWork,
		numeric: map[*term.Term]term.Signs{}, exact: map[*term.Term]term.Signs{}, enclosures: map[*term.Term]interval.Interval{},
	}
}

// Decide works on a task until it has a verdict, the budget is spent, or ctx ends.
func Decide(ctx context.Context, pool *term.Pool, task Task) Outcome {
	e := newEngine(ctx, pool, task.Limits)
	if task.Library != nil {
		e.library = sync.OnceValue(task.Library)
	}
	o := e.decide(task)
	o.Boxes, o.OutOfBoxes = e.boxes, e.MaxBoxes > 0 && e.boxes >= e.MaxBoxes
	return o
}

func (e *engine) decide(task Task) Outcome {
	r := region{make([]Side, len(task.Whole)), task.Conditions}
	for i, whole := range task.Whole {
		r.sides[i].Whole = whole
	}
	r, bindings := e.prepare(r)
	if e.empty(r) {
		return Outcome{Verdict: Vacuous}
	}

	var conditions, claims, safeguards []*attempt
	for i, c := range r.given {
		conditions = append(conditions, e.safeguards(c.Term, region{r.sides, r.given[:i]})...)
	}
	for _, c := range task.Claims {
		for _, b := range bindings {
			c.Term = e.pool.Substitute(c.Term, b.Index, b.Value)
		}
		claims = append(claims, &attempt{goal: goal{e.upright(c), r.around(c.Term.Vars)}})
		safeguards = append(safeguards, e.safeguards(c.Term, r)...)
	}
	base := make(point, len(r.sides)) // a point of r, once one is known
	complete := func(a *attempt) point {
		at := slices.Clone(base)
		for i := range (a.vars() & r.variables()).All() { // The others stand for indices of sums.
			at[i] = a.witness[i]
		}
		for _, b := range slices.Backward(bindings) {
			if at[b.Index] = nil; at.covers(b.Value.Vars) {
				at[b.Index] = e.simplified(e.value(b.Value, at))
			}
		}
		return at
	}
	failure := func(attempts []*attempt) (Outcome, bool) {
		for _, a := range attempts {
			if a.witness != nil {
				return Outcome{Verdict: Undefined, Point: complete(a), Fault: a.fault, Everywhere: e.failsEverywhere(a, r)}, true
			}
		}
		return Outcome{}, false
	}

	// First a point that meets the conditions: without one, any claim would hold.
	examples := e.examples(r)
	e.rounds(slices.Concat(conditions, examples), func(int) bool {
		_, undefined := failure(conditions)
		return undefined || slices.ContainsFunc(examples, func(a *attempt) bool { return a.method != 0 }) &&
			!slices.ContainsFunc(conditions, (*attempt).open)
	})
	if o, ok := failure(conditions); ok {
		return o
	}
	for _, a := range examples {
		if a.method != 0 {
			return Outcome{Verdict: Vacuous}
		}
	}
	for i, s := range r.sides {
		base[i] = e.anyValue(s)
	}
	for _, a := range examples {
		if a.witness == nil {
			return e.leftOver(a, Unmet)
		}
		for i := range a.vars().All() {
			base[i] = a.witness[i]
		}
	}

	refuted := func(a *attempt) bool { return a.witness != nil }
	e.rounds(slices.Concat(safeguards, claims), func(round int) bool {
		o, undefined := failure(safeguards)
		return slices.ContainsFunc(claims, refuted) || undefined && (o.Everywhere || round > 0)
	})
	if i := slices.IndexFunc(claims, refuted); i >= 0 {
		return Outcome{Verdict: Refuted, Claim: i, Point: complete(claims[i])}
	}
	if o, ok := failure(safeguards); ok {
		return o
	}
	o := Outcome{Bindings: bindings}
	for i, a := range claims {
		if a.root != nil && len(r.sides) == 1 && !slices.ContainsFunc(slices.Concat(conditions, safeguards), (*attempt).open) {
			return Outcome{Verdict: Refuted, Claim: i, Root: a.root}
		}
		if a.open() {
			o = e.leftOver(a, Undecided)
			o.Claim = i
			return o
		}
		o.Method = max(o.Method, a.method)
	}
	for _, a := range slices.Concat(conditions, safeguards) {
		if a.open() {
			return e.leftOver(a, Unverified)
		}
	}
	if task.Explain {
		boxes := e.boxes // Explaining changes neither the verdict nor the count.
		for _, a := range slices.Concat(claims, conditions, safeguards) {
			o.Proofs = append(o.Proofs, e.polished(a))
		}
		o.Proofs, o.Safeguards, e.boxes = o.Proofs[:len(claims)], o.Proofs[len(claims):], boxes
	}
	return o
}

// safeguards returns the attempts to prove that t is defined on r.
func (e *engine) safeguards(t *term.Term, r region) []*attempt {
	var attempts []*attempt
	f := e.facts(r)
	for _, o := range e.pool.Obligations(t) {
		if o.Indices == 0 && f.Signs(o.Term).Within(o.Want) {
			continue
		}
		g, vars := e.obligation(o, r)
		attempts = append(attempts, &attempt{goal: goal{e.upright(g.Condition), g.around(vars)}, fault: o.Fault})
	}
	return attempts
}

// examples returns false goals whose counterexamples, together, are a point of r.
func (e *engine) examples(r region) []*attempt {
	var attempts []*attempt
	var done term.Set
	add := func(r region) { attempts = append(attempts, &attempt{goal: r.goal(e.pool.Int(0), term.Positive)}) }
	if fixed := r.around(0); len(fixed.given) > 0 {
		add(fixed)
	}
	for i, s := range r.sides {
		part := r.around(term.Only(i))
		if e.length(s) != term.Positive {
			part = part.assuming(e.within(e.pool.Var(i), s)...) // The ends are too close to tell if they cross.
		}
		if vars := part.goal(e.pool.Int(0), 0).vars(); vars.Has(i) && !done.Has(i) {
			done |= vars
			add(part)
		}
	}
	return attempts
}

// rounds advances the open attempts in turn, until none is left or enough says to stop.
func (e *engine) rounds(attempts []*attempt, enough func(round int) bool) {
	for round, busy := 0, true; busy; round++ {
		busy = false
		for _, a := range attempts {
			if e.stopped() {
				return
			}
			if a.open() && !a.over {
				busy = true
				if e.advance(a, round); a.witness != nil && enough(0) {
					return
				}
			}
		}
		busy = busy && !enough(round)
	}
}

// failsEverywhere reports whether an obligation with a counterexample is evidently false at each point of r.
func (e *engine) failsEverywhere(a *attempt, r region) bool {
	return a.vars()&r.variables() == 0 || len(a.given) == 0 && !e.facts(a.region).Signs(a.Term).Has(a.Want)
}

func (e *engine) leftOver(a *attempt, verdict Verdict) Outcome {
	const bits = 53
	g := a.goal
	if a.search != nil {
		g = e.hull(g, a.search.Left(), bits)
	}
	o := Outcome{Verdict: verdict, Fault: a.fault, Left: map[int]Side{}}
	for i := range g.vars().All() {
		o.Left[i] = g.sides[i]
	}
	return o
}
