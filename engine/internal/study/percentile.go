package study

import (
	"math"
	"slices"
	"sort"
)

// Enough is the fewest of so many things that make up a share of them: the nodes of
// a goal, or the rank of a percentile. It allows for 0.07·100 being a hair above 7
// in floating point.
func Enough(share float64, all int) int { return int(math.Ceil(share * float64(all) * (1 - 1e-12))) }

// A Histogram keeps whole values for their percentiles. The zero value is empty.
type Histogram struct {
	// bins ascend. Values that agree but for their lowest shift bits share one.
	bins  []bin
	shift uint8
}

// A bin stands for its runs by a value that one of them had.
type bin struct{ value, runs int32 }

// MostBins bounds a Histogram that is filled by AddBounded.
const MostBins = 512

// Add takes in a value.
func (h *Histogram) Add(value int32) {
	key := value >> h.shift
	at := sort.Search(len(h.bins), func(i int) bool { return h.bins[i].value>>h.shift >= key })
	if at == len(h.bins) || h.bins[at].value>>h.shift != key {
		h.bins = slices.Insert(h.bins, at, bin{value: value})
	}
	h.bins[at].runs++
}

// AddBounded is Add, but widens the bins rather than have more than MostBins.
func (h *Histogram) AddBounded(value int32) {
	h.Add(value)
	for len(h.bins) > MostBins {
		h.widen()
	}
}

// widen joins bins in pairs. The commoner value stands for both, so one that many
// runs share, such as all nodes or none, stays exact.
func (h *Histogram) widen() {
	h.shift++
	wide := h.bins[:1]
	for _, b := range h.bins[1:] {
		last := &wide[len(wide)-1]
		if last.value>>h.shift != b.value>>h.shift {
			wide = append(wide, b)
			continue
		}
		if b.runs > last.runs {
			last.value = b.value
		}
		last.runs += b.runs
	}
	h.bins = wide
}

// Percentile is the least value that so many percent of the runs do not exceed. It
// reports false if the histogram has too few of the runs.
func (h *Histogram) Percentile(percent, runs int) (int, bool) {
	left := Enough(float64(percent)/100, runs)
	for _, b := range h.bins {
		left -= int(b.runs)
		if left <= 0 {
			return int(b.value), true
		}
	}
	return 0, false
}

// Clone returns an independent copy.
func (h *Histogram) Clone() Histogram { return Histogram{slices.Clone(h.bins), h.shift} }
