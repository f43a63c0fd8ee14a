package certify

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
)

// A normal is the value of a term, with the facts that Coq needs to see it.
type normal struct {
	v     *value
	needs []string
}

func (l *lemma) value(t *term) *value { return l.normal(t).v }

func (l *lemma) normal(t *term) normal {
	n, done := l.normals[t.text]
	if !done {
		if n = l.normalise(t); n.v != nil {
			l.normals[t.text] = n
		}
	}
	return n
}

func (l *lemma) normalise(t *term) normal {
	switch t.op {
	case "num":
		return normal{v: constant(new(big.Rat).SetInt(t.num))}
	case "var", "PI":
		return normal{v: l.atom(t).value()}
	case "neg":
		return l.normal(apply("-", zero, t.args[0]))
	case "^":
		a := l.normal(t.args[0])
		return normal{l.mul(constant(rat(1)), a.v, int(t.args[1].num.Int64())), slices.Concat(a.needs, l.about(a.v))}
	case "+", "-", "*", "/":
		a, b := l.normal(t.args[0]), l.normal(t.args[1])
		k := map[string]int{"+": 1, "-": -1, "*": 1, "/": -1}[t.op]
		if t.op == "/" {
			b = l.divisor(t.args[1])
		}
		needs := union(a.needs, b.needs, l.about(a.v), l.about(b.v))
		if levels[t.op] == levels["+"] {
			return normal{l.add(a.v, b.v, k), needs}
		}
		return normal{l.mul(a.v, b.v, k), needs}
	}
	for _, arg := range t.args {
		if arg.op != "fun" && l.value(arg) == nil {
			return normal{}
		}
	}
	other, tactic := l.law(t)
	if other == nil {
		other, tactic = l.opaque(t)
	}
	return l.become(t, other, tactic)
}

