package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/verify/prover"
)

// decide proves or refutes a statement. It tries the claim's reduction first, if there is one.
func (r runner) decide(ctx context.Context, e *entry, statement prover.Problem) (Outcome, error) {
	deadline, note := time.Now().Add(r.Timeout), ""
	if goals := statement.Goals(); len(e.uses) > 0 && len(goals) == 1 {
		proof := reduction{domain: e.problem, deadline: time.Now().Add(r.Timeout / 2)}
		err := proof.reduce(ctx, goals[0], e.uses)
		if err == nil {
			evidence := fmt.Sprintf("All %d obligations hold on the whole domain.", proof.obligations)
			return Outcome{Verdict: Proved, Method: "checked reduction", Evidence: evidence}, nil
		}
		note = fmt.Sprintf(" The reduction does not go through: %v.", err)
	}
	result, err := prover.Prove(ctx, statement, prover.Options{Timeout: timeUntil(deadline)})
	method := cmp.Or(result.Method, "search for a proof or a witness")
	if result.Verdict == prover.Refuted {
		method = "certified counterexample"
	}
	found := Outcome{Verdict: Verdict(result.Verdict), Method: method, Evidence: result.Reason, Witness: result.Witness}
	// Only the command prove has that flag.
	found.Evidence = strings.Replace(found.Evidence, "raise --digits", "give it to prove with more --digits", 1)
	if len(result.Remaining) > 0 {
		found.Evidence += " Left open: " + wording.Assignments(result.Remaining) + "."
	}
	if found.Verdict != Refuted {
		found.Evidence += note
	}
	return found, errors.Join(err, ctx.Err())
}

// timeUntil is never 0, which would ask the prover for its default.
func timeUntil(deadline time.Time) time.Duration { return max(time.Until(deadline), time.Nanosecond) }

// A reduction proves a relation from instances of lemmas. This is the whole rule.
//
// The gap of A ≤ B is B − A. Let each use name a lemma with gap g, values for its variables, and
// a factor m. If, at every point of the domain,
//
//   - the values are defined, and meet the lemma's ranges and side conditions,
//   - m ≥ 0, unless the lemma is an equation, and
//   - gap(goal) − Σ m·g ≥ 0,
//
// then gap(goal) ≥ 0 there. It is positive if that rest is, or if some m·g is. For an equation,
// every m·g and the rest must be 0.
//
// The prover settles each of these obligations, unless it is word for word a known fact: a hypothesis
// of the claim, or an earlier instance. That the lemmas hold is left to the claim's dependencies.
type reduction struct {
	domain      prover.Problem
	deadline    time.Time
	facts       []expr.Relation
	obligations int
}

func (p *reduction) reduce(ctx context.Context, goal expr.Relation, uses []use) error {
	if goal.Op == expr.NotEqual {
		return errors.New("it cannot show !=")
	}
	p.facts = slices.Clone(p.domain.Hypotheses())
	goal, zero := upward(goal), expr.Int(0)
	rest := expr.Relation{Left: zero, Op: goal.Op, Right: gap(goal)}
	for _, u := range uses {
		if err := p.applies(ctx, u); err != nil {
			return fmt.Errorf("%s may not apply: %w", u.id, err)
		}
		fact := upward(u.instance(u.lemma.Goals()[0]))
		p.facts = append(p.facts, fact)
		factor := expr.Relation{Left: zero, Op: expr.LessEqual, Right: u.times}
		if goal.Op == expr.Equal {
			factor.Op = expr.Equal
		}
		if fact.Op != expr.Equal {
			if err := p.settle(ctx, factor); err != nil {
				return fmt.Errorf("the factor of %s: %w", u.id, err)
			}
		}
		if factor.Op = expr.Less; rest.Op == expr.Less && fact.Op == expr.Less && p.settle(ctx, factor) == nil {
			rest.Op = expr.LessEqual
		}
		rest.Right = expr.Sub(rest.Right, expr.Mul(u.times, gap(fact)))
	}
	// This one always goes to the prover, which also shows that the domain is defined and not empty.
	if err := p.prove(ctx, rest); err != nil {
		return fmt.Errorf("what is left of the statement: %w", err)
	}
	return nil
}

// applies shows that the values of a use lie in its lemma's domain.
func (p *reduction) applies(ctx context.Context, u use) error {
	var obligations []expr.Relation
	for _, v := range u.lemma.Variables() {
		// An equation fails where a side is undefined, so x == x says that x is defined.
		sameValue := expr.Var(v.Name)
		if v.Whole {
			sameValue = expr.MustParse("floor(x)").Substitute(expr.Vars{"x": sameValue})
		}
		if v.Whole || u.values[v.Name].Op() != expr.OpVar {
			obligations = append(obligations, expr.Relation{Left: sameValue, Op: expr.Equal, Right: expr.Var(v.Name)})
		}
	}
	for _, obligation := range append(obligations, u.lemma.Hypotheses()...) {
		if err := p.settle(ctx, u.instance(obligation)); err != nil {
			return fmt.Errorf("it needs %.200s, and %w", obligation, err)
		}
	}
	return nil
}

// settle returns nil only if the relation holds on the whole domain.
func (p *reduction) settle(ctx context.Context, relation expr.Relation) error {
	if slices.ContainsFunc(p.facts, func(fact expr.Relation) bool { return restates(upward(relation), upward(fact)) }) {
		p.obligations++
		return nil
	}
	return p.prove(ctx, relation)
}

func (p *reduction) prove(ctx context.Context, relation expr.Relation) error {
	result, err := prover.Prove(ctx, p.domain.WithGoal(relation), prover.Options{Timeout: timeUntil(p.deadline), MaxBoxes: maxObligationBoxes})
	switch {
	case err != nil:
		return err
	case result.Verdict == prover.Proved:
		p.obligations++
		return nil
	case len(result.Witness) > 0:
		return fmt.Errorf("that fails at %s", wording.Assignments(result.Witness))
	}
	return fmt.Errorf("that is %s", result.Verdict)
}

// restates reports whether a relation is a fact over again, or the same with ≤ for < or =.
func restates(relation, fact expr.Relation) bool {
	follows := relation.Op == fact.Op || relation.Op == expr.LessEqual && fact.Op != expr.NotEqual
	return follows && relation.Left.Equal(fact.Left) && relation.Right.Equal(fact.Right)
}

// upward turns > and ≥ round.
func upward(r expr.Relation) expr.Relation {
	switch r.Op {
	case expr.Greater:
		return expr.Relation{Left: r.Right, Op: expr.Less, Right: r.Left}
	case expr.GreaterEqual:
		return expr.Relation{Left: r.Right, Op: expr.LessEqual, Right: r.Left}
	default:
		return r
	}
}

// gap is the right side less the left, of a relation that points upward.
func gap(r expr.Relation) *expr.Expr { return expr.Sub(r.Right, r.Left) }
