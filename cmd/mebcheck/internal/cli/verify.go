package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/internal/atomicfile"
	"github.com/mebcheck/mebcheck/verify"
)

func newVerifyCommand(a *app) *cobra.Command {
	opt := verify.Options{FalseAlarm: verify.DefaultFalseAlarm}
	var formatName, out string
	cmd := &cobra.Command{
		Use:   "verify [FILE...]",
		Short: "Audit the paper step by step, or check your own claim files",
		Long: `Without a file, verify audits the paper: what is proved, what is misprinted, what sampling
supports, and what this run leaves unchecked. With files, it checks the claims in them:

  [[claim]]
  id = "log-lower"
  source = "Lemma 2 of my draft"
  statement = "ln(1 + x) > x - x^2/2"
  where = { x = "0.001:1" }

--coq has Coq recheck the proofs that claims name with coq = { file = "…", theorem = "…" }. The first
run compiles the paper's proofs, which takes minutes. A FILE that ends in .v, such as a certificate of
bound or floor, is checked with Coq at once, and the statements of its theorems are printed.

No claim is shown as stronger than a claim that it depends on. The exit status is 0 if every verdict
is the expected one, 1 if a claim was decided otherwise or a Coq proof does not stand, and 3 if one
was left open.`,
		Example: `  mebcheck verify --format brief
  mebcheck verify --only '(16)' --only 'Theorem 4'
  mebcheck verify --skip-sampled --mutants -o audit.tex
  mebcheck verify --coq --only theorem-2
  mebcheck verify draft.toml
  mebcheck verify certificate.v`,
		RunE: func(cmd *cobra.Command, files []string) error {
			if out == standardStream {
				out = ""
			}
			format, err := a.auditFormat(formatName, out)
			if err != nil {
				return err
			}
			if opt.FalseAlarm == 0 || opt.Timeout == 0 {
				return errors.New("--false-alarm and --timeout must be above 0")
			}
			ledger, err := readLedger(files, out)
			if err != nil {
				return err
			}
			if opt.CoqProgress = a.coqProgress; cmd.Flags().Changed("timeout") {
				opt.CoqTimeout = opt.Timeout
			}
			var finish func()
			opt.Progress, finish = a.progress("claims")
			audit, err := ledger.Run(cmd.Context(), opt)
			finish()
			if err != nil {
				return err
			}
			return a.emitAudit(audit, format, out)
		},
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&opt.Only, "only", nil, "check just the claims with this id or source, and their steps; may be repeated, or list ids as a,b")
	flags.BoolVar(&opt.SkipSampled, "skip-sampled", false, "leave out the claims that are checked by sampling")
	flags.BoolVar(&opt.Mutants, "mutants", false, "also run each claim's false variant, which has to fail")
	flags.DurationVar(&opt.Timeout, "timeout", verify.DefaultTimeout, "the prover's budget for one statement; if given, also Coq's for one file of yours, which is otherwise "+verify.DefaultCoqTimeout.String())
	flags.BoolVar(&opt.Coq, "coq", false, coqHelp)
	flags.StringVar(&formatName, "format", "", "text, brief, json, markdown or latex (default text, or by the ending of --out)")
	flags.StringVarP(&out, "out", "o", "", "write the audit to this file, and print it in brief")
	floatVar(cmd, &opt.FalseAlarm, "false-alarm", "the most probability with which sampling may contradict any true claim")
	seedVar(cmd, &opt.Seed)
	return cmd
}

const coqHelp = "recheck the Coq proofs, which needs Coq; the first run takes minutes"

// coqProgress shows a line for each step, since one can take a minute.
func (a *app) coqProgress(step, steps int, what string) { a.notef("Coq [%d/%d] %s", step, steps, what) }

// formatNamed reads the value of a --format, which may be the ending of a file of that format.
func formatNamed(name string) string {
	name = strings.ToLower(name)
	return cmp.Or(map[string]string{"txt": "text", "tex": "latex", "md": "markdown"}[name], name)
}

// auditFormat is the format of the file out, or else of standard output.
func (a *app) auditFormat(name, out string) (verify.Format, error) {
	if name == "" {
		switch strings.ToLower(filepath.Ext(out)) {
		case ".json":
			return verify.JSON, nil
		case ".md", ".markdown":
			return verify.Markdown, nil
		case ".tex":
			return verify.LaTeX, nil
		case ".txt", "":
			return verify.Text, nil
		}
		return "", fmt.Errorf("the ending of %s names no format; use .txt, .json, .md or .tex, or give --format", out)
	}
	format, err := verify.ParseFormat(formatNamed(name))
	if err == nil && a.json && out == "" && format != verify.JSON {
		err = fmt.Errorf("--json and --format %s both ask for standard output; drop one, or add --out", format)
	}
	return format, err
}

// readLedger reads the files, or the paper's ledger if there are none, once out is known to be writable.
func readLedger(files []string, out string) (*verify.Ledger, error) {
	if out != "" {
		if err := atomicfile.Check(out); err != nil {
			return nil, err
		}
	}
	if len(files) == 0 {
		return verify.Paper()
	}
	if err := refuseOverwrite(out, files...); err != nil {
		return nil, err
	}
	return verify.ReadFiles(files...)
}

func (a *app) emitAudit(audit *verify.Audit, format verify.Format, out string) error {
	if out != "" {
		if err := atomicfile.Write(out, func(w io.Writer) error { return audit.Write(w, format) }); err != nil {
			return err
		}
		format = verify.Brief
	}
	// The format is a known one, and a page takes every write.
	if err := emit(a, audit, func(p *page) { _ = audit.Write(p, format) }); err != nil {
		return err
	}
	switch {
	case len(audit.Summary.Against) > 0:
		return errAgainst
	case len(audit.Summary.Open) > 0:
		return errUndecided
	}
	return nil
}
