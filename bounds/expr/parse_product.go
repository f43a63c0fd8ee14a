package expr

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// stopWords are never taken for a factor whose sign is left out.
var stopWords = strings.Fields("and or not if for in to mod where when with choose times")

const wordMessage = "the word %q is no part of a formula"

// equationNumber matches the rest of a text that is only a number in brackets.
var equationNumber = regexp.MustCompile(`^\(\d+(?:\.\d+)*\)[\s.,;$]*$`)

// factors reads the operands of a product, whose signs may be left out. They are valid until the next are read.
func (p *parser) factors() []link {
	base := len(p.links)
	for next := (link{operand: p.signed()}); ; {
		p.links = append(p.links, next)
		switch sign, before := p.next, next; {
		case p.accept("*") || p.accept("/"):
			next = link{p.signed(), sign.text == "/"}
			if number, ok := p.scientific(before, sign, next.operand); ok {
				next, p.links = link{operand: number}, p.links[:len(p.links)-1]
			}
		case p.startsFactor():
			next = link{operand: p.juxtaposed(p.links[base:])}
		default:
			links := p.links[base:]
			p.links = p.links[:base]
			return links
		}
	}
}

// startsFactor reports whether the next token, which follows a factor, starts another.
func (p *parser) startsFactor() bool {
	switch t := p.next; t.kind {
	case tokenName, tokenFunction:
		return true
	case tokenNumber:
		return p.latex && (p.last.kind != tokenNumber || p.inScript == p.last.end)
	case tokenSign:
		closer := p.opener()
		return p.sees("√") || p.sees("|") && p.bars.open == 0 || slices.Contains(constructions, t.text) ||
			closer != "" && (p.latex || closer != "]" && closer != "}")
	}
	return false
}

// juxtaposed reads a factor that follows the others with no sign, and refuses it where people differ on what it multiplies.
func (p *parser) juxtaposed(links []link) *Expr {
	t, before, absorb, touches := p.next, links[len(links)-1], p.absorb, p.next.start == p.last.end
	written := p.text[t.start:t.end]
	switch _, isFunction := functions[p.last.text]; {
	case p.afterGap():
		return p.fail(t.start, gapMessage)
	case t.kind == tokenName && !p.latex && slices.Contains(stopWords, t.text):
		return p.fail(t.start, fmt.Sprintf(wordMessage, t.text))
	case isFunction && p.last.kind == tokenName && !p.latex:
		return p.fail(p.last.start, needsBrackets(p.last.text))
	case touches && p.last.text == "1" && written == "e":
		return p.fail(p.last.start, "malformed number: an exponent is missing after 1e")
	case t.kind == tokenNumber && touches && p.last.kind == tokenName && p.inScript != p.last.end && !strings.HasPrefix(p.text[t.end:], "^"):
		return p.fail(t.start, fmt.Sprintf(`a number after a letter has two readings in LaTeX: write _{%.20s} or \cdot %.20[1]s`, written))
	case p.sees("|") && p.bars.closed != [2]int{}:
		return p.ambiguousBars()
	}
	last := before.operand
	obvious := (last.op == OpNumber || last.op == OpPi || last.op == OpNeg && last.args[0].op == OpNumber) &&
		(written == "√" || written == "(" || written == "π") // 2π, 45√2 and 5(1 - x) go without saying
	if (p.latex || !obvious) && !touches && written == "(" && equationNumber.MatchString(p.text[t.start:]) {
		return p.fail(t.start, "this has two readings: leave it out if it is the number of an equation, or write * before it to multiply")
	}
	p.reread = p.reread || !obvious
	p.factorEnd = p.last.end
	next := p.signed()
	switch {
	case before.inverse:
		above := chain(links[:len(links)-1], OpMul, OpDiv)
		return p.ambiguous(t.start, Mul(Div(above, before.operand), next), Div(above, Mul(before.operand, next)))
	case absorb != nil && touches:
		return p.ambiguous(t.start, Mul(before.operand, next), absorb(next))
	}
	return next
}

// ambiguous refuses text that people read in two ways, and gives both.
func (p *parser) ambiguous(offset int, a, b *Expr) *Expr {
	const longest = 120
	write := func(e *Expr) string {
		switch {
		case p.latex:
			return e.latex(longest)
		case e.op == OpMul && e.args[0].op == OpDiv:
			return "(" + e.args[0].text(longest) + ")*" + strings.TrimPrefix(Mul(Int(1), e.args[1]).text(longest), "1*")
		}
		return e.text(longest)
	}
	return p.fail(offset, "this has two readings: write "+write(a)+" or "+write(b))
}

