package study

import "math"

// A Tally keeps the mean and the spread of a value over runs that come in groups,
// by Welford's method. Products are converted so that they are never fused, and so
// round alike on every platform. The zero value is empty.
type Tally struct {
	Runs, Groups int

	sum float64 // exact for counts
	// Sums of squares: of the groups' means about the mean of all, each weighted by
	// its runs, and of the runs about their group's mean.
	between, within float64
}

// Add takes in a run that is a group by itself.
func (t *Tally) Add(value float64) { t.addSum(1, value) }

// AddGroup takes in the runs of a group, if there are any.
func (t *Tally) AddGroup(values []int32) {
	if len(values) == 0 {
		return
	}
	sum := 0.0
	for _, value := range values {
		sum += float64(value)
	}
	mean := sum / float64(len(values))
	for _, value := range values {
		t.within += float64((float64(value) - mean) * (float64(value) - mean))
	}
	t.addSum(len(values), sum)
}

func (t *Tally) addSum(runs int, sum float64) {
	if t.Runs > 0 {
		mean := sum / float64(runs)
		before, after := t.sum/float64(t.Runs), (t.sum+sum)/float64(t.Runs+runs)
		t.between += float64(float64(runs) * (mean - before) * (mean - after))
	}
	t.Runs += runs
	t.Groups++
	t.sum += sum
}

// Mean is in the given unit. It is NaN with no runs.
func (t *Tally) Mean(unit float64) float64 { return t.sum / (float64(t.Runs) * unit) }

// SD is the standard deviation of the runs, and 0 for fewer than two.
func (t *Tally) SD(unit float64) float64 { return math.Sqrt(t.variance()) / unit }

func (t *Tally) variance() float64 { return (t.between + t.within) / float64(max(t.Runs-1, 1)) }

// SE is the standard error of the mean, from the spread between the groups, and NaN
// for fewer than two. Sharing makes runs more alike, not less. So when a few groups
// agree better than independent runs would, that is chance, and is not believed.
func (t *Tally) SE(unit float64) float64 {
	if t.Groups < 2 {
		return math.NaN()
	}
	variance := max(t.between/float64(t.Groups-1), t.variance())
	return math.Sqrt(variance/float64(t.Runs)) / unit
}
