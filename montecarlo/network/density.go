package network

import (
	"errors"
	"fmt"
	"slices"
)

// A Profile spreads probabilities from PMin to PMax over a grid. It does not
// depend on the seed: all trials draw from the same probabilities.
type Profile string

// The profiles.
const (
	Gradient Profile = "gradient" // linear in x, from PMin at the left edge to PMax at the right
	Patches  Profile = "patches"  // a 4 × 4 chessboard of PMin and PMax, with PMin at the origin
	Random   Profile = "random"   // one fixed draw for each point, uniform from PMin to PMax
)

const patchesPerSide = 4

var profileKey = newKey(0, useProfile)

// A Density gives each point of a grid its probability of being a node.
// It is either PMin and PMax, with a Profile if they differ, or a Matrix.
type Density struct {
	PMin    float64 `json:"p_min"`
	PMax    float64 `json:"p_max"`
	Profile Profile `json:"profile,omitempty"`
	// Matrix is stretched over the grid: with r rows and c columns, the point
	// (x, y) has the probability Matrix[⌊y·r/side⌋][⌊x·c/side⌋].
	Matrix [][]float64 `json:"matrix,omitempty"`
}

// Uniform gives every point the probability p.
func Uniform(p float64) Density { return Density{PMin: p, PMax: p} }

// Bounds returns the least and the greatest probability.
func (d Density) Bounds() (pMin, pMax float64) {
	if d.Matrix == nil {
		return d.PMin, d.PMax
	}
	pMin = 1
	for _, row := range d.Matrix {
		for _, p := range row {
			pMin, pMax = min(pMin, p), max(pMax, p)
		}
	}
	return pMin, pMax
}

// String describes the density for people.
func (d Density) String() string {
	pMin, pMax := d.Bounds()
	switch {
	case pMin == pMax:
		return fmt.Sprintf("p = %g", pMin)
	case d.Matrix != nil:
		return fmt.Sprintf("p from %g to %g (matrix)", pMin, pMax)
	}
	return fmt.Sprintf("p from %g to %g (%s)", pMin, pMax, d.Profile)
}

// Validate reports what is wrong with the density, if anything is.
func (d Density) Validate() error {
	if d.Matrix != nil {
		return d.validateMatrix()
	}
	for _, p := range []float64{d.PMin, d.PMax} {
		if !isProbability(p) {
			return fmt.Errorf("the probability %g is not between 0 and 1", p)
		}
	}
	switch {
	case d.PMin > d.PMax:
		return fmt.Errorf("p_min = %g is above p_max = %g", d.PMin, d.PMax)
	case d.Profile == "" && d.PMin < d.PMax:
		return errors.New("p_min and p_max differ, so a profile is needed: gradient, patches or random")
	case !slices.Contains([]Profile{"", Gradient, Patches, Random}, d.Profile):
		return fmt.Errorf("there is no profile %q: use gradient, patches or random", d.Profile)
	}
	return nil
}

func (d Density) validateMatrix() error {
	switch {
	case d.Profile != "":
		return errors.New("a density has a matrix or a profile, not both")
	case len(d.Matrix) == 0 || len(d.Matrix[0]) == 0:
		return errors.New("the matrix of probabilities is empty")
	}
	for i, row := range d.Matrix {
		if len(row) != len(d.Matrix[0]) {
			return fmt.Errorf("row %d of the matrix has %d probabilities, but row 1 has %d", i+1, len(row), len(d.Matrix[0]))
		}
		for j, p := range row {
			if !isProbability(p) {
				return fmt.Errorf("row %d, column %d of the matrix: the probability %g is not between 0 and 1", i+1, j+1, p)
			}
		}
	}
	return nil
}

func isProbability(p float64) bool { return p >= 0 && p <= 1 }

// at is the probability of the point (x, y) of a grid.
func (d *Density) at(side, x, y int) float64 {
	switch {
	case d.Matrix != nil:
		row := d.Matrix[band(y, len(d.Matrix), side)]
		return row[band(x, len(row), side)]
	case d.Profile == Gradient && side > 1:
		return d.between(float64(x) / float64(side-1))
	case d.Profile == Patches && (x*patchesPerSide/side+y*patchesPerSide/side)%2 == 1:
		return d.PMax
	case d.Profile == Random:
		return d.between(profileKey.unit(uint64(y)<<32 | uint64(x)))
	}
	return d.PMin
}

// band is which of so many equal bands across a side holds a coordinate.
func band(coordinate, bands, side int) int64 { return int64(coordinate) * int64(bands) / int64(side) }

// isLevel reports that, in each row, the points from first to last have one probability.
func (d *Density) isLevel(side, first, last int) bool {
	switch {
	case d.Matrix != nil:
		return band(first, len(d.Matrix[0]), side) == band(last, len(d.Matrix[0]), side)
	case d.Profile == Patches:
		return first*patchesPerSide/side == last*patchesPerSide/side
	}
	return d.PMin == d.PMax
}

// between interpolates. The conversions keep a processor from fusing a product with the sum.
func (d *Density) between(t float64) float64 {
	return min(max(float64(d.PMin*(1-t))+float64(d.PMax*t), d.PMin), d.PMax)
}
