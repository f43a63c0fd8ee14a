// Package missing has the errors for an argument that is nil.
package missing

import "errors"

// The errors.
var (
	ErrNetwork = errors.New("no network was given")
	ErrGrid    = errors.New("no grid was given")
)
