package sturm

import "math/big"

// Poly is a polynomial with whole coefficients, from the constant term up. The last is not 0, so 0 has none.
// The operations keep its signs, but may scale it by a positive number.
type Poly []*big.Int

// New returns a positive multiple of the polynomial with the given coefficients.
func New(coefficients []*big.Rat) Poly {
	scale := big.NewInt(1)
	for _, c := range coefficients {
		scale.Mul(scale, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, scale, c.Denom())))
	}
	p := make(Poly, len(coefficients))
	for i, c := range coefficients {
		p[i] = new(big.Int).Quo(scale, c.Denom())
		p[i].Mul(p[i], c.Num())
	}
	return p.primitive()
}

// primitive drops the leading zeros and the common factor, in place.
func (p Poly) primitive() Poly {
	for len(p) > 0 && p.lead().Sign() == 0 {
		p = p[:len(p)-1]
	}
	content := new(big.Int)
	for _, c := range p {
		content.GCD(nil, nil, content, c)
	}
	for _, c := range p {
		c.Quo(c, content)
	}
	return p
}

func (p Poly) lead() *big.Int { return p[len(p)-1] }

func (p Poly) bits() (n int) {
	for _, c := range p {
		n = max(n, c.BitLen())
	}
	return n
}

func zeros(n int) Poly {
	p := make(Poly, max(0, n))
	for i := range p {
		p[i] = new(big.Int)
	}
	return p
}

// times returns p·q, for two that are not 0.
func (p Poly) times(q Poly) Poly {
	product := zeros(len(p) + len(q) - 1)
	for i, a := range p {
		for j, b := range q {
			product[i+j].Add(product[i+j], new(big.Int).Mul(a, b))
		}
	}
	return product
}

func (p Poly) derivative() Poly {
	d := zeros(len(p) - 1)
	for i, c := range d {
		c.Mul(p[i+1], big.NewInt(int64(i+1)))
	}
	return d.primitive()
}

// divide returns the quotient and minus the remainder of p by d, each times a positive number.
func (p Poly) divide(d Poly) (quotient, minusRest Poly) {
	quotient, minusRest = zeros(len(p)-len(d)+1), p.times(Poly{big.NewInt(-1)})
	scale := new(big.Int).Abs(d.lead())
	for k := len(quotient) - 1; k >= 0; k-- {
		q := new(big.Int).Mul(minusRest[k+len(d)-1], big.NewInt(int64(-d.lead().Sign())))
		for _, c := range append(minusRest[:k+len(d):k+len(d)], quotient[k+1:]...) {
			c.Mul(c, scale)
		}
		quotient[k] = q
		for i, c := range d {
			minusRest[k+i].Add(minusRest[k+i], new(big.Int).Mul(q, c))
		}
	}
	return quotient.primitive(), minusRest.primitive()
}

// sign returns the sign of p(x).
func (p Poly) sign(x *big.Rat) int {
	value, power, product := new(big.Int), big.NewInt(1), new(big.Int)
	for i := len(p) - 1; i >= 0; i-- {
		value.Add(value.Mul(value, x.Num()), product.Mul(p[i], power))
		power.Mul(power, x.Denom())
	}
	return value.Sign()
}
