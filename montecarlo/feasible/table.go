package feasible

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// maxNumberLength limits the characters of a number in a table. It allows any float64 written out in full.
const maxNumberLength = 1100

var errNotRead = errors.New("this table did not come from ReadTable")

// A Table is an assignment as it was written: its numbers are exact decimals.
type Table struct {
	net          *network.Network
	x, y, range2 column
	warnings     []string
}

// Network returns the nodes, each at the nearest float64 position.
func (t *Table) Network() *network.Network { return t.net }

// Matches reports how the table's nodes differ from those of a network, if they do.
// It compares float64 positions, in any order, and ignores the IDs.
func (t *Table) Matches(net *network.Network) error {
	if t.net == nil {
		return errNotRead
	}
	if net == nil {
		return wording.ErrNoNetwork
	}
	if t.net.Len() != net.Len() {
		return fmt.Errorf("it has %d nodes, and the network has %d", t.net.Len(), net.Len())
	}
	theirs := byPosition(net)
	for i, s := range byPosition(t.net) {
		switch order := comparePositions(s, theirs[i]); {
		case order < 0:
			return fmt.Errorf("its node %q, at (%v, %v), has no match in the network", t.net.ID(int(s.node)), s.x, s.y)
		case order > 0:
			return fmt.Errorf("it lacks the network's node at (%v, %v)", theirs[i].x, theirs[i].y)
		}
	}
	return nil
}

func comparePositions(a, b site) int { return cmp.Or(cmp.Compare(a.y, b.y), cmp.Compare(a.x, b.x)) }

func byPosition(net *network.Network) []site {
	sites := sitesOf(net.Coordinates())
	slices.SortFunc(sites, comparePositions)
	return sites
}

// A TableProblem is a [Problem] whose least range is exact.
type TableProblem struct {
	Source    int
	Cover     bool
	MinRange2 *big.Rat  // nil for none
	Ranges2   []float64 // compared with the nearest float64 to each squared range
	// Tolerance forgives the rounding of another program: each squared range counts as
	// 1 + Tolerance times itself, except in the cost, and may differ by that share from one of Ranges2.
	Tolerance float64
}

// Check decides whether the table solves a problem. Nothing is rounded, except the totals.
func (t *Table) Check(ctx context.Context, p TableProblem) (Result, error) {
	if t.net == nil {
		return Result{}, errNotRead
	}
	if !(p.Tolerance >= 0 && p.Tolerance <= 1) {
		return Result{}, fmt.Errorf("the tolerance is %g, and must be from 0 to 1", p.Tolerance)
	}
	plain := Problem{Source: p.Source, Cover: p.Cover, Ranges2: p.Ranges2}
	result, err := survey(t.net, t.range2.values, plain)
	if err != nil {
		return Result{}, err
	}
	j := judge{x: t.x, y: t.y, range2: t.range2}
	if p.Tolerance > 0 {
		j.range2 = t.range2.stretched(1 + p.Tolerance)
		allowed := slices.Sorted(slices.Values(p.Ranges2))
		result.Disallowed = slices.DeleteFunc(result.Disallowed, func(i int) bool {
			r2 := t.range2.values[i]
			next, _ := slices.BinarySearch(allowed, r2*(1-p.Tolerance))
			return next < len(allowed) && allowed[next] <= r2*(1+p.Tolerance)
		})
	}
	if p.MinRange2 != nil {
		result.Disallowed = append(result.Disallowed, j.range2.positiveBelow(p.MinRange2)...)
		slices.Sort(result.Disallowed)
		result.Disallowed = slices.Compact(result.Disallowed)
	}
	unreached, err := j.unreached(ctx, plain)
	if err != nil {
		return Result{}, err
	}
	result.conclude(unreached)
	return result, nil
}

// stretched multiplies by a factor of at least 1. It rounds up, so that no value falls.
func (c *column) stretched(factor float64) column {
	values := make([]float64, len(c.values))
	for i, v := range c.values {
		if v > 0 {
			values[i] = min(math.Nextafter(v*factor, math.Inf(1)), math.MaxFloat64)
		}
	}
	return column{values: values}
}

// positiveBelow returns the rows whose values lie strictly between 0 and a limit.
func (c *column) positiveBelow(limit *big.Rat) (rows []int) {
	// Rounding is monotonic, so only a value that rounds as the limit does needs its digits.
	nearest, _ := limit.Float64()
	below := map[string]bool{} // by the long text, or by "" for the shortest decimal
	for i, v := range c.values {
		if v == 0 || v > nearest {
			continue
		}
		text := c.long[int32(i)]
		if _, known := below[text]; v == nearest && !known {
			var d decimal
			c.load(&d, int32(i))
			below[text] = d.rat().Cmp(limit) < 0
		}
		if v < nearest || below[text] {
			rows = append(rows, i)
		}
	}
	return rows
}

// add appends a number in decimal notation.
func (c *column) add(text string) error {
	v, digits, err := parseNumber(text)
	if err != nil {
		return err
	}
	// A decimal of up to 15 digits is the shortest for its float64, unless that is subnormal.
	if digits > 15 && numeral.Shortest(v) != text || v != 0 && math.Abs(v) < 0x1p-1022 {
		if c.long == nil {
			c.long = map[int32]string{}
		}
		c.long[int32(len(c.values))] = strings.Clone(text)
	}
	c.values = append(c.values, v)
	return nil
}

// parseNumber returns the nearest float64, and the number of significant digits, with a point among them counted too.
func parseNumber(text string) (v float64, digits int, err error) {
	if len(text) > maxNumberLength {
		return 0, 0, fmt.Errorf("%.20q… is longer than the limit of %d characters", text, maxNumberLength)
	}
	v, err = strconv.ParseFloat(text, 64)
	if strings.Trim(text, "+-.0123456789eE") != "" || err != nil && !math.IsInf(v, 0) {
		return 0, 0, fmt.Errorf("%.40q is not a decimal number", text)
	}
	mantissa := text
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		mantissa = text[:i]
	}
	digits = len(strings.Trim(mantissa, "+-.0"))
	if err != nil || v == 0 && digits > 0 {
		return 0, 0, fmt.Errorf("%.40s is outside the limits 5e-324 and 1.7e308", text)
	}
	return v, digits, nil
}
