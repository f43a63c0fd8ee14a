package paper

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

const exhaustion = "exhaustion of tiny cases"

// exhausted is the outcome of a search of tiny cases that found no counterexample.
func exhausted(cases string) claims.Outcome {
	return claims.Outcome{Verdict: claims.Proved, Evidence: cases + " Larger cases are not tried."}
}

func binomial(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

// timesPower returns x·base^power.
func timesPower(x *big.Int, base, power int) *big.Int {
	z := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(power)), nil)
	return z.Mul(z, x)
}

// checkBinomialRatio tries C(b, a) c^a ≤ b^a C(c, a), the inequality before (5).
func checkBinomialRatio(_ context.Context, s claims.Settings) (claims.Outcome, error) {
	const largest = 40
	cases := 0
	for c := 1; c <= largest; c++ {
		for b := 0; b <= c; b++ {
			for a := 0; a <= b; a++ {
				power := a
				if s.Mutant {
					power++
				}
				if timesPower(binomial(b, a), c, power).Cmp(timesPower(binomial(c, a), b, power)) > 0 {
					witness := map[string]string{"a": strconv.Itoa(a), "b": strconv.Itoa(b), "c": strconv.Itoa(c)}
					return claims.Outcome{Verdict: claims.Refuted, Witness: witness}, nil
				}
				cases++
			}
		}
	}
	return exhausted(fmt.Sprintf("All %d cases with a ≤ b ≤ c ≤ %d, in whole numbers.", cases, largest)), nil
}

// checkLatticePoints tries the bound on the grid points of a disc around a grid point. The count
// changes only where r² is a sum of two squares, and the bound grows with r, so those radii are enough.
func checkLatticePoints(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const largest = 100
	bound := expr.MustParse("pi*(sqrt(r2) + 1/sqrt(2))^2")
	if s.Mutant {
		bound = expr.MustParse("pi*(sqrt(r2) + 1/2)^2")
	}
	onCircle := make([]int64, 2*largest*largest+1)
	for x := -largest; x <= largest; x++ {
		for y := -largest; y <= largest; y++ {
			onCircle[x*x+y*y]++
		}
	}
	var inside int64
	for r2, points := range onCircle[:largest*largest+1] {
		if points == 0 {
			continue
		}
		inside += points
		sign, err := expr.Compare(ctx, expr.Int(inside), bound.Substitute(expr.Vars{"r2": expr.Int(int64(r2))}))
		if err != nil {
			return claims.Outcome{}, err
		}
		if sign > 0 {
			evidence := fmt.Sprintf("The count is %d.", inside)
			return claims.Outcome{Verdict: claims.Refuted, Evidence: evidence, Witness: map[string]string{"r": fmt.Sprintf("sqrt(%d)", r2)}}, nil
		}
	}
	return exhausted(fmt.Sprintf("Every radius up to %d, whose disc holds %d points.", largest, inside)), nil
}

// checkLikeliestSet tries (14) on every increasing list of probabilities from 0.1, 0.3, …, 0.9.
func checkLikeliestSet(_ context.Context, s claims.Settings) (claims.Outcome, error) {
	const mostPoints = 6
	lists, cases := [][]int{{1}, {3}, {5}, {7}, {9}}, 0
	for ; len(lists) > 0; lists = lists[1:] {
		tenths := lists[0]
		n := len(tenths)
		for t := 1; t <= min(n, mostRegions); t++ {
			power := (n + t - 1) / t
			if s.Mutant {
				power = 1
			}
			if !withinOdds(tenths, cutRegions(n, t), power) {
				return claims.Outcome{Verdict: claims.Refuted, Witness: map[string]string{"10p": fmt.Sprint(tenths), "t": strconv.Itoa(t)}}, nil
			}
			cases++
		}
		for next := tenths[n-1]; next <= 9 && n < mostPoints; next += 2 {
			lists = append(lists, append(slices.Clone(tenths), next))
		}
	}
	return exhausted(fmt.Sprintf("All sets in %d cases of up to %d points and %d regions, with each pᵢ from 0.1, 0.3, …, 0.9.",
		cases, mostPoints, mostRegions)), nil
}

// withinOdds reports whether sets with equal counts in each region differ in probability by at
// most ρ^power. The probabilities of the points are given in tenths, in increasing order.
func withinOdds(tenths []int, cut regions, power int) bool {
	weights := map[counts][]int64{}
	for set := range pointSet(1) << len(tenths) {
		weight := int64(1)
		for i, p := range tenths {
			if set>>i&1 == 0 {
				p = 10 - p
			}
			weight *= int64(p)
		}
		weights[cut.count(set)] = append(weights[cut.count(set)], weight)
	}
	pMin, pMax := tenths[0], tenths[len(tenths)-1]
	for _, w := range weights {
		likeliest := timesPower(big.NewInt(slices.Max(w)), pMin*(10-pMax), power)
		if likeliest.Cmp(timesPower(big.NewInt(slices.Min(w)), (10-pMin)*pMax, power)) > 0 {
			return false
		}
	}
	return true
}
