package certify

import (
	"errors"
	"testing"
	"time"

	"github.com/mebcheck/mebcheck/verify/internal/coq"
	"github.com/mebcheck/mebcheck/verify/prover"
)

// Each trap is true of Coq's total functions, or by a clash of names, and must get no theorem.
func TestOnlyTrueStatementsGetTheorems(t *testing.T) {
	w, err := NewWriter(t.Context())
	if errors.Is(err, coq.ErrMissing) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	for _, c := range []struct {
		statement, name, domain string
		holds                   bool
	}{
		{"ln(x) <= x - 1", "x", "(0:inf)", true},
		{"sqrt(R)^2 == R", "R", "0:inf", true},
		{"0*(1/x) == 0", "x", "0:1", false},
		{"0*ln(x) == 0", "x", "0:1", false},
		{"sqrt(x) >= 0", "x", "-1:1", false},
		{"0*x^0.5 == 0", "x", "-1:1", false},
		{"0*tan(x) == 0", "x", "0:2", false},
		{"sum(i, 1, n, i) == n*(n+1)/2", "n", "whole 1:inf", true},
		{"0*sum(i, 1, x, i) == 0", "x", "1:2", false},
		{"0*sum(i, 1, n, 1/(i+2)) == 0", "n", "whole 1:3", true},
		{"0*sum(i, 1, n, 1/(i-2)) == 0", "n", "whole 1:3", false},
		{"0*factorial(n) == 0", "n", "whole 0:2", true},
		{"0*factorial(n) == 0", "n", "whole -1:2", false},
		{"0*factorial(x) == 0", "x", "1:2", false},
		{"0*binomial(3, x) == 0", "x", "1:2", false},
		{"PI == pi", "PI", "0:4", false},
	} {
		p, err := prover.Parse(prover.Text{Statement: c.statement, Where: map[string]string{c.name: c.domain}})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := w.Theorem(t.Context(), Claim{Name: "claim", Problem: p}, time.Hour); (err == nil) != c.holds {
			t.Errorf("%s on %s: %v", c.statement, c.domain, err)
		}
	}
}
