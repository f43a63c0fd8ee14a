package expr

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/wording"
)

// functions maps the names of functions to their nodes. "log" is OpLog2 until its base is known.
var functions = map[string]Op{"log": OpLog2}

func nameFunctions() {
	for op := OpSqrt; op < opCount; op++ {
		if ops[op].arity > 0 {
			functions[ops[op].name] = op
		}
	}
}

// reserved reports whether a name is never a variable. The functions after OpSum are functions only before a bracket.
func reserved(name string) bool {
	op, isFunction := functions[name]
	return isFunction && op <= OpSum || name == "pi" || name == "e"
}

// named reads what follows the name t.
func (p *parser) named(t token) *Expr {
	op, isFunction := functions[t.text]
	switch {
	case isFunction && p.sees("("):
		return p.call(t, op)
	case isFunction && reserved(t.text):
		return p.fail(t.start, fmt.Sprintf("%s is a function: write %s(...)", t.text, t.text))
	case t.text == "pi":
		return node(OpPi)
	case t.text == "e":
		return node(OpE)
	case p.sees("("):
		return p.fail(t.start, unknownFunction(t.text))
	}
	if p.vars[t.text] == nil {
		if len(p.vars) == maxNames {
			return p.failWith(t.start, limitf("a formula may have %d variables", maxNames))
		}
		p.vars[t.text] = Var(t.text)
	}
	return p.vars[t.text]
}

func (p *parser) call(t token, op Op) *Expr {
	open := p.next
	p.advance()
	args := make([]*Expr, 0, 4)
	for more := true; more; more = p.accept(",") {
		args = append(args, p.sum())
	}
	p.close(open, ")")
	switch {
	case op.binds():
		if len(args) != 4 || args[0].op != OpVar {
			return p.fail(t.start, "write "+t.text+"(k, FROM, TO, TERM), where k is a variable")
		}
		return indexed(op, args[0].name, args[1], args[2], args[3])
	case (op == OpMin || op == OpMax) && len(args) >= 2:
		links := make([]link, len(args))
		for i, arg := range args {
			links[i].operand = arg
		}
		return chain(links, op, op)
	case len(args) != ops[op].arity:
		return p.fail(t.start, wrongCount(t.text, op, len(args)))
	case t.text == "log":
		return Log(args[0], p.LogBase)
	}
	return node(op, args...)
}

func wrongCount(name string, op Op, got int) string {
	switch {
	case name == "log":
		return "log takes 1 argument: for another base b, write ln(x)/ln(b)"
	case op == OpMin || op == OpMax:
		return name + " takes 2 or more arguments"
	case ops[op].arity == 2:
		return fmt.Sprintf("%s takes 2 arguments, not %d", name, got)
	}
	return fmt.Sprintf("%s takes 1 argument, not %d", name, got)
}

// otherNames maps what other programs call a function to what works here.
var otherNames = map[string]string{
	"lg": "log2", "ld": "log2", "log_2": "log2", "log_10": "log10", "binom": "binomial", "choose": "binomial",
	"comb": "binomial", "ncr": "binomial", "ceiling": "ceil", "fabs": "abs", "pow": "x^y", "power": "x^y",
	"cbrt": "x^(1/3)", "root": "x^(1/n)", "log1p": "ln(1 + x)", "expm1": "exp(x) - 1",
}

func unknownFunction(name string) string {
	message := fmt.Sprintf("unknown function %.40q: ", name)
	lower := strings.ToLower(name)
	if other := otherNames[lower]; other != "" {
		return message + "did you mean " + other + "?"
	}
	names := slices.Sorted(maps.Keys(functions))
	if len(name) == 1 {
		return message + "write " + name + "*(...) to multiply"
	}
	if near := wording.Nearest(name, names); near != "" && (len(name) > 3 || near == lower) {
		return message + "did you mean " + near + "?"
	}
	return message + "the functions are " + strings.Join(names, ", ")
}
