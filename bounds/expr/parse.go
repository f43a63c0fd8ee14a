package expr

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mebcheck/mebcheck/internal/quadratic"
)

// Syntax holds the choices of notation. Its zero value is the default.
type Syntax struct {
	LogBase *Expr // the base of log; nil for 2
}

// Parse reads a formula in the default syntax. An error is a *SyntaxError.
func Parse(text string) (*Expr, error) { return Syntax{}.Parse(text) }

// MustParse is Parse for a formula in a program's source. It panics on an error.
func MustParse(text string) *Expr {
	e, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return e
}

// Parse reads a formula. An error is a *SyntaxError.
func (s Syntax) Parse(text string) (*Expr, error) {
	p := s.parser(text)
	e := p.sum()
	if err := p.finish(); err != nil {
		return nil, err
	}
	return e, nil
}

// Name returns the spelling that formulas use for a variable: "eps" for "ε", and "x_1" for "x₁".
func Name(text string) (string, error) {
	t := scan(text, 0)
	if t.kind != tokenName || scan(text, t.end).kind != tokenEnd {
		return "", fmt.Errorf("%.40q is not a name: a name is a letter followed by letters, digits or _", text)
	}
	if reserved(t.text) {
		return "", fmt.Errorf("%s is built in, and cannot name a variable", t.text)
	}
	return t.text, nil
}

// parser reads by recursive descent:
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-" | "√") signed | atom [superscript | "^" signed]
//	atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
//
// After the first error it sees only the end of the text, and what it returns is discarded.
type parser struct {
	Syntax
	text       string
	last, next token
	depth      int
	bits       int // of the numbers read so far
	vars       map[string]*Expr
	recent     [64]struct {
		text   string
		number *Expr
	}
	err *SyntaxError
}

func (s Syntax) parser(text string) *parser {
	p := &parser{Syntax: s, text: text, vars: map[string]*Expr{}}
	if len(text) > MaxLength {
		p.failWith(0, limitf("a formula may have %d bytes", MaxLength))
	}
	p.advance()
	return p
}

func (p *parser) advance() {
	if p.err != nil {
		return
	}
	p.last, p.next = p.next, scan(p.text, p.next.end)
	if p.next.kind == tokenBad {
		p.fail(p.next.start, p.next.text)
	}
}

func (p *parser) sees(sign string) bool { return p.next.kind == tokenSign && p.next.text == sign }

func (p *parser) accept(sign string) bool {
	if !p.sees(sign) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) fail(offset int, message string) *Expr {
	return p.failWith(offset, errors.New(message))
}

func (p *parser) failWith(offset int, cause error) *Expr {
	if p.err == nil {
		p.err = &SyntaxError{p.text, offset, cause.Error(), cause}
	}
	p.next = token{}
	return Int(0)
}

// finish requires the end of the text.
func (p *parser) finish() error {
	if p.next.kind != tokenEnd {
		p.unexpected()
	}
	if p.err != nil {
		return p.err
	}
	return nil
}

// unexpected reports a token that cannot follow a complete formula.
func (p *parser) unexpected() {
	t := p.next
	written := fmt.Sprintf("%.20q", p.text[t.start:t.end])
	_, compares := comparisonOf(t)
	switch {
	case p.sees(","):
		p.fail(t.start, `unexpected ",": write numbers as in 1000.5`)
	case compares:
		p.fail(t.start, "unexpected "+written+": a value is wanted here, and not a comparison")
	case t.kind == tokenNumber || t.kind == tokenName || p.sees("√") || p.opener() != "":
		p.fail(t.start, "an operator is missing before "+written+": write * to multiply")
	default:
		p.fail(t.start, "unexpected "+written)
	}
}

// link is an operand of a chain such as a - b + c.
type link struct {
	operand *Expr
	inverse bool // it is subtracted, or divides
}

// chain joins operands from the left. A long chain becomes a balanced tree, so that its length adds no depth.
func chain(links []link, op, inverse Op) *Expr {
	const short = 16
	if len(links) > short {
		left, right := links[:len(links)/2], links[len(links)/2:]
		switch {
		case right[0].inverse && op == OpAdd:
			right[0] = link{operand: Neg(right[0].operand)}
		case right[0].inverse:
			right[0] = link{operand: Div(Int(1), right[0].operand)}
		}
		return node(op, chain(left, op, inverse), chain(right, op, inverse))
	}
	e := links[0].operand
	for _, l := range links[1:] {
		if l.inverse {
			e = node(inverse, e, l.operand)
		} else {
			e = node(op, e, l.operand)
		}
	}
	return e
}

