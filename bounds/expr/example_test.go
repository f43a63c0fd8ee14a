package expr_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

func Example() {
	for _, text := range []string{"π/(2*√2)", "0.1 + 0.2", "ceil(100*(log(4) + 1)/(3*0.1*0.1))", "2^-3000000"} {
		e, err := expr.Parse(text)
		if err != nil {
			log.Fatal(err)
		}
		value, err := expr.Eval(context.Background(), e, 25)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(value)
	}
	// Output:
	// 1.110720734539591561753970
	// 0.3
	// 10000
	// 1.030405234878659186815669e-903090
}

func ExampleExpr_Diff() {
	d, err := expr.MustParse("x^3 + exp(2*x)").Diff("x")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d)
	// Output: 3*x^2 + exp(2*x)*2
}

func ExampleCompile() {
	ctx := context.Background()
	entropy := expr.Compile(ctx, expr.MustParse("-p*log2(p) - (1-p)*log2(1-p)"))
	for _, p := range []string{"0.1", "0.25"} {
		value, err := entropy.Eval(ctx, expr.Vars{"p": expr.MustParse(p)}, 12)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(p, value)
	}
	// Output:
	// 0.1 0.468995593589
	// 0.25 0.811278124459
}
