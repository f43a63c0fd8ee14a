//go:build !unix

package atomicfile

import (
	"errors"
	"os"
)

// duplicate is never reached where no path names a descriptor.
func duplicate(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }
