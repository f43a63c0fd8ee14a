package report

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/verify"
)

// claim is an entry of the ledger, with what unfolds under it.
type claim struct {
	verify.Result
	Facts []fact
	Open  bool
}

type fact struct {
	Name, Text string
	Code       bool
}

func newClaim(r verify.Result) claim {
	var definitions, witness []string
	for _, d := range r.Definitions {
		definitions = append(definitions, d.Name+" = "+d.Formula)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Witness)) {
		witness = append(witness, name+" = "+r.Witness[name])
	}
	var expected, mutant string
	if r.Verdict != r.Expected {
		expected = string(r.Expected)
	}
	if r.Mutant != nil {
		mutant = fmt.Sprintf("%s: %s", r.Mutant.Statement, r.Mutant.Verdict)
	}
	facts := []fact{
		{"Expected", expected, false},
		{"Statement", r.Statement, true},
		{"Where", strings.Join(slices.Concat(r.Where, r.Given), ", "), true},
		{"With", strings.Join(definitions, "; "), true},
		{"Idea", r.Reduction, false},
		{"Method", r.Method, false},
		{"Evidence", r.Evidence, false},
		{"Witness", strings.Join(witness, ", "), true},
		{"Assumed", r.Assumed, false},
		{"Weakest", r.WeakestStep, true},
		{"Mutant", mutant, true},
		{"Name", r.ID, true},
	}
	return claim{r, slices.DeleteFunc(facts, func(f fact) bool { return f.Text == "" }), expected != ""}
}

func (r *run) errata(_ context.Context, p *part) error {
	p.ID, p.Title = "errata", "Misprints and gaps"
	errata := r.audit.Errata()
	p.add(block{
		Text: fmt.Sprintf("The ledger records %s. Each place links to its entry, which says how far it was checked.",
			count(len(errata), "misprint or gap", "misprints and gaps")),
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
	return c
}

// sampledClaims lists the claims in which simulation meets a formula.
func (r *run) sampledClaims(p *part) {
	var sampled []verify.Result
	agree := 0
	for _, result := range r.audit.Claims {
		if result.Sampling != nil && result.Expected != verify.Contradicted {
			sampled = append(sampled, result)
			if result.Verdict == verify.Supported {
				agree++
			}
		}
	}
	if len(sampled) == 0 {
		return
	}
	t := &table{Head: []string{"Place", "What must hold, and what was seen", "Verdict"}}
	for _, c := range sampled {
		t.Rows = append(t.Rows, []string{c.Source, c.Says + "\n" + c.Evidence, string(c.Verdict)})
	}
	text := fmt.Sprintf("The formulas and the simulations share no code, so their agreement is evidence for both. Simulation supports %d of the %d claims below. "+
		"If all are true, the probability that it contradicts any of them is at most %s.", agree, len(sampled), number(r.audit.Sampling.FalseAlarm))
	p.add(block{Text: text, Table: t, Remake: commands(r.verifyCommand())})
	if agree == len(sampled) {
		text := fmt.Sprintf("Simulation agrees with the formulas in %s.", count(agree, "check that could have failed", "checks, each of which could have failed"))
		p.findings = append(p.findings, finding{verify.Confirmed, text, "cross-checks", p.ID, string(verify.Supported)})
	}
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
		Text: "Every step of the paper is listed with its verdict; open one for the evidence. " +
			"Proved and refuted rest on exact or interval arithmetic, and supported and contradicted on sampling. " +
			"Assumed marks reasoning that no computation checks, and all that rests on it: a theorem is never shown as stronger than its weakest step.",
		Remake: again,
	})
	for i, result := range r.audit.Claims {
		if i == 0 || result.Part != r.audit.Claims[i-1].Part {
			p.add(block{Heading: result.Part})
		}
		last := &p.Blocks[len(p.Blocks)-1]
		last.Claims = append(last.Claims, newClaim(result))
	}
	return nil
}
