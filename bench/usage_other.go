//go:build !unix

package main

import (
	"os"
	"time"
)

// processorTime falls back on the wall clock.
func processorTime() time.Duration { return time.Duration(time.Now().UnixNano()) }

func peakMegabytes(*os.ProcessState) float64 { return 0 }
