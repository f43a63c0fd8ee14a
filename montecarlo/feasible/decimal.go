package feasible

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
)

// A decimal is digits·10^exp, exactly. Its operations reuse its storage.
type decimal struct {
	digits big.Int
	exp    int
}

// setText reads a number that parseNumber has accepted.
func (d *decimal) setText(text []byte) {
	d.exp = 0
	if i := bytes.IndexAny(text, "eE"); i >= 0 {
		d.exp, _ = strconv.Atoi(string(text[i+1:]))
		text = text[:i]
	}
	var buffer [32]byte
	whole, fraction, _ := bytes.Cut(text, []byte("."))
	digits := append(append(buffer[:0], whole...), fraction...)
	d.exp -= len(fraction)
	if small, err := strconv.ParseInt(string(digits), 10, 64); err == nil {
		d.digits.SetInt64(small)
	} else {
		d.digits.SetString(string(digits), 10)
	}
}

// setFloat takes the shortest decimal that reads back as v, which is how files hold it.
func (d *decimal) setFloat(v float64) {
	var buffer [32]byte
	d.setText(strconv.AppendFloat(buffer[:0], v, 'e', -1, 64))
}

// align gives both numbers the same exponent, and changes neither value.
func (d *decimal) align(e *decimal) {
	if d.exp < e.exp {
		d, e = e, d
	}
	var factor big.Int
	for d.exp > e.exp {
		step := min(d.exp-e.exp, 18)
		d.digits.Mul(&d.digits, factor.SetInt64(int64(math.Pow10(step))))
		d.exp -= step
	}
}

func (d *decimal) cmp(e *decimal) int {
	d.align(e)
	return d.digits.Cmp(&e.digits)
}

// setSquaredGap sets d to (a − b)², and spoils a.
func (d *decimal) setSquaredGap(a, b *decimal) {
	a.align(b)
	a.digits.Sub(&a.digits, &b.digits)
	d.digits.Mul(&a.digits, &a.digits)
	d.exp = 2 * a.exp
}

func (d *decimal) add(e *decimal) {
	d.align(e)
	d.digits.Add(&d.digits, &e.digits)
}

func (d *decimal) text() string { return d.digits.String() + "e" + strconv.Itoa(d.exp) }

func (d *decimal) rat() *big.Rat {
	r, _ := new(big.Rat).SetString(d.text())
	return r
}

// roundUp returns the least float64 whose shortest decimal is at least d.
func (d *decimal) roundUp() float64 {
	nearest, _ := strconv.ParseFloat(d.text(), 64)
	var written decimal
	if written.setFloat(nearest); written.cmp(d) < 0 {
		return math.Nextafter(nearest, math.Inf(1))
	}
	return nearest
}
