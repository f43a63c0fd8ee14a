package term

import "slices"

// Obligation is a condition that must hold wherever its premises do, for a term to be defined.
type Obligation struct {
	Condition
	Premises []Condition
	Indices  Set    // the variables of the sums around it, which are whole
	Fault    string // what happens where it fails
}

// Obligations returns conditions that all hold at a point exactly if t is defined there.
// Each speaks of terms that are defined where the earlier ones hold.
func (p *Pool) Obligations(t *Term) []Obligation { return p.obligations(t, nil, 0) }

// Whole returns the condition that t is a whole number.
func (p *Pool) Whole(t *Term) Condition { return Condition{p.Sub(t, p.Floor(t)), Zero} }

func (p *Pool) obligations(t *Term, premises []Condition, indices Set) []Obligation {
	if t.total {
		return nil
	}
	var list []Obligation
	seen := map[Condition]bool{}
	need := func(c Condition, fault string, when ...Condition) {
		if c.Term.Op == Const && SignOf(c.Term.Value.Sign()).Within(c.Want) || seen[c] {
			return
		}
		for _, w := range when {
			if w.Term.Op == Const && !SignOf(w.Term.Value.Sign()).Within(w.Want) {
				return
			}
		}
		when = slices.DeleteFunc(when, func(w Condition) bool { return w.Term.Op == Const })
		seen[c] = len(when) == 0
		list = append(list, Obligation{c, slices.Concat(premises, when), indices, fault})
	}
	for _, part := range t.Parts() {
		a, b := part.A, part.B
		switch part.Op {
		case Ln:
			need(Condition{a, Positive}, "a logarithm is taken of a number that is not positive")
		case Pow:
			const fault = "a root or a fractional power is taken of a negative number"
			if b.Op != Const {
				need(p.Whole(b), fault, Condition{a, Negative})
			} else if !b.Value.IsInt() {
				need(Condition{a, NonNegative}, fault)
			}
			need(Condition{a, NonZero}, "there is a division by zero", Condition{b, Negative})
		case Binomial:
			need(p.Whole(b), "the second argument of a binomial is not a whole number")
		case Call:
			d := part.Function.definition()
			if part.Function == Factorial {
				need(p.Whole(a), d.fault)
			}
			if d.domain != "" {
				need(Condition{p.Apply(d.domain, a), d.want}, d.fault)
			}
		case Sum, Prod:
			fault := "an end of a " + map[Op]string{Sum: "sum", Prod: "product"}[part.Op] + " is not a whole number"
			need(p.Whole(a), fault)
			need(p.Whole(b), fault)
			if indices.Has(part.Index) {
				need(Condition{p.Int(0), Positive}, "two nested sums share a variable")
			}
			k := p.Var(part.Index)
			within := []Condition{{p.Sub(k, a), NonNegative}, {p.Sub(b, k), NonNegative}}
			list = append(list, p.obligations(part.Body, slices.Concat(premises, within), indices|Only(part.Index))...)
		}
	}
	return list
}
