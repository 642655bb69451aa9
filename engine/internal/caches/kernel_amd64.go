//go:build !purego

package caches

import "shufflescope/engine/internal/random"

var hasPDEP = random.HasPDEP //nolint:unused // the assembly reads it

// offer is offerGo, to which it jumps unless hasPDEP.
//
//go:noescape
func offer(s *bitsets, a, b []uint64) (shared, gainA, gainB int)

// settle is settleGo, to which it jumps unless hasPDEP.
//
//go:noescape
func settle(cache, sent, received, drops []uint64)

//go:noescape
func prefetch(cacheA, cacheB *uint64, sizeA, sizeB *int32)
