// Package random draws formulas and domains for the prover's tests, and judges them with package expr,
// which shares no reasoning with the prover. Its numbers are few and small, so that ties, poles and kinks are common.
package random

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/interval"
)

// Source draws test cases.
type Source struct{ *rand.Rand }

// New returns the source of a seed.
func New(seed int) Source { return Source{rand.New(rand.NewPCG(uint64(seed), 1))} }

// Cases returns how many cases a test should try: n, times MEBCHECK_EFFORT if that is set.
func Cases(n int) int {
	effort, _ := strconv.Atoi(os.Getenv("MEBCHECK_EFFORT"))
	return n * max(1, effort)
}

// Names returns the variables of the formulas. They are those that term.Term.Formula writes.
func Names() []string { return []string{"k0", "k1"} }

// Pick returns one of some choices.
func (s Source) Pick(choices ...string) string { return choices[s.IntN(len(choices))] }

// Text returns a formula of at most the given depth.
func (s Source) Text(depth int) string {
	if depth == 0 || s.IntN(8) == 0 {
		return s.Pick("k0", "k0", "k0", "k0", "k1", "k1", "k1", "0", "1", "1", "2", "(-1)", "(1/2)", "3", "sqrt(2)", "(k0-1)", "(k0-k1)")
	}
	pattern := s.Pick(
		"(A + B)", "(A + B)", "(A - B)", "(A - B)", "(A - B)", "(A*B)", "(A*B)", "(A*B)", "(A/B)", "(A^2)", "(A^2)", "(A^3)", "(A^B)",
		"(A^(1/3))", "(A^(3/2))", "(A^(-2))", "(2^A)", "((-1)^A)", "((-2)^A)", "sqrt(A)", "sqrt(A*B)", "exp(A)", "ln(A)", "ln(A*B)", "ln(1 + A^2)", "abs(A)",
		"min(A, B)", "max(A, B)", "floor(A)", "ceil(A)", "binomial(A, k1)", "(A*B - A)", "((A + B)*(A - B))",
		"sum(j, 0, k1, A^j)", "sum(j, 1, k1, j*A + B)", "sum(j, -1, k1 + 1, A/(j + 2))", "sum(j, k1, 2, A^(j - 1))",
		"sin(A)", "cos(A)", "sin(A + pi*B/6)", "tan(A)", "atan(A)", "atan(1/A)", "asin(A)", "cos(acos(A))", "factorial(k1 + A)", "binomial(A + k1, k1)",
		"prod(j, 1, k1 + 1, A + j)", "lngamma(A)")
	return strings.NewReplacer("A", s.Text(depth-1), "B", s.Text(depth-1)).Replace(pattern)
}

// Relation returns a relation between two formulas.
func (s Source) Relation(depth int) expr.Relation {
	return expr.Relation{
		Left: expr.MustParse(s.Text(depth)), Right: expr.MustParse(s.Text(s.IntN(depth + 1))),
		Op: expr.Comparison(s.Pick("<", "<=", "<=", ">", ">=", ">=", "==", "!=")),
	}
}

// Domain is the range of a variable. A nil end is unbounded.
type Domain struct {
	Lo, Hi                *big.Rat
	LoOpen, HiOpen, Whole bool
}

// Domains returns a domain of several points for each variable. The ends of a whole one are whole and closed.
func (s Source) Domains() []Domain {
	domains := make([]Domain, len(Names()))
	for i := range domains {
		d := Domain{Whole: s.IntN(6) < 1+2*i}
		ends := []string{"", "-2", "-1", "0", "0", "1", "2", "3", ""}
		if !d.Whole {
			ends, d.LoOpen, d.HiOpen = []string{"", "-2", "-1", "0", "0", "0", "1/3", "1", "1", "2", ""}, s.IntN(2) == 0, s.IntN(3) == 0
		}
		lo, hi := 0, 0
		for lo >= hi || ends[lo] == ends[hi] && ends[lo] != "" {
			lo, hi = s.IntN(len(ends)), s.IntN(len(ends))
		}
		d.Lo, _ = new(big.Rat).SetString(ends[lo])
		d.Hi, _ = new(big.Rat).SetString(ends[hi])
		domains[i] = d
	}
	return domains
}

func (d Domain) String() string {
	lo, hi, bracket := "-inf", "inf", map[bool]string{false: "[]", true: "()"}
	if d.Lo != nil {
		lo = d.Lo.RatString()
	}
	if d.Hi != nil {
		hi = d.Hi.RatString()
	}
	return fmt.Sprintf("%s%c%s:%s%c", map[bool]string{true: "whole "}[d.Whole], bracket[d.LoOpen][0], lo, hi, bracket[d.HiOpen][1])
}

// Has reports whether r is in the domain.
func (d Domain) Has(r *big.Rat) bool {
	before := func(a, b *big.Rat, open bool) bool {
		return a == nil || b == nil || a.Cmp(b) < 0 || a.Cmp(b) == 0 && !open
	}
	return before(d.Lo, r, d.LoOpen) && before(r, d.Hi, d.HiOpen) && (r.IsInt() || !d.Whole)
}

// Point returns a point of the domains.
func (s Source) Point(domains []Domain) expr.Vars {
	at := expr.Vars{}
	for i, name := range Names() {
		for at[name] == nil {
			r := big.NewRat(int64(s.IntN(13)-6), []int64{1, 1, 2, 2, 3, 4, 1000}[s.IntN(7)])
			if s.IntN(3) == 0 {
				r.Add(r, big.NewRat(int64(s.IntN(5)-2), 1))
			}
			if domains[i].Has(r) {
				at[name] = expr.Rat(r)
			}
		}
	}
	return at
}

// Truth is what package expr says of a relation at a point.
type Truth string

// The truths.
const (
	True      Truth = "true"
	False     Truth = "false"
	Undefined Truth = "undefined"
	Unknown   Truth = "unknown"
)

// Judge evaluates a relation at a point, exactly if it can, and otherwise at a modest precision.
func Judge(r expr.Relation, at expr.Vars) Truth {
	difference := expr.Sub(r.Left, r.Right).Substitute(at)
	x, err := difference.Enclose(context.Background(), nil, 128)
	sign, certain := x.Sign()
	switch {
	case errors.Is(err, interval.ErrDomain):
		return Undefined
	case err != nil || !certain:
		return Unknown
	case r.Op.Holds(sign):
		return True
	}
	return False
}
