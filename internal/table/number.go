package table

import (
	"regexp"
	"strings"
)

// plain reports whether text is a decimal as programs write it: a sign, digits with a point, and an exponent.
func plain(text string) bool {
	i, digits := 0, 0
	sign := func() {
		if i < len(text) && (text[i] == '-' || text[i] == '+') {
			i++
		}
	}
	run := func() {
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			digits++
		}
	}
	sign()
	if run(); i < len(text) && text[i] == '.' {
		i++
		run()
	}
	if digits > 0 && i < len(text) && text[i]|0x20 == 'e' {
		i, digits = i+1, 0
		sign()
		run()
	}
	return digits > 0 && i == len(text)
}

var (
	// typography is what word processors, spreadsheets and Fortran do to a number.
	typography = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", " ", "'", " ", "°", "", "D", "e", "d", "e")
	// thousands matches digits in groups of three, by the mark that ends the groups.
	thousands = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d{3})+|( \d{3})+)(\.\d*)?$`),
		',': regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((\.\d{3})+|( \d{3})+)(,\d*)?$`),
	}
)

// readAs returns a cell as a plain decimal, if it is a number with the given decimal mark, and otherwise "".
func readAs(cell string, mark byte) string {
	other := string('.' + ',' - rune(mark))
	if text := strings.Replace(cell, string(rune(mark)), ".", 1); plain(text) && !strings.Contains(cell, other) {
		return text
	}
	if len(cell) < len("1,000") || !strings.ContainsAny(cell, other+" ") || !thousands[mark].MatchString(cell) {
		return ""
	}
	return strings.NewReplacer(other, "", " ", "", string(rune(mark)), ".").Replace(cell)
}

// readings returns what a cell is with a decimal point, and with a decimal comma. Both differ for 1,234.
func readings(cell string) (point, comma string) {
	if strings.Trim(cell, "0123456789+-.,eE") != "" {
		cell = strings.TrimSpace(typography.Replace(cell))
	}
	return readAs(cell, '.'), readAs(cell, ',')
}

// IsNumber reports whether a cell is a number, with either decimal mark.
func IsNumber(cell string) bool {
	if plain(cell) {
		return true
	}
	point, comma := readings(cell)
	return point != "" || comma != ""
}

func countNumbers(cells []string) (n int) {
	for _, cell := range cells {
		if IsNumber(cell) {
			n++
		}
	}
	return n
}

// countMissing counts the cells that stand where a number is missing.
func countMissing(cells []string) (n int) {
	for _, cell := range cells {
		switch strings.ToLower(strings.Trim(cell, "#+-")) {
		case "nan", "na", "n/a", "null", "none", "inf", "infinity", "?":
			n++
		default:
			if failedFormula.MatchString(cell) {
				n++
			}
		}
	}
	return n
}

// decimalMark returns the only mark that some cell of the rows must have, or 0.
func decimalMark(rows [][]string) byte {
	var points, commas bool
	for _, cells := range rows {
		for _, cell := range cells {
			if strings.ContainsAny(cell, ".,") && (!points || !plain(cell)) {
				point, comma := readings(cell)
				points, commas = points || point != "" && comma == "", commas || comma != "" && point == ""
			}
		}
	}
	switch {
	case points == commas:
		return 0
	case points:
		return '.'
	}
	return ','
}
