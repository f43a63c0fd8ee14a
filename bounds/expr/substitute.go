package expr

import (
	"maps"
	"slices"
)

// Vars gives formulas for variables.
type Vars map[string]*Expr

// Substitute replaces variables, all at once, and simplifies nothing. It skips nil formulas.
func (e *Expr) Substitute(vars Vars) *Expr {
	return substitution{vars, map[*Expr]*Expr{}}.apply(e)
}

type substitution struct {
	vars Vars
	done map[*Expr]*Expr
}

func (s substitution) apply(e *Expr) *Expr {
	if !slices.ContainsFunc(e.free, func(name string) bool { return s.vars[name] != nil }) {
		return e
	}
	if e.op == OpVar {
		return s.vars[e.name]
	}
	if result, ok := s.done[e]; ok {
		return result
	}
	var result *Expr
	if e.op.binds() {
		result = s.sum(e)
	} else {
		args := make([]*Expr, len(e.args))
		for i, arg := range e.args {
			args[i] = s.apply(arg)
		}
		result = e.with(args)
	}
	s.done[e] = result
	return result
}

// sum leaves the index alone, and renames it if it would capture a variable that is brought in.
func (s substitution) sum(e *Expr) *Expr {
	term, inner := e.args[2], maps.Clone(s.vars)
	delete(inner, e.name)
	var brought []string
	for _, name := range term.free {
		if value := inner[name]; value != nil {
			brought = union(brought, value.free)
		}
	}
	index := e.name
	if has(brought, index) {
		for has(brought, index) || has(term.free, index) {
			index += "_"
		}
		inner[e.name] = Var(index)
	}
	return indexed(e.op, index, s.apply(e.args[0]), s.apply(e.args[1]), term.Substitute(inner))
}
