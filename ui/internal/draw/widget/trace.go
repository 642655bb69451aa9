package widget

import (
	"math"
	"strings"
	"sync"

	"github.com/guptarohit/asciigraph"
)

// A piece is the part of a line that passes through one point of a raster.
type piece uint8

const (
	level piece = iota
	upright
	topOfRise
	topOfFall
	footOfFall
	footOfRise
)

// leaves reports a corner at which a line turns away from the last column's height.
func (p piece) leaves() bool { return p == topOfFall || p == footOfRise }

// gap is the height of a column that a line is not in.
const gap = math.MinInt16

// asciigraph fills the whole rectangle that a line spans, which at the size of
// dots would take most of a frame. So it is given a short stretch at a time, moved
// down to height 0, and its answers are kept: most stretches come again.
const stretch, mostKept = 16, 4096

type step struct {
	x, y  int16
	piece piece
}

var traced = struct {
	sync.Mutex
	steps map[[stretch + 1]int16][]step
}{steps: map[[stretch + 1]int16][]step{}}

// trace visits every point of the line that has the given height in each column.
func trace(heights []int16, visit func(x, y int, p piece)) {
	for first := 0; first < len(heights); first += stretch {
		var shape [stretch + 1]int16 // starts a column early, to join up
		lowest := int16(math.MaxInt16)
		for i := range shape {
			shape[i] = gap
			if first+i <= len(heights) {
				shape[i] = heights[max(first+i-1, 0)]
			}
			if shape[i] != gap {
				lowest = min(lowest, shape[i])
			}
		}
		if lowest == math.MaxInt16 {
			continue
		}
		for i := range shape {
			if shape[i] != gap {
				shape[i] -= lowest
			}
		}
		for _, s := range stepsOf(shape) {
			visit(first+int(s.x), int(lowest+s.y), s.piece)
		}
	}
}

func stepsOf(shape [stretch + 1]int16) []step {
	traced.Lock()
	defer traced.Unlock()
	steps, known := traced.steps[shape]
	if !known {
		if len(traced.steps) == mostKept {
			clear(traced.steps)
		}
		steps = askAsciigraph(shape[:])
		traced.steps[shape] = steps
	}
	return steps
}

// askAsciigraph has it draw with digits that name the pieces, and reads them back.
func askAsciigraph(shape []int16) (steps []step) {
	values, top := make([]float64, len(shape)), 1
	for i, height := range shape {
		values[i] = math.NaN()
		if height != gap {
			values[i], top = float64(height), max(top, int(height))
		}
	}
	drawing := asciigraph.Plot(values,
		asciigraph.LowerBound(0), asciigraph.UpperBound(float64(top)), asciigraph.Height(top),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
		asciigraph.SeriesChars(asciigraph.CharSet{
			Horizontal: "0", StartCap: "0", EndCap: " ", VerticalLine: "1",
			ArcDownRight: "2", ArcDownLeft: "3", ArcUpRight: "4", ArcUpLeft: "5",
		}))
	for row, line := range strings.Split(drawing, "\n") {
		for x, digit := range line[strings.IndexAny(line, "┤┼")+len("┤"):] {
			if digit != ' ' {
				steps = append(steps, step{int16(x), int16(top - row), piece(digit - '0')})
			}
		}
	}
	return steps
}
