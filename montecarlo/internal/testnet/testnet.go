// Package testnet makes networks for tests.
package testnet

import (
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Grid returns a stored grid on which every point has the probability p, or ends the test.
func Grid(t testing.TB, side int, p float64, seed uint64) *network.Network {
	t.Helper()
	net, err := network.StoredGrid(side, network.Uniform(p), seed)
	if err != nil {
		t.Fatal(err)
	}
	return net
}
