package certify

import (
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// A term is a formula as Coq reads it. Two terms are the same if their texts are.
type term struct {
	op   string // "num", "var", "neg", one of + - * / ^, Coq's name of a function, "fun", or the op of a prop
	args []*term
	num  *big.Int
	text string
}

var levels = map[string]int{"neg": -3, "+": -3, "-": -3, "*": -2, "/": -2, "^": -1}

// at writes t, in brackets if it binds less tightly than a level. Level 1 is that of an argument.
func (t *term) at(level int) string {
	if len(t.args) > 0 && (levels[t.op] < level || t.op == "neg") {
		return "(" + t.text + ")"
	}
	return t.text
}

func (t *term) String() string { return t.at(1) }

func apply(op string, args ...*term) *term {
	t := &term{op: op, args: args, text: op}
	switch level, isSign := levels[op]; {
	case op == "neg" && args[0].op == "num":
		return integer(new(big.Int).Neg(args[0].num))
	case op == "neg":
		t.text = "- " + args[0].at(1)
	case op == "^":
		t.text = args[0].at(0) + " ^ " + args[1].text
	case op == "fun":
		t.text = "fun " + args[0].text + " => " + args[1].text
	case isSign:
		t.text = args[0].at(level) + " " + op + " " + args[1].at(level+1)
	default:
		for _, arg := range args {
			t.text += " " + arg.at(1)
		}
	}
	return t
}

func integer(n *big.Int) *term {
	if n.Sign() < 0 {
		return &term{op: "num", num: n, text: "(" + n.String() + ")"}
	}
	return &term{op: "num", num: n, text: n.String()}
}

func number(n int) *term { return integer(big.NewInt(int64(n))) }

func fraction(r *big.Rat) *term {
	if r.IsInt() {
		return integer(r.Num())
	}
	return apply("/", integer(r.Num()), integer(r.Denom()))
}

var zero, one = number(0), number(1)

// taken matches the names that mean something else in a certificate.
var taken = regexp.MustCompile(`^(H\d+|R|PI|ln|exp|sqrt|sin|cos|tan|atan|asin|acos|Rabs|Rmin|Rmax|Rpower|_|as|at|by|in|if|is|of|end|fix|for|fun|let|mod|Set|Prop|Type|else|then|with|cofix|match|using|where|exists|forall|return)$`)

// variable keeps the user's name, with a prime if it is taken.
func variable(name string) *term {
	if _, ours := prelude[name]; ours || taken.MatchString(name) {
		name += "'"
	}
	return named(name)
}

var functions = map[expr.Op]string{
	expr.OpPi: "PI", expr.OpNeg: "neg", expr.OpAdd: "+", expr.OpSub: "-", expr.OpMul: "*", expr.OpDiv: "/", expr.OpPow: "power",
	expr.OpSqrt: "sqrt", expr.OpExp: "exp", expr.OpLn: "ln", expr.OpLog2: "log2", expr.OpLog10: "log10", expr.OpAbs: "Rabs",
	expr.OpMin: "Rmin", expr.OpMax: "Rmax", expr.OpFloor: "floor", expr.OpCeil: "ceil",
	expr.OpSin: "sin", expr.OpCos: "cos", expr.OpTan: "tan", expr.OpAtan: "atan",
	expr.OpSum: "Sum", expr.OpProd: "Product", expr.OpFactorial: "factorial", expr.OpBinomial: "binomial",
}

// maxLiteral is the largest exponent that is written as a natural number, which Coq keeps in unary.
const maxLiteral = 1000

// maxParts limits the numbers, variables and operations of a statement, with its definitions written out.
const maxParts = 5000

// A reader turns formulas into terms, and keeps the first error.
type reader struct {
	err   error
	parts int
}

func (r *reader) term(e *expr.Expr) *term {
	op, known := functions[e.Op()]
	switch r.parts++; {
	case r.parts > maxParts:
		r.err = fmt.Errorf("its formulas have more than %d parts", maxParts)
		return one
	case e.Op() == expr.OpNumber:
		return fraction(e.Number())
	case e.Op() == expr.OpVar:
		return variable(e.Name())
	case e.Op() == expr.OpE:
		return apply("exp", one)
	case !known:
		r.err = fmt.Errorf("certificates do not cover %v", e.Op())
		return one
	}
	var args []*term
	for _, arg := range e.Args() {
		args = append(args, r.term(arg))
	}
	if op == "Sum" || op == "Product" {
		args[2] = apply("fun", variable(e.Name()), args[2])
	}
	if op == "power" && args[1].op == "num" && args[1].num.CmpAbs(big.NewInt(maxLiteral)) <= 0 {
		if args[1].num.Sign() < 0 {
			return apply("/", one, apply("^", args[0], apply("neg", args[1])))
		}
		op = "^"
	}
	return apply(op, args...)
}

// put substitutes values for the parts that have these texts, all at once. It renames an index that would capture a variable.
func (t *term) put(values map[string]*term) *term {
	if value := values[t.text]; value != nil {
		return value
	}
	if len(t.args) == 0 {
		return t
	}
	if t.op == "fun" {
		index := fresh(t.args[0].text, append(slices.Collect(maps.Values(values)), t)...)
		inner := maps.Clone(values)
		inner[t.args[0].text] = index
		return apply("fun", index, t.args[1].put(inner))
	}
	args := make([]*term, len(t.args))
	for i, arg := range t.args {
		args[i] = arg.put(values)
	}
	if slices.Contains([]string{"<", "<=", "<>", "whole", "has_power", "holds"}, t.op) {
		return prop{args[0], t.op, args[1]}.term()
	}
	return apply(t.op, args...)
}

// named returns the variable that Coq knows by a name.
func named(name string) *term { return &term{op: "var", text: name} }

// fresh returns a variable that none of the terms has, by adding primes to a name.
func fresh(name string, terms ...*term) *term {
	for slices.ContainsFunc(terms, func(t *term) bool { return t.has(name) }) {
		name += "'"
	}
	return named(name)
}

// of applies a fun to a value.
func (t *term) of(value *term) *term { return t.args[1].put(map[string]*term{t.args[0].text: value}) }

// parts lists t after all that it is made of, but does not look into a fun.
func (t *term) parts() (all []*term) {
	if t.op == "fun" {
		return nil
	}
	for _, arg := range t.args {
		all = append(all, arg.parts()...)
	}
	return append(all, t)
}

func (t *term) has(name string) bool {
	if t.op == "fun" && t.args[0].text == name {
		return false
	}
	return t.text == name || slices.ContainsFunc(t.args, func(arg *term) bool { return arg.has(name) })
}

// uses reports whether some part of t has one of the ops.
func (t *term) uses(ops ...string) bool {
	return slices.ContainsFunc(t.parts(), func(part *term) bool { return slices.Contains(ops, part.op) })
}

// A prop compares two terms, or applies whole or has_power to them. If op is "holds", a is a for_each.
type prop struct {
	a  *term
	op string
	b  *term
}

func (p prop) String() string {
	switch p.op {
	case "whole":
		return "whole " + p.a.at(1)
	case "holds":
		return p.a.text
	case "has_power":
		return strings.Join([]string{p.op, p.a.at(1), p.b.at(1)}, " ")
	}
	return p.a.text + " " + p.op + " " + p.b.text
}

// term packs a prop, so that it can stand in a fun.
func (p prop) term() *term { return &term{op: p.op, args: []*term{p.a, p.b}, text: p.String()} }

func (p prop) put(values map[string]*term) prop { return prop{p.a.put(values), p.op, p.b.put(values)} }

func (p prop) gap() *term { return apply("-", p.b, p.a) }

func below(strict bool, a, b *term) prop {
	if strict {
		return prop{a, "<", b}
	}
	return prop{a, "<=", b}
}

// prop reads a relation, and turns > and >= round.
func (r *reader) prop(relation expr.Relation) prop {
	a, b := r.term(relation.Left), r.term(relation.Right)
	return map[expr.Comparison]prop{
		expr.Less: {a, "<", b}, expr.LessEqual: {a, "<=", b}, expr.Greater: {b, "<", a}, expr.GreaterEqual: {b, "<=", a},
		expr.Equal: {a, "=", b}, expr.NotEqual: {a, "<>", b},
	}[relation.Op]
}
