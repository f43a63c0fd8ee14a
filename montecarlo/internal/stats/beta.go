package stats

import "math"

// beta is the law of z = ln(x/y), where x follows Beta(a, b) and y = 1 − x.
// From z, both x and y are had to full precision, however near either is to 0.
type beta struct{ a, b float64 }

func logistic(z float64) float64 { return 1 / (1 + math.Exp(-z)) }

func logLogistic(z float64) float64 { return min(z, 0) - math.Log1p(math.Exp(-math.Abs(z))) }

// quantile solves logCDF(z) = ln p for 0 < p ≤ 1/2 by Newton's method. The density of z is
// log-concave, and so logCDF is concave: after the first step, z rises to the root.
func (d beta) quantile(p float64) float64 {
	z := math.Log(d.a / d.b)
	for range 200 {
		logCDF := d.logCDF(z)
		step := (math.Log(p) - logCDF) * math.Exp(logCDF-d.logDensity(z))
		if z += step; math.Abs(step) < 1e-12 {
			break
		}
	}
	return z
}

// shortfall is λ = ay − bx, which is a + b times the distance by which x is below its mean.
func (d beta) shortfall(z float64) float64 { return d.a*logistic(-z) - d.b*logistic(z) }

// logCDF is ln I_x(a, b).
func (d beta) logCDF(z float64) float64 {
	if d.shortfall(z) < 0 {
		other := beta{d.b, d.a}
		return math.Log1p(-math.Exp(other.logDensity(-z)) / other.fraction(-z))
	}
	return d.logDensity(z) - math.Log(d.fraction(z))
}

// logDensity is ln(xᵃ yᵇ / B(a, b)), in Stirling's form, where no large terms cancel.
func (d beta) logDensity(z float64) float64 {
	a, b, n, lambda := d.a, d.b, d.a+d.b, d.shortfall(z)
	// deviance is k (u − ln(1 + u)), where 1 + u = n·logistic(z)/k.
	deviance := func(k, u, z float64) float64 {
		if u < -0.5 {
			return k * (u - math.Log(n/k) - logLogistic(z))
		}
		return k * (u - math.Log1p(u))
	}
	return math.Log(a*b/(2*math.Pi*n))/2 + stirlingError(n) - stirlingError(a) - stirlingError(b) -
		deviance(a, -lambda/a, z) - deviance(b, lambda/b, -z)
}

// stirlingError is ln Γ(x) − ((x − 1/2) ln x − x + ln √(2π)).
func stirlingError(x float64) float64 {
	if x < 20 {
		logGamma, _ := math.Lgamma(x)
		return logGamma - (x-0.5)*math.Log(x) + x - math.Log(2*math.Pi)/2
	}
	s := 1 / (x * x)
	return (1.0/12 - s*(1.0/360-s*(1.0/1260-s/1680))) / x
}

// fraction is the density over I_x(a, b), for λ ≥ 0: DiDonato and Morris's
// continued fraction, evaluated by Lentz's method.
func (d beta) fraction(z float64) float64 {
	a, b, x, y, lambda := d.a, d.b, logistic(z), logistic(-z), d.shortfall(z)
	value := a * (lambda + 1) / (a + 1)
	upper, lower := value, 0.0
	for m := 1.0; ; m++ {
		w := m * (b - m) * x / (a + 2*m - 1)
		numerator := w * (a + m - 1) * (a + b + m - 1) * x / (a + 2*m - 1)
		denominator := m + w + (a+m)*(lambda+1+m*(1+y))/(a+2*m+1)
		upper, lower = denominator+numerator/upper, 1/(denominator+numerator*lower)
		if value *= upper * lower; !(math.Abs(upper*lower-1) > 1e-15) {
			return value
		}
	}
}
