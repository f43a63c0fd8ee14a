// Package discsum evaluates the sum in the direct bound,
//
//	S(η) = Σ e^(β·(N(k) − π(1+η)·max(k, l²))),
//
// over k = ⌊l²⌋ and the sums of two squares in (l², B]. N(k) is the number of
// lattice points with x² + y² ≤ k.
//
// The sum is split into a head, in which N(k) is counted, and a tail, which has a
// bound in closed form. [Sum.Estimate] guides the search for η. [Sum.Head] is rounded
// upward, and so may be part of a proof.
package discsum

import (
	"math"
	"sort"

	"github.com/mebcheck/mebcheck/bounds/internal/search"
)

// A Sum is S as a function of η.
type Sum struct {
	Beta  float64 // β, to within 2^-52 of its size
	L2    float64 // l², likewise
	First int     // ⌊l²⌋, or Listed if that is less
	Last  int     // the greatest k that the budget allows, or Listed if that is less
}

// NoTail is the end of a head that holds the whole sum.
const NoTail = -1

// Estimate returns about ln S(η), with the tail replaced by its bound, which may be
// +Inf. The head is the classes below end, which is chosen to make the tail negligible
// where that can be done. An end of 0 means that there is no head.
func (s Sum) Estimate(eta float64) (logSum float64, end int) {
	if s.First >= Listed {
		return s.logTail(eta, s.L2, 2), 0
	}
	t, limit := tableFor(s.First)
	i := t.classOf(s.First)
	head := total{s.exponent(eta, t.classes[i].points, s.L2), 1}
	for i++; ; i = min(len(t.classes), (i/blockSize+1)*blockSize) {
		if i == len(t.classes) && limit < Listed && s.Last >= limit {
			t, limit = tableFor(limit)
		}
		end = limit
		if i < len(t.classes) {
			end = int(t.classes[i].k)
		}
		if end > s.Last {
			return head.log(), NoTail
		}
		if i == len(t.classes) || head.dwarfs(s.envelope(eta, float64(end))) {
			if tail := s.logTail(eta, float64(end), 1); i == len(t.classes) || head.dwarfs(tail) {
				return search.LogSum(head.log(), tail), end
			}
		}
		s.addBlock(&head, t, i, eta)
	}
}

// addBlock adds the terms from the class i to the end of its block.
func (s Sum) addBlock(head *total, t table, i int, eta float64) {
	classes := t.classes[i:min(len(t.classes), (i/blockSize+1)*blockSize)]
	if len(classes) == blockSize && int(classes[blockSize-1].k) <= s.Last {
		b, fall := t.blocks[i/blockSize], s.Beta*math.Pi*eta
		if head.dwarfs(s.Beta*b.most - fall*b.k + math.Abs(fall)*b.span) {
			return
		}
		// At a small p a million terms matter, but those of a block are nearly equal.
		if s.Beta*(b.most-b.mean) < 1 && math.Abs(fall)*b.span < 0.1 {
			head.add(s.Beta*(b.mean+s.Beta*b.variance/2)-fall*b.k, blockSize)
			return
		}
	}
	for _, c := range classes {
		if int(c.k) <= s.Last {
			head.add(s.exponent(eta, c.points, float64(c.k)), 1)
		}
	}
}

// A total is sum·e^top, where top is the greatest exponent so far.
type total struct{ top, sum float64 }

func (t total) log() float64 { return t.top + math.Log(t.sum) }

// dwarfs reports whether a term e^x is negligible.
func (t total) dwarfs(x float64) bool { return x < t.top-30 }

// add adds count·e^x.
func (t *total) add(x, count float64) {
	if x > t.top {
		t.top, t.sum = x, t.sum*math.Exp(t.top-x)+count
	} else if !t.dwarfs(x) {
		t.sum += count * math.Exp(x-t.top)
	}
}

// classOf is the index of the greatest class that is at most k.
func (t table) classOf(k int) int {
	return sort.Search(len(t.classes), func(i int) bool { return int(t.classes[i].k) > k }) - 1
}

func (s Sum) exponent(eta float64, points int32, cost float64) float64 {
	return s.Beta * (float64(points) - float64(math.Pi*(1+eta)*cost))
}

// envelope is the exponent with N(k) replaced by its bound π(√k + 1/√2)².
func (s Sum) envelope(eta, k float64) float64 {
	return s.Beta * math.Pi * (math.Sqrt(2*k) + 0.5 - eta*k)
}

// logTail is the logarithm of the bound on the terms from k on. Package bounds has it as a formula.
func (s Sum) logTail(eta, k, lead float64) float64 {
	decay := s.Beta * math.Pi * (eta - 1/math.Sqrt(2*k))
	if !(decay > 0) {
		return math.Inf(1)
	}
	return s.envelope(eta, k) + math.Log(lead+1/decay)
}

// Minimize returns about the η ≥ −1 at which objective(η, ln S(η)) is least, and that
// value. The objective must be unimodal in η. The search stops at a value under enough.
func (s Sum) Minimize(objective func(eta, logSum float64) float64, enough float64) (eta, value float64) {
	bestEta, best := 1.0, math.Inf(1)
	f := func(eta float64) float64 {
		if best < enough {
			return math.Inf(1)
		}
		logSum, _ := s.Estimate(eta)
		value := objective(eta, logSum)
		if value <= best {
			bestEta, best = eta, value
		}
		return value
	}
	// A small η makes a long head, so the minimum is bracketed from above.
	at, here := 1.0, f(1)
	for next := f(2); (next < here || math.IsInf(best, 1)) && at < 1e100; next = f(2 * at) {
		at, here = 2*at, next
	}
	lo := at / 2
	for next := f(lo); next <= here && best >= enough && at > 1e-200; next = f(lo) {
		if at, here, lo = lo, next, lo/2; s.Last < Listed && at < 1e-5 {
			lo = -1
			break
		}
	}
	search.Golden(f, lo, 2*at, 28)
	return bestEta, best
}
