// Package typeset turns the labels of figures into glyphs with their fonts, LaTeX or plain text.
//
// It stands in for the text handlers of gonum/plot: the plain one drops the characters that its
// font lacks, so that 10⁻³ prints as 10³, and the LaTeX one panics on exponents.
package typeset

import (
	"fmt"
	"strings"
	"unicode"
)

// Text is one parsed label.
type Text []char

// level says where a character stands.
type level int

const (
	lowered level = iota - 1
	baseline
	raised
)

type char struct {
	r        rune
	level    level
	math     bool // between dollar signs, where a line never breaks
	italic   bool
	radicand bool // under the bar of a square root
}

// Parse reads a label. Between dollar signs, a single letter is italic, a hyphen is a minus sign,
// and ^, _ and √ take the next character or a group in braces. A backslash makes the next character
// literal. A character that the font lacks is an error.
func Parse(label string) (Text, error) {
	var text Text
	in := []rune(label)
	math := false
	for i := 0; i < len(in); i++ {
		switch r := in[i]; {
		case r == '\\' && i+1 < len(in):
			i++
			text = append(text, char{r: in[i], math: math})
		case r == '$':
			math = !math
		case math && strings.ContainsRune("^_√", r):
			group, used := argument(in[i+1:])
			if len(group) == 0 {
				return nil, fmt.Errorf("in the label %q: %c needs a character, or a group in braces without ^, _ or √", label, r)
			}
			text = append(text, modify(r, group)...)
			i += used
		default:
			text = append(text, char{r: r, math: math})
		}
	}
	if math {
		return nil, fmt.Errorf(`in the label %q: a $ is not closed; write \$ for a dollar sign`, label)
	}
	text.styleMath()
	for _, c := range text {
		if _, err := glyphOf(c); err != nil {
			return nil, fmt.Errorf("in the label %q: %w", label, err)
		}
	}
	return text, nil
}

// argument returns the character or group at the start of in, and the number of runes that it takes up.
func argument(in []rune) (group []rune, used int) {
	const special = "^_√${}"
	if len(in) > 0 && !strings.ContainsRune(special, in[0]) {
		return in[:1], 1
	}
	for i := 1; i < len(in) && in[0] == '{'; i++ {
		if in[i] == '}' {
			return in[1:i], i + 1
		}
		if strings.ContainsRune(special, in[i]) {
			break
		}
	}
	return nil, 0
}

func modify(operator rune, group []rune) Text {
	var text Text
	model := char{math: true}
	switch operator {
	case '^':
		model.level = raised
	case '_':
		model.level = lowered
	default:
		text = Text{{r: operator, math: true}}
		model.radicand = true
	}
	for _, model.r = range group {
		text = append(text, model)
	}
	return text
}

// styleMath sets variables in italics. Words, such as log and min, stay upright.
func (t Text) styleMath() {
	inWord := func(i, j int) bool {
		return j >= 0 && j < len(t) && t[j].math && t[j].level == t[i].level && unicode.Is(unicode.Latin, t[j].r)
	}
	for i, c := range t {
		switch {
		case !c.math:
		case c.r == '-':
			t[i].r = '−'
		case unicode.Is(unicode.Greek, c.r):
			t[i].italic = unicode.IsLower(c.r)
		case unicode.IsLetter(c.r):
			t[i].italic = !inWord(i, i-1) && !inWord(i, i+1)
		}
	}
}

// Wrap breaks the text at spaces into lines that fit. A word that does not fit gets a line of its own.
func (t Text) Wrap(fits func(Text) bool) []Text {
	var lines []Text
	start, end := 0, 0
	for i := 0; i <= len(t); i++ {
		if i < len(t) && (t[i].r != ' ' || t[i].math) {
			continue
		}
		if end > start && !fits(t[start:i]) {
			lines, start = append(lines, t[start:end]), end+1
		}
		end = i
	}
	if end > start {
		lines = append(lines, t[start:end])
	}
	return lines
}

// runs splits the text wherever the level changes, or the bar of a root begins or ends.
func (t Text) runs() []Text {
	var runs []Text
	start := 0
	for i := 1; i <= len(t); i++ {
		if i == len(t) || t[i].level != t[start].level || t[i].radicand != t[start].radicand {
			runs, start = append(runs, t[start:i]), i
		}
	}
	return runs
}

// String returns the label as plain text, such as "n = 10^6".
func (t Text) String() string {
	var b strings.Builder
	for _, run := range t.runs() {
		b.WriteString(map[level]string{raised: "^", lowered: "_"}[run[0].level])
		bracket := run[0].radicand && len(run) > 1
		if bracket {
			b.WriteByte('(')
		}
		for _, c := range run {
			b.WriteRune(c.r)
		}
		if bracket {
			b.WriteByte(')')
		}
	}
	return b.String()
}
