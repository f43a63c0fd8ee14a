package assign

import (
	"context"
	"errors"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func solveCellTuned(context.Context, *network.Network, Options) (Assignment, error) {
	return Assignment{}, errors.ErrUnsupported
}
