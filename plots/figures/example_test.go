package figures_test

import (
	"context"
	"fmt"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/plots"
	"github.com/mebcheck/mebcheck/plots/figures"
)

func Example() {
	f := figures.DefaultLambda()
	f.Eps = []*expr.Expr{expr.MustParse("1/2")}
	result, err := f.Draw(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	result.Panels[0].Title = "my own title"
	size, _ := plots.Preset("one-column")
	// result.Save("lambda.pdf", size) would write it to a file.
	pdf, err := result.Encode(plots.PDF, size)
	fmt.Printf("%s %v\n%.40s\n", pdf[:4], err, result.Caption)
	// Output:
	// %PDF <nil>
	// The exponent λ(n, q, ε, l, t) of Lemma 3
}

func ExampleFormula() {
	left, right := expr.MustParse("2^x"), expr.MustParse("x^2")
	result, err := figures.Formula{
		Curves:    []figures.Curve{{Formula: left}, {Formula: right, Label: "the square"}},
		Relations: []expr.Relation{{Left: left, Op: expr.GreaterEqual, Right: right}},
		Variable:  "x", X: figures.Span{From: 0, To: 5},
	}.Draw(context.Background())
	fmt.Println(result.Caption, err)
	// Output: 2^x and x^2, for x from 0 to 5. The lines are certified. 2^x >= x^2 is certified to fail for x from about 2 to 4. <nil>
}
