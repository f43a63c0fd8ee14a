package plan_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
)

func ExampleQueue() {
	var q plan.Queue
	q.Push(plan.Entry{Key: 2, Node: 7})
	q.Push(plan.Entry{Key: 1, Node: 8})
	fmt.Println(q.Pop().Node)
	// Output: 8
}

func TestEntriesComeInOrder(t *testing.T) {
	entry := func(i int) plan.Entry {
		return plan.Entry{Key: float64(i / 100), Tie: float64(i / 10 % 10), Node: int32(i % 10)}
	}
	order := rand.New(rand.NewPCG(1, 1)).Perm(1000)
	var q plan.Queue
	for _, i := range order[:500] {
		q = append(q, entry(i))
	}
	q.Init()
	for _, i := range order[500:] {
		q.Push(entry(i))
	}
	for i := range order {
		if got := q.Pop(); got != entry(i) {
			t.Fatalf("got %v, want %v", got, entry(i))
		}
	}
}
