package term

import (
	"iter"
	"math/big"
	"math/bits"
)

// Op is the kind of a term.
type Op uint8

// The operations. Subtraction, division, roots, ceilings and the rest are written with these.
const (
	Const Op = iota // Value
	Var             // the variable Index
	Pi
	Add // A + B
	Mul // A·B
	Pow // A^B
	Exp
	Ln
	Abs
	Min
	Floor
	Binomial // A choose B
	Sum      // the sum of Body, as the variable Index runs from A to B
	Prod     // likewise the product; what is said of sums holds for products too
	Call     // Function of A
)

// Term is a node of the graph. It never changes, and two terms of one Pool are equal if their pointers are.
type Term struct {
	Op         Op
	A, B, Body *Term
	Value      *big.Rat
	Index      int
	Function   Function
	Vars       Set  // the free variables
	ID         int  // the order of creation
	total      bool // certainly defined everywhere
}

// Integer returns the value of a term that is a literal whole number, of at most 62 bits.
func (t *Term) Integer() (int64, bool) {
	if t.Op != Const || !t.Value.IsInt() || t.Value.Num().BitLen() > 62 {
		return 0, false
	}
	return t.Value.Num().Int64(), true
}

// Is reports whether t is the literal n.
func (t *Term) Is(n int64) bool {
	m, ok := t.Integer()
	return ok && m == n
}

// IsHalf reports whether t is the literal 1/2.
func (t *Term) IsHalf() bool { return t.Op == Const && t.Value.Cmp(big.NewRat(1, 2)) == 0 }

// Parts returns the distinct nodes of t, each after its operands. It does not enter the body of a sum.
func (t *Term) Parts() []*Term {
	var parts []*Term
	seen := map[*Term]bool{nil: true}
	var visit func(*Term)
	visit = func(t *Term) {
		if !seen[t] {
			seen[t] = true
			visit(t.A)
			visit(t.B)
			parts = append(parts, t)
		}
	}
	visit(t)
	return parts
}

// MaxVars is the number of variables that a Set can hold.
const MaxVars = 64

// Set is a set of variables.
type Set uint64

// Only returns the set of one variable.
func Only(index int) Set { return 1 << index }

// Has reports whether the variable is in s.
func (s Set) Has(index int) bool { return s&Only(index) != 0 }

// Len returns the number of variables in s.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// Last returns the greatest variable of s, which must not be empty.
func (s Set) Last() int { return bits.Len64(uint64(s)) - 1 }

// All yields the variables in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(bits.TrailingZeros64(uint64(rest))); {
			rest &= rest - 1
		}
	}
}
