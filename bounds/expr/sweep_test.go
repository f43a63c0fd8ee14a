package expr_test

import (
	"math/big"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

func BenchmarkSweep(b *testing.B) {
	lambda := expr.Compile(b.Context(), expr.MustParse("((1-eps)/(pi*l^2)*log2(64*e*pi*l^6/(1-eps)) - log2(e)/4*(1 - (1-eps)*(1 + 1/(2*l^2) + 1/(sqrt(2)*l))^2))*n + log2(4*n)"))
	for i := int64(0); b.Loop(); i++ {
		at := expr.Vars{"n": expr.Int(1e6 + i), "eps": expr.Rat(big.NewRat(50+i%397, 1000)), "l": expr.Rat(big.NewRat(2000+31*i, 1000))}
		if _, err := lambda.Eval(b.Context(), at, expr.DefaultDigits); err != nil {
			b.Fatal(err)
		}
	}
}
