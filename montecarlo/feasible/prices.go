package feasible

import (
	"context"
	"fmt"
	"io"

	"github.com/mebcheck/mebcheck/internal/table"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

var priceLists = format{"price", "a list of prices has the columns id, x, y and price", "the price %g is negative, and a bound needs prices from 0 up"}

// ReadPrices reads a price for each node of a network, from a table like that of [ReadTable] with the column price
// in place of range2. Rows are matched to nodes by position, in any order. The warnings say what was guessed or passed over.
func ReadPrices(ctx context.Context, r io.Reader, net *network.Network) (prices []float64, warnings []string, err error) {
	t, err := priceLists.read(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	if err := t.Matches(net); err != nil {
		return nil, nil, fmt.Errorf("these are not prices for this network: %w", err)
	}
	prices = make([]float64, net.Len())
	rows := byPosition(t.net)
	for i, s := range byPosition(net) {
		prices[s.node] = t.range2.values[rows[i].node]
	}
	return prices, t.warnings, nil
}

// WritePrices writes a price for each node, as CSV that [ReadPrices] reads back exactly.
func WritePrices(ctx context.Context, w io.Writer, net *network.Network, prices []float64) error {
	if net == nil {
		return wording.ErrNoNetwork
	}
	if len(prices) != net.Len() {
		return fmt.Errorf("there are %d prices for %d nodes", len(prices), net.Len())
	}
	x, y := net.Coordinates()
	return table.WriteNodes(ctx, w, 0, net.ID,
		table.Column{Name: "x", Values: x}, table.Column{Name: "y", Values: y}, table.Column{Name: priceLists.column, Values: prices})
}
