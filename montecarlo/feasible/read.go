package feasible

import (
	"errors"
	"io"
)

// ReadTable reads an assignment.
func ReadTable(io.Reader) (*Table, error) { return nil, errors.ErrUnsupported }
