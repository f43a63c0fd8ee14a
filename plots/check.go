package plots

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxPanels limits the panels of one figure.
const MaxPanels = 12

// maxMarks limits the points, corners, discs and dots of one figure together.
const maxMarks = 200_000

// check refuses a figure that cannot be drawn faithfully.
func (f Figure) check() error {
	if len(f.Panels) == 0 {
		return errors.New("the figure has no panel")
	}
	if len(f.Panels) > MaxPanels {
		return fmt.Errorf("the figure has %d panels, above the limit of %d", len(f.Panels), MaxPanels)
	}
	if marks := f.marks(); marks > maxMarks {
		return fmt.Errorf("the figure has %d points and shapes, above the limit of %d", marks, maxMarks)
	}
	for i, p := range f.Panels {
		if err := p.check(); err != nil {
			return fmt.Errorf("panel %d: %w", i+1, err)
		}
	}
	return nil
}

func (f Figure) marks() int {
	count := 0
	for _, p := range f.Panels {
		count += len(p.Bands)
		for _, s := range p.Series {
			count += len(s.Points)
		}
		for _, l := range p.Layers {
			count += len(l.Discs) + len(l.Dots)
			for _, polygon := range l.Polygons {
				count += len(polygon)
			}
		}
	}
	return count
}

func (p Panel) check() error {
	for _, a := range []Axis{p.X, p.Y} {
		if a.Min != a.Max && (a.Min > a.Max || a.check(a.Min, a.Max) != nil) {
			return fmt.Errorf("the axis %q cannot run from %g to %g", a.Label, a.Min, a.Max)
		}
		if a.Min != a.Max && a.tooClose(a.transform(a.Min), a.transform(a.Max)) {
			return fmt.Errorf("an axis cannot run from %g to %g, which are too close to tell apart: give a wider range", a.Min, a.Max)
		}
		if err := a.check(a.Ticks...); err != nil {
			return err
		}
		if a.Log && len(p.Layers) > 0 {
			return errors.New("a map cannot have a logarithmic axis")
		}
	}
	for _, s := range p.Series {
		if err := p.checkSeries(s); err != nil {
			return fmt.Errorf("series %q: %w", s.Label, err)
		}
	}
	for _, l := range p.Layers {
		if l.Style < 0 || slices.ContainsFunc(l.Discs, func(d Disc) bool { return d.Radius < 0 }) {
			return fmt.Errorf("layer %q: a style or a radius is negative", l.Label)
		}
	}
	for _, b := range p.Bands {
		if b.Style < 0 || b.From > b.To || p.X.check(b.From, b.To) != nil {
			return fmt.Errorf("band %q: it cannot have the style %d and run from %g to %g", b.Label, b.Style, b.From, b.To)
		}
	}
	xs, ys := p.extent()
	if len(xs) == 0 {
		return errors.New("there is nothing to draw")
	}
	return errors.Join(p.X.check(xs...), p.Y.check(ys...))
}

func (p Panel) checkSeries(s Series) error {
	switch {
	case !slices.Contains([]Kind{Certified, Formula, Sampled, Estimated, AtLeast, AtMost, Observed, Published}, s.Kind):
		return fmt.Errorf("%q is not a kind of series", s.Kind)
	case s.Shade < NoShade || s.Shade > Between:
		return fmt.Errorf("%d is not a side to shade", s.Shade)
	case s.Shade == Between && (s.Level || !s.isLine()):
		return errors.New("only a curve can be shaded between its ends")
	case s.Style < 0:
		return errors.New("the style is negative")
	case s.Level && (len(s.Points) != 1 || math.IsNaN(s.Points[0].Y)):
		return errors.New("a level has exactly one value")
	}
	for _, pt := range s.Points {
		if !math.IsNaN(pt.Y) && pt.hasInterval() && (math.IsNaN(pt.Lo+pt.Hi) || pt.Lo > pt.Hi) {
			return fmt.Errorf("%g to %g is not an interval", pt.Lo, pt.Hi)
		}
	}
	return nil
}

func (a Axis) check(values ...float64) error {
	for _, v := range values {
		switch {
		case math.IsNaN(v) || math.IsInf(v, 0):
			return fmt.Errorf("%g cannot be drawn on the axis %q", v, a.Label)
		case a.Log && v <= 0:
			return fmt.Errorf("%g cannot be drawn on the logarithmic axis %q", v, a.Label)
		}
	}
	return nil
}

// extent returns the coordinates that the axes have to hold.
func (p Panel) extent() (xs, ys []float64) {
	for _, s := range p.Series {
		for _, pt := range s.Points {
			if math.IsNaN(pt.Y) {
				continue
			}
			if ys = append(ys, pt.Y); !s.Level {
				xs = append(xs, pt.X)
			}
			for _, end := range []float64{pt.Lo, pt.Hi} {
				if (!s.isLine() || s.Shade == Between) && pt.hasInterval() && !math.IsInf(end, 0) && (end > 0 || !p.Y.Log) {
					ys = append(ys, end)
				}
			}
		}
	}
	for _, l := range p.Layers {
		for _, pt := range slices.Concat(slices.Concat(l.Polygons...), l.Dots) {
			xs, ys = append(xs, pt.X), append(ys, pt.Y)
		}
		for _, d := range l.Discs {
			xs, ys = append(xs, d.X-d.Radius, d.X+d.Radius), append(ys, d.Y-d.Radius, d.Y+d.Radius)
		}
	}
	return xs, ys
}
