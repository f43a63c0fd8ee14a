package verify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/verify"
)

func Example() {
	ledger, err := verify.Parse("draft.toml", []byte(`
[[claim]]
id = "log-lower"
statement = "ln(1 + x) > x - x^2/2"
where = { x = "0.001:1" }

[[claim]]
id = "rounded"
statement = "pi <= 3.14"
`))
	if err != nil {
		log.Fatal(err)
	}
	audit, err := ledger.Run(context.Background(), verify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, claim := range audit.Claims {
		fmt.Println(claim.ID, claim.Verdict)
	}
	fmt.Println("against expectation:", audit.Summary.Against)
	// Output:
	// log-lower proved
	// rounded refuted
	// against expectation: [rounded]
}
