package certify

import (
	"fmt"
	"slices"
)

// maxSlopes is the highest order of a derivative that a proof may need.
const maxSlopes = 4

// slope returns the derivative of t, or nil, and a proof of it, which is empty unless show proves each condition.
func slope(t, x *term, show func(prop) string) (*term, string) {
	switch {
	case t.text == x.text:
		return one, given("slope_self", x.text)
	case !t.has(x.text):
		return zero, given("slope_number", t.String(), x.text)
	case t.op == "log2" || t.op == "log10" || t.op == "tan":
		return slope(unfolded(t), x, show)
	}
	u := t.args[0]
	if t.op == "power" && !u.has(x.text) {
		b, q := slope(t.args[1], x, show)
		if b == nil {
			return nil, ""
		}
		return apply("*", apply("*", t, apply("ln", u)), b), given("slope_of _", q, given("slope_exponent _", show(prop{zero, "<", u})))
	}
	a, p := slope(u, x, show)
	if a == nil {
		return nil, ""
	}
	if levels[t.op] < levels["^"] && t.op != "neg" {
		v := t.args[1]
		switch b, q := slope(v, x, show); {
		case b == nil:
			return nil, ""
		case t.op == "*":
			return apply("+", apply("*", a, v), apply("*", u, b)), given("slope_mul", p, q)
		case t.op == "/":
			return apply("/", apply("-", apply("*", a, v), apply("*", b, u)), apply("*", v, v)), given("slope_div", p, q, show(prop{v, "<>", zero}))
		default:
			return apply(t.op, a, b), given(map[string]string{"+": "slope_add", "-": "slope_sub"}[t.op], p, q)
		}
	}
	outer, q := outerSlope(t, x, show)
	if outer == nil {
		return nil, ""
	}
	return apply("*", outer, a), given("slope_of _", p, q)
}

// outerSlope is like slope, for the derivative of a function by its first argument.
func outerSlope(t, x *term, show func(prop) string) (*term, string) {
	u := t.args[0]
	switch t.op {
	case "neg":
		return number(-1), given("slope_neg", u.String())
	case "^":
		n := t.args[1]
		return apply("*", n, apply("^", u, number(max(0, int(n.num.Int64())-1)))), given("slope_pow", n.text, u.String())
	case "exp":
		return t, given("derivable_pt_lim_exp", u.String())
	case "sin":
		return apply("cos", u), given("derivable_pt_lim_sin", u.String())
	case "cos":
		return apply("neg", apply("sin", u)), given("derivable_pt_lim_cos", u.String())
	case "atan":
		return apply("/", one, apply("+", one, raised(u, 2))), given("slope_atan", u.String())
	case "ln":
		return apply("/", one, u), given("slope_ln", show(prop{zero, "<", u}))
	case "sqrt":
		return apply("/", one, apply("*", number(2), t)), given("slope_sqrt", show(prop{zero, "<", u}))
	case "power":
		if c := t.args[1]; !c.has(x.text) {
			return apply("*", c, apply("power", u, apply("-", c, one))), given("slope_power", c.String(), show(prop{zero, "<", u}))
		}
	}
	return nil, ""
}

func derivative(t, x *term) *term {
	d, _ := slope(t, x, func(prop) string { return "" })
	return d
}

// byFactors shows the sign of each factor of the gap by itself, with a derivative where algebra does not find it.
func (l *lemma) byFactors(p prop) string {
	v := l.value(p.gap())
	if v == nil || p.op != "<" && p.op != "<=" {
		return ""
	}
	for _, f := range v.factors() {
		strict := p.op == "<" || v.powers[f] < 0
		if l.fuel = maxFuel; v.powers[f]%2 == 0 {
			continue
		} else if _, fact := l.side(f, strict); fact != "" {
			continue
		}
		q := below(strict, zero, f.term)
		if l.seen(f.term, -1) {
			q.b = l.write(f.poly.scaled(rat(-1)))
		}
		if l.seen(q.b, -1) || l.bySlope(q) == "" {
			return ""
		}
		clear(l.failed)
	}
	return l.holds(p)
}

// bySlope shows an inequality at one end of a variable's range, and that its gap grows from there.
func (l *lemma) bySlope(p prop) string {
	if p.op != "<" && p.op != "<=" || l.slopes >= maxSlopes || l.failed["slope "+p.String()] {
		return ""
	}
	for i := range slices.Backward(l.vars) {
		if h := l.monotone(p, i); h != "" {
			return h
		}
	}
	l.failed["slope "+p.String()] = true
	return ""
}

// monotone is bySlope for one variable. It starts from the high end if the gap seems to fall.
func (l *lemma) monotone(p prop, i int) string {
	x, t := named(l.vars[i]), p.gap()
	if !t.has(x.text) {
		return ""
	}
	d := derivative(t, x)
	if d == nil {
		return ""
	}
	high := l.seen(d, -1)
	if high && l.seen(d, 1) {
		return ""
	}
	end, bound := l.end(i, high)
	if end == nil {
		return ""
	}
	a, b, sign := end, x, one
	if high {
		a, b, sign = x, end, number(-1)
	}
	// The derivative exists from the end on, and has its sign inside the range.
	closed, open := []prop{{a, "<=", b}}, []prop{{a, "<", b}}
	facts := []string{bound}
	if _, h := l.end(i, !high); h != "" {
		far := l.steps[h].claim
		closed, open, facts = append(closed, far), append(open, prop{far.a, "<", far.b}), append(facts, h)
	}
	apart := l.apart(x.text)
	exists := l.aside(l.vars, append(l.claims(apart), closed...), fmt.Sprintf("derivable_pt_lim %v %v %v", apply("fun", x, t), x, d), func(m *lemma) string {
		_, proof := slope(t, x, m.establish)
		return proof
	})
	if exists == "" {
		return ""
	}
	at := map[string]*term{x.text: end}
	first, op, theorem := l.within(l.vars, l.claims(apart), p.put(at)), "<=", "moves"
	if first == "" && p.op == "<" && l.steps[bound].claim.op == "<" {
		first, op, theorem = l.within(l.vars, l.claims(apart), prop{p.a, "<=", p.b}.put(at)), "<", "moves_strictly"
	}
	if first == "" {
		return ""
	}
	l.slopes++
	grows := l.within(l.vars, append(l.claims(apart), open...), prop{zero, op, apply("*", sign, d)})
	if l.slopes--; grows == "" {
		return ""
	}
	between := func(proof string) string {
		return fmt.Sprintf("intros H0 H00; apply (%s H0); %s; lra", given("fun "+x.text+" =>", given(proof, apart...)), only(append(facts, "H00")...))
	}
	moved := l.have(prop{zero, op, apply("*", sign, apply("-", t.put(map[string]*term{x.text: b}), t.put(map[string]*term{x.text: a})))},
		"apply (%s %v %v %v %v %v); [%s; lra | %s | %s]", theorem, sign, apply("fun", x, t), apply("fun", x, d), a, b, only(bound), between(exists), between(grows))
	return l.have(p, "generalize %s; %s; lra", given(first, apart...), only(moved))
}
