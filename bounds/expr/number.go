package expr

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/quadratic"
)

func isHex(s string) bool {
	return len(s) > 2 && s[0] == '0' && s[1]|0x20 == 'x' && (isHexDigit(s[2]) || s[2] == '.')
}

func isHexDigit(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

// numberLength returns the length of the literal at the start of s.
func numberLength(s string) int {
	n, digit, marker := 0, isDigit, byte('e')
	if isHex(s) {
		n, digit, marker = 2, isHexDigit, 'p'
	}
	for n < len(s) && (digit(s[n]) || s[n] == '.' || s[n] == '_' && n+1 < len(s) && digit(s[n+1])) {
		n++
	}
	if n == len(s) || s[n]|0x20 != marker {
		return n
	}
	end := n + 1
	for _, sign := range []string{"+", "-", "−"} {
		if strings.HasPrefix(s[end:], sign) {
			end += len(sign)
			break
		}
	}
	for ; end < len(s) && isDigit(s[end]); end++ {
		n = end + 1
	}
	return n
}

// parseNumber reads a literal that numberLength has delimited.
func parseNumber(s string) (*Expr, error) {
	if r, ok := shortDecimal(s); ok {
		return literal(r), nil
	}
	if len(s) > maxLiteral {
		return nil, limitf("a number may have %d characters", maxLiteral)
	}
	// The value is figures × radix^scale.
	base, radix, perDigit, marker := 10, int64(10), 1, "e"
	if isHex(s) {
		s, base, radix, perDigit, marker = s[2:], 16, 2, 4, "p"
	}
	s = strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(s), "_", ""), "−", "-")
	mantissa, power, _ := strings.Cut(s, marker)
	whole, fraction, _ := strings.Cut(mantissa, ".")
	figures, ok := new(big.Int).SetString(whole+fraction, base)
	if !ok {
		return nil, errors.New("malformed number")
	}
	scale := new(big.Int)
	if power != "" {
		scale.SetString(power, 10)
	}
	scale.Sub(scale, big.NewInt(int64(perDigit*len(fraction))))
	// A short literal must not cost much memory, so a large power is left to the evaluator.
	if scale.CmpAbs(big.NewInt(int64(1200+4*len(s)))) > 0 {
		return Mul(literal(new(big.Rat).SetInt(figures)), Pow(Int(radix), literal(new(big.Rat).SetInt(scale)))), nil
	}
	factor := new(big.Int).Exp(big.NewInt(radix), new(big.Int).Abs(scale), nil)
	if scale.Sign() < 0 {
		return literal(new(big.Rat).SetFrac(figures, factor)), nil
	}
	return literal(new(big.Rat).SetInt(factor.Mul(factor, figures))), nil
}

// shortDecimal reads the usual literals, such as 42 and 0.125, without big arithmetic.
func shortDecimal(s string) (*big.Rat, bool) {
	whole, fraction, _ := strings.Cut(s, ".")
	if len(s) > 18 || !isWhole(whole) || fraction != "" && !isWhole(fraction) {
		return nil, false
	}
	var n, d int64 = 0, 1
	for i := range len(s) {
		if i != len(whole) {
			n = 10*n + int64(s[i]-'0')
		}
	}
	for range len(fraction) {
		d *= 10
	}
	return quadratic.Fraction(n, d), true
}

func isWhole(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// exactDecimal writes r as a decimal, if that ends, and has at most the given number of significant digits
// (any number, for 0). A long run of zeros becomes an exponent.
func exactDecimal(r *big.Rat, digits int) (string, bool) {
	// In m·10^e, the factors 2 and 5 outside m come in pairs. That rules out 2^-1000000 at a glance.
	for _, n := range []*big.Int{r.Num(), r.Denom()} {
		if paired := bitsFor(int(n.TrailingZeroBits())); digits > 0 && max(n.BitLen()-paired, paired-n.BitLen()) > 3*bitsFor(digits)+64 {
			return "", false
		}
	}
	places, ends := r.FloatPrec()
	if !ends {
		return "", false
	}
	text := r.FloatString(places)
	sign := text[:strings.Count(text, "-")]
	all := strings.TrimLeft(strings.Replace(text[len(sign):], ".", "", 1), "0")
	figures, e := strings.TrimRight(all, "0"), len(all)-places-1
	if digits > 0 && len(figures) > digits {
		return "", false
	}
	if e < -5 || e >= max(digits, DefaultDigits) && len(all)-len(figures) > 5 {
		text = sign + strings.TrimSuffix(figures[:1]+"."+figures[1:], ".") + "e" + strconv.Itoa(e)
	}
	return text, true
}
