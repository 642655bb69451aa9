//go:build !amd64 || purego

package random

func narrowSubset(mask *[2]uint64, m, k int, s Stream) Stream { return narrowSubsetGo(mask, m, k, s) }
