package expr

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mebcheck/mebcheck/internal/quadratic"
	"github.com/mebcheck/mebcheck/internal/wording"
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

// Parse reads a formula, which is LaTeX if it has a backslash, a dollar sign or "_{". An error is a *SyntaxError.
func (s Syntax) Parse(text string) (*Expr, error) {
	var e *Expr
	if err := s.read(text, func(p *parser) { e = p.group() }); err != nil {
		return nil, err
	}
	return e, nil
}

// read has a rule read all of text. Text such as n(n+1)^{2} has no mark of LaTeX but its braces, and is LaTeX if it is not plain.
func (s Syntax) read(text string, rule func(*parser)) error {
	p := s.parser(text, isLaTeX(text))
	rule(p)
	err := p.finish()
	if err != nil && !p.latex && strings.Contains(text, "^{") {
		p = s.parser(text, true)
		if rule(p); p.finish() == nil {
			return nil
		}
	}
	return err
}

// Reading returns a formula or a chain of relations in the plain notation, to show how it is read.
// It returns "" if text does not parse, or if it has neither LaTeX nor a shorthand such as 2x, n! or np.log.
func (s Syntax) Reading(text string) string {
	var first *Expr
	var relations []Relation
	var reread bool
	err := s.read(text, func(p *parser) {
		first, relations = p.relations()
		reread = p.reread
	})
	if err != nil || !reread {
		return ""
	}
	var plain strings.Builder
	plain.WriteString(first.String())
	for _, r := range relations {
		fmt.Fprintf(&plain, " %s %v", r.Op, r.Right)
	}
	return plain.String()
}