// bars is the state of the signs | within one pair of brackets.
type bars struct {
	open   int
	closed [2]int // the places of a pair whose second bar could have opened another, since a factor follows it
}

// absolute reads what follows the bar t.
func (p *parser) absolute(t token) *Expr {
	p.reread = true
	p.bars.open++
	e := p.sum()
	p.bars.open--
	p.close(t, "|")
	if p.startsFactor() && !p.sees("|") {
		p.bars.closed = [2]int{t.end, p.last.start}
	}
	return node(OpAbs, e)
}

// ambiguousBars refuses |a|b|c| at its third bar.
func (p *parser) ambiguousBars() *Expr {
	a := p.text[p.bars.closed[0]:p.bars.closed[1]]
	b := strings.TrimPrefix(p.text[p.bars.closed[1]:p.next.start], "|")
	c, _, _ := strings.Cut(p.text[p.next.end:], "|")
	open, shut := " abs(", ") "
	if p.latex {
		open, shut = ` \left|`, `\right| `
	}
	a, b, c = fmt.Sprintf("%.40s", a), fmt.Sprintf("%.40s", b), fmt.Sprintf("%.40s", c)
	return p.fail(p.next.start, printable("these bars have two readings: write"+open+a+shut+b+open+c+shut+"or"+open+a+open+b+shut+c+strings.TrimSpace(shut)))
}

// signed reads a factor with its signs, and its power.
func (p *parser) signed() *Expr {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxDepth+1:
		return p.tooDeep()
	case p.accept("+"):
		return p.signed()
	case p.accept("-"):
		e := p.signed()
		if absorb := p.absorb; absorb != nil {
			p.absorb = func(next *Expr) *Expr { return Neg(absorb(next)) }
		}
		return Neg(e)
	case p.accept("√"):
		return p.operand()(func(x *Expr) *Expr { return node(OpSqrt, x) })
	}
	name := p.next
	e := p.atom()
	if p.absorb = nil; p.seesPostfix() {
		raise := p.postfix()
		if name.kind == tokenName && p.sees("_") && p.subscripts[e.name] == "" && len(e.args) == 0 { // r^2_i
			e = p.symbol(p.subscripted(name))
		}
		e = raise(e)
	}
	return e
}

// operand reads the operand of √ or ^, and returns the function that applies the operator to it.
// Unless the operand is in brackets, a factor that touches it could belong to it.
func (p *parser) operand() func(operator func(*Expr) *Expr) *Expr {
	bracketed := p.opener() != ""
	x := p.signed()
	return func(operator func(*Expr) *Expr) *Expr {
		if !bracketed {
			p.absorb = func(next *Expr) *Expr { return operator(Mul(x, next)) }
		}
		return operator(x)
	}
}

func (p *parser) seesPostfix() bool {
	return p.sees("^") || p.sees("!") || p.next.kind == tokenSuperscript
}

// postfix reads a factorial sign, a power or both, and returns what they do to a base.
func (p *parser) postfix() func(base *Expr) *Expr {
	inner := func(base *Expr) *Expr { return base }
	if t := p.next; p.accept("!") {
		if p.reread, p.hasFactorial = true, true; p.sees("!") {
			p.fail(t.start, "!! has two readings: write (n!)!, or the double factorial as a product")
		}
		inner = func(base *Expr) *Expr { return node(OpFactorial, base) }
	}
	var power *Expr
	switch t := p.next; {
	case t.kind == tokenSuperscript:
		p.advance()
		var err error
		if power, err = Parse(t.text); err != nil || !isWhole(strings.TrimLeft(t.text, "+-")) {
			power = p.fail(t.start, "malformed exponent")
		}
	case !p.accept("^"):
		return inner
	case p.latex && !p.sees("-") && !p.sees("+"):
		power = p.argument(false)
		if p.absorb, p.inScript = nil, p.last.end; p.sees("^") {
			p.fail(p.next.start, "a second power has two readings: write a^{b^{c}} or (a^{b})^{c}")
		}
	default:
		raise := p.operand()
		return func(base *Expr) *Expr { return raise(func(x *Expr) *Expr { return Pow(inner(base), x) }) }
	}
	return func(base *Expr) *Expr { return Pow(inner(base), power) }
}

func (p *parser) tooDeep() *Expr {
	return p.failWith(p.next.start, limitf("a formula may be nested %d deep", MaxDepth))
}

// deeper counts a level of nesting that does not pass through signed, until its result is called.
func (p *parser) deeper(counts bool) (leave func()) {
	depth := p.depth
	if counts {
		if p.depth++; p.depth > MaxDepth+1 {
			p.tooDeep()
		}
	}
	return func() { p.depth = depth }
}
