package model

import (
	"errors"
	"math"
)

// CheckFinite returns nil where Finite holds, and otherwise says in a few words
// why it may not. It was measured to hold, within 0.04 in y and 0.04·c/n in x, if
//
//	α·ln N ≤ 2        N ≥ 20        N·c/n ≥ 5
//
// Like Finite, it assumes full connectivity and no faults.
func (p Params) CheckFinite(nodes int) error {
	switch size := float64(nodes); {
	case p.Alpha()*math.Log(size) > 2:
		// The chain compounds within a round, and gains a little at every doubling.
		return errors.New("growth is too fast")
	case nodes < 20:
		// A node's contacts in a round are then far from Poisson.
		return errors.New("there are too few nodes")
	case int64(nodes)*int64(p.Cache) < 5*int64(p.Items):
		// The chain ignores that every other item keeps a copy too.
		return errors.New("there is room for too few copies")
	}
	return nil
}
