package parallel

import (
	"context"
	"fmt"
	"testing"
)

func Example() {
	squares := make([]int, 4)
	err := Each(context.Background(), 0, len(squares), nil, func(i int) error {
		squares[i] = i * i
		return nil
	})
	fmt.Println(squares, err)
	// Output: [0 1 4 9] <nil>
}

func TestTheErrorIsThatOfTheLowestJob(t *testing.T) {
	later := make(chan struct{})
	err := Each(t.Context(), 2, 1000, nil, func(i int) error {
		switch i {
		case 0:
			<-later
		case 1:
			close(later)
		default:
			t.Errorf("job %d started after an error", i)
		}
		return fmt.Errorf("job %d", i)
	})
	if err == nil || err.Error() != "job 0" {
		t.Errorf("got %v, want the error of job 0", err)
	}
}
