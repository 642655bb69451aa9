package experiment

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"shufflescope/engine/internal/study"
)

// A Stat summarises a sample. With no values Mean is NaN; with one, SD is 0.
type Stat struct {
	N        int
	Mean, SD float64
}

// StandardError is that of the mean. It is NaN for fewer than two values.
func (s Stat) StandardError() float64 {
	if s.N < 2 {
		return math.NaN()
	}
	return s.SD / math.Sqrt(float64(s.N))
}

// Interval is the 95% Student interval of the mean, or NaN for fewer than two
// values.
func (s Stat) Interval() (low, high float64) {
	if s.N < 2 {
		return math.NaN(), math.NaN()
	}
	half := critical(float64(s.N-1)) * s.StandardError()
	return s.Mean - half, s.Mean + half
}

// Differs reports whether Welch's test tells two means apart at the 5% level.
func (s Stat) Differs(other Stat) bool {
	if s.N < 2 || other.N < 2 {
		return false
	}
	a, b := s.SD*s.SD/float64(s.N), other.SD*other.SD/float64(other.N)
	if a+b == 0 {
		return s.Mean != other.Mean
	}
	freedom := (a + b) * (a + b) / (a*a/float64(s.N-1) + b*b/float64(other.N-1))
	return math.Abs(s.Mean-other.Mean) > critical(freedom)*math.Sqrt(a+b)
}

func critical(freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
}

func statOf(t *study.Tally, unit float64) Stat {
	return Stat{N: t.Runs, Mean: t.Mean(unit), SD: t.SD(unit)}
}
