//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Every loop over a set holds the address of its end, and counts BX from minus
// the number of words up to 0.

// A rank mask is read through a window: R8 holds its next CX bits, X0 its
// address, and X1 the rank at which the window ends. OPEN takes the address in R8.
#define OPEN \
	MOVQ R8, X0   \
	MOVQ (R8), R8 \
	MOVL $64, CX  \
	MOVQ CX, X1

// SLIDE moves the window up to the next bit to be read. It overwrites AX.
#define SLIDE \
	MOVQ X1, AX         \
	SUBQ CX, AX         \
	LEAQ 64(AX), CX     \
	MOVQ CX, X1         \
	SHRQ $6, AX         \
	MOVQ X0, R8         \
	LEAQ (R8)(AX*8), AX \
	MOVQ (AX), R8       \
	MOVQ 8(AX), AX      \
	SHRQ CX, AX, R8     \
	MOVL $64, CX

// SPREAD deposits the mask's next bits over the set in DX, into AX. It goes by
// way of REFILL when the window has too few, and overwrites R11.
#define SPREAD(refill, resume) \
	POPCNTQ DX, R11    \
	SUBQ    R11, CX    \
	JCS     refill     \
resume:                \
	PDEPQ   DX, R8, AX \
	SHRXQ   R11, R8, R8

#define REFILL(refill, resume) \
refill:          \
	ADDQ R11, CX \
	SLIDE        \
	SUBQ R11, CX \
	JMP  resume

// NEXT_WORD ends a loop over a whole cache, which is sure to use up the window. It
// slides after every stride of words, where the processor can predict it. R10 is
// the stride less 1.
#define NEXT_WORD(word, done) \
	INCQ  BX      \
	TESTQ R10, BX \
	JNE   word    \
	TESTQ BX, BX  \
	JEQ   done    \
	SLIDE         \
	JMP   word

// offer<> takes the store in R12, and the caches in SI and DI. It gives offer's
// results in R13, R14 and R15.
TEXT offer<>(SB), NOSPLIT|NOFRAME, $0-0
	MOVQ bitsets_stride(R12), R10
	DECQ R10
	MOVQ bitsets_words(R12), R13
	MOVQ bitsets_sentA(R12), R9
	LEAQ (SI)(R13*8), SI
	LEAQ (DI)(R13*8), DI
	LEAQ (R9)(R13*8), R9
	MOVQ R13, BX
	NEGQ BX
	MOVQ (bitsets_common+common_maskA)(R12), R8
	OPEN

sendA:
	MOVQ (SI)(BX*8), DX
	SPREAD(refillA, resumeA)
	MOVQ AX, (R9)(BX*8)
	NEXT_WORD(sendA, doneA)

doneA:
	MOVQ (bitsets_common+common_maskB)(R12), R8
	OPEN
	MOVQ bitsets_sentB(R12), R12
	LEAQ (R12)(R13*8), R12
	SUBQ R13, BX
	XORL R13, R13
	XORL R14, R14
	XORL R15, R15

sendB:
	MOVQ    (DI)(BX*8), DX
	SPREAD(refillB, resumeB)
	MOVQ    AX, (R12)(BX*8)
	MOVQ    (R9)(BX*8), R11
	ANDNQ   R11, DX, DX
	POPCNTQ DX, DX
	ADDQ    DX, R15
	ANDNQ   R11, AX, R11
	POPCNTQ R11, R11
	ADDQ    R11, R13
	ANDQ    (SI)(BX*8), AX
	POPCNTQ AX, AX
	ADDQ    AX, R14
	NEXT_WORD(sendB, doneB)

doneB:
	RET

	REFILL(refillA, resumeA)
	REFILL(refillB, resumeB)

// settle<> takes settle's arguments in DI, SI, R9, R8 and BX.
TEXT settle<>(SB), NOSPLIT|NOFRAME, $0-0
	LEAQ (DI)(BX*8), DI
	LEAQ (SI)(BX*8), SI
	LEAQ (R9)(BX*8), R9
	NEGQ BX
	OPEN

word:
	MOVQ  (R9)(BX*8), R10
	ANDNQ (SI)(BX*8), R10, DX
	SPREAD(refill, resume)
	ORQ   (DI)(BX*8), R10
	ANDNQ R10, AX, R10
	MOVQ  R10, (DI)(BX*8)
	INCQ  BX
	JNE   word
	RET

	REFILL(refill, resume)

// SUBSET chooses DI of SI ranks into one of the store's masks, with the stream in
// R8. It leaves the store in R12.
#define SUBSET(mask) \
	CALL shufflescope∕engine∕internal∕random·subsetInRegisters(SB) \
	MOVQ s+0(FP), R12                    \
	MOVQ (bitsets_common+mask)(R12), AX  \
	MOVQ R10, (AX)                       \
	MOVQ R11, 8(AX)

// PICK is half of common.pick, for the size that AX points to.
#define PICK(mask, from) \
	MOVL    (AX), SI                           \
	MOVQ    (bitsets_common+common_s)(R12), DI \
	CMPQ    SI, DI                             \
	CMOVQLT SI, DI                             \
	MOVQ    DI, from                           \
	SUBSET(mask)

