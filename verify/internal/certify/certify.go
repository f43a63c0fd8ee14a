package certify

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/internal/coq"
	"github.com/mebcheck/mebcheck/verify/prover"
)

//go:embed prelude.v
var preludeText string

var (
	words   = regexp.MustCompile(`[A-Za-z_][\w']*`)
	defines = regexp.MustCompile(`(?m)^(?:Local Lemma|Local Ltac|Local Definition|Definition) (\w+)`)
	// paragraphs of the prelude each define one name, after a first that loads the libraries.
	paragraphs = strings.Split(strings.TrimSpace(preludeText), "\n\n")
	prelude    = func() map[string]string {
		byName := map[string]string{}
		for _, text := range paragraphs[1:] {
			byName[defines.FindStringSubmatch(text)[1]] = text
		}
		return byName
	}()
)

// needed returns the paragraphs whose names a text uses, directly or not, in their order.
func needed(paragraphs []string, text string) (kept []string) {
	used := map[string]bool{}
	note := func(text string) {
		for _, word := range words.FindAllString(text, -1) {
			used[word] = true
		}
	}
	note(text)
	for _, p := range slices.Backward(paragraphs) {
		if used[defines.FindStringSubmatch(p)[1]] {
			note(p)
			kept = slices.Insert(kept, 0, strings.TrimSpace(p))
		}
	}
	return kept
}

// File puts theorems into a file that needs nothing of mebcheck's.
func File(theorems ...string) string {
	const head = "(* Written by mebcheck. Read the definitions and the theorem; Coq checks the rest. *)\n"
	body := strings.Join(theorems, "\n")
	return head + strings.Join(slices.Concat(paragraphs[:1], needed(paragraphs[1:], body), []string{body}), "\n\n")
}

// A Claim is a statement that the prover has decided.
type Claim struct {
	Name    string // of the theorem
	Problem prover.Problem
	Refuted bool
	Witness map[string]string
	Uses    []Use
}

// A Use is an instance of an earlier theorem. The claim follows from the sum of its uses, each times its factor.
type Use struct {
	Name    string
	Problem prover.Problem
	Values  expr.Vars
	Times   *expr.Expr
}

// A Writer writes theorems, one at a time. It keeps Coq running until it is closed.
type Writer struct{ coq *coq.Scratch }

// NewWriter starts Coq.
func NewWriter(ctx context.Context) (*Writer, error) {
	scratch, err := coq.OpenScratch(ctx, preludeText)
	return &Writer{scratch}, err
}

// Close stops Coq.
func (w *Writer) Close() { w.coq.Close() }

// Theorem returns a theorem that Coq has accepted, given the theorems that it uses. An error says why there is none.
func (w *Writer) Theorem(ctx context.Context, c Claim, timeout time.Duration) (string, error) {
	st, err := state(c.Problem)
	if err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	s := &search{ctx: ctx, coq: w.coq, name: c.Name, lemmas: map[string]string{}, answers: map[string]bool{}}
	stuck, assumed := "the statement", ""
	vars, write := st.vars, func(l *lemma) bool { return l.affirm(st, c.Uses, &stuck) }
	if c.Refuted {
		vars, write = nil, func(l *lemma) bool { return l.refute(st, c.Witness, &stuck) }
	}
	proof := s.script(vars, 0, write)
	if ctx.Err() != nil && proof == "" {
		return "", fmt.Errorf("no proof for Coq was found in %v; raise --timeout", timeout)
	} else if proof == "" {
		return "", fmt.Errorf("no proof for Coq was found of %.200s", stuck)
	}
	var lemmas []string
	for _, name := range s.order {
		lemmas = append(lemmas, s.lemmas[name])
	}
	for _, u := range c.Uses {
		if used, _ := state(u.Problem); !c.Refuted && !strings.Contains(assumed, " "+u.Name+" ") {
			assumed += fmt.Sprintf("Parameter %s : %s.\n", u.Name, used.text(false))
		}
	}
	text := strings.Join(append(needed(lemmas, proof), fmt.Sprintf("Theorem %s : %s.\n%s", c.Name, st.text(c.Refuted), proof)), "\n\n")
	if problem := w.coq.Complaint(assumed+text, c.Name); problem != "" {
		return "", errors.New("the proof that was found does not stand: " + problem)
	}
	return text, nil
}

func (l *lemma) affirm(st statement, uses []Use, stuck *string) bool {
	for _, c := range st.clauses {
		if c.assumed {
			l.assume(c.prop)
		} else if !l.conjunct(c.prop, stuck) {
			return false
		}
	}
	last := st.goals[len(st.goals)-1]
	for _, goal := range st.goals[:len(st.goals)-1] {
		if !l.conjunct(goal, stuck) {
			return false
		}
	}
	h := ""
	if *stuck = last.String(); len(uses) > 0 {
		h = l.reduction(last, uses)
	}
	if h == "" {
		h = l.establish(last)
	}
	l.say("exact %s.", h)
	return h != ""
}

func (l *lemma) conjunct(p prop, stuck *string) bool {
	h := l.establish(p)
	*stuck = p.String()
	l.say("split; [exact %s | ].", h)
	return h != ""
}

func (l *lemma) refute(st statement, witness map[string]string, stuck *string) bool {
	var r reader
	values := map[string]*term{}
	for name, text := range witness {
		e, err := expr.Parse(text)
		if err != nil {
			return false
		}
		values[variable(name).text] = r.term(e)
	}
	for _, name := range st.vars {
		if values[name] == nil {
			return false
		}
		l.say("exists %v.", values[name])
	}
	for _, c := range st.clauses {
		if !l.conjunct(c.put(values), stuck) {
			return false
		}
	}
	for _, goal := range st.goals {
		p := goal.put(values)
		*stuck = "the negation of " + p.String()
		if h := l.establish(prop{p.b, map[string]string{"<": "<=", "<=": "<", "=": "<>", "<>": "="}[p.op], p.a}); h != "" {
			l.say("%s; lra.", only(h))
			return true
		}
	}
	return false
}

// Cites reports whether a theorem's text uses the theorem of some name.
func Cites(text, name string) bool { return slices.Contains(words.FindAllString(text, -1), name) }
