package cli

import (
	"context"
	"fmt"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// logBaseFlag declares --log-base. The function that it returns gives the base, checked, once the flags are parsed.
func logBaseFlag(cmd *cobra.Command) func(context.Context) (*expr.Expr, error) {
	base := numberFlag(cmd, "log-base", "2", "base of log, such as 10 or e")
	return func(ctx context.Context) (*expr.Expr, error) {
		sign, err := expr.Compare(ctx, base.expr, expr.Int(1))
		if err != nil {
			return nil, fmt.Errorf("--log-base: %w", err)
		}
		if sign <= 0 {
			return nil, fmt.Errorf("--log-base must be above 1, not %s", base.text)
		}
		return base.expr, nil
	}
}

// takeFormula makes run the action of a command whose one argument is a formula.
func takeFormula(cmd *cobra.Command, run func(formula string) error) {
	takeFormulas(cmd, func(formulas []string) error {
		if len(formulas) != 1 {
			return withExample(cmd, "%s takes one formula, in quotes, but got %d arguments", cmd.Name(), len(formulas))
		}
		return run(formulas[0])
	})
}

// takeFormulas makes run the action of a command whose arguments are formulas.
// A formula may start with a minus sign, as -2^2 does, which would otherwise pass for a flag.
func takeFormulas(cmd *cobra.Command, run func(formulas []string) error) {
	cmd.DisableFlagParsing = true
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		flags, formulas := separateFormulas(cmd, args)
		if err := cmd.Flags().Parse(flags); err != nil {
			return cmd.FlagErrorFunc()(cmd, err)
		}
		if help, _ := cmd.Flags().GetBool("help"); help {
			return cmd.Help()
		}
		return run(formulas)
	}
}

// separateFormulas takes for a flag only a short one of the command, and what starts with two hyphens and a letter.
func separateFormulas(cmd *cobra.Command, args []string) (flags, formulas []string) {
	for i := 0; i < len(args); i++ {
		name, long := strings.CutPrefix(args[i], "--")
		if letter, ok := strings.CutPrefix(args[i], "-"); ok && len(letter) == 1 && cmd.Flags().ShorthandLookup(letter) != nil {
			name, long = cmd.Flags().ShorthandLookup(letter).Name, true
		}
		switch {
		case args[i] == "--":
			return flags, append(formulas, args[i+1:]...)
		case args[i] == "-h" || long && unicode.IsLetter(rune(name[0])):
			flags = append(flags, args[i])
			if flag := cmd.Flags().Lookup(name); flag != nil && flag.NoOptDefVal == "" && i+1 < len(args) {
				i++
				flags = append(flags, args[i])
			}
		default:
			formulas = append(formulas, args[i])
		}
	}
	return flags, formulas
}

// reading is Syntax.Reading, but spares a very long plain formula the second parse.
func reading(syntax expr.Syntax, text string) string {
	if len(text) > 1<<16 && !strings.Contains(text, `\`) {
		return ""
	}
	return syntax.Reading(text)
}

// shortened cuts a formula that is too long to be read on a screen.
func shortened(formula string) string {
	const longest = 2000
	if len(formula) > longest {
		return formula[:longest] + "…"
	}
	return formula
}

// showReading tells how a value was read, unless the reading is empty.
func (a *app) showReading(what, plain string) {
	if plain != "" {
		a.notef("%.200s is read as %s", what, shortened(plain))
	}
}

// showFlagReadings tells how the numeric flags were read that have LaTeX or a shorthand.
func (a *app) showFlagReadings(cmd *cobra.Command, _ []string) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if value, ok := flag.Value.(interface{ numbers() []*number }); ok {
			for _, n := range value.numbers() {
				if n.written != "" {
					a.showReading("--"+flag.Name+" "+n.written, n.text)
				}
			}
		}
	})
}

func (n *number) numbers() []*number     { return []*number{n} }
func (l *numberList) numbers() []*number { return l.values }
