package feasible

import (
	"context"
	"encoding/binary"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A raster checks a stored grid by wiping each disc off a picture of it. That takes
// time in proportion to the area of the discs, which is π times their cost.
type raster struct {
	side, width int
	// cell has a byte for each point, within an empty margin. It is 0 unless
	// the point is a node not yet reached, and then 1 + min(⌊range2⌋, large).
	cell []uint8
	// queue has an entry for each node reached so far: its place in cell, and in the lowest bits its byte.
	queue []uint32
}

const (
	margin   = 3
	large    = (margin + 1) * (margin + 1) // discs below this squared radius stay within the margin
	byteBits = 5                           // enough for 1 + large
)

// This does not compile unless every place fits into an entry of the queue.
const _ = uint32((network.MaxStoredSide + 2*margin) * (network.MaxStoredSide + 2*margin) << byteBits)

// suitsRaster reports whether the picture and the discs are within a constant of the number of nodes.
func suitsRaster(net *network.Network, cost float64) bool {
	nodes := float64(net.Len())
	return net.Grid() != nil && net.Area() <= 256*nodes && cost <= 128*nodes
}

func unreachedOnRaster(ctx context.Context, net *network.Network, range2 []float64, p Problem) ([]int, error) {
	side := net.Grid().Side()
	r := raster{side: side, width: side + 2*margin, queue: make([]uint32, 0, net.Len()+1)}
	r.cell = make([]uint8, r.width*r.width)
	xs, ys := net.Coordinates()
	place := func(i int) int { return (int(ys[i])+margin)*r.width + int(xs[i]) + margin }
	for i, r2 := range range2 {
		r.cell[place(i)] = uint8(1 + min(wholeRange2(r2), large))
	}
	var err error
	if p.Cover {
		err = r.cover(ctx, xs, ys, range2)
	} else {
		r.take(place(p.Source))
		err = r.broadcast(ctx, net, range2)
	}
	if err != nil || len(r.queue) == net.Len() {
		return nil, err
	}
	var unreached []int
	for i := range range2 {
		if r.cell[place(i)] != 0 {
			unreached = append(unreached, i)
		}
	}
	return unreached, nil
}

func (r *raster) cover(ctx context.Context, xs, ys, range2 []float64) error {
	for i, r2 := range range2 {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if r2 > 0 {
			r.wipe(int(xs[i]), int(ys[i]), wholeRange2(r2))
		}
	}
	return nil
}

func (r *raster) broadcast(ctx context.Context, net *network.Network, range2 []float64) error {
	steps, within := r.smallDiscs()
	cell, queue, end := r.cell, r.queue[:cap(r.queue)], len(r.queue)
	for next := 0; next < end; next++ {
		if next%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		at, r2 := int(queue[next]>>byteBits), int(queue[next]%(1<<byteBits))-1
		if r2 == large {
			x, y := at%r.width-margin, at/r.width-margin
			r.queue = queue[:end]
			r.wipe(x, y, wholeRange2(range2[net.Index(x, y)]))
			end = len(r.queue)
			continue
		}
		// This is take without its branch, which no processor can predict.
		for _, step := range steps[:within[r2]] {
			to := at + step
			b := uint32(cell[to])
			cell[to], queue[end] = 0, uint32(to)<<byteBits|b
			end += int((b + 255) >> 8)
		}
	}
	r.queue = queue[:end]
	return nil
}

// smallDiscs lists the steps from a point to others, so that the first within[r2] of them make up its disc.
func (r *raster) smallDiscs() (steps [(2*margin + 1) * (2*margin + 1)]int, within [large]int) {
	count := 0
	for r2 := 1; r2 < large; r2++ {
		for dy := -margin; dy <= margin; dy++ {
			for dx := -margin; dx <= margin; dx++ {
				if dx*dx+dy*dy == r2 {
					steps[count] = dy*r.width + dx
					count++
				}
			}
		}
		within[r2] = count
	}
	return steps, within
}

// wipe takes every node of a disc.
func (r *raster) wipe(cx, cy int, r2 int64) {
	radius := isqrt(r2)
	for y := max(0, cy-radius); y <= min(r.side-1, cy+radius); y++ {
		half, row := isqrt(r2-square(y-cy)), (y+margin)*r.width+margin
		last := row + min(r.side-1, cx+half)
		for from := row + max(0, cx-half); from <= last; from += 8 {
			// The margin below the last row leaves room for this read.
			if binary.LittleEndian.Uint64(r.cell[from:]) == 0 {
				continue
			}
			for at := from; at <= min(last, from+7); at++ {
				r.take(at)
			}
		}
	}
}

// take moves a node that was not yet reached, if the point has one, to the queue.
func (r *raster) take(at int) {
	if b := r.cell[at]; b != 0 {
		r.cell[at], r.queue = 0, append(r.queue, uint32(at)<<byteBits|uint32(b))
	}
}
