package typeset

import (
	"cmp"
	"encoding/binary"
	"maps"
	"math"
	"math/bits"
	"slices"
	"unicode/utf16"

	"gonum.org/v1/plot/vg"
)

// Subset returns a TrueType font with those of the glyphs that are of this face, or nil if none is.
//
// It is made from their outlines, and so has our root sign, and none of the hints that would be
// most of what fpdf cuts from the font.
func (f Face) Subset(glyphs []Glyph) []byte {
	glyphs = slices.DeleteFunc(slices.Clone(glyphs), func(g Glyph) bool { return g.Face != f })
	slices.SortStableFunc(glyphs, func(a, b Glyph) int { return cmp.Compare(a.Rune, b.Rune) })
	if glyphs = slices.CompactFunc(glyphs, func(a, b Glyph) bool { return a.Rune == b.Rune }); len(glyphs) == 0 {
		return nil
	}
	// Glyph 0 stands for a missing character, and is empty.
	var outlines []byte
	offsets, metrics := make([]byte, 8), words(Em/2, 0)
	for _, g := range glyphs {
		outline, left := encodeOutline(g.Outline)
		outlines = append(outlines, outline...)
		offsets = binary.BigEndian.AppendUint32(offsets, uint32(len(outlines)))
		metrics = append(metrics, words(int(math.Round(float64(g.Advance/g.Size*Em))), left)...)
	}
	name := words(0, 1, 18, 3, 1, 0x409, 6, 2*len(f.Name()), 0) // one record: the PostScript name, for Windows
	for _, c := range utf16.Encode([]rune(f.Name())) {
		name = append(name, words(int(c))...)
	}
	const mostPoints, mostContours = 1000, 50
	head, hhea := f.table("head"), f.table("hhea")
	copy(head[8:], words(0, 0)) // the checksum of the file
	copy(head[50:], words(1))   // offsets have 32 bits
	copy(hhea[34:], words(len(glyphs)+1))
	return assemble(map[string][]byte{
		"OS/2": f.table("OS/2"), "cmap": characterMap(glyphs), "glyf": padded(append(outlines, 0)), "head": head, "hhea": hhea,
		"hmtx": metrics, "loca": offsets, "maxp": words(1, 0, len(glyphs)+1, mostPoints, mostContours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
		"name": name, "post": append(words(3, 0), f.table("post")[4:32]...),
	})
}

// words encodes numbers of 16 bits, signed or not.
func words(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

// table returns a copy of a table that the whole font is known to have.
func (f Face) table(tag string) []byte {
	record := f.file()[12:]
	for string(record[:4]) != tag {
		record = record[16:]
	}
	return slices.Clone(f.file()[binary.BigEndian.Uint32(record[8:]):][:binary.BigEndian.Uint32(record[12:])])
}

// characterMap returns a table of format 4, with a segment for each glyph.
func characterMap(glyphs []Glyph) []byte {
	var codes, deltas []int
	for i, g := range glyphs {
		codes, deltas = append(codes, int(g.Rune)), append(deltas, i+1-int(g.Rune))
	}
	codes, deltas = append(codes, 0xFFFF), append(deltas, 1)
	n := len(codes)
	return slices.Concat(words(0, 1, 3, 1, 0, 12, 4, 16+8*n, 0, 2*n), searchHints(n, 2),
		words(codes...), words(0), words(codes...), words(deltas...), make([]byte, 2*n))
}

// searchHints returns the three numbers that stand before a sorted list of entries of a size.
func searchHints(entries, size int) []byte {
	log := bits.Len(uint(entries)) - 1
	return words(size<<log, log, entries*size-size<<log)
}

type outlinePoint struct {
	x, y    int
	onCurve bool
}

// contours returns the points of a path of lines and quadratic curves, without those that TrueType implies.
func contours(path vg.Path) (all [][]outlinePoint) {
	for _, c := range path {
		if c.Type == vg.MoveComp {
			all = append(all, nil)
		}
		points := all[len(all)-1]
		for _, control := range c.Control {
			next, n := outlinePoint{int(control.X), int(control.Y), false}, len(points)
			if n > 1 && !points[n-2].onCurve && points[n-1].x == (points[n-2].x+next.x)/2 && points[n-1].y == (points[n-2].y+next.y)/2 {
				points = points[:n-1]
			}
			points = append(points, next)
		}
		if end := (outlinePoint{int(c.Pos.X), int(c.Pos.Y), true}); c.Type != vg.CloseComp {
			points = append(points, end)
		}
		all[len(all)-1] = points
	}
	for i, points := range all {
		if n := len(points); n > 1 && points[n-1] == points[0] {
			all[i] = points[:n-1]
		}
	}
	return all
}

// encodeOutline returns an entry of the table glyf, and the left edge of the outline.
func encodeOutline(path vg.Path) (data []byte, left int) {
	all := contours(path)
	if len(all) == 0 {
		return nil, 0
	}
	var ends, xs, ys []int
	var flags []byte
	var steps [2][]byte
	var last outlinePoint
	for _, points := range all {
		for _, p := range points {
			var flag byte
			if p.onCurve {
				flag = 1
			}
			// A step is nothing, a byte with its sign in the flag, or a word.
			for axis, step := range []int{p.x - last.x, p.y - last.y} {
				short, sameOrPositive := byte(2)<<axis, byte(16)<<axis
				switch {
				case step == 0:
					flag |= sameOrPositive
				case step > 0 && step < 256:
					flag, steps[axis] = flag|short|sameOrPositive, append(steps[axis], byte(step))
				case step < 0 && step > -256:
					flag, steps[axis] = flag|short, append(steps[axis], byte(-step))
				default:
					steps[axis] = append(steps[axis], words(step)...)
				}
			}
			flags, xs, ys, last = append(flags, flag), append(xs, p.x), append(ys, p.y), p
		}
		ends = append(ends, len(flags)-1)
	}
	header := words(len(all), slices.Min(xs), slices.Min(ys), slices.Max(xs), slices.Max(ys))
	return padded(slices.Concat(header, words(ends...), words(0), flags, steps[0], steps[1])), slices.Min(xs)
}

func assemble(tables map[string][]byte) []byte {
	directory := append(words(1, 0, len(tables)), searchHints(len(tables), 16)...)
	start := len(directory) + 16*len(tables)
	var body []byte
	var head int
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		data := padded(tables[tag])
		if tag == "head" {
			head = start + len(body)
		}
		directory = append(directory, tag...)
		for _, v := range []uint32{checksum(data), uint32(start + len(body)), uint32(len(tables[tag]))} {
			directory = binary.BigEndian.AppendUint32(directory, v)
		}
		body = append(body, data...)
	}
	file := slices.Concat(directory, body)
	binary.BigEndian.PutUint32(file[head+8:], 0xB1B0AFBA-checksum(file))
	return file
}

func checksum(data []byte) (sum uint32) {
	for word := range slices.Chunk(data, 4) {
		sum += binary.BigEndian.Uint32(word)
	}
	return sum
}
