package network

import (
	"context"
	"io"

	"github.com/mebcheck/mebcheck/internal/table"
)

// This does not compile if a network could have more nodes than a file may.
const _ uint = table.MaxRows - max(MaxStoredSide*MaxStoredSide, MaxPoints)

// Write writes the nodes as CSV with the columns id, x and y, the default source first.
// The coordinates read back exactly.
func (n *Network) Write(ctx context.Context, w io.Writer) error {
	return table.WriteNodes(ctx, w, n.source, n.ID, table.Column{Name: "x", Values: n.x}, table.Column{Name: "y", Values: n.y})
}
