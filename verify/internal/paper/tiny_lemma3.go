package paper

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
	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

// lambdaFromEnds is λ, in the names of lambdaEnds.
const lambdaFromEnds = "(1 - q)*lambda0 + q*lambda1"

// A tally gives, for each (k_1, …, k_t), a number that Lemma 3 bounds by 2^λ Π C(n_j, k_j).
type tally map[counts]int64

// checkLemma3Count counts the sets that have a cheap cover.
func checkLemma3Count(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	exponent := lambdaFromEnds
	if s.Mutant {
		exponent = "-1"
	}
	return holdToLemma3(ctx, "Every set", exponent, func(g tinyGrid, cuts []regions, tallies []tally) error {
		// There are millions of sets, so they are counted in arrays, which are faster than maps.
		const size = largestSide*largestSide + 1
		sets := make([][size][size][size]int64, len(cuts))
		err := g.coverable(ctx, func(set pointSet) {
			for i, cut := range cuts {
				k := cut.count(set)
				sets[i][k[0]][k[1]][k[2]]++
			}
		})
		for i := range cuts {
			for j := range size * size * size {
				if k := (counts{j % size, j / size % size, j / size / size}); sets[i][k[0]][k[1]][k[2]] > 0 {
					tallies[i][k] = sets[i][k[0]][k[1]][k[2]]
				}
			}
		}
		return err
	})
}

// checkLemma3Code measures the code NUM, CEN, RAD, COV, and tallies 2 to the power of the longest.
func checkLemma3Code(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	exponent := lambdaFromEnds
	if s.Mutant {
		exponent = "log2(4*n) + t"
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
// The exponent is λ, or what a mutant puts in its place.
func holdToLemma3(ctx context.Context, subject, exponent string, fill func(tinyGrid, []regions, []tally) error) (claims.Outcome, error) {
	spareBits := expr.MustParse(exponent + " - log2(ratio)")
	var spare []float64
	for _, g := range tinyGrids() {
		var cuts []regions
		var tallies []tally
		for t := 1; t <= mostRegions; t++ {
			cuts, tallies = append(cuts, cutRegions(g.side*g.side, t)), append(tallies, tally{})
		}
		if err := fill(g, cuts, tallies); err != nil {
			return claims.Outcome{}, err
		}
		for i, cut := range cuts {
			box, err := g.lambdaEnds(ctx, len(cut))
			if err != nil {
				return claims.Outcome{}, err
			}
			for _, worst := range tallies[i].worstByDensity(cut) {
				const precision = 64
				gap, err := spareBits.Substitute(expr.Vars{"q": expr.Rat(worst.q), "ratio": expr.Rat(worst.ratio)}).Enclose(ctx, box, precision)
				if err != nil {
					return claims.Outcome{}, err
				}
				switch sign, certain := gap.Sign(); {
				case !certain:
					return claims.Outcome{Verdict: claims.Undecided, Evidence: "A case is too close to the bound to tell."}, nil
				case sign < 0:
					return claims.Outcome{Verdict: claims.Refuted, Witness: map[string]string{
						"side": strconv.Itoa(g.side), "eps": g.eps.RatString(), "l": g.l.RatString(),
						"t": strconv.Itoa(len(cut)), "q": worst.q.RatString(),
					}}, nil
				}
				least, _ := gap.Float64s()
				spare = append(spare, least)
			}
		}
	}
	return exhausted(fmt.Sprintf("%s on sides 2 to %d, at ε = 0.1 and 0.5, l = 1.65 and 2, and t ≤ %d. "+
		"The closest case is about %.0f bits below the bound.", subject, largestSide, mostRegions, slices.Min(spare))), nil
}

func tinyGrids() (grids []tinyGrid) {
	for side := 2; side <= largestSide; side++ {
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

// lambdaEnds encloses λ at q = 0 and at q = 1, between which it is linear.
func (g tinyGrid) lambdaEnds(ctx context.Context, t int) (expr.Box, error) {
	box := expr.Box{"n": interval.FromInt64(int64(g.side * g.side)), "t": interval.FromInt64(int64(t))}
	for q, name := range []string{"lambda0", "lambda1"} {
		lambda, err := bounds.Lambda(ctx, bounds.LambdaArgs{
			N: expr.Int(int64(g.side * g.side)), Q: expr.Int(int64(q)), Eps: expr.Rat(g.eps), L: expr.Rat(g.l), T: expr.Int(int64(t)),
		}, expr.DefaultDigits)
		if err != nil {
			return nil, err
		}
		box[name] = lambda.Value.Interval()
	}
	return box, nil
}
