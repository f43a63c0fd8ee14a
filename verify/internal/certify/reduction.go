package certify

// A multiple is a fact that compares two terms, and a factor for it.
type multiple struct {
	times *term
	fact  string
}

// reduction shows a goal from instances of theorems.
func (l *lemma) reduction(goal prop, uses []Use) string {
	var r reader
	var multiples []multiple
	for _, u := range uses {
		st, _ := state(u.Problem)
		values, proof := map[string]*term{}, u.Name
		for name, e := range u.Values {
			values[variable(name).text] = r.term(e)
		}
		for _, name := range st.vars {
			proof += " " + values[name].at(1)
		}
		for _, c := range st.clauses {
			if !c.assumed {
				proof = "proj2 (" + proof + ")"
			} else if h := l.establish(c.put(values)); h != "" {
				proof += " " + h
			} else {
				return ""
			}
		}
		fact := l.have(st.goals[0].put(values), "exact (%s)", proof)
		if m := r.term(u.Times); m.text == "0" {
			l.learn(fact)
		} else {
			multiples = append(multiples, multiple{m, fact})
		}
	}
	return l.combination(goal, multiples)
}

// combination shows an inequality from the signs of the factors, and of what is left when the multiples are taken off.
func (l *lemma) combination(goal prop, multiples []multiple) string {
	sum, rest := &form{term: zero}, goal.gap()
	op := goal.op
	for _, m := range multiples {
		p, sign := l.steps[m.fact].claim, ""
		if op == "<" && p.op == "<" {
			if sign = l.holds(prop{zero, "<", m.times}); sign != "" {
				op = "<="
			}
		}
		if sign == "" {
			sign = l.establish(prop{zero, "<=", m.times})
		}
		if sign == "" || p.op == "=" || goal.op == "=" {
			return ""
		}
		gap := l.have(prop{zero, p.op, p.gap()}, "exact (proj2 (gap_%s _ _) %s)", opNames[p.op], m.fact)
		product := apply("*", m.times, p.gap())
		sum, rest = &form{apply("+", sum.term, product), append(sum.facts, sign, gap)}, apply("-", rest, product)
	}
	v := l.value(rest)
	if v == nil || goal.op == "=" {
		return ""
	}
	left := l.establish(prop{zero, op, v.term()})
	if left == "" {
		return ""
	}
	if gap := l.conclude(prop{zero, goal.op, goal.gap()}, &form{apply("+", sum.term, v.term()), append(sum.facts, left)}); gap != "" {
		return l.have(goal, "exact (proj1 (gap_%s _ _) %s)", opNames[goal.op], gap)
	}
	return ""
}
