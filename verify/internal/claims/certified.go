package claims

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/mebcheck/mebcheck/internal/parallel"
	"github.com/mebcheck/mebcheck/verify/internal/certify"
	"github.com/mebcheck/mebcheck/verify/internal/coq"
	"github.com/mebcheck/mebcheck/verify/proofs"
)

// A Certificate is what came of rechecking a decided statement in Coq. The verdict is the prover's either way.
type Certificate struct {
	Rechecked bool   `json:"rechecked"`
	Theorem   string `json:"theorem,omitempty"` // as Coq prints it
	WhyNot    string `json:"why_not,omitempty"`
}

// certify has Coq recheck each statement that the prover has decided. All theorems go into one file.
func (r runner) certify(ctx context.Context, stepsFirst []*entry, results map[*entry]*Result) error {
	var decided []*entry
	names := map[string]string{}
	for _, e := range stepsFirst {
		if result := results[e]; result != nil && e.Statement != "" && (result.Verdict == Proved || result.Verdict == Refuted) {
			decided, names[e.ID], result.Certificate = append(decided, e), fmt.Sprint("claim_", len(decided)+1), &Certificate{}
		}
	}
	texts := make([]string, len(decided))
	var next atomic.Int64
	err := parallel.Each(ctx, 0, min(len(decided), runtime.GOMAXPROCS(0)), nil, func(int) error {
		w, err := certify.NewWriter(ctx)
		if err != nil {
			return err
		}
		defer w.Close()
		for i := next.Add(1) - 1; i < int64(len(decided)) && ctx.Err() == nil; i = next.Add(1) - 1 {
			e := decided[i]
			claim := certify.Claim{Name: names[e.ID], Problem: e.problem, Refuted: results[e].Verdict == Refuted, Witness: results[e].Witness}
			for _, u := range e.uses {
				if names[u.id] != "" {
					claim.Uses = append(claim.Uses, certify.Use{Name: names[u.id], Problem: u.lemma, Values: u.values, Times: u.times})
				}
			}
			if texts[i], err = w.Theorem(ctx, claim, r.Timeout); err != nil {
				results[e].Certificate.WhyNot = err.Error()
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	file, stands := coq.File{Name: "the statements"}, map[string]bool{}
	var written []*entry
	var theorems []string
	for i, e := range decided {
		lacking := slices.IndexFunc(e.uses, func(u use) bool { return names[u.id] != "" && !stands[u.id] && certify.Cites(texts[i], names[u.id]) })
		if lacking >= 0 {
			results[e].Certificate.WhyNot = fmt.Sprintf("it uses %s, which Coq has not proved", e.uses[lacking].id)
		} else if texts[i] != "" {
			written, theorems, file.Theorems = append(written, e), append(theorems, texts[i]), append(file.Theorems, names[e.ID])
			stands[e.ID] = results[e].Verdict == Proved
		}
	}
	if len(written) > 0 {
		file.Source = certify.File(theorems...)
		// Coq has accepted each of these proofs by itself, so the file needs no time limit.
		reports, err := coq.Checker{Library: proofs.Sources(), Progress: r.CoqProgress}.Check(ctx, []coq.File{file})
		if err != nil {
			return err
		}
		for i, e := range written {
			var t coq.Theorem
			if reports[0].Problem == "" {
				t = reports[0].Theorems[i]
			}
			why := cmp.Or(reports[0].Problem, t.Problem)
			*results[e].Certificate = Certificate{Rechecked: why == "", Theorem: t.Statement, WhyNot: why}
		}
	}
	for _, e := range decided {
		if result := results[e]; result.Certificate.Rechecked {
			result.Method += "; rechecked by Coq"
		} else {
			result.Method += "; not rechecked by Coq"
		}
	}
	return nil
}
