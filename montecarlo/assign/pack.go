package assign

import (
	"context"
	"errors"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func solvePack(context.Context, *network.Network, Options) (Assignment, error) {
	return Assignment{}, errors.ErrUnsupported
}
