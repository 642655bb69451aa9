//go:build !amd64 || purego

package caches

import (
	"shufflescope/engine/internal/random"
	"shufflescope/model"
)

func (s *bitsets) Exchange(a, b int, replyLost bool, rng random.Stream) (model.Pair, int, random.Stream) {
	return s.exchangeGo(a, b, replyLost, rng)
}

func prefetch(_, _ *uint64, _, _ *int32) {}
