package interval_test

import (
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

func Example() {
	const prec = 128
	root, err := interval.FromInt64(163).Sqrt(prec)
	if err != nil {
		log.Fatal(err)
	}
	x := interval.Pi(prec).Mul(root, prec).Exp(prec)
	fmt.Println(x.Decimal(32))
	fmt.Println("a whole number:", x.HasWhole())
	// Output:
	// 262537412640768743.99999999999925 262537412640768743.99999999999926
	// a whole number: false
}
