//go:build !purego

package random

import "golang.org/x/sys/cpu"

// HasPDEP reports whether the assembly kernels can run on this processor.
var HasPDEP = cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// narrowSubset is narrowSubsetGo, to which it jumps unless HasPDEP.
//
//go:noescape
func narrowSubset(mask *[2]uint64, m, k int, s Stream) Stream
