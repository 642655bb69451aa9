package forecast

import "math"

// A tally summarises one count over the runs, in bounded space.
type tally struct {
	sum int64
	// Sums of squares: of the words' means about the mean of all, each weighted by
	// its runs, and of the runs about their word's mean.
	between, within float64

	// bins ascend. Values that agree but for their lowest shift bits share one.
	bins  []bin
	shift uint8
}

// A bin stands for its runs by a value that one of them had.
type bin struct{ value, runs int32 }

const mostBins = 512

// add takes in a word's sorted values, after so many runs. It returns the scratch
// space for the next call. Products are converted so that they are never fused,
// and so round alike on every platform.
func (t *tally) add(values []int32, before int, scratch []bin) []bin {
	var sum int64
	for _, value := range values {
		sum += int64(value)
	}
	lanes, earlier := float64(len(values)), float64(before)
	mean := float64(sum) / lanes
	for _, value := range values {
		t.within += float64((float64(value) - mean) * (float64(value) - mean))
	}
	if before > 0 {
		gap := mean - float64(t.sum)/earlier
		t.between += gap * gap * earlier * lanes / (earlier + lanes)
	}
	t.sum += sum

	merged, old := scratch[:0], t.bins
	for _, value := range values {
		for ; len(old) > 0 && old[0].value>>t.shift <= value>>t.shift; old = old[1:] {
			merged = append(merged, old[0])
		}
		merged = t.put(merged, bin{value, 1})
	}
	for merged = append(merged, old...); len(merged) > mostBins; {
		t.shift++
		fine := merged
		merged = merged[:0]
		for _, b := range fine {
			merged = t.put(merged, b)
		}
	}
	if len(merged) > cap(t.bins) {
		t.bins = make([]bin, min(2*len(merged), mostBins))
	}
	t.bins = append(t.bins[:0], merged...)
	return merged
}

// put appends a bin, or joins it to the last. The commoner value stands for both,
// so one that many runs share, such as all nodes or none, stays exact.
func (t *tally) put(bins []bin, b bin) []bin {
	if len(bins) == 0 || bins[len(bins)-1].value>>t.shift != b.value>>t.shift {
		return append(bins, b)
	}
	last := &bins[len(bins)-1]
	if b.runs > last.runs {
		last.value = b.value
	}
	last.runs += b.runs
	return bins
}

func (t *tally) band(runs, words, nodes int) Band {
	n, unit := float64(runs), float64(nodes)
	share := func(percent int) float64 {
		value, _ := percentile(t.bins, percent, runs)
		return float64(value) / unit
	}
	b := Band{Mean: float64(t.sum) / (n * unit), SE: math.NaN(), P10: share(10), P50: share(50), P90: share(90)}
	if words > 1 {
		// Shared contacts make runs more alike, not less. So when a few words agree
		// far better than independent runs would, that is chance.
		variance := max(t.between/float64(words-1), (t.between+t.within)/(n-1))
		b.SE = math.Sqrt(variance/n) / unit
	}
	return b
}

// percentile is the least value that so many percent of the runs do not exceed. It
// reports false if the bins have too few of the runs.
func percentile(bins []bin, percent, runs int) (int, bool) {
	var passed int64
	for _, b := range bins {
		if passed += int64(b.runs); 100*passed >= int64(percent)*int64(runs) {
			return int(b.value), true
		}
	}
	return 0, false
}
