package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/verify"
)

// finding is a line of the first screen.
type finding struct {
	kind                          verify.FindingKind
	Text, Source, Anchor, Verdict string
}

// What stands in place of a verdict, for a finding that is a value and not a claim.
const (
	certified = "certified"
	measured  = "measured"
)

type findingGroup struct {
	Kind        verify.FindingKind
	Heading     string
	Items, More []finding // More is folded away, to keep the findings on one screen
}

// groupFindings sorts the ledger's findings and the report's own by their kind, those on theorems first.
func groupFindings(audit *verify.Audit, own []finding) []findingGroup {
	const shown = 3
	var all []finding
	for _, f := range audit.Findings {
		all = append(all, finding{f.Kind, f.Text, f.Source, "claim-" + f.Claim, string(f.Verdict)})
	}
	rank := func(f finding) int {
		switch onTheorem := strings.HasPrefix(f.Source, "Theorem"); {
		case onTheorem && f.Verdict != measured:
			return 0
		case !strings.HasPrefix(f.Anchor, "claim-"):
			return 1
		}
		return 2
	}
	all = append(all, own...)
	slices.SortStableFunc(all, func(f, g finding) int { return rank(f) - rank(g) })
	groups := []findingGroup{
		{Kind: verify.Confirmed, Heading: "Confirmed"}, {Kind: verify.Misprinted, Heading: "Misprinted"},
		{Kind: verify.Sharper, Heading: "Sharper than printed"}, {Kind: verify.NotReproduced, Heading: "Not reproduced"},
	}
	for i, g := range groups {
		items := slices.DeleteFunc(slices.Clone(all), func(f finding) bool { return f.kind != g.Kind })
		cut := min(shown, len(items))
		groups[i].Items, groups[i].More = items[:cut], items[cut:]
	}
	return groups
}

// lead sums the audit up.
func lead(audit *verify.Audit) string {
	var counts []string
	for _, v := range []struct {
		verdict verify.Verdict
		words   string
	}{
		{verify.Proved, "proved"}, {verify.Supported, "supported by simulation"}, {verify.Refuted, "refuted"},
		{verify.Contradicted, "contradicted by simulation"}, {verify.Undecided, "undecided"},
		{verify.Assumed, "assumed, as no computation here settles them"},
	} {
		if n := audit.Summary.Verdicts[v.verdict]; n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, v.words))
		}
	}
	text := fmt.Sprintf("The paper is taken apart into %s: %s.", count(len(audit.Claims), "claim", "claims"), list(counts))
	if unexpected := len(audit.Summary.Against) + len(audit.Summary.Open); unexpected > 0 {
		return text + fmt.Sprintf(" Warning: %s not as the ledger expects, so read the rest with care.", count(unexpected, "result is", "results are"))
	}
	if errata := audit.Summary.Errata; errata > 0 {
		text += fmt.Sprintf(" It has %s, each listed with its correction and its effect.", count(errata, "misprint or gap", "misprints and gaps"))
	}
	return text
}

// alarms lists the claims that did not come out as expected, which a reader must see before anything else.
func alarms(audit *verify.Audit) []finding {
	var found []finding
	for _, r := range audit.Claims {
		if !slices.Contains(audit.Summary.Against, r.ID) && !slices.Contains(audit.Summary.Open, r.ID) {
			continue
		}
		why := fmt.Sprintf("It was expected to be %s.", r.Expected)
		if r.Verdict == r.Expected {
			why = "Its deliberately false variant was not rejected."
		}
		found = append(found, finding{Text: cmp.Or(r.Says, r.Statement) + " " + why, Source: r.Source, Anchor: "claim-" + r.ID, Verdict: string(r.Verdict)})
	}
	return found
}
