package figure

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"shufflescope/ui/internal/draw/widget"
)

// mostTicks is more than an axis can show.
const mostTicks = 40

// A ruler says what an axis has room for.
type ruler struct {
	length     vg.Length
	horizontal bool
	whole      bool // only whole numbers mean anything on it
}

// fits reports whether the labels stay apart, with place mapping values to 0…1.
func (r ruler) fits(ticks []plot.Tick, place func(float64) float64) bool {
	style := textStyle(textSize)
	labelled := slices.DeleteFunc(slices.Clone(ticks), plot.Tick.IsMinor)
	for i := 1; i < len(labelled); i++ {
		a, b, need := labelled[i-1], labelled[i], vg.Length(1.5*textSize)
		if r.horizontal {
			need = (style.Width(a.Label)+style.Width(b.Label))/2 + textSize*0.7
		}
		if vg.Length(place(b.Value)-place(a.Value))*r.length < need {
			return false
		}
	}
	return true
}

// linear labels multiples of 1, 2 or 5, which gonum's ticker does not.
func (r ruler) linear(low, high float64) []plot.Tick {
	place := func(value float64) float64 { return (value - low) / (high - low) }
	step := widget.Nice((high - low) / 7)
	if r.whole {
		step = max(step, 1)
	}
	for range 3 {
		if ticks := labelled(widget.Ticks(low, high, step)); len(ticks) > 0 && r.fits(ticks, place) {
			return ticks
		}
		step = widget.Nice(step * 1.5)
	}
	return labelled([]float64{low, high})
}

// logarithmic labels as many of each decade's round numbers as fit.
func (r ruler) logarithmic(low, high float64) []plot.Tick {
	low, high = max(low, 1e-300), min(high, 1e300)
	if !(high/low >= 4) {
		r.length *= 0.5 // the upper end is that much denser
		return r.linear(low, high)
	}
	place := func(value float64) float64 {
		return (math.Log(value) - math.Log(low)) / (math.Log(high) - math.Log(low))
	}
	multiples := func(stride int, factors ...float64) (values []float64) {
		first := int(math.Floor(math.Log10(low)/float64(stride))) * stride
		for power := first; power <= int(math.Log10(high))+1; power += stride {
			for _, factor := range factors {
				if value := factor * math.Pow10(power); value >= low*(1-1e-9) && value <= high*(1+1e-9) {
					values = append(values, value)
				}
			}
		}
		return values
	}
	ticks := labelled(multiples(1, 1, 2, 5))
	for stride := 1; high/low > 300 && stride == 1 || !r.fits(ticks, place) && stride < 600; stride++ {
		ticks = labelled(multiples(stride, 1))
	}
	if minor := multiples(1, 1, 2, 3, 4, 5, 6, 7, 8, 9); len(minor) <= mostTicks {
		for _, value := range minor {
			if !slices.ContainsFunc(ticks, func(t plot.Tick) bool { return t.Value == value }) {
				ticks = append(ticks, plot.Tick{Value: value})
			}
		}
	}
	return ticks
}

// labelled writes ascending values in the fewest digits, from six, that give each
// one to well within its distance from the next.
func labelled(values []float64) (ticks []plot.Tick) {
	values = slices.Compact(values)
	for i, value := range values {
		gap := math.Inf(1)
		if i > 0 {
			gap = value - values[i-1]
		}
		if i+1 < len(values) {
			gap = min(gap, values[i+1]-value)
		}
		rounded := value
		for digits := 17; digits >= 6; digits-- {
			shorter, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
			if math.Abs(shorter-value) <= gap/1000 {
				rounded = shorter
			}
		}
		label := strconv.FormatFloat(rounded, 'f', -1, 64)
		if short := strconv.FormatFloat(rounded, 'e', -1, 64); len(label) > len(short)+2 {
			label = short
		}
		ticks = append(ticks, plot.Tick{Value: value, Label: label})
	}
	return ticks
}
