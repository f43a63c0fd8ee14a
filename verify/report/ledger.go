package report

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/verify"
)

// claim is an entry of the ledger, with what unfolds under it.
type claim struct {
	verify.Result
	Facts           []fact
	RestsOn, UsedBy []verify.Result
	Open            bool
}

type fact struct {
	Name string
	Text template.HTML
}

// listed sets each item, with a gap between them.
func listed[T any](items []T, set func(T) template.HTML) (all template.HTML) {
	for i, item := range items {
		if i > 0 {
			all += "&emsp; "
		}
		all += set(item)
	}
	return all
}

func newClaim(r verify.Result, all []verify.Result) claim {
	var expected, mutant string
	if r.Verdict != r.Expected {
		expected = string(r.Expected)
	}
	if r.Mutant != nil {
		mutant = fmt.Sprintf("%s: %s", r.Mutant.Statement, r.Mutant.Verdict)
	}
	reasoning, proof, statement := "Assumed", "", ""
	if f := r.Formal; f != nil {
		reasoning, proof, statement = "Argument", f.Theorem+" in "+f.File, f.Statement
	}
	erratum, t := cmp.Or(r.Erratum, &verify.Erratum{}), newTypesetter(r.Claim)
	facts := []fact{
		{"Expected", prose(expected)},
		{"Statement", t.chain(r.Statement)},
		{"For", listed(r.Where, t.domain)},
		{"Given", listed(r.Given, t.chain)},
		{"With", listed(r.Definitions, func(d verify.Definition) template.HTML { return t.definition(d.Name, d.Formula) })},
		{"As typed", code(r.Statement)},
		{"Printed", prose(erratum.Printed)},
		{"Should be", prose(erratum.Corrected)},
		{"Idea", prose(r.Reduction)},
		{"Coq proof", code(proof)},
		{"Coq states", code(statement)},
		{"Method", prose(r.Method)},
		{"Evidence", prose(r.Evidence)},
		{"Witness", code(wording.Assignments(r.Witness))},
		{reasoning, prose(r.Assumed)},
		{"Weakest", code(r.WeakestStep)},
		{"False variant", code(mutant)},
		{"Name", code(r.ID)},
	}
	c := claim{Result: r, Facts: slices.DeleteFunc(facts, func(f fact) bool { return f.Text == "" }), Open: expected != ""}
	for _, other := range all {
		if slices.Contains(r.Depends, other.ID) {
			c.RestsOn = append(c.RestsOn, other)
		}
		if slices.Contains(other.Depends, r.ID) {
			c.UsedBy = append(c.UsedBy, other)
		}
	}
	return c
}

func (r *run) errata(_ context.Context, p *part) error {
	p.ID, p.Title = "errata", "Misprints and gaps"
	errata := r.audit.Errata()
	p.add(block{
		Text: fmt.Sprintf("The ledger records %s. Each place links to its entry, which says how far it was checked.",
			wording.Count(len(errata), "misprint or gap", "misprints and gaps")),
		Errata: errata,
	})
	return nil
}

// verifyCommand remakes the audit.
func (r *run) verifyCommand() command {
	c := mebcheck("verify --seed %s", r.seed())
	for _, id := range r.claims {
		c = append(c, "--only", id)
	}
	if r.mutants {
		c = append(c, "--mutants")
	}
	if r.Coq {
		c = append(c, "--coq")
	}
	return c
}

// The topics of the claims that are checked by running something. Each has its section.
const (
	onFormulas = ""
	onProtocol = "protocol"
	onTable1   = "Table 1"
)

// experiments returns the claims of a topic, from those parts of the ledger that have sampling.
func (r *run) experiments(topic string) []verify.Result {
	sampled := map[string]bool{}
	for _, c := range r.audit.Claims {
		sampled[c.Part] = sampled[c.Part] || c.Sampling != nil
	}
	return slices.DeleteFunc(slices.Clone(r.audit.Claims), func(c verify.Result) bool {
		own := onFormulas
		for _, t := range []string{onProtocol, onTable1} {
			if strings.Contains(c.Part, t) {
				own = t
			}
		}
		return !sampled[c.Part] || own != topic
	})
}

// addExperiments tabulates the claims of a topic. If there are some and all hold, it returns how many.
func (r *run) addExperiments(p *part, topic, text string) (allHold int) {
	claims := r.experiments(topic)
	if len(claims) == 0 {
		return 0
	}
	t, hold := &table{Head: []string{"Place", "What must hold, and what was seen", "Verdict"}}, 0
	for _, c := range claims {
		t.Rows, t.Claims = append(t.Rows, []string{c.Source, c.Says + "\n" + c.Evidence, string(c.Verdict)}), append(t.Claims, c.ID)
		if c.Verdict == verify.Supported || c.Verdict == verify.Proved {
			hold++
		}
	}
	text += fmt.Sprintf(" The checks bear out %d of the %s below.", hold, wording.Count(len(claims), "claim", "claims"))
	if topic == onFormulas && r.audit.Sampling != nil {
		text += fmt.Sprintf(" In the whole ledger, the probability that sampling contradicts a true claim is at most %s.", number(r.audit.Sampling.FalseAlarm))
	}
	p.add(block{Text: strings.TrimSpace(text), Table: t, Remake: commands(r.verifyCommand())})
	if hold < len(claims) {
		return 0
	}
	return hold
}

// mutantsText says how the false variants fared, if they were run.
func (r *run) mutantsText() string {
	tried, rejected := 0, 0
	for _, c := range r.audit.Claims {
		if c.Mutant == nil {
			continue
		}
		if tried++; c.Mutant.Verdict == verify.Refuted || c.Mutant.Verdict == verify.Contradicted {
			rejected++
		}
	}
	if tried == 0 {
		return ""
	}
	return fmt.Sprintf(" To show that the checks can fail, they were also given %s, and rejected %d.",
		wording.Count(tried, "deliberately false variant", "deliberately false variants"), rejected)
}

func (r *run) ledger(_ context.Context, p *part) error {
	p.ID, p.Title = "ledger", "The ledger"
	again := commands(r.verifyCommand())
	for _, f := range []struct {
		format verify.Format
		link
	}{{verify.JSON, link{"data", "ledger.json"}}, {verify.Markdown, link{"Markdown", "ledger.md"}}, {verify.LaTeX, link{"LaTeX", "ledger.tex"}}} {
		var b bytes.Buffer
		if err := r.audit.Write(&b, f.format); err != nil {
			return err
		}
		p.files, again.Links = append(p.files, file{f.File, b.Bytes()}), append(again.Links, f.link)
	}
	p.add(block{
		Text: tally(r.audit) + " Open one for its statement and its evidence. " +
			"Proved and refuted rest on exact or interval arithmetic or on Coq, and supported and contradicted on sampling. " +
			"Assumed marks reasoning that nothing in this run checked, and all that rests on it: a theorem is never shown as stronger than its weakest step. " +
			"An entry that has a Coq proof shows its statement, and says whether this run rechecked it." + r.mutantsText(),
		Remake: again,
	})
	for i, result := range r.audit.Claims {
		if i == 0 || result.Part != r.audit.Claims[i-1].Part {
			p.add(block{Heading: result.Part})
		}
		last := &p.Blocks[len(p.Blocks)-1]
		last.Claims = append(last.Claims, newClaim(result, r.audit.Claims))
	}
	return nil
}
