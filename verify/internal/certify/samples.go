package certify

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// A point gives the variables values. Points only keep the search from trying what is false.
type point map[string]float64

var numeric = map[string]func(x, y float64) float64{
	"PI": func(_, _ float64) float64 { return math.Pi }, "neg": func(x, _ float64) float64 { return -x },
	"+": func(x, y float64) float64 { return x + y }, "-": func(x, y float64) float64 { return x - y },
	"*": func(x, y float64) float64 { return x * y }, "/": func(x, y float64) float64 { return x / y },
	"^": math.Pow, "power": math.Pow, "Rmin": math.Min, "Rmax": math.Max,
	"factorial": func(n, _ float64) float64 { return math.Gamma(n + 1) },
	"binomial": func(n, k float64) float64 {
		if k > maxTerms {
			return math.NaN()
		}
		x := min(1, max(0, k+1))
		for i := 1.0; i <= k; i++ {
			x *= (n - i + 1) / i
		}
		return x
	},
}

var unary = map[string]func(float64) float64{
	"sqrt": math.Sqrt, "exp": math.Exp, "ln": math.Log, "log2": math.Log2, "log10": math.Log10, "Rabs": math.Abs,
	"floor": math.Floor, "ceil": math.Ceil, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "atan": math.Atan,
}

const roundoff = 1e-13

// at returns about the value of t, and a generous guess of its error.
func (p point) at(t *term) (x, doubt float64) {
	switch t.op {
	case "num":
		x, _ = t.num.Float64()
		return x, 0
	case "var":
		return p[t.text], roundoff * math.Abs(p[t.text])
	case "Sum", "Product":
		return p.fold(t)
	}
	var v, d [2]float64
	for i, arg := range t.args {
		v[i], d[i] = p.at(arg)
	}
	f := numeric[t.op]
	if f == nil {
		f = func(x, _ float64) float64 { return unary[t.op](x) }
	}
	x = f(v[0], v[1])
	return x, roundoff*math.Abs(x) + math.Abs(f(v[0]+d[0], v[1])-x) + math.Abs(f(v[0]-d[0], v[1])-x) + math.Abs(f(v[0], v[1]+d[1])-x)
}

// fold is at for a sum or a product. A long one has no value.
func (p point) fold(t *term) (x, doubt float64) {
	from, _ := p.at(t.args[0])
	to, _ := p.at(t.args[1])
	if !(to-from < maxTerms) || t.args[2].args[1].uses("Sum", "Product") && to-from > 8 {
		return math.NaN(), 0
	}
	if t.op == "Product" {
		x = 1
	}
	inner := maps.Clone(p)
	for i := range int(math.Round(max(0, to-from+1))) {
		inner[t.args[2].args[0].text] = from + float64(i)
		if y, d := inner.at(t.args[2].args[1]); t.op == "Sum" {
			x, doubt = x+y, doubt+d+roundoff*math.Abs(x)
		} else {
			x, doubt = x*y, doubt*math.Abs(y)+(d+roundoff*math.Abs(y))*math.Abs(x)
		}
	}
	return x, doubt
}

// sign is that of t, or 0 if it is in doubt.
func (p point) sign(t *term) int {
	if x, doubt := p.at(t); math.Abs(x) > doubt {
		return int(math.Copysign(1, x))
	}
	return 0
}

// seen reports whether t clearly has a sign at some point.
func (l *lemma) seen(t *term, sign int) bool {
	return slices.ContainsFunc(l.points(), func(p point) bool { return p.sign(t) == sign })
}

// rank is the place of the last variable in t, or -1.
func (l *lemma) rank(t *term) int {
	for i, name := range slices.Backward(l.vars) {
		if t.has(name) {
			return i
		}
	}
	return -1
}

// end returns the last hypothesis that bounds a variable by those before it.
func (l *lemma) end(i int, high bool) (*term, string) {
	for _, h := range slices.Backward(l.hyps) {
		p := l.steps[h].claim
		if high {
			p.a, p.b = p.b, p.a
		}
		if (p.op == "<" || p.op == "<=") && p.b.text == l.vars[i] && l.rank(p.a) < i {
			return p.a, h
		}
	}
	return nil, ""
}

func (l *lemma) points() []point {
	if l.samples != nil {
		return l.samples
	}
	l.samples = []point{}
	random := rand.New(rand.NewPCG(1, 1))
	for try := 0; try < 1000 && len(l.samples) < min(80, 1+80*len(l.vars)); try++ {
		p := point{}
		for i, name := range l.vars {
			ends := l.span(i, p)
			side, share := random.IntN(2), []float64{0, random.Float64(), math.Pow(10, -4*random.Float64())}[random.IntN(3)]
			if math.IsInf(ends[side], 0) && !math.IsInf(ends[1-side], 0) {
				side = 1 - side
			}
			from, width := ends[side], ends[1-side]-ends[side]
			if math.IsInf(from, 0) {
				from = 0
			}
			if math.IsInf(width, 0) {
				width = math.Copysign(max(1, math.Abs(from))*math.Pow(10, 4*random.Float64()), width)
			}
			if p[name] = from + share*width; l.knownWhole(named(name)) != "" {
				p[name] = math.Round(p[name])
			}
		}
		if !slices.ContainsFunc(l.hyps, func(h string) bool {
			claim := l.steps[h].claim
			x, _ := p.at(claim.gap())
			return !map[string]bool{"<": x > 0, "<=": x >= 0, "=": x == 0, "<>": x != 0, "whole": true}[claim.op]
		}) {
			l.samples = append(l.samples, p)
		}
	}
	return l.samples
}
