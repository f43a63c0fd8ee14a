package assign

import (
	"context"
	"errors"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func solveOCT(context.Context, *network.Network, Options) (Assignment, error) {
	return Assignment{}, errors.ErrUnsupported
}

// LazyOCT runs OCT on a grid that is not stored.
func LazyOCT(context.Context, *network.Grid, network.Point, Options) ([]network.Disc, error) {
	return nil, errors.ErrUnsupported
}
