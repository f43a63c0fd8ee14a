package escape

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestWord is the most characters that are set without a chance to break the line.
const longestWord = 16

// LaTeX returns ASCII that pdflatex sets as the text, in the default fonts and with no package but
// amssymb. A character that those fonts lack is printed as its code point, such as [U+4E2D].
func LaTeX(text string) string { return convert(text, false) }

// Typewriter is LaTeX for the inside of \texttt, whose font has all of ASCII.
func Typewriter(text string) string { return convert(text, true) }

func convert(text string, typewriter bool) string {
	var b strings.Builder
	var previous rune
	unbroken := 0
	for _, c := range norm.NFC.String(text) {
		switch unbroken++; {
		case c == ' ':
			unbroken = 0
		case unbroken > 2*longestWord, unbroken > longestWord && !unicode.IsLetter(c) && !unicode.IsDigit(c):
			b.WriteString(`\allowbreak{}`)
			unbroken = 0
		}
		// Fonts join --, '', !` and the like into other signs.
		if strings.ContainsRune("-'`", c) && strings.ContainsRune("-'`!?", previous) {
			b.WriteString("{}")
		}
		b.WriteString(character(c, typewriter))
		previous = c
	}
	return b.String()
}

// LaTeXCharacter is LaTeX for one character, and reports whether it can be set with no package at all.
func LaTeXCharacter(c rune) (code string, ok bool) {
	code = character(c, false)
	return code, !strings.Contains(code, "U+") && !strings.Contains(code, `\mathbb`)
}

func character(c rune, typewriter bool) string {
	switch {
	case strings.ContainsRune(`#$%&_{}\^~"<>|`, c) && (typewriter || strings.ContainsRune(`$^~"`, c)):
		return fmt.Sprintf(`{\ttfamily\char%d}`, c)
	case strings.ContainsRune(`#%&_{}`, c):
		return `\` + string(c)
	case c == '[' || c == '*': // either would be an argument of a \\ before it
		return "{" + string(c) + "}"
	case mathematics[c] != "":
		return `\ensuremath{` + mathematics[c] + `}`
	case letters[c] != "":
		return "{" + letters[c] + "}"
	case c >= ' ' && c <= '~':
		return string(c)
	}
	if parts := []rune(norm.NFD.String(string(c))); len(parts) == 2 && parts[0] < unicode.MaxASCII && accents[parts[1]] != "" {
		return `{\rmfamily` + accents[parts[1]] + "{" + string(parts[0]) + "}}"
	}
	// What is left of a raised or lowered character, once its place is taken away.
	if plain := []rune(norm.NFKC.String(string(c))); len(plain) == 1 && plain[0] != c {
		switch inner := character(plain[0], typewriter); {
		case strings.ContainsRune(subscripts, c):
			return `\textsubscript{` + inner + `}`
		case strings.ContainsRune(superscripts, c):
			return `\textsuperscript{` + inner + `}`
		default:
			return inner
		}
	}
	return fmt.Sprintf("{[}U+%04X]", c)
}
