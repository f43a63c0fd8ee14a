package assign

import (
	"context"
	"errors"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func solveBIP(context.Context, *network.Network, Options) (Assignment, error) {
	return Assignment{}, errors.ErrUnsupported
}
