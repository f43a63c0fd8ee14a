package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/prover/internal/engine"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// The defaults of Options.
const (
	DefaultTimeout = 30 * time.Second
	DefaultDigits  = 300
)

// The limits of Parse and Prove. Past any but the last, the error wraps expr.ErrLimit.
const (
	maxVariables = 32  // that the statement and the side conditions depend on
	maxSumDepth  = 8   // sums inside one another
	MaxRelations = 200 // the comparisons of a statement, and again of all its side conditions
	MaxWorkers   = 256 // more are not used
)

// maxPolygamma limits the order of polygamma.
const maxPolygamma = 100

// ErrVacuous reports that no point meets the domains and the side conditions, so that any statement would hold.
var ErrVacuous = errors.New("no point lies in the domain and meets the side conditions, so the statement says nothing")

// Options is the budget of Prove. The zero value gives the defaults.
type Options struct {
	Timeout  time.Duration
	Workers  int  // 0 for all cores
	MaxBoxes int  // 0 for no limit; unlike Timeout, it gives the same verdict on every machine
	Digits   int  // the most precision to use, up to expr.MaxDigits
	Explain  bool // whether to fill in Result.Proof
}

// Verdict is the answer of Prove.
type Verdict string

// The verdicts.
const (
	Proved    Verdict = "proved"
	Refuted   Verdict = "refuted"
	Undecided Verdict = "undecided"
)

// Result is a verdict and its evidence.
type Result struct {
	Verdict Verdict `json:"verdict"`
	// Witness is a point of the domain at which a Refuted statement is false. A value is a decimal or a fraction,
	// unless only an irrational one would do. A root of a polynomial that has no formula is described in words.
	Witness map[string]string `json:"witness"`
	// Undefined is a point of the domain at which an Undecided statement is undefined, if one was found.
	// If it is a side condition that is undefined, the variables that play no part in that are left out.
	Undefined map[string]string `json:"undefined,omitempty"`
	// Remaining is a box, written as domains, that holds what is left of an Undecided statement.
	Remaining map[string]string `json:"remaining,omitempty"`
	// Method says how a statement was Proved.
	Method string `json:"method,omitempty"`
	// Reason gives the two sides at the witness, or why the statement is Undecided and what might help.
	Reason string `json:"reason,omitempty"`
	// Boxes counts the boxes that were examined.
	Boxes int `json:"boxes"`
	// Proof is the proof of a Proved statement, if Options.Explain asks for it.
	Proof *Step `json:"proof,omitempty"`
}

// Prove decides a problem. Running out of the budget is not an error, but the verdict Undecided.
//
// The error is ErrVacuous, or wraps interval.ErrDomain if the statement is undefined on its whole domain,
// expr.ErrLimit, or the error of ctx.
func Prove(ctx context.Context, p Problem, options Options) (Result, error) {
	if len(p.goals) == 0 {
		return Result{}, errors.New("the problem has no statement")
	}
	for _, goal := range p.goals {
		if goal.Left == nil || goal.Right == nil || !goal.Op.Holds(-1) && !goal.Op.Holds(0) && !goal.Op.Holds(1) {
			return Result{}, errors.New("a statement needs two sides, and one of < <= > >= == != between them")
		}
		// A goal from WithGoal has not been through Parse.
		seen := map[*expr.Expr]bool{}
		if err := cmp.Or(checkOperations(goal.Left, seen), checkOperations(goal.Right, seen)); err != nil {
			return Result{}, err
		}
	}
	if options.Timeout < 0 || options.Workers < 0 || options.MaxBoxes < 0 || options.Digits < 0 {
		return Result{}, errors.New("a budget cannot be negative")
	}
	options.Timeout, options.Digits = cmp.Or(options.Timeout, DefaultTimeout), cmp.Or(options.Digits, DefaultDigits)
	domains, err := p.bearing()
	switch {
	case err != nil:
		return Result{}, err
	case len(domains) > maxVariables:
		return Result{}, fmt.Errorf("%w: a statement may have %d variables", expr.ErrLimit, maxVariables)
	case options.Digits > expr.MaxDigits:
		return Result{}, fmt.Errorf("%w: the precision may be %d digits", expr.ErrLimit, expr.MaxDigits)
	}

	budget, cancel := context.WithTimeout(ctx, options.Timeout)
	defer cancel()
	pool := term.NewPool(budget)
	task, err := p.task(pool, domains)
	if err != nil {
		return Result{}, err
	}
	task.Limits = engine.Limits{
		Workers:  min(cmp.Or(options.Workers, runtime.GOMAXPROCS(0)), MaxWorkers),
		MaxBoxes: options.MaxBoxes,
		MaxPrec:  max(64, uint(options.Digits)*10/3+8),
	}
	task.Explain = options.Explain

	outcome := engine.Decide(budget, pool, task)
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return report{p, domains, options, outcome, budget.Err() != nil}.result(ctx)
}

// task converts the problem, with the variables in the order of domains.
func (p Problem) task(pool *term.Pool, domains []domain) (engine.Task, error) {
	var names []string
	for _, d := range domains {
		names = append(names, d.Name)
	}
	c := pool.Converter(names)
	task := engine.Task{Conditions: c.Conditions(hypotheses(domains, p.given)...), Claims: c.Conditions(p.goals...)}
	task.Library = func() []engine.Fact { return p.library(pool) }
	if c.Indices() > len(domains)+maxSumDepth {
		return engine.Task{}, fmt.Errorf("%w: sums may be nested %d deep", expr.ErrLimit, maxSumDepth)
	}
	for i := range c.Indices() {
		task.Whole = append(task.Whole, i >= len(domains) || domains[i].Whole)
	}
	return task, nil
}
