package bounds

import (
	"context"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// A Question asks for Pr[R, ε, l] on a grid of N points, each a node with a probability from PMin to PMax.
type Question struct {
	N, Eps, L  *expr.Expr
	PMin, PMax *expr.Expr
	// Delta is the δ of Theorem 2. If it is nil, the best δ at which the theorem
	// applies is searched for; where there is none, it is 1/2, which asks least of n.
	Delta *expr.Expr
}

// A Method is a way to bound Pr[R, ε, l] from above.
type Method string

// The methods.
const (
	Theorem2 Method = "theorem2" // the paper's theorem, as printed
	Lemma3   Method = "lemma3"   // the paper's proof, stopped at (15), with δ and t optimised
	Direct   Method = "direct"   // a union bound over families of discs, which is not in the paper
)

// Methods lists the methods, from the weakest to the strongest.
func Methods() []Method { return []Method{Theorem2, Lemma3, Direct} }

// An Answer is what one method says.
type Answer struct {
	Applies    bool         `json:"applies"`
	Failed     []string     `json:"failed"` // the names of the hypotheses that do not hold
	Hypotheses []Hypothesis `json:"hypotheses,omitempty"`
	// Log2Probability is log₂ of the method's formula, which bounds Pr only if the
	// method applies. It is nil where the formula has no value, at p_max = 1.
	Log2Probability *expr.Enclosure `json:"log2_probability"`
	Vacuous         bool            `json:"vacuous"` // the formula is not certainly below 1
	// Needs is set by [Explain] if the answer says nothing.
	Needs *Needs `json:"needs,omitempty"`
}

// Says reports whether the method applies and gives a bound below 1.
func (a Answer) Says() bool { return a.Applies && !a.Vacuous }

// A Hypothesis compares an input with the limit that a method sets for it.
type Hypothesis struct {
	Name      string         `json:"name"` // such as "l >= l_min"
	Holds     bool           `json:"holds"`
	Undecided bool           `json:"undecided,omitempty"` // too close to call, and so not taken to hold
	Input     expr.Enclosure `json:"input"`
	Limit     expr.Enclosure `json:"limit"`
}

// Bounds holds the three answers to a question.
type Bounds struct {
	Theorem2 Theorem2Answer `json:"theorem2"`
	Lemma3   Lemma3Answer   `json:"lemma3"`
	Direct   DirectAnswer   `json:"direct"`
	// Best is the method with the least bound among those that say something, or empty.
	Best Method `json:"best"`
	// Log2Empty is log₂ (1−p_max)^n. The empty set has a cover, so Pr is at least that. It is nil at p_max = 1.
	Log2Empty *expr.Enclosure `json:"log2_empty"`
	SecondOpinion
}

// Of returns the answer of a method, or nil if there is no such method.
func (b *Bounds) Of(m Method) *Answer {
	switch m {
	case Theorem2:
		return &b.Theorem2.Answer
	case Lemma3:
		return &b.Lemma3.Answer
	case Direct:
		return &b.Direct.Answer
	}
	return nil
}

// log2Empty is log₂ of the probability that none of n points is a node.
var log2Empty = expr.MustParse("n*log2(1-p)")

// Bound answers a question by every method. A method that does not apply is an answer, not an error.
func Bound(ctx context.Context, q Question, digits int) (Bounds, error) {
	c := newCalculator(ctx, digits)
	s := c.pose(q)
	if c.err != nil {
		return Bounds{}, c.err
	}
	b := Bounds{Theorem2: c.theorem2(s), Lemma3: c.lemma3(s), Direct: c.direct(s)}
	if !s.certain {
		b.Log2Empty = new(c.certify(log2Empty.Substitute(expr.Vars{"n": q.N, "p": q.PMax})))
	}
	upper := func(m Method) *big.Float { return b.Of(m).Log2Probability.Interval().Hi() }
	for _, m := range slices.Backward(Methods()) {
		if b.Of(m).Says() && (b.Best == "" || upper(m).Cmp(upper(b.Best)) < 0) {
			b.Best = m
		}
	}
	b.SecondOpinion = c.opinion
	return answer(c, b)
}

// A setting is a question that has been checked, with its float64 sketch.
type setting struct {
	Question
	certain bool // p_max is 1
	sketch  sketch
}

// A sketch is a question in float64, for the searches.
type sketch struct {
	n, l, pMin, pMax float64
	eps, keep        float64 // ε and 1−ε, each to full precision
	beta, logRho     float64 // −ln(1−p_min) and log₂ ρ
	delta, rest      float64 // δ and 1−δ, or 0 if δ is free
}

func (c *calculator) pose(q Question) setting {
	c.parameter(N, q.N)
	c.parameter(Eps, q.Eps)
	c.parameter(L, q.L)
	s := setting{Question: q, certain: c.density(q.PMin, q.PMax)}
	if c.err != nil {
		return s
	}
	if q.Delta != nil {
		c.fraction("δ", q.Delta)
		s.sketch.delta, s.sketch.rest = c.float(q.Delta), c.float(expr.Sub(one, q.Delta))
	}
	k := &s.sketch
	k.n, k.l, k.pMin, k.pMax = c.float(q.N), c.float(q.L), c.float(q.PMin), c.float(q.PMax)
	k.eps, k.keep, k.beta = c.float(q.Eps), c.float(expr.Sub(one, q.Eps)), c.float(beta.Substitute(s.vars()))
	if !s.certain {
		k.logRho = max(0, c.float(logRho.Substitute(s.vars())))
	}
	return s
}

func (s setting) vars() expr.Vars {
	return expr.Vars{"n": s.N, "eps": s.Eps, "l": s.L, "p_min": s.PMin, "p_max": s.PMax}
}

// atLeast is the hypothesis input ≥ limit.
func (c *calculator) atLeast(name string, input, limit *expr.Expr) Hypothesis {
	sign, decided := c.compare(input, limit)
	return Hypothesis{name, decided && sign >= 0, !decided, c.enclose(input, c.digits), c.certify(limit)}
}

// ofLemma3 lists the hypotheses that the paper's two methods share.
func (c *calculator) ofLemma3(s setting) []Hypothesis {
	return []Hypothesis{
		c.atLeast("l >= sqrt(e)", s.L, rootE),
		{Name: "p_max < 1", Holds: !s.certain, Input: c.enclose(s.PMax, c.digits), Limit: c.enclose(one, c.digits)},
	}
}

// conclude evaluates log₂ of a bound, which may be nil, under its hypotheses.
func (c *calculator) conclude(log2Bound *expr.Enclosure, hypotheses []Hypothesis) Answer {
	a := Answer{Failed: []string{}, Hypotheses: hypotheses, Vacuous: true}
	for _, h := range hypotheses {
		if !h.Holds {
			a.Failed = append(a.Failed, h.Name)
		}
	}
	a.Applies = len(a.Failed) == 0
	if log2Bound != nil {
		a.Log2Probability = log2Bound
		a.Vacuous = !negative(*a.Log2Probability)
	}
	return a
}

// log2Sum is log₂(2^a + 2^b), without the powers, which no exponent could hold.
func log2Sum(a, b *expr.Expr) *expr.Expr {
	return formula("max(a, b) + log2(1 + exp(-abs(a - b)*ln(2)))", expr.Vars{"a": a, "b": b})
}
