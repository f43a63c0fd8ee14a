package expr

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// The search for each end of a range of values stops after this much work, or this many cuts.
const (
	rangeWork = 5e7
	rangeCuts = 400
)

// maxSlopeNodes is the size of a formula, times its variables, above which the search does without derivatives.
const maxSlopeNodes = 2_000_000

// evalOver is Eval for a formula whose variables have ranges.
func evalOver(ctx context.Context, e *Expr, ranges map[string]Range, digits int) (Enclosure, error) {
	if len(e.free) == 0 {
		return Eval(ctx, e, digits)
	}
	inner := min(2*digits+DefaultDigits, MaxDigits) // room for cancellation, since the precision does not rise
	box := Box{}
	for _, name := range e.free {
		r, ok := ranges[name]
		if !ok {
			return Enclosure{}, errNoValue(name)
		}
		lo, errLo := Eval(ctx, r.Lo, inner)
		hi, errHi := Eval(ctx, r.Hi, inner)
		if err := errors.Join(errLo, errHi); err != nil {
			return Enclosure{}, err
		}
		box[name] = lo.bounds.Hull(hi.bounds)
	}
	var ends [2]interval.Interval
	for i, f := range []*Expr{e, Neg(e)} {
		search := descent{ev: evaluator{ctx: ctx, prec: uint(bitsFor(inner + 2*guardDigits + 8))}, f: f, slopes: Vars{}}
		least, err := search.least(box, bitsFor(digits+guardDigits+1))
		if err != nil {
			return Enclosure{}, err
		}
		if ends[i], err = interval.New(least, least); err != nil {
			return Enclosure{}, &partError{e, errTooLarge}
		}
	}
	return NewEnclosure(ends[0].Hull(ends[1].Neg()), digits), nil
}

// descent bounds a formula from below over a box, by cutting up the piece with the lowest bound.
type descent struct {
	ev     evaluator
	f      *Expr
	slopes Vars // the derivatives that exist
}

// piece is a part of the box, with a lower bound of the formula on it.
type piece struct {
	box   Box
	least *big.Float // -Inf if there is a doubt
	doubt error      // the formula may be undefined here
	cuts  int
}

// least returns a lower bound. It stops early when a value of the formula agrees with that to the given bits.
func (d *descent) least(box Box, bits int) (*big.Float, error) {
	for _, name := range d.f.free {
		if int64(d.f.size)*int64(len(d.f.free)) > maxSlopeNodes {
			break
		}
		if slope, err := d.f.Diff(name); err == nil {
			d.slopes[name] = slope
		}
	}
	whole, err := d.bound(box, 0)
	if err != nil {
		return nil, err
	}
	pieces := []piece{whole} // the formula's least value is on one of them; the first has the lowest bound
	for range rangeCuts {
		lowest := pieces[0]
		halves := d.cut(lowest)
		if halves == nil || d.ev.work+d.ev.exactWork > rangeWork || d.attained(lowest, bits) {
			break
		}
		pieces = pieces[1:]
		for _, half := range halves {
			p, err := d.bound(half, lowest.cuts+1)
			if errors.Is(err, interval.ErrDomain) && lowest.doubt != nil {
				return nil, lowest.doubt // undefined on a part only
			} else if err != nil {
				return nil, err
			}
			if p.least.Cmp(lowest.least) < 0 {
				p.least, p.doubt = lowest.least, nil
			}
			at, _ := slices.BinarySearchFunc(pieces, p, func(a, b piece) int { return a.least.Cmp(b.least) })
			pieces = slices.Insert(pieces, at, p)
		}
	}
	for _, p := range pieces {
		if p.doubt != nil {
			return nil, p.doubt
		}
	}
	return pieces[0].least, nil
}

func (d *descent) enclose(e *Expr, box Box) (interval.Interval, error) {
	v, err := d.ev.run(e, box)
	return v.enclose(d.ev.prec), err
}

// bound returns the piece for a box. Where the formula is monotone in a variable on the whole box,
// its least value is at one end of that variable's range, so the piece shrinks to that end.
func (d *descent) bound(box Box, cuts int) (piece, error) {
	x, err := d.enclose(d.f, box)
	if errors.Is(err, interval.ErrMaybeDomain) {
		return piece{box, new(big.Float).SetInf(true), err, cuts}, nil
	} else if err != nil {
		return piece{}, err
	}
	for _, name := range d.f.free {
		if d.slopes[name] == nil || box[name].IsPoint() || d.ev.work > 2*rangeWork {
			continue
		}
		slope, err := d.enclose(d.slopes[name], box)
		if err != nil || slope.Lo().Sign() < 0 && slope.Hi().Sign() > 0 {
			continue
		}
		end := box[name].Lo()
		if slope.Lo().Sign() < 0 {
			end = box[name].Hi()
		}
		box = withRange(box, name, end, end)
		if face, err := d.enclose(d.f, box); err == nil {
			x = x.Max(face)
		}
	}
	return piece{box, x.Lo(), nil, cuts}, d.ev.ctx.Err()
}

// attained reports whether the value at the middle of a piece agrees with the piece's bound to the given bits.
func (d *descent) attained(p piece, bits int) bool {
	centre := p.box
	for name, x := range p.box {
		m := d.middle(x)
		centre = withRange(centre, name, m, m)
	}
	value, err := d.enclose(d.f, centre)
	if err != nil {
		return false
	}
	gap, err := interval.New(p.least, value.Hi())
	return err == nil && gap.Accuracy() >= bits
}

// cut halves a piece along one variable, taking them in turn. It returns nil for a point.
func (d *descent) cut(p piece) []Box {
	names := slices.DeleteFunc(slices.Clone(d.f.free), func(name string) bool { return p.box[name].IsPoint() })
	if len(names) == 0 {
		return nil
	}
	name := names[p.cuts%len(names)]
	x := p.box[name]
	m := d.middle(x)
	return []Box{withRange(p.box, name, x.Lo(), m), withRange(p.box, name, m, x.Hi())}
}

// middle returns a number in x, near its middle.
func (d *descent) middle(x interval.Interval) *big.Float {
	lo, _ := interval.New(x.Lo(), x.Lo()) // ranges are bounded
	hi, _ := interval.New(x.Hi(), x.Hi())
	m, _ := lo.Add(hi, d.ev.prec).Quo(interval.FromInt64(2), d.ev.prec)
	return m.Max(lo).Min(hi).Lo()
}

// withRange returns a copy of box in which a variable runs from lo to hi, which are finite and in order.
func withRange(box Box, name string, lo, hi *big.Float) Box {
	box = maps.Clone(box)
	box[name], _ = interval.New(lo, hi)
	return box
}
