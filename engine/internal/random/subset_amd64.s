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

// THIN_ONE takes a uniform one out of the CX in R10. Once they are down to DI, it
// takes the rank in SI instead, which is no position.
#define THIN_ONE \
	NEXT                    \
	MULXQ   CX, AX, AX      \
	CMPQ    CX, DI          \
	CMOVQLE SI, AX          \
	MOVQ    (R12)(AX*8), AX \
	PDEPQ   R10, AX, AX     \
	XORQ    AX, R10         \
	DECQ    CX

// func narrowSubset(mask *[2]uint64, m, k int, s Stream) Stream
TEXT ·narrowSubset(SB), NOSPLIT, $0-40
	CMPB ·HasPDEP(SB), $0
	JEQ  portable
	MOVQ m+8(FP), SI
	MOVQ k+16(FP), DI
	MOVQ s+24(FP), R8
	CALL ·subsetInRegisters(SB)
	MOVQ mask+0(FP), AX
	MOVQ R10, (AX)
	MOVQ R11, 8(AX)
	MOVQ R8, ret+32(FP)
	RET

portable:
	RET ·narrowSubsetGo(SB)

// subsetInRegisters chooses DI of SI positions into R10 (low) and R11 (high), and
// advances the stream in R8. It overwrites every other register.
TEXT ·subsetInRegisters(SB), NOSPLIT|NOFRAME, $0-0
	MOVQ $0xa0761d6478bd642f, R14
	MOVQ $0xe7037ed1a0b428db, R15

	// DI = min(k, m−k), R9 = invert.
	MOVQ    SI, AX
	SUBQ    DI, AX
	CMPQ    AX, DI
	CMOVQCS AX, DI
	SBBQ    R9, R9

	// R10:R11 = the valid positions.
	MOVQ    $-1, AX
	BZHIQ   SI, AX, R10
	XORL    BX, BX
	MOVQ    SI, CX
	SUBQ    $64, CX
	CMOVQCS BX, CX
	BZHIQ   CX, AX, R11

	CMPQ DI, $10
	JBE  coinless
	LEAQ (DI)(DI*2), AX
	ADDQ AX, AX
	CMPQ AX, SI
	JAE  coins

coinless:
	// No coins give no ones, so the zeros are thinned: all m of them, to m−k.
	NOTQ R9
	MOVQ SI, CX
	NEGQ DI
	ADDQ SI, DI

thin:
	// R10:R11 is a pool of CX positions, of which DI are to stay.
	LEAQ  ·single+(64*8)(SB), R12
	TESTQ R11, R11
	JNE   twoWords

	// The number of steps is random, so the loop's end would be mispredicted. Four
	// at a time, it seldom is. R13 is the stream after the steps that count.
	MOVQ  CX, R13
	SUBQ  DI, R13
	IMULQ R14, R13
	ADDQ  R8, R13
	MOVQ  $-1, SI

thinOne:
	THIN_ONE
	THIN_ONE
	THIN_ONE
	THIN_ONE
	CMPQ CX, DI
	JGT  thinOne
	MOVQ R13, R8

done:
	XORQ R9, R10
	XORQ R9, R11
	RET

twoWords:
	CMPQ    CX, DI
	JBE     done
	POPCNTQ R10, SI

thinTwo:
	// The rank is tried on both words. In the wrong one it is negative, or past the
	// last one, and deposits nothing.
	NEXT
	MULXQ CX, AX, AX
	MOVQ  (R12)(AX*8), BX
	SUBQ  SI, AX
	SBBQ  $0, SI
	MOVQ  (R12)(AX*8), AX
	PDEPQ R10, BX, BX
	PDEPQ R11, AX, AX
	XORQ  BX, R10
	XORQ  AX, R11
	DECQ  CX
	CMPQ  CX, DI
	JA    thinTwo
	JMP   done

coins:
	NEXT
	MOVQ DX, R12
	NEXT
	MOVQ DX, R13
	LEAQ (SI)(SI*2), AX
	LEAQ (DI*8), CX
	CMPQ CX, AX
	JAE  count
	ANDQ R13, R12
	NEXT
	MOVQ DX, R13
	NEXT
	ANDQ DX, R13

count:
	// With too few ones, thin the zeros.
	ANDQ    R10, R12
	ANDQ    R11, R13
	XORQ    R12, R10
	XORQ    R13, R11
	POPCNTQ R12, AX
	POPCNTQ R13, CX
	ADDQ    AX, CX
	MOVQ    SI, BX
	SUBQ    CX, BX
	SUBQ    DI, SI
	CMPQ    CX, DI
	CMOVQCS BX, CX
	CMOVQCS SI, DI
	CMOVQCC R12, R10
	CMOVQCC R13, R11
	SBBQ    AX, AX
	XORQ    AX, R9
	JMP     thin
