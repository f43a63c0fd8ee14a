package main

import (
	"fmt"
	"go/types"
	"iter"
	"reflect"
	"strings"
)

func (o *outline) declareType(t *types.TypeName) {
	name := o.name(t)
	if alias, ok := t.Type().(*types.Alias); ok {
		o.printf("type %s%s = %s", name, o.typeParameters(alias.TypeParams()), o.spell(alias))
		return
	}
	named := t.Type().(*types.Named)
	head, receiver := name+o.typeParameters(named.TypeParams()), name
	if named.TypeParams().Len() > 0 {
		receiver += "[" + join(named.TypeParams().TypeParams(), ", ", (*types.TypeParam).String) + "]"
	}
	ours := strings.HasPrefix(t.Pkg().Path()+"/", o.module+"/")
	if _, basic := named.Underlying().(*types.Basic); !ours && !basic {
		// Another module's type is known by its name alone.
		o.printf("type %s interface{}", head)
		return
	}
	o.printf("type %s %s", head, o.spell(named.Underlying()))
	if !ours || types.IsInterface(named) {
		return
	}
	onValue := types.NewMethodSet(named)
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		if f := method.Obj().(*types.Func); f.Exported() {
			star := "*"
			if onValue.Lookup(nil, f.Name()) != nil {
				star = ""
			}
			o.printf("func (%s%s) %s%s {}", star, receiver, f.Name(), o.signature(f.Signature()))
		}
	}
}

func join[T any](items iter.Seq[T], separator string, spell func(T) string) string {
	var parts []string
	for item := range items {
		parts = append(parts, spell(item))
	}
	return strings.Join(parts, separator)
}

// spell writes a type with the names of the outline.
func (o *outline) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if t.TypeArgs().Len() > 0 {
			return o.mention(t.Obj()) + "[" + join(t.TypeArgs().Types(), ", ", o.spell) + "]"
		}
		return o.mention(t.Obj())
	case *types.Pointer:
		return "*" + o.spell(t.Elem())
	case *types.Slice:
		return "[]" + o.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), o.spell(t.Elem()))
	case *types.Map:
		return "map[" + o.spell(t.Key()) + "]" + o.spell(t.Elem())
	case *types.Chan:
		return [...]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + o.spell(t.Elem())
	case *types.Signature:
		return "func" + o.signature(t)
	case *types.Struct:
		return "struct {\n" + o.fields(t) + "}"
	case *types.Union:
		return join(t.Terms(), " | ", func(term *types.Term) string { return map[bool]string{true: "~"}[term.Tilde()] + o.spell(term.Type()) })
	case *types.Interface:
		if !t.IsMethodSet() {
			return "interface{" + join(t.EmbeddedTypes(), "; ", o.spell) + "}"
		}
		return "interface{" + join(t.Methods(), "; ", func(f *types.Func) string { return f.Name() + o.signature(f.Signature()) }) + "}"
	default:
		return t.String()
	}
}

func (o *outline) typeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	return "[" + join(list.TypeParams(), ", ", func(p *types.TypeParam) string { return p.String() + " " + o.spell(p.Constraint()) }) + "]"
}

func (o *outline) signature(s *types.Signature) string {
	parameters := join(s.Params().Variables(), ", ", func(v *types.Var) string {
		if s.Variadic() && v == s.Params().At(s.Params().Len()-1) {
			return "..." + o.spell(v.Type())[len("[]"):]
		}
		return o.spell(v.Type())
	})
	return "(" + parameters + ") (" + join(s.Results().Variables(), ", ", func(v *types.Var) string { return o.spell(v.Type()) }) + ")"
}

// fields lists what users can select from a struct, and the keys of its JSON. Promoted fields stand
// beside the others, since the outline's names of embedded types are not the real ones. So each of
// its own fields is listed twice: as one that can be selected, and as a key for literals.
func (o *outline) fields(s *types.Struct) string {
	var text strings.Builder
	listed := map[string]bool{}
	list := func(name string, field *types.Var, spelled func(types.Type) string) {
		if !listed[name] && field.Exported() {
			listed[name] = true
			fmt.Fprintf(&text, "%s %s\n", name, spelled(field.Type()))
		}
	}
	present := func(types.Type) string { return "bool" }
	seen := map[*types.Struct]bool{s: true}
	for queue := []*types.Struct{s}; len(queue) > 0; queue = queue[1:] {
		for i := range queue[0].NumFields() {
			field := queue[0].Field(i)
			list(field.Name(), field, o.spell)
			if queue[0] == s {
				list("Key_"+field.Name(), field, present)
			}
			if key, _, _ := strings.Cut(reflect.StructTag(queue[0].Tag(i)).Get("json"), ","); key != "" && key != "-" {
				list("JSON_"+notInName.ReplaceAllString(key, "_"), field, present)
			}
			inner := field.Type().Underlying()
			if pointer, ok := inner.(*types.Pointer); ok {
				inner = pointer.Elem().Underlying()
			}
			if inner, ok := inner.(*types.Struct); ok && field.Embedded() && !seen[inner] {
				seen[inner], queue = true, append(queue, inner)
			}
		}
	}
	if !types.Comparable(s) {
		text.WriteString("_ func()\n")
	}
	return text.String()
}
