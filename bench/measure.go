package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// process is a finished child process. Times are in seconds.
type process struct {
	output    []byte
	wall, cpu float64
	megabytes float64 // the peak of resident memory, or 0 if the system does not tell
}

// execute runs a program, with the input on its standard input.
func (b *bench) execute(input, program string, args ...string) (process, error) {
	cmd := exec.CommandContext(b.ctx, program, args...)
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	cmd.Env = append(os.Environ(), "OPENBLAS_NUM_THREADS=1") // idle threads would spin on SciPy's clock
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return process{}, fmt.Errorf("%s %.80s: %w\n%.1000s", filepath.Base(program), strings.Join(args, " "), err, &stderr)
	}
	state := cmd.ProcessState
	return process{stdout.Bytes(), time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), peakMegabytes(state)}, nil
}

// fastest runs some programs by turns, and keeps the least of each one's times.
// A slow spell of the machine then falls on all of them alike.
func (b *bench) fastest(turns int, programs ...func() (process, error)) ([]process, error) {
	best := slices.Repeat([]process{{wall: math.Inf(1), cpu: math.Inf(1)}}, len(programs))
	for range b.size(turns, 1) {
		for i, run := range programs {
			p, err := run()
			if err != nil {
				return nil, err
			}
			best[i] = process{p.output, min(p.wall, best[i].wall), min(p.cpu, best[i].cpu), p.megabytes}
		}
	}
	return best, nil
}

// program is execute, for fastest.
func (b *bench) program(input, name string, args ...string) func() (process, error) {
	return func() (process, error) { return b.execute(input, name, args...) }
}

// inProcess is timed, for fastest.
func inProcess(rounds, calls int, work func() error) func() (process, error) {
	return func() (process, error) {
		seconds, err := timed(rounds, calls, work)
		return process{cpu: seconds}, err
	}
}

// peer is ask, for fastest. It leaves the peer's answer in a.
func (b *bench) peer(a *answer, input, name string, args ...string) func() (process, error) {
	return func() (p process, err error) {
		*a, err = b.ask(input, name, args...)
		return process{cpu: a.Seconds}, err
	}
}

// answer is what a peer prints: the processor time of one piece of work, and its result.
type answer struct {
	Seconds    float64 `json:"seconds"`
	Lo         string  `json:"lo"`
	Hi         string  `json:"hi"`
	TreeWeight float64 `json:"tree_weight"`
	Value      float64 `json:"value"`
	Feasible   bool    `json:"feasible"`
}

// ask runs a peer that times itself.
func (b *bench) ask(input, program string, args ...string) (a answer, err error) {
	p, err := b.execute(input, program, args...)
	if err != nil {
		return a, err
	}
	return a, json.Unmarshal(p.output, &a)
}

// timed returns the processor time of one call of work, on all threads and with garbage collection.
// Like the peers, it takes the fastest of some rounds, each of which makes several calls.
func timed(rounds, calls int, work func() error) (seconds float64, err error) {
	seconds = math.Inf(1)
	for range rounds {
		runtime.GC()
		start := processorTime()
		for range calls {
			if err := work(); err != nil {
				return 0, err
			}
		}
		seconds = min(seconds, (processorTime()-start).Seconds()/float64(calls))
	}
	return seconds, nil
}