// GROW is common.grow, for the size that AX points to: DI turns from the gain
// into the excess. Only a cache that is not full gets a new size, so the next
// exchange need not wait for it.
#define GROW(full) \
	MOVL    (AX), CX                           \
	MOVQ    (bitsets_common+common_c)(R12), DX \
	CMPQ    CX, DX                             \
	JEQ     full                               \
	ADDQ    CX, DI                             \
	CMPQ    DI, DX                             \
	CMOVQLT DI, DX                             \
	MOVL    DX, (AX)                           \
	SUBQ    DX, DI                             \
full:

// func exchangeNarrow(s *bitsets, a, b *uint64, sizeA, sizeB *int32, replyLost bool, rng random.Stream) (sent int, after random.Stream)
TEXT ·exchangeNarrow(SB), NOSPLIT, $48-72
	MOVQ s+0(FP), R12
	MOVQ rng+48(FP), R8
	MOVQ sizeA+24(FP), AX
	PICK(common_maskA, fromA-8(SP))
	MOVQ sizeB+32(FP), AX
	PICK(common_maskB, fromB-16(SP))
	MOVQ R8, stream-24(SP)

	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DI
	CALL offer<>(SB)

	// A gains what it did not have. The two sent sets share the same items, so
	// B may drop spareA − fromA + fromB.
	MOVQ fromA-8(SP), AX
	MOVQ fromB-16(SP), DI
	LEAQ (AX)(DI*1), CX
	MOVQ CX, sent+56(FP)
	MOVQ R13, SI
	ADDQ DI, R13
	SUBQ AX, R13
	SUBQ R14, DI
	MOVQ R13, spareB-32(SP)
	MOVQ R15, gainB-40(SP)
	MOVQ SI, spareA-48(SP)

	MOVQ s+0(FP), R12
	MOVQ SI, (bitsets_common+common_overlap+Overlap_OnlyFromA)(R12)
	MOVQ DI, (bitsets_common+common_overlap+Overlap_NewToA)(R12)
	MOVQ R15, (bitsets_common+common_overlap+Overlap_NewToB)(R12)
	MOVQ stream-24(SP), R8
	CMPB replyLost+40(FP), $0
	JNE  dropB
	MOVQ sizeA+24(FP), AX
	GROW(fullA)
	SUBSET(common_maskA)

dropB:
	MOVQ spareB-32(SP), SI
	MOVQ gainB-40(SP), DI
	MOVQ sizeB+32(FP), AX
	GROW(fullB)
	SUBSET(common_maskB)
	MOVQ R8, after+64(FP)

	MOVQ bitsets_words(R12), BX
	MOVQ bitsets_sentA(R12), SI
	MOVQ bitsets_sentB(R12), R9
	MOVQ a+8(FP), DI
	MOVQ (bitsets_common+common_maskA)(R12), R8
	CMPB replyLost+40(FP), $0
	JNE  settleB
	CMPQ spareA-48(SP), $64
	JA   settleA
	CMPQ spareB-32(SP), $64
	JA   settleA

	// Both masks fit one word, so one loop with no window settles both sides.
	MOVQ (R8), R8
	MOVQ b+16(FP), R11
	LEAQ (SI)(BX*8), SI
	LEAQ (R9)(BX*8), R9
	LEAQ (DI)(BX*8), DI
	LEAQ (R11)(BX*8), R11
	NEGQ BX

both:
	MOVQ    (SI)(BX*8), R12
	MOVQ    (R9)(BX*8), R13
	ANDNQ   R12, R13, R14
	ANDNQ   R13, R12, R15
	PDEPQ   R14, R8, AX
	PDEPQ   R15, R10, DX
	POPCNTQ R14, R14
	POPCNTQ R15, R15
	SHRXQ   R14, R8, R8
	SHRXQ   R15, R10, R10
	ORQ     (DI)(BX*8), R13
	ORQ     (R11)(BX*8), R12
	XORQ    AX, R13
	XORQ    DX, R12
	MOVQ    R13, (DI)(BX*8)
	MOVQ    R12, (R11)(BX*8)
	INCQ    BX
	JNE     both
	RET

settleA:
	CALL settle<>(SB)

settleB:
	MOVQ bitsets_words(R12), BX
	MOVQ bitsets_sentB(R12), SI
	MOVQ bitsets_sentA(R12), R9
	MOVQ b+16(FP), DI
	MOVQ (bitsets_common+common_maskB)(R12), R8
	CALL settle<>(SB)
	RET

// func offer(s *bitsets, a, b *uint64) (spareA, knownA, gainB int)
TEXT ·offer(SB), NOSPLIT, $0-48
	MOVQ s+0(FP), R12
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DI
	CALL offer<>(SB)
	MOVQ R13, spareA+24(FP)
	MOVQ R14, knownA+32(FP)
	MOVQ R15, gainB+40(FP)
	RET

// func settle(cache, sent, received, drops *uint64, words int)
TEXT ·settle(SB), NOSPLIT, $0-40
	MOVQ cache+0(FP), DI
	MOVQ sent+8(FP), SI
	MOVQ received+16(FP), R9
	MOVQ drops+24(FP), R8
	MOVQ words+32(FP), BX
	JMP  settle<>(SB)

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
