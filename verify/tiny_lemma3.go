package verify

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
)

func init() {
	registerCheck("lemma3-count", check{method: exhaustion, run: checkLemma3Count, mutant: "the same with −1 for λ"})
	registerCheck("lemma3-code", check{method: exhaustion, run: checkLemma3Code, mutant: "the same with log(4n) + t for λ"})
}

// A tally gives, for each (k_1, …, k_t), a number that Lemma 3 bounds by 2^λ Π C(n_j, k_j).
type tally map[counts]int64

// checkLemma3Count counts the sets that have a cheap cover.
func checkLemma3Count(ctx context.Context, s checkSettings) (outcome, error) {
	var exponent *expr.Expr
	if s.mutant {
		exponent = expr.Int(-1)
	}
	return holdToLemma3(ctx, "Every set", exponent, func(g tinyGrid, cuts []regions, tallies []tally) error {
		return g.coverable(ctx, func(set pointSet) {
			for i, cut := range cuts {
				tallies[i][cut.count(set)]++
			}
		})
	})
}

// checkLemma3Code measures the code NUM, CEN, RAD, COV, and tallies 2 to the power of the longest.
func checkLemma3Code(ctx context.Context, s checkSettings) (outcome, error) {
	var exponent *expr.Expr
	if s.mutant {
		exponent = expr.MustParse("log2(4*n) + t")
	}
	return holdToLemma3(ctx, "The code of every cover", exponent, func(g tinyGrid, cuts []regions, tallies []tally) error {
		families, err := g.families(ctx, true)
		n := g.side * g.side
		for i, cut := range cuts {
			type shape struct {
				centres, covered counts
			}
			heads := map[shape]int{} // the longest NUM, CEN and RAD
			for _, f := range families {
				m, key := f.centres.size(), shape{cut.count(f.centres), cut.count(f.covered)}
				heads[key] = max(heads[key], bits.Len(uint(n))+binomial(n, m).BitLen()+2*m+2*f.digits)
			}
			for key, head := range heads {
				tallies[i].addCodes(key.centres, key.covered, len(cut), head)
			}
		}
		return err
	})
}

// addCodes adds COV for the first t regions to a code of the given length, for each count of nodes
// from that of the centres to that of the covered points.
func (y tally) addCodes(k, covered counts, t, length int) {
	if t == 0 {
		y[k] = max(y[k], 1<<length)
		return
	}
	j := t - 1
	for ways := binomial(covered[j], k[j]).Uint64(); k[j] <= covered[j]; k[j]++ {
		y.addCodes(k, covered, j, length+bits.Len64(ways))
		ways = ways * uint64(covered[j]-k[j]) / uint64(k[j]+1)
	}
}

// holdToLemma3 compares what fill tallies with the bound of Lemma 3, on every tiny grid.
// An exponent that is not nil takes the place of λ.
func holdToLemma3(ctx context.Context, subject string, exponent *expr.Expr, fill func(tinyGrid, []regions, []tally) error) (outcome, error) {
	var spare []float64
	for _, g := range tinyGrids() {
		var cuts []regions
		var tallies []tally
		for t := 1; t <= mostRegions; t++ {
			cuts, tallies = append(cuts, cutRegions(g.side*g.side, t)), append(tallies, tally{})
		}
		if err := fill(g, cuts, tallies); err != nil {
			return outcome{}, err
		}
		for i, cut := range cuts {
			for _, worst := range tallies[i].worstByDensity(cut) {
				gap, err := g.spareBits(ctx, exponent, len(cut), worst)
				if err != nil {
					return outcome{}, err
				}
				switch sign, certain := gap.Interval().Sign(); {
				case !certain:
					return outcome{verdict: Undecided, evidence: "A case is too close to the bound to tell."}, nil
				case sign < 0:
					return outcome{verdict: Refuted, witness: map[string]string{
						"side": strconv.Itoa(g.side), "eps": g.eps.RatString(), "l": g.l.RatString(),
						"t": strconv.Itoa(len(cut)), "q": worst.q.RatString(),
					}}, nil
				}
				spare = append(spare, gap.Float64())
			}
		}
	}
	return exhausted(fmt.Sprintf("%s on sides 2 to 5, at ε = 0.1 and 0.5, l = 1.65 and 2, and t ≤ %d. "+
		"The bound is loose on such grids: the closest case is about %.0f bits below it.", subject, mostRegions, slices.Min(spare))), nil
}

func tinyGrids() (grids []tinyGrid) {
	for side := 2; side <= 5; side++ {
		for _, eps := range []*big.Rat{big.NewRat(1, 10), big.NewRat(1, 2)} {
			// 1.65 is just above √e, the least l of the lemma.
			for _, l := range []*big.Rat{big.NewRat(165, 100), big.NewRat(2, 1)} {
				grids = append(grids, tinyGrid{side, eps, l})
			}
		}
	}
	return grids
}

// A share is a tallied number over Π C(n_j, k_j), with q = min k_j/n_j.
type share struct{ q, ratio *big.Rat }

// worstByDensity returns the largest share at each q, by increasing q.
func (y tally) worstByDensity(cut regions) []share {
	worst := map[string]share{}
	for k, number := range y {
		s := share{big.NewRat(1, 1), big.NewRat(number, 1)}
		for j, region := range cut {
			s.ratio.Quo(s.ratio, new(big.Rat).SetInt(binomial(region.size(), k[j])))
			if density := big.NewRat(int64(k[j]), int64(region.size())); density.Cmp(s.q) < 0 {
				s.q = density
			}
		}
		if other, ok := worst[s.q.String()]; !ok || other.ratio.Cmp(s.ratio) < 0 {
			worst[s.q.String()] = s
		}
	}
	return slices.SortedFunc(maps.Values(worst), func(a, b share) int { return a.q.Cmp(b.q) })
}

// spareBits encloses λ − log₂ of a share, or the same with another exponent for λ.
func (g tinyGrid) spareBits(ctx context.Context, exponent *expr.Expr, t int, s share) (expr.Enclosure, error) {
	const digits, precision = 10, 64
	args := bounds.LambdaArgs{
		N: expr.Int(int64(g.side * g.side)), Q: expr.Rat(s.q), Eps: expr.Rat(g.eps), L: expr.Rat(g.l), T: expr.Int(int64(t)),
	}
	lambda, err := bounds.Lambda(ctx, args, digits)
	if err != nil {
		return expr.Enclosure{}, err
	}
	if exponent == nil {
		exponent = expr.Var("lambda")
	}
	gap := expr.Sub(exponent.Substitute(expr.Vars{"n": args.N, "t": args.T}), expr.Log(expr.Rat(s.ratio), nil))
	enclosed, err := gap.Enclose(ctx, expr.Box{"lambda": lambda.Value.Interval()}, precision)
	return expr.NewEnclosure(enclosed, digits), err
}
