package cli

import (
	"errors"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds"
)

func TestSecondOpinionIsShown(t *testing.T) {
	for _, c := range []struct {
		opinion        bounds.SecondOpinion
		stdout, stderr string
		err            error
	}{
		{bounds.SecondOpinion{Agreed: 3}, "agrees.", "", nil},
		{bounds.SecondOpinion{Agreed: 2, Unchecked: 1}, "agrees on 2 of 3 values", "", nil},
		{bounds.SecondOpinion{Agreed: 2, Disagreements: []string{"1 is not 2"}}, "DISAGREES", "warning: 1 is not 2\n", errUndecided},
	} {
		var stdout, stderr strings.Builder
		a := &app{stdout: &stdout, stderr: &stderr}
		err := a.unlessDisputed(emit(a, c.opinion, func(p *page) { p.opinion(c.opinion) }), c.opinion)
		if !errors.Is(err, c.err) || !strings.Contains(stdout.String(), c.stdout) || stderr.String() != c.stderr {
			t.Errorf("%+v: printed %q and %q, with %v", c.opinion, &stdout, &stderr, err)
		}
	}
}