func union(lists ...[]string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

// about returns the relations of the roots in a value.
func (l *lemma) about(v *value) (facts []string) {
	if v == nil {
		return nil
	}
	for _, a := range l.atoms {
		for f := range v.powers {
			if a.base != nil && f.term.has(a.term.text) {
				facts = append(facts, a.relation)
				break
			}
		}
	}
	return facts
}

// become gives t the value of another term, which a tactic shows to be equal.
func (l *lemma) become(t, other *term, tactic string) normal {
	v := l.value(other)
	if v == nil || v.term().text == t.text {
		return normal{v: v}
	}
	rest := l.equate(other, v.term())
	if rest == "" {
		return normal{}
	}
	equation := l.have(prop{t, "=", v.term()}, "transitivity %v; [%s | %s]", other, tactic, rest)
	if other.text == t.text {
		l.steps[equation].tactic = rest
	}
	return normal{v, union([]string{equation}, l.normal(v.term()).needs)}
}

// divisor is like normal. It also factorises t and shows that no factor is 0, as Coq's field will ask.
func (l *lemma) divisor(t *term) normal {
	n := l.normal(t)
	switch {
	case n.v == nil || n.v.isZero():
		return normal{}
	case t.op == "*" || t.op == "/" || t.op == "^" || t.op == "neg":
		for _, arg := range t.args {
			if d := l.divisor(arg); d.v != nil {
				n.needs = union(n.needs, d.needs)
			} else if t.op != "^" || arg != t.args[1] {
				return normal{}
			}
		}
		return n
	case t.op == "+" || t.op == "-":
		if n = l.become(t, t, "reflexivity"); n.v == nil {
			return n
		}
	}
	for _, f := range n.v.factors() {
		fact := l.nonzero(f)
		if fact == "" {
			return normal{}
		}
		n.needs = union(n.needs, []string{fact})
	}
	return n
}

// equate returns a tactic for a = b, or nothing.
func (l *lemma) equate(a, b *term) string {
	if a.text == b.text {
		return "reflexivity"
	}
	n := l.normal(apply("-", a, b))
	if !n.v.isZero() {
		return ""
	}
	field := "field"
	if relations := slices.DeleteFunc(slices.Clone(n.needs), func(h string) bool { return !l.steps[h].relation }); len(relations) > 0 {
		field += " [" + strings.Join(relations, " ") + "]"
	}
	return fmt.Sprintf("%s; flatten; %s; divisors", only(n.needs...), field)
}

// opaque makes t an atom, unless there is one with equal arguments.
func (l *lemma) opaque(t *term) (*term, string) {
	for _, f := range l.atoms {
		if f.term.op != t.op {
			continue
		}
		var tactics []string
		for i, arg := range t.args {
			if old := f.term.args[i]; arg.op == "fun" && arg.text != old.text {
				tactics = append(tactics, "")
			} else {
				tactics = append(tactics, l.equate(arg, old))
			}
		}
		if !slices.Contains(tactics, "") {
			return f.term, fmt.Sprintf("apply (%s %s); [%s]", []string{"f_equal", "f_equal2", "f_equal3"}[len(t.args)-1], t.op, strings.Join(tactics, " | "))
		}
	}
	return l.atom(t).term, "reflexivity"
}

// law returns a simpler term that equals a function's value, and the tactic which shows it, or else nil.
func (l *lemma) law(t *term) (*term, string) {
	u := t.args[0]
	switch t.op {
	case "log2", "log10", "tan":
		return unfolded(t), "reflexivity"
	case "Rmin", "Rmax":
		sign := map[string]string{"Rmin": "-", "Rmax": "+"}[t.op]
		return apply("/", apply(sign, apply("+", t.args...), apply("Rabs", apply("-", t.args...))), number(2)), "apply " + t.op[1:] + "_abs"
	case "Rabs":
		if h := l.holds(prop{zero, "<=", u}); h != "" {
			return u, "exact (Rabs_pos_eq _ " + h + ")"
		} else if h := l.holds(prop{u, "<=", zero}); h != "" {
			return apply("neg", u), "exact (Rabs_left1 _ " + h + ")"
		}
	case "floor", "ceil":
		return l.rounded(t)
	case "ln":
		return l.logarithm(u)
	case "exp":
		return l.exponential(u)
	case "sqrt":
		return l.radical(t, big.NewRat(1, 2))
	case "power":
		return l.power(t)
	case "Sum", "Product":
		return l.unrolled(t)
	case "factorial":
		return l.factorial(u)
	case "binomial":
		return l.binomial(u, t.args[1])
	}
	return nil, ""
}

// unfolded returns the quotient by which Coq defines log2, log10 or tan.
func unfolded(t *term) *term {
	u := t.args[0]
	if t.op == "tan" {
		return apply("/", apply("sin", u), apply("cos", u))
	}
	return apply("/", apply("ln", u), apply("ln", number(map[string]int{"log2": 2, "log10": 10}[t.op])))
}

func (l *lemma) rounded(t *term) (*term, string) {
	u := t.args[0]
	x, _ := point{}.at(u)
	for _, guess := range []float64{math.Round(x), math.Floor(x), math.Ceil(x)} {
		if l.rank(u) >= 0 || !(math.Abs(guess) < 1<<53) {
			break
		}
		k := integer(big.NewInt(int64(guess)))
		lo, hi := prop{k, "<=", u}, prop{u, "<", apply("+", k, one)}
		if t.op == "ceil" {
			lo, hi = prop{apply("-", k, one), "<", u}, prop{u, "<=", k}
		}
		if a, b := l.holds(lo), l.holds(hi); a != "" && b != "" {
			return k, fmt.Sprintf("exact (%s_is (whole_number %v) %s %s)", t.op, k, a, b)
		}
	}
	return nil, ""
}

func (l *lemma) power(t *term) (*term, string) {
	a, b := t.args[0], t.args[1]
	v := l.value(b)
	if small := len(v.powers) == 0 && v.c.Num().CmpAbs(big.NewInt(maxLiteral)) <= 0; small && v.c.IsInt() {
		k := int(v.c.Num().Int64())
		if k < 0 {
			return apply("/", one, apply("^", a, number(-k))), fmt.Sprintf("apply (power_inverse %d); change (%s = %v); %s", -k, b.text, number(k), l.equate(b, number(k)))
		}
		return apply("^", a, number(k)), fmt.Sprintf("apply (power_natural %d); change (%s = %d); %s", k, b.text, k, l.equate(b, number(k)))
	} else if small && v.c.Sign() > 0 && v.c.Denom().Cmp(big.NewInt(maxGrain)) <= 0 {
		return l.radical(t, v.c)
	}
	if h := l.holds(prop{zero, "<", a}); h != "" {
		return apply("exp", apply("*", b, apply("ln", a))), "apply (power_positive " + h + ")"
	}
	return l.wholePower(a, b)
}

// wholePower takes the sign out of a negative base, or else the constant out of the exponent.
func (l *lemma) wholePower(a, b *term) (*term, string) {
	w := l.whole(b)
	if w == "" {
		return nil, ""
	}
	if a.text != "(-1)" && l.holds(prop{a, "<", zero}) != "" {
		return apply("*", apply("power", number(-1), b), apply("power", apply("neg", a), b)), "exact (power_negative _ " + w + ")"
	}
	rest, c := l.offset(b)
	p := l.whole(rest)
	if c == 0 || p == "" {
		return nil, ""
	}
	why := ""
	if h := l.holds(prop{a, "<>", zero}); h != "" {
		why = "left; exact " + h
	} else if h := l.holds(prop{zero, "<=", rest}); h != "" && c > 0 {
		why = "right; split; [exact " + h + " | clear; lra]"
	} else {
		return nil, ""
	}
	return apply("*", apply("power", a, rest), apply("power", a, number(c))),
		fmt.Sprintf("apply (power_add _ %s (whole_number %v)); [%s | %s]", p, number(c), why, l.equate(b, apply("+", rest, number(c))))
}

// offset writes a polynomial as the sum of another and a small whole number, which is 0 if there is no such way.
func (l *lemma) offset(t *term) (rest *term, c int) {
	v := l.value(t)
	if v == nil || slices.ContainsFunc(v.factors(), func(f *factor) bool { return v.powers[f] < 0 }) {
		return t, 0
	}
	p := expand(v, nil)
	if p[""] == nil || !p[""].IsInt() || p[""].Num().CmpAbs(big.NewInt(maxLiteral)) > 0 {
		return t, 0
	}
	c = int(p[""].Num().Int64())
	delete(p, "")
	return l.write(p), c
}

// integer returns the value of t if that is a whole number, and otherwise nil.
func (l *lemma) integer(t *term) *big.Int {
	if v := l.value(t); v != nil && len(v.powers) == 0 && v.c.IsInt() {
		return v.c.Num()
	}
	return nil
}
