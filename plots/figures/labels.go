package figures

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/plots"
	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// decimal returns the shortest decimal that reads as v, so that 0.1 is one tenth.
func decimal(v float64) *expr.Expr { return expr.MustParse(strconv.FormatFloat(v, 'g', -1, 64)) }

// approximate returns the value of a constant for a label. A constant without a value gives NaN,
// and the library that takes it gives the error.
func approximate(e *expr.Expr) float64 {
	v, err := expr.Eval(context.Background(), e, digits)
	if err != nil {
		return math.NaN()
	}
	return v.Float64()
}

// label writes a constant for use between dollar signs.
func label(e *expr.Expr) string { return plots.Number(approximate(e)) }

// plainNumber writes a number for a caption: 0.25, 10^14.
func plainNumber(v float64) string { return plainLabel(plots.Number(v)) }

// plainLabel drops the markup of a label.
func plainLabel(label string) string {
	return strings.NewReplacer("$", "", "{", "", "}", "").Replace(label)
}

func plain(e *expr.Expr) string { return plainNumber(approximate(e)) }

// densityLabel names p, or its range, in a title.
func densityLabel(pMin, pMax float64) string {
	if pMin == pMax {
		return fmt.Sprintf("$p = %s$", plots.Number(pMin))
	}
	return fmt.Sprintf("$%s ≤ p ≤ %s$", plots.Number(pMin), plots.Number(pMax))
}

// literally keeps text from a file from being read as the markup of a label.
func literally(text string) string { return strings.NewReplacer(`\`, `\\`, "$", `\$`).Replace(text) }

var (
	word       = regexp.MustCompile(`[A-Za-z]+`)
	exponent   = regexp.MustCompile(`\^(?:\(([^()^_]+)\)|([\d.]+e-?\d+|[\pL\d.]+))([(^_]?)`)
	subscript  = regexp.MustCompile(`_([\pL\d]+)`)
	longNumber = regexp.MustCompile(`\b(?:[\d.]+e-?\d+|[\d.]{7,})`)
	root       = regexp.MustCompile(`sqrt\(([^()^_]+)\)`)
)

// formulaLabel writes a formula for a legend, with its simple exponents raised. It is empty if the formula is too long.
func formulaLabel(e *expr.Expr) string {
	const longest, longestWord = 120, 40
	text := e.String()
	if len(text) > longest {
		return ""
	}
	text = word.ReplaceAllStringFunc(text, func(name string) string {
		if name == "eps" {
			return "ε"
		}
		if c, ok := escape.Sign(`\` + name); ok && unicode.Is(unicode.Greek, c) {
			return string(c)
		}
		return name
	})
	tight := strings.NewReplacer(" ", "")
	text = root.ReplaceAllStringFunc(text, func(call string) string { return "√{" + tight.Replace(root.FindStringSubmatch(call)[1]) + "}" })
	text = exponent.ReplaceAllStringFunc(text, func(power string) string {
		if parts := exponent.FindStringSubmatch(power); parts[3] == "" && !strings.Contains(power, "√") {
			return "^{" + tight.Replace(parts[1]+parts[2]) + "}"
		}
		return power
	})
	text = longNumber.ReplaceAllStringFunc(text, func(number string) string {
		switch v, _ := strconv.ParseFloat(number, 64); {
		case len(number) > 30 || v == 0 || v != rounded(v, 6) || !strings.Contains(number, "e") && len(strings.Trim(number, "0.")) > 6:
			return number
		case strings.Contains(plots.Number(v), "×"):
			return "(" + plots.Number(v) + ")"
		default:
			return plots.Number(v)
		}
	})
	text = strings.NewReplacer("^{", "^{", "_{", "_{", "^", `\^`, "_", `\_`, "*", "·").Replace(subscript.ReplaceAllString(text, "_{$1}"))
	// A line breaks only outside the dollar signs.
	words := strings.Fields(text)
	label := "$" + strings.Join(words, "$ $") + "$"
	if _, err := typeset.Parse(label); err != nil {
		label = e.String() // such as an exponent with one of its own
	}
	if _, err := typeset.Parse(label); err != nil || slices.ContainsFunc(words, func(w string) bool { return len([]rune(w)) > longestWord }) {
		return ""
	}
	return label
}
