package network

import (
	"context"
	"io"

	"github.com/mebcheck/mebcheck/montecarlo/internal/nodecsv"
)

// Write writes the nodes as CSV with the columns id, x and y, the default source first.
// The coordinates read back exactly.
func (n *Network) Write(ctx context.Context, w io.Writer) error {
	return nodecsv.Write(ctx, w, n.source, n.ID, nodecsv.Column{Name: "x", Values: n.x}, nodecsv.Column{Name: "y", Values: n.y})
}
