package term

// Substitute returns t with value in place of a variable. No sum in t may bind a variable of value.
func (p *Pool) Substitute(t *Term, index int, value *Term) *Term {
	return p.Rewrite(t, func(part *Term) *Term {
		switch {
		case !part.Vars.Has(index):
			return part
		case part.Op == Var:
			return value
		case part.Body != nil && part.Index == index: // The body has its own variable of that index.
			return p.Over(part.Op, index, p.Substitute(part.A, index, value), p.Substitute(part.B, index, value), part.Body)
		}
		return nil
	})
}

// Replace returns t with value in place of old, except inside sums.
func (p *Pool) Replace(t, old, value *Term) *Term {
	return p.Rewrite(t, func(part *Term) *Term {
		switch {
		case part == old:
			return value
		case part.Body != nil:
			return part
		}
		return nil
	})
}

// Rewrite rebuilds t from the top. Where rule returns a term, that takes the place of the part.
func (p *Pool) Rewrite(t *Term, rule func(part *Term) *Term) *Term {
	done := map[*Term]*Term{nil: nil}
	var rewrite func(*Term) *Term
	rewrite = func(t *Term) *Term {
		result, ok := done[t]
		if !ok {
			if result = rule(t); result == nil {
				result = p.rebuild(t, rewrite(t.A), rewrite(t.B), rewrite(t.Body))
			}
			done[t] = result
		}
		return result
	}
	return rewrite(t)
}

func (p *Pool) rebuild(t, a, b, body *Term) *Term {
	if a == t.A && b == t.B && body == t.Body {
		return t
	}
	switch t.Op {
	case Add:
		return p.Add(a, b)
	case Mul:
		return p.Mul(a, b)
	case Pow:
		return p.Pow(a, b)
	case Exp:
		return p.Exp(a)
	case Ln:
		return p.Ln(a)
	case Abs:
		return p.Abs(a)
	case Min:
		return p.Min(a, b)
	case Floor:
		return p.Floor(a)
	case Binomial:
		return p.Binomial(a, b)
	case Call:
		return p.Call(t.Function, a)
	default:
		return p.Over(t.Op, t.Index, a, b, body)
	}
}
