package widget

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Nice rounds a positive number up to 1, 2 or 5 times a power of ten.
func Nice(value float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(value)))
	for _, factor := range []float64{1, 2, 5} {
		if value <= factor*power*(1+1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

// Digits writes a number to so many significant digits, without an exponent.
func Digits(value float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// Compact writes a number in at most five characters or so: 950, 12.5k, 3M.
func Compact(value float64) string {
	switch {
	case value >= 1e6:
		return Digits(value/1e6, 3) + "M"
	case value >= 1e4:
		return Digits(value/1e3, 3) + "k"
	}
	return Digits(value, 4)
}

// Percent writes a share to two significant digits. It says 100% only for all.
func Percent(share float64) string {
	if share > 0.99 && share < 1 {
		return strings.TrimSuffix(strconv.FormatFloat(math.Floor(share*1000)/10, 'f', 1, 64), ".0") + "%"
	}
	return Digits(100*share, 2) + "%"
}

// Plural writes a count with its noun, which must take an s.
func Plural[N int | int64](count N, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// Ticks are the multiples of a round step from low to high. The step is the least
// that is no shorter than gap. There are at most 100, whatever rounding does.
func Ticks(low, high, gap float64) (ticks []float64) {
	const most, slack = 100, 1e-9
	step := Nice(gap)
	first := math.Ceil(low/step - slack)
	for i := range most {
		tick := (first + float64(i)) * step
		if tick > high+step*slack {
			break
		}
		ticks = append(ticks, tick)
	}
	return ticks
}
