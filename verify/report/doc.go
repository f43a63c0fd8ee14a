// Package report writes the page that checks the whole paper: findings first, and then the constants,
// the figures, the cross-checks and the ledger, each with the command that remakes it.
//
// The page needs no other file and no network. Its numbers are those of the run that wrote it,
// and its sentences are chosen by the verdicts of that run.
package report
