package table1_test

import (
	"context"
	"fmt"

	"github.com/mebcheck/mebcheck/montecarlo/table1"
)

func Example() {
	table, err := table1.Run(context.Background(), table1.Literal(), table1.Options{Trials: 50, Seed: 1})
	if err != nil {
		fmt.Println(err)
		return
	}
	column := table.Columns[0]
	fmt.Printf("%s at p = %v: %s\n", column.Name, column.P, column.Verdict)
	// Output: feasible at p = 0.2: not reproduced
}
