//go:build !purego

#include "textflag.h"

// NEXT is Stream.Next on R8, with its constants in R14 and R15. The result is
// in DX, and AX is overwritten.
#define NEXT \
	ADDQ  R14, R8    \
	MOVQ  R8, DX     \
	XORQ  R15, DX    \
	MULXQ R8, AX, DX \
	XORQ  AX, DX

// func narrowSubset(mask *[2]uint64, m, k int, s Stream) Stream
TEXT ·narrowSubset(SB), NOSPLIT, $0-40
	CMPB ·HasPDEP(SB), $0
	JNE  fast
	JMP  ·narrowSubsetGo(SB)

fast:
	MOVQ m+8(FP), SI
	MOVQ k+16(FP), DI
	MOVQ s+24(FP), R8
	MOVQ $0xa0761d6478bd642f, R14
	MOVQ $0xe7037ed1a0b428db, R15

	// DI = min(k, m−k), R9 = invert.
	MOVQ    SI, AX
	SUBQ    DI, AX
	CMPQ    AX, DI
	CMOVQCS AX, DI
	SBBQ    R9, R9

	// R12:R13 = the valid positions.
	MOVQ    $-1, AX
	BZHIQ   SI, AX, R12
	XORL    BX, BX
	MOVQ    SI, CX
	SUBQ    $64, CX
	CMOVQCS BX, CX
	BZHIQ   CX, AX, R13

	// R10:R11 = coins.
	XORL R10, R10
	XORL R11, R11
	CMPQ DI, $10
	JBE  count
	LEAQ (DI)(DI*2), AX
	ADDQ AX, AX
	CMPQ AX, SI
	JB   count
	NEXT
	MOVQ DX, R10
	NEXT
	MOVQ DX, R11
	LEAQ (SI)(SI*2), AX
	LEAQ (DI*8), CX
	CMPQ CX, AX
	JAE  trim
	ANDQ R11, R10
	NEXT
	MOVQ DX, R11
	NEXT
	ANDQ DX, R11

trim:
	ANDQ R12, R10
	ANDQ R13, R11

count:
	// With too few ones, thin the zeros. CX = the pool's size, DI = its target.
	POPCNTQ R10, AX
	POPCNTQ R11, CX
	ADDQ    AX, CX
	MOVQ    SI, BX
	SUBQ    CX, BX
	SUBQ    DI, SI
	CMPQ    CX, DI
	CMOVQCS BX, CX
	CMOVQCS SI, DI
	SBBQ    AX, AX
	XORQ    AX, R9
	ANDQ    AX, R12
	ANDQ    AX, R13
	XORQ    R12, R10
	XORQ    R13, R11
	MOVL    $1, R12
	CMPQ    CX, DI
	JBE     done
	CMPQ    m+8(FP), $64
	JA      twoWords

thinOne:
	NEXT
	MULXQ CX, AX, AX
	SHLXQ AX, R12, AX
	PDEPQ R10, AX, AX
	XORQ  AX, R10
	DECQ  CX
	CMPQ  CX, DI
	JA    thinOne
	JMP   done

twoWords:
	POPCNTQ R10, SI

thinTwo:
	NEXT
	MULXQ   CX, AX, AX
	MOVQ    AX, BX
	SUBQ    SI, BX
	SBBQ    R13, R13  // all ones if the rank is in the low word
	SHLXQ   AX, R12, AX
	SHLXQ   BX, R12, BX
	ANDQ    R13, AX
	ANDNQ   BX, R13, BX
	PDEPQ   R10, AX, AX
	PDEPQ   R11, BX, BX
	XORQ    AX, R10
	XORQ    BX, R11
	ADDQ    R13, SI
	DECQ    CX
	CMPQ    CX, DI
	JA      thinTwo

done:
	MOVQ mask+0(FP), AX
	XORQ R9, R10
	XORQ R9, R11
	MOVQ R10, (AX)
	MOVQ R11, 8(AX)
	MOVQ R8, ret+32(FP)
	RET
