package plan

import (
	"math"
	"slices"
)

// Ranges are the allowed positive squared ranges. The zero value allows all.
type Ranges struct {
	least float64
	only  []float64 // rising; nil if every value from least up is allowed
}

// NewRanges returns the values of only that are positive and at least least. If only
// is empty, it returns all such values. At least one must remain.
func NewRanges(least float64, only []float64) Ranges {
	if len(only) == 0 {
		return Ranges{least: least}
	}
	only = slices.DeleteFunc(slices.Clone(only), func(r2 float64) bool { return r2 <= 0 || r2 < least })
	slices.Sort(only)
	return Ranges{least: only[0], only: only}
}

// Min returns the least allowed value, or 0 if they come arbitrarily small.
func (s Ranges) Min() float64 { return s.least }

// Max returns the largest allowed value, or +Inf.
func (s Ranges) Max() float64 {
	if s.only == nil {
		return math.Inf(1)
	}
	return s.only[len(s.only)-1]
}

// Bounded reports whether there is a largest allowed value.
func (s Ranges) Bounded() bool { return s.only != nil }

// Up returns the least allowed value that is at least d2, or +Inf if there is none.
func (s Ranges) Up(d2 float64) float64 {
	switch {
	case d2 <= s.least:
		return s.least
	case s.only == nil:
		return d2
	}
	if i, _ := slices.BinarySearch(s.only, d2); i < len(s.only) {
		return s.only[i]
	}
	return math.Inf(1)
}

// Down returns the largest allowed value that is at most d2, or 0 if there is none.
func (s Ranges) Down(d2 float64) float64 {
	switch {
	case d2 < s.least:
		return 0
	case s.only == nil:
		return d2
	}
	i, found := slices.BinarySearch(s.only, d2)
	if found {
		return d2
	}
	return s.only[i-1]
}
