package verify

import (
	"context"
	"errors"
	"time"

	"github.com/mebcheck/mebcheck/verify/internal/certify"
	"github.com/mebcheck/mebcheck/verify/prover"
)

// Certify returns a file for Coq that proves a proved statement, or exhibits the point at which a refuted one fails.
// It runs Coq, which has accepted the theorem. The timeout limits the search for a proof. An error says why there is no file.
func Certify(ctx context.Context, problem prover.Problem, result prover.Result, timeout time.Duration) (string, error) {
	if result.Verdict != prover.Proved && result.Verdict != prover.Refuted {
		return "", errors.New("the statement is undecided")
	}
	w, err := certify.NewWriter(ctx)
	if err != nil {
		return "", err
	}
	defer w.Close()
	theorem, err := w.Theorem(ctx, certify.Claim{Name: "claim", Problem: problem, Refuted: result.Verdict == prover.Refuted, Witness: result.Witness}, timeout)
	if err != nil {
		return "", err
	}
	return certify.File(theorem), nil
}
