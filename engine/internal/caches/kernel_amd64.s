//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A rank mask is read through a window: R8 holds its next CX bits, X0 its
// address, and X1 the rank at which the window ends.
#define OPEN(mask) \
	MOVQ mask, R8 \
	MOVQ R8, X0   \
	MOVQ (R8), R8 \
	MOVL $64, CX  \
	MOVQ CX, X1

// SPREAD deposits the mask's next bits over the set in DX, into AX. It goes by
// way of REFILL when the window has too few, and overwrites R11.
#define SPREAD(refill, resume) \
	POPCNTQ DX, R11     \
	SUBQ    R11, CX     \
	JCS     refill      \
resume:                 \
	PDEPQ   DX, R8, AX  \
	SHRXQ   R11, R8, R8

// SPREAD_AHEAD also refills at every fourth word BX. A whole cache is sure to
// need refills, and these come where the processor can predict them.
#define SPREAD_AHEAD(refill, resume) \
	POPCNTQ DX, R11     \
	SUBQ    R11, CX     \
	JCS     refill      \
	TESTB   $3, BL      \
	JEQ     refill      \
resume:                 \
	PDEPQ   DX, R8, AX  \
	SHRXQ   R11, R8, R8

#define REFILL(refill, resume) \
refill:               \
	MOVQ X1, AX       \
	SUBQ CX, AX       \
	SUBQ R11, AX      \
	LEAQ 64(AX), CX   \
	MOVQ CX, X1       \
	SHRQ $6, AX       \
	MOVQ X0, R8       \
	LEAQ (R8)(AX*8), AX \
	MOVQ (AX), R8     \
	MOVQ 8(AX), AX    \
	SHRQ CX, AX, R8   \
	MOVL $64, CX      \
	SUBQ R11, CX      \
	JMP  resume

// func offer(s *bitsets, a, b []uint64) (shared, gainA, gainB int)
TEXT ·offer(SB), NOSPLIT, $0-80
	CMPB ·hasPDEP(SB), $0
	JNE  fast
	JMP  ·offerGo(SB)

fast:
	MOVQ s+0(FP), R12
	MOVQ a_base+8(FP), SI
	MOVQ a_len+16(FP), R10
	MOVQ bitsets_sentA(R12), R9
	OPEN((bitsets_common+common_maskA)(R12))
	XORL BX, BX

sendA:
	MOVQ (SI)(BX*8), DX
	SPREAD_AHEAD(refillA, resumeA)
	MOVQ AX, (R9)(BX*8)
	INCQ BX
	CMPQ BX, R10
	JB   sendA

	MOVQ b_base+32(FP), DI
	OPEN((bitsets_common+common_maskB)(R12))
	MOVQ bitsets_sentB(R12), R12
	XORL BX, BX
	XORL R13, R13 // shared
	XORL R14, R14 // gainA
	XORL R15, R15 // gainB

sendB:
	MOVQ    (DI)(BX*8), DX
	SPREAD_AHEAD(refillB, resumeB)
	MOVQ    AX, (R12)(BX*8)
	MOVQ    (R9)(BX*8), R11
	ANDNQ   R11, DX, DX
	POPCNTQ DX, DX
	ADDQ    DX, R15
	ANDQ    AX, R11
	POPCNTQ R11, R11
	ADDQ    R11, R13
	MOVQ    (SI)(BX*8), DX
	ANDNQ   AX, DX, DX
	POPCNTQ DX, DX
	ADDQ    DX, R14
	INCQ    BX
	CMPQ    BX, R10
	JB      sendB

	MOVQ R13, shared+56(FP)
	MOVQ R14, gainA+64(FP)
	MOVQ R15, gainB+72(FP)
	RET

	REFILL(refillA, resumeA)
	REFILL(refillB, resumeB)

// func settle(cache, sent, received, drops []uint64)
TEXT ·settle(SB), NOSPLIT, $0-96
	CMPB ·hasPDEP(SB), $0
	JNE  fast
	JMP  ·settleGo(SB)

fast:
	MOVQ cache_base+0(FP), DI
	MOVQ cache_len+8(FP), R10
	MOVQ sent_base+24(FP), SI
	MOVQ received_base+48(FP), R9
	OPEN(drops_base+72(FP))
	XORL BX, BX

word:
	MOVQ  (R9)(BX*8), R12
	ANDNQ (SI)(BX*8), R12, DX
	SPREAD(refill, resume)
	ORQ   (DI)(BX*8), R12
	ANDNQ R12, AX, R12
	MOVQ  R12, (DI)(BX*8)
	INCQ  BX
	CMPQ  BX, R10
	JB    word
	RET

	REFILL(refill, resume)

// func prefetch(cacheA, cacheB *uint64, sizeA, sizeB *int32)
TEXT ·prefetch(SB), NOSPLIT, $0-32
	MOVQ       cacheA+0(FP), AX
	MOVQ       cacheB+8(FP), BX
	MOVQ       sizeA+16(FP), CX
	MOVQ       sizeB+24(FP), DX
	PREFETCHT0 (AX)
	PREFETCHT0 (BX)
	PREFETCHT0 (CX)
	PREFETCHT0 (DX)
	RET
