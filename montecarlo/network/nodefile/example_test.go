package nodefile_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mebcheck/mebcheck/montecarlo/network/nodefile"
)

func ExampleRead() {
	const file = "Second floor\nName;X [m];Y [m]\ndoor;1,5;0\ndesk;4;2,25\n"
	nodes, err := nodefile.Read(context.Background(), strings.NewReader(file), nodefile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(nodes.IDs, nodes.X, nodes.Y)
	fmt.Println(nodes.Warnings[0])
	// Output:
	// [door desk] [1.5 4] [0 2.25]
	// line 1 was skipped as a title: "Second floor"
}
