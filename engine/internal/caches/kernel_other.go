//go:build !amd64 || purego

package caches

func offer(s *bitsets, a, b []uint64) (shared, gainA, gainB int) { return offerGo(s, a, b) }

func settle(cache, sent, received, drops []uint64) { settleGo(cache, sent, received, drops) }

func prefetch(_, _ *uint64, _, _ *int32) {}
