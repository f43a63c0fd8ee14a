package term_test

import (
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/prover/internal/random"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

func TestSignsAgreeWithIntegers(t *testing.T) {
	sign := func(n int) term.Signs { return term.SignOf(max(-1, min(1, n))) }
	for s := term.Negative; s <= term.AnySign; s++ {
		for u := term.Negative; u <= term.AnySign; u++ {
			var sum, product, neg term.Signs
			for a := -2; a <= 2; a++ {
				for b := -2; b <= 2; b++ {
					if s.Has(sign(a)) && u.Has(sign(b)) {
						sum, product, neg = sum|sign(a+b), product|sign(a*b), neg|sign(-a)
					}
				}
			}
			if s.Add(u) != sum || s.Mul(u) != product || s.Neg() != neg {
				t.Errorf("%03b and %03b: got %03b %03b %03b, want %03b %03b %03b", s, u, s.Add(u), s.Mul(u), s.Neg(), sum, product, neg)
			}
		}
	}
}

func judge(c term.Condition, at expr.Vars) random.Truth {
	op := map[term.Signs]expr.Comparison{
		term.Negative: "<", term.Zero: "==", term.Positive: ">", term.NonNegative: ">=", term.NonZero: "!=",
	}[c.Want]
	return random.Judge(expr.Relation{Left: c.Term.Formula(), Right: expr.Int(0), Op: op}, at)
}

// A term has the value of its formula, and its obligations hold exactly where the formula is defined.
func TestTermsMeanWhatFormulasDo(t *testing.T) {
	for seed := range random.Cases(3000) {
		s, pool := random.New(seed), term.NewPool(t.Context())
		e, at := expr.MustParse(s.Text(3)), s.Point(s.Domains())
		c := pool.Converter(random.Names())
		converted := c.Term(e)
		for i, name := range random.Names() {
			if seed%2 == 0 || name == "k1" { // That writes the sums out.
				converted = pool.Substitute(converted, i, c.Term(at[name]))
			}
		}
		want := random.Judge(expr.Relation{Left: e, Right: e, Op: "=="}, at)
		got := random.Judge(expr.Relation{Left: e, Right: converted.Formula(), Op: "=="}, at)
		_, doubt := e.Substitute(at).Enclose(t.Context(), nil, 128)
		if got == random.False || got == random.Undefined && doubt == nil {
			t.Fatalf("%v became %v, at %v", e, converted.Formula(), at)
		}
		truth := random.True
		for _, o := range pool.Obligations(converted) {
			if truth == random.True && !slices.ContainsFunc(o.Premises, func(c term.Condition) bool { return judge(c, at) == random.False }) {
				if truth = judge(o.Condition, at); o.Indices != 0 || len(o.Premises) > 0 && judge(o.Premises[0], at) != random.True {
					truth = random.Unknown
				}
			}
		}
		if truth == random.True && want == random.Undefined || truth == random.False && want == random.True || truth == random.Undefined {
			t.Fatalf("%v at %v is %s, but its obligations are %s", e, at, want, truth)
		}
	}
}

func TestDiffAgreesWithExpr(t *testing.T) {
	for seed := range random.Cases(2000) {
		s, pool := random.New(seed), term.NewPool(t.Context())
		e, at := expr.MustParse(s.Text(3)), s.Point(s.Domains())
		want, err := e.Diff("k0")
		got := pool.Diff(pool.Converter(random.Names()).Term(e), 0)
		if err == nil && got != nil && random.Judge(expr.Relation{Left: want, Right: got.Formula(), Op: "=="}, at) == random.False {
			t.Fatalf("%v: got %v, want %v, at %v", e, got.Formula(), want, at)
		}
	}
}
