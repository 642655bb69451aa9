//go:build !purego

package random

import "golang.org/x/sys/cpu"

// HasPDEP reports whether the assembly kernels can run on this processor.
var HasPDEP = cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// narrowSubset is narrowSubsetGo, to which it jumps unless HasPDEP.
//
//go:noescape
func narrowSubset(mask *[2]uint64, m, k int, s Stream) Stream

// subsetInRegisters is for assembly alone to call, here and in package caches.
func subsetInRegisters() //nolint:unused

// single has, at 64 + rank, the word with only that bit: 0 for a rank outside it.
var single = func() (table [64 + Narrow]uint64) { //nolint:unused // the assembly reads it
	for rank := range 64 {
		table[64+rank] = 1 << rank
	}
	return table
}()
