package plots

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// Label turns text as a person types it into a label. The text stays as it is, but for mathematics: that starts at a
// dollar sign before a non-space, ends at one after a non-space and not before a digit, and may have LaTeX's commands
// for letters and signs, as in $\varepsilon^2$. What cannot be set as mathematics stays text too, and \$ is always a
// dollar sign. A character that the font lacks is an error.
func Label(text string) (string, error) {
	text = strings.Join(strings.FieldsFunc(norm.NFC.String(text), unicode.IsSpace), " ")
	var b strings.Builder
	for text != "" {
		plain, math, rest := cutMath(text)
		plain = strings.NewReplacer(`\$`, `\$`, `\`, `\\`, "$", `\$`).Replace(plain)
		b.WriteString(scripts.ReplaceAllStringFunc(plain, func(run string) string { return "$" + script(run) + "$" }) + math)
		text = rest
	}
	_, err := typeset.Parse(b.String())
	return b.String(), err
}

var (
	dollars = regexp.MustCompile(`^\$[^$ ](?:[^$]*[^$ \\])?\$`)
	command = regexp.MustCompile(`\\([A-Za-z]+)|\\[,;: ]`)
	words   = regexp.MustCompile(`\\(?:mathrm|text|operatorname)\{([^{}]*)\}`)
	// The font has only some of the raised and lowered characters.
	scripts = regexp.MustCompile(`[⁰¹²³⁴-⁹⁺⁻ⁿⁱ]+|[₀-₉₊₋]+`)
)

// cutMath returns what stands before the first piece of mathematics, that piece as a label, and the rest.
func cutMath(text string) (plain, math, rest string) {
	for i := range len(text) {
		found := dollars.FindString(text[i:])
		if rest = text[i+len(found):]; found == "" || i > 0 && text[i-1] == '\\' || rest != "" && rest[0] >= '0' && rest[0] <= '9' {
			continue
		}
		math = command.ReplaceAllStringFunc(words.ReplaceAllString(found, "$1"), sign)
		math = scripts.ReplaceAllStringFunc(math, script)
		if _, err := typeset.Parse(math); err == nil && !command.MatchString(math) {
			return text[:i], math, rest
		}
	}
	return text, "", ""
}

// sign returns what a command of LaTeX stands for, or the command if it is not known.
func sign(command string) string {
	switch name := command[1:]; name {
	case ",", ";", ":", " ":
		return " "
	case "log", "ln", "exp", "sin", "cos", "tan", "min", "max", "Pr":
		return name
	}
	if c, ok := escape.Sign(command); ok {
		return string(c)
	}
	return command
}

func script(run string) string {
	operator := "^"
	if c := []rune(run)[0]; c >= '₀' && c <= '₋' {
		operator = "_"
	}
	return operator + "{" + norm.NFKC.String(run) + "}"
}
