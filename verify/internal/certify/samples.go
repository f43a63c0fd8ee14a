package certify

import (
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
}

var unary = map[string]func(float64) float64{
	"sqrt": math.Sqrt, "exp": math.Exp, "ln": math.Log, "log2": math.Log2, "log10": math.Log10, "Rabs": math.Abs,
	"floor": math.Floor, "ceil": math.Ceil, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "atan": math.Atan,
}

// at returns about the value of t, and a generous guess of its error.
func (p point) at(t *term) (x, doubt float64) {
	const roundoff = 1e-13
	switch t.op {
	case "num":
		x, _ = t.num.Float64()
		return x, 0
	case "var":
		return p[t.text], roundoff * math.Abs(p[t.text])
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

// seen reports whether t clearly has a sign at some point.
func (l *lemma) seen(t *term, sign int) bool {
	return slices.ContainsFunc(l.points(), func(p point) bool {
		x, doubt := p.at(t)
		return float64(sign)*x > doubt
	})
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
			ends := []float64{math.Inf(-1), math.Inf(1)}
			for k := range ends {
				if t, _ := l.end(i, k == 1); t != nil {
					ends[k], _ = p.at(t)
				}
			}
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
			if p[name] = from + share*width; l.known["whole "+name] != "" {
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
