package figures

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A Span is a range of an axis.
type Span struct{ From, To float64 }

// check refuses a span that does not lie within the given limits.
func (s Span) check(name string, least, most float64) error {
	if !(least <= s.From && s.From < s.To && s.To <= most) {
		return fmt.Errorf("%s cannot run from %g to %g: give a rising range within %g and %g", name, s.From, s.To, least, most)
	}
	return nil
}

// geometric returns up to count+1 values from one end of the span to the other, in about equal
// ratios. Those between the ends have four digits, or what a narrow span needs, and so are the same on every processor.
func (s Span) geometric(count int) []float64 {
	values := []float64{s.From}
	digits := 4
	for width := s.To/s.From - 1; width < 0.1 && digits < 13; width *= 10 {
		digits++
	}
	for i := 1; i < count; i++ {
		share := float64(i) / float64(count)
		v := rounded(math.Pow(s.From, 1-share)*math.Pow(s.To, share), digits)
		if v > values[len(values)-1] && v < s.To {
			values = append(values, v)
		}
	}
	return append(values, s.To)
}

func rounded(v float64, digits int) float64 {
	v, _ = strconv.ParseFloat(fmt.Sprintf("%.*g", digits, v), 64)
	return v
}

// with returns the span, widened to hold v.
func (s Span) with(v float64) Span { return Span{min(s.From, v), max(s.To, v)} }

// wholeGeometric is geometric for whole numbers.
func (s Span) wholeGeometric(count int) []float64 {
	values := s.geometric(count)
	for i, v := range values {
		values[i] = math.Round(v)
	}
	return slices.Compact(values)
}
