package plots

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
)

// scale maps the values on an axis to the unit interval.
type scale struct {
	Axis
	lo, hi float64 // of the values, or of their logarithms
}

// newScale returns the scale of an axis that holds the values, of which there is at least one.
func newScale(a Axis, values []float64) scale {
	s := scale{Axis: a}
	if a.Min != a.Max {
		s.lo, s.hi = s.transform(a.Min), s.transform(a.Max)
	} else {
		s.lo, s.hi = s.transform(slices.Min(values)), s.transform(slices.Max(values))
	}
	size := max(math.Abs(s.lo), math.Abs(s.hi))
	margin := (s.hi/2 - s.lo/2) / 10
	switch tooClose := a.tooClose(s.lo, s.hi); {
	case tooClose && (a.Log || a.Whole):
		margin = max(1, size*1e-3)
	case tooClose && size < 1e-300:
		margin = 1
	case tooClose:
		margin = size / 10
	case a.Min != a.Max:
		margin = 0
	}
	s.lo, s.hi = max(s.lo-margin, -math.MaxFloat64), min(s.hi+margin, math.MaxFloat64)
	return s
}

// tooClose reports whether two transformed values are too close together to be the ends of the axis.
func (a Axis) tooClose(lo, hi float64) bool {
	margin := (hi/2 - lo/2) / 10
	return margin <= max(math.Abs(lo), math.Abs(hi))*1e-12 || margin < 1e-310 || a.Log && margin < 1e-12
}

func (a Axis) transform(v float64) float64 {
	if !a.Log {
		return v
	}
	// Through Frexp, since math.Log10 is wrong for subnormal numbers on some processors.
	fraction, exponent := math.Frexp(max(v, 0))
	return math.Log10(fraction) + float64(float64(exponent)*(math.Ln2/math.Ln10))
}

// unit returns the position of v: 0 and 1 are the ends of the axis. It is always finite.
func (s scale) unit(v float64) float64 { return s.position(s.transform(v)) }

func (s scale) position(transformed float64) float64 {
	const far = 1e6
	return min(max((transformed/2-s.lo/2)/(s.hi/2-s.lo/2), -far), far)
}

// ticks returns the marks of the axis, at their places from 0 to 1, at most about the given number of them with labels.
func (s scale) ticks(most int) plot.ConstantTicks {
	if len(s.Ticks) > 0 {
		return s.givenTicks(most)
	}
	if !s.Log {
		return s.evenTicks(s.lo, s.hi, most)
	}
	decades := s.hi - s.lo
	if decades < 0.8 && math.Abs(s.lo) < 300 {
		return s.evenTicks(math.Pow(10, s.lo), math.Pow(10, s.hi), most)
	}
	stride, _ := roundStep(max(1, decades/float64(most)), 1, 2, 3, 4, 5)
	var ticks []plot.Tick
	for e := math.Floor(s.lo); e <= s.hi+1e-9; e++ {
		for m := 1.0; m < 10; m++ {
			t := plot.Tick{Value: s.position(e + math.Log10(m))}
			short := s.lo > -3.5 && s.hi < 4
			switch {
			case m == 1 && math.Mod(e, stride) == 0 && !short:
				t.Label = fmt.Sprintf("$10^{%.0f}$", e+0)
			case m == 1 && math.Mod(e, stride) == 0, (m == 2 || m == 5) && short && 3*decades <= float64(most)+1:
				t.Label = "$" + decimal(m, int(e)) + "$"
			case (m == 2 || m == 5) && decades < 1.7 && 3*decades <= float64(most)+1:
				t.Label = fmt.Sprintf("$%.0f×10^{%.0f}$", m, e+0)
			case m > 1 && decades > 6, decades > 40:
				continue
			}
			ticks = appendInside(ticks, t)
		}
	}
	return ticks
}

// givenTicks returns the marks that the axis asks for. If they are too many, only every k-th has a label.
func (s scale) givenTicks(most int) (ticks []plot.Tick) {
	stride := (len(s.Ticks) + most - 1) / most
	for i, v := range s.Ticks {
		t := plot.Tick{Value: s.unit(v)}
		if i%stride == 0 {
			t.Label = "$" + Number(v) + "$"
		}
		ticks = appendInside(ticks, t)
	}
	return ticks
}

// appendInside adds a tick, unless it is off the axis by more than rounding.
func appendInside(ticks []plot.Tick, t plot.Tick) []plot.Tick {
	inside := min(max(t.Value, 0), 1)
	if math.Abs(t.Value-inside) >= 1e-9 {
		return ticks
	}
	return append(ticks, plot.Tick{Value: inside, Label: t.Label})
}

// evenTicks returns marks at the multiples of a round step.
func (s scale) evenTicks(lo, hi float64, most int) []plot.Tick {
	least := (hi/2 - lo/2) / float64(most) * 2
	if s.Whole {
		least = max(least, 1)
	}
	step, exponent := roundStep(least, 1, 2, 5)
	digit := math.Round(step / pow10(exponent))
	size := max(math.Abs(lo), math.Abs(hi))
	var ticks []plot.Tick
	for k := math.Ceil(lo/step - 1e-9); k <= hi/step+1e-9; k++ {
		label := decimal(k*digit, exponent)
		if size >= 1e-3 && size < 1e5 {
			label = strconv.FormatFloat(k*step+0, 'f', max(0, -exponent), 64)
		}
		ticks = appendInside(ticks, plot.Tick{Value: s.unit(k * step), Label: "$" + label + "$"})
	}
	return ticks
}

// roundStep returns the least digit × 10^exponent that is at least v.
func roundStep(v float64, digits ...float64) (step float64, exponent int) {
	for exponent = int(math.Floor(Axis{Log: true}.transform(v))); ; exponent++ {
		for _, d := range digits {
			if step = d * pow10(exponent); step >= v*(1-1e-9) {
				return step, exponent
			}
		}
	}
}

func pow10(e int) float64 { return max(math.Pow10(e), math.SmallestNonzeroFloat64) }