// Name returns the spelling that formulas use for a variable: "eps" for "ε", "x_1" for "x₁", and "p_min" for `p_{\min}`.
func Name(text string) (string, error) {
	if isLaTeX(text) {
		if e, err := Parse(text); err == nil && len(e.args) == 0 {
			text = e.String()
		}
	}
	t := scan(text, 0)
	if t.kind != tokenName || t.foreign || scan(text, t.end).kind != tokenEnd {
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
//	product = signed {["*" | "/"] signed}
//	signed  = ("+" | "-" | "√") signed | atom ["!"] [superscript | "^" signed]
//	atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")" | "|" sum "|" | a construction of LaTeX
//
// After the first error it sees only the end of the text, and what it returns is discarded.
type parser struct {
	Syntax
	text       string
	last, next token
	depth      int
	bits       int // of the numbers read so far
	vars       map[string]*Expr
	links      []link // the factors so far of the products in progress
	recent     [64]struct {
		text   string
		number *Expr
	}
	err *SyntaxError

	latex, mathematica bool
	reread             bool // the text has LaTeX or a shorthand

	// What the last parts leave open, by which two readings are noticed.
	absorb     func(next *Expr) *Expr // the last factor, had the next been part of its exponent or its root
	bars       bars
	bare       *Expr             // the last sum or product of several parts, until a bracket closes it
	openSeries *Expr             // the last \sum or \prod, until a bracket closes it
	factorEnd  int               // where the last factor ended that another followed with no sign
	inScript   int               // where the last subscript or superscript ended
	subscripts map[string]string // by the name that each is part of

	signAfterGap    int  // where the last + or - stands that could also start a formula
	touchingUnequal int  // where the last != stands that could also end a factorial
	hasFactorial    bool // a ! was read as one
}

func (s Syntax) parser(text string, latex bool) *parser {
	p := &parser{Syntax: s, text: text, vars: map[string]*Expr{}}
	switch {
	case len(text) > MaxLength:
		p.failWith(0, limitf("a formula may have %d bytes", MaxLength))
	case latex:
		p.latex, p.reread, p.subscripts = true, true, map[string]string{}
		if strings.Count(text, "$")%2 == 1 {
			p.fail(strings.LastIndexByte(text, '$'), `this "$" has no partner`)
		}
	default:
		p.mathematica = strings.Contains(text, "[") && mathematica.MatchString(text)
	}
	p.advance()
	return p
}

func (p *parser) advance() {
	if p.err != nil {
		return
	}
	if p.last = p.next; p.latex {
		p.next = scanLaTeX(p.text, p.next.end)
	} else {
		p.next = scan(p.text, p.next.end)
	}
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
		if wording.LostBackslash(p.text) {
			p.err.Message = "a backslash was taken for an escape before it got here: put LaTeX in single quotes"
		}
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
	written := p.quoted(t)
	_, compares := comparisonOf(t)
	switch {
	case p.last.kind == tokenNumber && (p.sees(",") && t.end < len(p.text) && isDigit(p.text[t.end]) || strings.HasPrefix(p.text[t.start:], "{,}")):
		p.fail(t.start, `unexpected ",": write numbers as in 1000.5`)
	case compares:
		p.fail(t.start, "unexpected "+written+": a value is wanted here, and not a comparison")
	case t.kind == tokenNumber && p.last.kind == tokenNumber:
		p.fail(t.start, "an operator is missing before "+written+": write * to multiply, or a number without spaces")
	case t.kind == tokenNumber && p.last.kind == tokenName && ops[functions[p.last.text]].arity > 0:
		p.fail(p.last.start, needsBrackets(p.last.text))
	case p.sees("{") && p.last.kind == tokenName && (commandSigns[p.last.text] != "" || reserved(p.last.text)):
		p.fail(p.last.start, fmt.Sprintf(`did you mean \%s? Put LaTeX in single quotes, which keep its backslashes`, p.last.text))
	case t.kind == tokenNumber || p.opener() != "":
		p.fail(t.start, "an operator is missing before "+written+": write * to multiply")
	case p.sees("∞"):
		p.fail(t.start, finiteMessage)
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

// group reads all that stands between two brackets.
func (p *parser) group() *Expr {
	e := p.sum()
	switch {
	case p.accept(`\over`):
		e = Div(e, p.sum())
	case p.accept(`\choose`):
		e = node(OpBinomial, e, p.sum())
	default:
		return e
	}
	if _, compares := comparisonOf(p.next); compares {
		p.fail(p.next.start, `beside a comparison, \over and \choose need braces around them`)
	}
	return e
}

func (p *parser) sum() *Expr {
	p.openSeries = nil
	factors := p.factors()
	links := append(make([]link, 0, 4), link{operand: chain(factors, OpMul, OpDiv)})
	for p.sees("+") || p.sees("-") {
		sign, series := p.next, p.openSeries
		if p.afterGap() {
			p.signAfterGap = sign.start
		}
		p.advance()
		next := link{chain(p.factors(), OpMul, OpDiv), sign.text == "-"}
		if series != nil && has(next.operand.free, series.name) {
			join := func(e *Expr) *Expr { return chain([]link{{operand: e}, next}, OpAdd, OpSub) }
			p.ambiguous(sign.start, join(series), series.with([]*Expr{series.args[0], series.args[1], join(series.args[2])}))
		}
		links = append(links, next)
	}
	e := chain(links, OpAdd, OpSub)
	if len(links) > 1 || len(factors) > 1 {
		p.bare = e
	}
	return e
}

// opener returns the bracket that closes the next token, if that opens one.
func (p *parser) opener() string {
	if p.next.kind != tokenSign {
		return ""
	}
	return closers[p.next.text]
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", `\{`: `\}`, `\lvert`: `\rvert`}

const finiteMessage = "infinity is no value: it may only be the upper limit of a sum"

func (p *parser) atom() *Expr {
	t, before := p.next, p.last
	switch closer := p.opener(); {
	case t.kind == tokenNumber:
		p.advance()
		return p.number(t)
	case t.kind == tokenName:
		p.advance()
		return p.named(t)
	case closer == "}" && p.latex:
		p.advance()
		return p.braced(before, t, p.enclosed(t, closer))
	case closer != "":
		p.advance()
		e := p.enclosed(t, closer)
		if op, ok := bracketOps[closer]; ok {
			return node(op, e)
		} else if closer == `\}` {
			return p.curly(t, e)
		}
		return e
	case p.accept("|"):
		return p.absolute(t)
	case p.sees("∞"):
		return p.fail(t.start, finiteMessage)
	case before.text == "==" && before.end == t.start && (p.sees("<") || p.sees(">")):
		return p.fail(before.start, fmt.Sprintf("=%s is no comparison: write %[1]s=", t.text))
	case t.kind == tokenEnd && p.last.kind == tokenEnd:
		return p.fail(0, "the formula is empty")
	case t.kind == tokenEnd:
		return p.fail(p.last.end, "the formula ends too early: a value must follow "+p.quoted(p.last))
	}
	if e, ok := p.construction(t); ok {
		return e
	}
	return p.fail(t.start, "expected a number, a name or a bracket, but found "+p.quoted(t))
}

var bracketOps = map[string]Op{"⌋": OpFloor, "⌉": OpCeil, `\rvert`: OpAbs}

// quoted returns a token as it is written, for a message.
func (p *parser) quoted(t token) string {
	return fmt.Sprintf(`"%.20s"`, printable(p.text[t.start:t.end]))
}

// enclosed reads a formula, and the bracket that closes open.
func (p *parser) enclosed(open token, closer string) *Expr {
	outer := p.bars
	p.bars = bars{}
	e := p.group()
	p.close(open, closer)
	if p.bars, p.openSeries = outer, nil; closer != "}" {
		p.bare = nil
	}
	return e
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
		p.fail(open.start, fmt.Sprintf(`this %s is never closed: add "%s"`, p.quoted(open), closer))
	default:
		p.unexpected()
	}
}
