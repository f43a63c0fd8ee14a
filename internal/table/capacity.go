package table

import (
	"fmt"

	"github.com/mebcheck/mebcheck/internal/memory"
)

// MaxRows limits the nodes of a file. It admits every network that can be written.
const MaxRows = 100_000_000

// Capacity is the most rows that a reader may take, and the error for more.
func Capacity() (rows int, tooMany error) {
	// A row that is read and checked was measured at 113 bytes, and every algorithm needs more.
	const bytesPerRow, alwaysFit = 90, 1 << 20
	available := memory.Available()
	if fit := max(alwaysFit, available/bytesPerRow); fit < MaxRows {
		return int(fit), fmt.Errorf("the file has more than the %d nodes that fit in the %d MB available; with more memory, there is a limit of %d nodes",
			fit, available/1e6, MaxRows)
	}
	return MaxRows, fmt.Errorf("the file has more than the limit of %d nodes", MaxRows)
}