func (p *parser) sum() *Expr {
	links := append(make([]link, 0, 4), link{operand: p.product()})
	for p.accept("+") || p.accept("-") {
		inverse := p.last.text == "-"
		links = append(links, link{p.product(), inverse})
	}
	return chain(links, OpAdd, OpSub)
}

func (p *parser) product() *Expr {
	links := append(make([]link, 0, 4), link{operand: p.signed()})
	for p.accept("*") || p.accept("/") || p.juxtaposed(links[len(links)-1]) {
		inverse := p.last.text == "/"
		links = append(links, link{p.signed(), inverse})
	}
	return chain(links, OpMul, OpDiv)
}

// juxtaposed reports a product without a sign that has one reading only, because a plain number or π starts it:
// 2π, 45√2 and 5(1 - x), but not 1/2π or 2^3π.
func (p *parser) juxtaposed(before link) bool {
	e := before.operand
	if e.op == OpNeg {
		e = e.args[0]
	}
	return (e.op == OpNumber || e.op == OpPi) && !before.inverse &&
		(p.sees("√") || p.sees("(") || p.next.kind == tokenName && p.text[p.next.start:p.next.end] == "π")
}

func (p *parser) signed() *Expr {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxDepth+1:
		return p.failWith(p.next.start, limitf("a formula may be nested %d deep", MaxDepth))
	case p.accept("+"):
		return p.signed()
	case p.accept("-"):
		return Neg(p.signed())
	case p.accept("√"):
		return node(OpSqrt, p.signed())
	}
	base := p.atom()
	if p.accept("^") {
		return Pow(base, p.signed())
	}
	if t := p.next; t.kind == tokenSuperscript {
		p.advance()
		power, err := Parse(t.text)
		if err != nil || !isWhole(strings.TrimLeft(t.text, "+-")) {
			return p.fail(t.start, "malformed exponent")
		}
		return Pow(base, power)
	}
	return base
}

// opener returns the bracket that closes the next token, if that opens one.
func (p *parser) opener() string {
	if p.next.kind != tokenSign {
		return ""
	}
	return closers[p.next.text]
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}

func (p *parser) atom() *Expr {
	t := p.next
	switch closer := p.opener(); {
	case t.kind == tokenNumber:
		p.advance()
		return p.number(t)
	case t.kind == tokenName:
		p.advance()
		return p.named(t)
	case closer != "":
		p.advance()
		e := p.sum()
		p.close(t, closer)
		switch closer {
		case "⌋":
			return node(OpFloor, e)
		case "⌉":
			return node(OpCeil, e)
		}
		return e
	case t.kind != tokenEnd:
		return p.fail(t.start, fmt.Sprintf("expected a number, a name or a bracket, but found %.20q", p.text[t.start:t.end]))
	case p.last.kind == tokenEnd:
		return p.fail(0, "the formula is empty")
	}
	return p.fail(p.last.end, fmt.Sprintf("the formula ends too early: a value must follow %q", p.text[p.last.start:p.last.end]))
}

// number reads a literal. One that recurs soon, as they do in long sums, is stored once.
func (p *parser) number(t token) *Expr {
	slot := &p.recent[(int(t.text[len(t.text)-1])+10*len(t.text))%len(p.recent)]
	if slot.text != t.text {
		e, err := parseNumber(t.text)
		if err != nil {
			return p.failWith(t.start, err)
		}
		if e.op == OpNumber {
			p.bits += quadratic.FromRat(e.number).Bits()
		}
		if p.bits > bitsFor(maxFigures) {
			return p.failWith(t.start, limitf("the numbers of a formula, written out, may have %d digits together", maxFigures))
		}
		slot.text, slot.number = t.text, e
	}
	return slot.number
}

// close requires the bracket that matches open.
func (p *parser) close(open token, closer string) {
	switch {
	case p.accept(closer):
	case p.next.kind == tokenEnd:
		p.fail(open.start, fmt.Sprintf("this %q is never closed: add %q", open.text, closer))
	default:
		p.unexpected()
	}
}
