package approx

import (
	"math"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// directCalls is how many values of exp and ln bigfloat computes itself. At tens of microseconds
// each it would take far longer on a long formula than the certified evaluation does, so later
// values are assembled from tables of its results.
const directCalls = 24

// library serialises calls to bigfloat, whose cache of π is not synchronised.
var library sync.Mutex

func call(f func(*big.Float) *big.Float, x *big.Float) *big.Float {
	library.Lock()
	defer library.Unlock()
	return f(x)
}

// timesLn2 returns n·ln 2, in a buffer.
func (c *Calculator) timesLn2(n int) *big.Float {
	if c.ln2 == nil {
		c.ln2 = call(bigfloat.Log, c.float().SetInt64(2))
	}
	return c.t1.Mul(c.ln2, c.t2.SetInt64(int64(n)))
}

// Exp returns e^x.
func (c *Calculator) Exp(x Number) Number {
	size := magnitude(x.Value)
	switch {
	case size > 30 && x.Value.Sign() < 0 && !x.unsure():
		return Number{c.float(), -1 << 30}
	case size > 30 || x.Err+Slack > -4:
		return c.Fail()
	case size < -int64(c.prec):
		return Number{c.Int(1).Value, x.size()}
	}
	// bigfloat.Exp starts from a float64, and loses digits where that underflows. So it sees only [0, ln 2].
	approximate, _ := x.Value.Float64()
	n := int(math.Floor(approximate / math.Ln2))
	r := c.r.Sub(x.Value, c.timesLn2(n))
	var v *big.Float
	if c.calls++; c.calls <= directCalls {
		v = call(bigfloat.Exp, r)
	} else {
		v = c.expByTable(r, approximate-float64(n)*math.Ln2)
	}
	v.SetMantExp(v, n)
	return Number{v, magnitude(v) + max(x.Err, max(size, 0)-int64(c.prec))}
}

// Ln returns the natural logarithm of x.
func (c *Calculator) Ln(x Number) Number {
	// bigfloat.Log panics on a negative argument, and is slow on a huge one. So it sees only [1/2, 1).
	if x.unsure() || x.Value.Sign() < 0 {
		return c.Fail()
	}
	if x.Err == none && magnitude(x.Value) == 1 && x.Value.IsInt() {
		return c.Int(0)
	}
	n := x.Value.MantExp(&c.r)
	m := c.r.SetPrec(c.prec)
	var v *big.Float
	if c.calls++; c.calls <= directCalls {
		v = call(bigfloat.Log, m)
	} else {
		v = c.lnByTable(m)
	}
	v = c.float().Add(v, c.timesLn2(n))
	return Number{v, max(x.Err-int64(n), max(magnitude(v), 0)-int64(c.prec))}
}

// tables holds e^(i/256^(level+1)) as powers of bigfloat's e^(1/256^(level+1)),
// and the Taylor coefficients for what is left of an argument.
type tables struct {
	powers       [4][256]big.Float
	expTaylor    []*big.Float // 1/k!
	lnTaylor     []*big.Float // of ln(1 + z)/z
	rest, series big.Float
}

// grid is the step of the tables.
const grid = 1.0 / (1 << 32)

func (c *Calculator) table() *tables {
	if c.tables != nil {
		return c.tables
	}
	t := new(tables)
	for level := range t.powers {
		powers := &t.powers[level]
		base := call(bigfloat.Exp, c.float().SetFloat64(math.Ldexp(1, -8*(level+1))))
		powers[0].SetPrec(c.prec).SetInt64(1)
		for i := 1; i < len(powers); i++ {
			powers[i].Mul(&powers[i-1], base)
		}
	}
	one := c.float().SetInt64(1)
	inverseFactorial := one
	for k := 1; k <= int(c.prec)/20+1; k++ {
		t.expTaylor = append(t.expTaylor, inverseFactorial)
		t.lnTaylor = append(t.lnTaylor, c.float().Quo(one, big.NewFloat(float64(k*(k%2*2-1)))))
		inverseFactorial = c.float().Quo(inverseFactorial, big.NewFloat(float64(k)))
	}
	t.rest.SetPrec(c.prec)
	t.series.SetPrec(c.prec)
	c.tables = t
	return t
}

// onGrid returns the number of steps of the grid that is nearest to y.
func onGrid(y float64) uint32 { return uint32(max(y, 0)/grid + 0.5) }

// timesExp sets z to x·e^(steps·grid). Neither is one of the buffers t1 and t2.
func (c *Calculator) timesExp(z, x *big.Float, steps uint32) *big.Float {
	p := &c.table().powers
	c.t1.Mul(x, &p[0][uint8(steps>>24)])
	c.t2.Mul(&c.t1, &p[1][uint8(steps>>16)])
	c.t1.Mul(&c.t2, &p[2][uint8(steps>>8)])
	return z.Mul(&c.t1, &p[3][uint8(steps)])
}

// taylor returns Σ coefficients[k]·z^k in a buffer, for |z| below 2^-20.
func (c *Calculator) taylor(coefficients []*big.Float, z *big.Float) *big.Float {
	last := min(int(int64(c.prec)/max(-magnitude(z), 1)), len(coefficients)-1)
	sum := c.tables.series.Set(coefficients[last])
	for k := last - 1; k >= 0; k-- {
		sum.Add(c.t1.Mul(sum, z), coefficients[k])
	}
	return sum
}

func (c *Calculator) expByTable(r *big.Float, approximate float64) *big.Float {
	t, steps := c.table(), onGrid(approximate)
	t.rest.Sub(r, c.t1.SetFloat64(float64(steps)*grid))
	return c.timesExp(c.float(), c.taylor(t.expTaylor, &t.rest), steps)
}

// lnByTable returns ln m = ln(1 + z) - y in a buffer, where z = m·e^y - 1.
func (c *Calculator) lnByTable(m *big.Float) *big.Float {
	approximate, _ := m.Float64()
	t, steps := c.table(), onGrid(-math.Log(approximate))
	t.rest.Sub(c.timesExp(&t.series, m, steps), &t.powers[0][0])
	c.t2.Mul(c.taylor(t.lnTaylor, &t.rest), &t.rest)
	return t.series.Sub(&c.t2, c.t1.SetFloat64(float64(steps)*grid))
}
