package algebra

import (
	"math/big"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// constantAtom returns the atom of a positive number.
func (a *Algebra) constantAtom(x number) *atom {
	at := atom{kind: constant, signs: term.Positive, period: whole(1), value: x, term: x.term(a.pool)}
	if at.term.Is(2) {
		at.period, at.value = newRatio(1, 2), root2()
	}
	return a.add("constant "+x.key(), at)
}

// factorNumber writes x > 0 as powers of small primes, of the unit 1 + √2, and of what is left.
func (a *Algebra) factorNumber(x number) []factor {
	var factors []factor
	times := func(base number, power ratio) {
		factors = merge(factors, []factor{{a.constantAtom(base), power}}, ratio.add)
	}
	content := x.a()
	if !x.isRational() {
		content = new(big.Rat).SetFrac(
			new(big.Int).GCD(nil, nil, x.a().Num(), x.b().Num()), new(big.Int).Mul(x.a().Denom(), x.b().Denom()))
		content.Mul(content, new(big.Rat).SetInt(new(big.Int).GCD(nil, nil, x.a().Denom(), x.b().Denom())))
		x = a.times(x, rational(content).inverse())
		if x.a().Num().Bit(0) == 0 {
			x = a.times(x, root2().inverse())
			times(integer(2), newRatio(1, 2))
		}
		size := func(x number) *big.Rat { return new(big.Rat).Add(new(big.Rat).Abs(x.a()), new(big.Rat).Abs(x.b())) }
		for _, step := range []int64{1, -1} {
			unit := root2().add(integer(-step)) // (1 + √2)^−step
			for next := a.times(x, unit); size(next).Cmp(size(x)) < 0; next = a.times(x, unit) {
				x = next
				times(root2().add(integer(1)), whole(step))
			}
		}
		if x.key() != integer(1).key() {
			times(x, whole(1))
		}
	}
	a.factorInteger(content.Num(), func(base number, power int64) { times(base, whole(power)) })
	a.factorInteger(content.Denom(), func(base number, power int64) { times(base, whole(-power)) })
	return factors
}

func (a *Algebra) factorInteger(n *big.Int, times func(base number, power int64)) {
	const lastTrial = 1000
	var q, r big.Int
	n = new(big.Int).Set(n)
	for d := int64(2); d <= lastTrial && n.BitLen() > 1; d += 1 + d%2 {
		power := int64(0)
		for ; ; power++ {
			a.spend(n.BitLen() / 2048)
			if q.QuoRem(n, big.NewInt(d), &r); r.Sign() != 0 {
				break
			}
			n.Set(&q)
		}
		if power > 0 {
			times(integer(d), power)
		}
	}
	if n.BitLen() <= 1 {
		return
	}
	power := int64(1)
	for r.Mul(q.Sqrt(n), &q).Cmp(n) == 0 {
		n.Set(&q)
		power *= 2
	}
	times(rational(new(big.Rat).SetInt(n)), power)
}
