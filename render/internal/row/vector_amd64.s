// The AVX2 twins of the functions in plain.go. n is above zero, and a multiple of what one round does.

#include "go_asm.h"
#include "textflag.h"

// WORDS and DWORDS fill a register with a value. They spoil AX.
#define WORDS(value, x, y) MOVQ value, AX; VMOVD AX, x; VPBROADCASTW x, y
#define DWORDS(value, x, y) MOVQ value, AX; VMOVD AX, x; VPBROADCASTD x, y

// ORDER fills both halves of a register with an order of bytes for VPSHUFB, in which 0x80 gives zero. It spoils AX.
#define ORDER(low, high, x, y) MOVQ low, AX; VMOVQ AX, x; MOVQ high, AX; VPINSRQ $1, AX, x, x; VINSERTI128 $1, x, y, y

// DIVIDE divides words by 255 and rounds. Y12 must hold 128 and Y13 257.
#define DIVIDE(y) VPADDW Y12, y, y; VPMULHUW Y13, y, y

// func mixAVX2(dst, a, b *byte, n, w int)
TEXT ·mixAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DX
	MOVQ n+24(FP), CX
	MOVQ w+32(FP), BX
	ADDQ BX, BX // VPMULHRSW drops 15 bits, and w is less than One.
	WORDS(BX, X8, Y8)
	VPXOR Y9, Y9, Y9
	XORQ BX, BX

loop:
	VMOVDQU    (SI)(BX*1), Y0
	VMOVDQU    (DX)(BX*1), Y2
	VPUNPCKHBW Y9, Y0, Y1
	VPUNPCKLBW Y9, Y0, Y0
	VPUNPCKHBW Y9, Y2, Y3
	VPUNPCKLBW Y9, Y2, Y2
	VPSUBW     Y0, Y2, Y2
	VPSUBW     Y1, Y3, Y3
	VPMULHRSW  Y8, Y2, Y2
	VPMULHRSW  Y8, Y3, Y3
	VPADDW     Y2, Y0, Y0
	VPADDW     Y3, Y1, Y1
	VPACKUSWB  Y1, Y0, Y0
	VMOVDQU    Y0, (DI)(BX*1)
	ADDQ       $32, BX
	CMPQ       BX, CX
	JB         loop
	VZEROUPPER
	RET

// OVER lays the words of s over those of d. It spoils Y4.
#define OVER(s, d) \
	VPADDW    s, s, s;    \
	VPMULHRSW Y8, s, s;   \
	VPSHUFB   Y10, s, Y4; \
	VPSUBW    Y4, Y11, Y4; \
	VPMULLW   Y4, d, d;   \
	DIVIDE(d);            \
	VPADDW    s, d, d

// func overAVX2(dst, src *byte, n, opacity int)
TEXT ·overAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ opacity+24(FP), BX
	WORDS(BX, X8, Y8)
	VPXOR Y9, Y9, Y9
	ORDER($0x0706070607060706, $0x0f0e0f0e0f0e0f0e, X10, Y10) // each pixel's alpha, four times
	WORDS($255, X11, Y11)
	WORDS($128, X12, Y12)
	WORDS($257, X13, Y13)
	XORQ BX, BX

loop:
	VMOVDQU    (SI)(BX*1), Y0
	VPTEST     Y0, Y0
	JZ         next
	VMOVDQU    (DI)(BX*1), Y2
	VPUNPCKHBW Y9, Y0, Y1
	VPUNPCKLBW Y9, Y0, Y0
	VPUNPCKHBW Y9, Y2, Y3
	VPUNPCKLBW Y9, Y2, Y2
	OVER(Y0, Y2)
	OVER(Y1, Y3)
	VPACKUSWB  Y3, Y2, Y2
	VMOVDQU    Y2, (DI)(BX*1)

next:
	ADDQ $32, BX
	CMPQ BX, CX
	JB   loop
	VZEROUPPER
	RET

// func maskAVX2(dst, src, alpha *byte, n int)
TEXT ·maskAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ alpha+16(FP), DX
	MOVQ n+24(FP), CX
	VPXOR Y9, Y9, Y9
	ORDER($0x0100010001000100, $0x0504050405040504, X10, Y10) // the first two alphas, four times each
	ORDER($0x0908090809080908, $0x0d0c0d0c0d0c0d0c, X11, Y11) // the other two
	WORDS($128, X12, Y12)
	WORDS($257, X13, Y13)
	XORQ BX, BX

loop:
	VMOVDQU    (SI)(BX*1), Y0
	VPMOVZXBD  (DX), Y2
	VPUNPCKHBW Y9, Y0, Y1
	VPUNPCKLBW Y9, Y0, Y0
	VPSHUFB    Y11, Y2, Y3
	VPSHUFB    Y10, Y2, Y2
	VPMULLW    Y2, Y0, Y0
	VPMULLW    Y3, Y1, Y1
	DIVIDE(Y0)
	DIVIDE(Y1)
	VPACKUSWB  Y1, Y0, Y0
	VMOVDQU    Y0, (DI)(BX*1)
	ADDQ       $8, DX
	ADDQ       $32, BX
	CMPQ       BX, CX
	JB         loop
	VZEROUPPER
	RET

// func addAVX2(sums *int32, src *byte, n, w int)
TEXT ·addAVX2(SB), NOSPLIT, $0-32
	MOVQ sums+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ w+24(FP), BX
	DWORDS(BX, X8, Y8)
	XORQ BX, BX

loop:
	VPMOVZXBD (SI)(BX*1), Y0
	VPMOVZXBD 8(SI)(BX*1), Y1
	VPMADDWD  Y8, Y0, Y0
	VPMADDWD  Y8, Y1, Y1
	VPADDD    (DI)(BX*4), Y0, Y0
	VPADDD    32(DI)(BX*4), Y1, Y1
	VMOVDQU   Y0, (DI)(BX*4)
	VMOVDQU   Y1, 32(DI)(BX*4)
	ADDQ      $16, BX
	CMPQ      BX, CX
	JB        loop
	VZEROUPPER
	RET

// func roundAVX2(dst *byte, sums *int32, n int)
TEXT ·roundAVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ sums+8(FP), SI
	MOVQ n+16(FP), CX
	DWORDS($const_half, X8, Y8)
	XORQ BX, BX

loop:
	VPADDD       (SI)(BX*4), Y8, Y0
	VPADDD       32(SI)(BX*4), Y8, Y1
	VPSRAD       $const_weightBits, Y0, Y0
	VPSRAD       $const_weightBits, Y1, Y1
	VPACKSSDW    Y1, Y0, Y0
	VPERMQ       $0xd8, Y0, Y0 // Packing works on each half by itself.
	VEXTRACTI128 $1, Y0, X1
	VPACKUSWB    X1, X0, X0
	VMOVDQU      X0, (DI)(BX*1)
	ADDQ         $16, BX
	CMPQ         BX, CX
	JB           loop
	VZEROUPPER
	RET

// func swapAVX2(dst, src *byte, n int)
TEXT ·swapAVX2(SB), NOSPLIT, $0-24
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	ORDER($0x0704050603000102, $0x0f0c0d0e0b08090a, X8, Y8)
	XORQ BX, BX

loop:
	VMOVDQU (SI)(BX*1), Y0
	VPSHUFB Y8, Y0, Y0
	VMOVDQU Y0, (DI)(BX*1)
	ADDQ    $32, BX
	CMPQ    BX, CX
	JB      loop
	VZEROUPPER
	RET

// func gatherAVX2(dst, src *byte, n, step int)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ step+24(FP), DX
	LEAQ (DX)(DX*2), R8
	XORQ BX, BX

loop:
	VMOVD   (SI), X0
	VPINSRD $1, (SI)(DX*1), X0, X0
	VPINSRD $2, (SI)(DX*2), X0, X0
	VPINSRD $3, (SI)(R8*1), X0, X0
	VMOVDQU X0, (DI)(BX*1)
	LEAQ    (SI)(DX*4), SI
	ADDQ    $16, BX
	CMPQ    BX, CX
	JB      loop
	RET

// LUMA turns words of luma into 64ths of a level, with a half added for rounding.
#define LUMA(y) VPSUBW Y13, y, y; VPSLLW $7, y, y; VPMULHRSW Y6, y, y; VPADDW Y14, y, y

// CHROMA loads 16 bytes as the high bytes of signed words.
#define CHROMA(from, y) VPMOVZXBW from, y; VPSLLW $8, y, y; VPXOR Y11, y, y

// CHANNEL turns y, a colour's words from the chroma, into its 32 bytes. Y0 and Y1 must hold the luma of the even
// and the odd pixels. It spoils Y5.
#define CHANNEL(y) VPADDSW Y1, y, Y5; VPADDSW Y0, y, y; VPSRAW $6, Y5, Y5; VPSRAW $6, y, y; VPACKUSWB Y5, y, y; VPSHUFB Y15, y, y

// func fromYCbCrAVX2(dst, luma, cb, cr *byte, n int, m *Matrix)
TEXT ·fromYCbCrAVX2(SB), NOSPLIT, $0-48
	MOVQ         dst+0(FP), DI
	MOVQ         luma+8(FP), SI
	MOVQ         cb+16(FP), R8
	MOVQ         cr+24(FP), R9
	MOVQ         n+32(FP), CX
	MOVQ         m+40(FP), BX
	VPBROADCASTW Matrix_luma(BX), Y6
	VPBROADCASTW Matrix_redOfCr(BX), Y7
	VPBROADCASTW Matrix_greenOfCb(BX), Y8
	VPBROADCASTW Matrix_greenOfCr(BX), Y9
	VPBROADCASTW Matrix_blueOfCb(BX), Y10
	WORDS($0x8000, X11, Y11)
	WORDS($255, X12, Y12)
	WORDS($16, X13, Y13)
	WORDS($32, X14, Y14)
	ORDER($0x0b030a0209010800, $0x0f070e060d050c04, X15, Y15) // even and odd pixels in turn
	SHRQ         $3, CX
	XORQ         BX, BX

loop:
	VMOVDQU    (SI)(BX*2), Y0
	VPSRLW     $8, Y0, Y1
	VPAND      Y12, Y0, Y0
	LUMA(Y0)
	LUMA(Y1)
	CHROMA((R8)(BX*1), Y4)
	CHROMA((R9)(BX*1), Y2)
	VPMULHRSW  Y8, Y4, Y3
	VPMULHRSW  Y9, Y2, Y5
	VPADDW     Y5, Y3, Y3
	VPMULHRSW  Y7, Y2, Y2
	VPMULHRSW  Y10, Y4, Y4
	CHANNEL(Y2)               // red
	CHANNEL(Y3)               // green
	CHANNEL(Y4)               // blue
	VPCMPEQB   Y5, Y5, Y5     // alpha
	VPUNPCKLBW Y3, Y2, Y0
	VPUNPCKHBW Y3, Y2, Y1
	VPUNPCKLBW Y5, Y4, Y2
	VPUNPCKHBW Y5, Y4, Y3
	VPUNPCKLWD Y2, Y0, Y4     // pixels 0 to 3 and 16 to 19
	VPUNPCKHWD Y2, Y0, Y5     // the four after each of those
	VPERM2I128 $0x20, Y5, Y4, Y0
	VPERM2I128 $0x31, Y5, Y4, Y2
	VMOVDQU    Y0, (DI)(BX*8)
	VMOVDQU    Y2, 64(DI)(BX*8)
	VPUNPCKLWD Y3, Y1, Y4
	VPUNPCKHWD Y3, Y1, Y5
	VPERM2I128 $0x20, Y5, Y4, Y0
	VPERM2I128 $0x31, Y5, Y4, Y2
	VMOVDQU    Y0, 32(DI)(BX*8)
	VMOVDQU    Y2, 96(DI)(BX*8)
	ADDQ       $16, BX
	CMPQ       BX, CX
	JB         loop
	VZEROUPPER
	RET

// func packAVX2(dst, luma, cb, cr *byte, n int)
TEXT ·packAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ luma+8(FP), SI
	MOVQ cb+16(FP), R8
	MOVQ cr+24(FP), R9
	MOVQ n+32(FP), CX
	SHRQ $2, CX
	XORQ BX, BX

loop:
	VPMOVZXBW (SI)(BX*2), Y0
	VPMOVZXBD (R8)(BX*1), Y1
	VPMOVZXBD (R9)(BX*1), Y2
	VPSLLD    $8, Y1, Y1
	VPSLLD    $24, Y2, Y2
	VPOR      Y1, Y0, Y0
	VPOR      Y2, Y0, Y0
	VMOVDQU   Y0, (DI)(BX*4)
	ADDQ      $8, BX
	CMPQ      BX, CX
	JB        loop
	VZEROUPPER
	RET

// WEIGH adds to sum two source pixels for each of two pixels made, whose first are at a and b. order picks their
// weights from Y2. It spoils Y3 and Y4.
#define WEIGH(a, b, order, sum) \
	VPBROADCASTQ (R12)(a*4), Y3;    \
	VPBROADCASTQ (R12)(b*4), Y4;    \
	VPBLENDD     $0xf0, Y4, Y3, Y3; \
	VPSHUFB      Y9, Y3, Y3;        \
	VPERMD       Y2, order, Y4;     \
	VPMADDWD     Y4, Y3, Y3;        \
	VPADDD       Y3, sum, sum

// func scaleAVX2(dst, src *byte, first *int32, weights *[2]Weight, n, strideBytes, pairs int)
TEXT ·scaleAVX2(SB), NOSPLIT, $0-56
	MOVQ dst+0(FP), DI
	MOVQ first+16(FP), SI
	MOVQ weights+24(FP), DX
	MOVQ n+32(FP), CX
	DWORDS($const_half, X8, Y8)
	ORDER($0x8005800180048000, $0x8007800380068002, X9, Y9) // two pixels as words, channel by channel
	MOVQ $0x0202020200000000, AX
	VMOVQ AX, X10
	VPMOVZXBD X10, Y10 // the weights of pixels 0 and 2
	MOVQ $0x0303030301010101, AX
	VMOVQ AX, X11
	VPMOVZXBD X11, Y11 // and of 1 and 3
	XORQ BX, BX

fourPixels:
	MOVL    (SI)(BX*1), R8
	MOVL    4(SI)(BX*1), R9
	MOVL    8(SI)(BX*1), R10
	MOVL    12(SI)(BX*1), R11
	MOVQ    src+8(FP), R12
	LEAQ    (DX)(BX*1), R13
	MOVQ    pairs+48(FP), AX
	VMOVDQA Y8, Y0
	VMOVDQA Y8, Y1

pair:
	VMOVDQU (R13), X2
	WEIGH(R8, R10, Y10, Y0)
	WEIGH(R9, R11, Y11, Y1)
	ADDQ    $8, R12
	ADDQ    strideBytes+40(FP), R13
	DECQ    AX
	JNZ     pair

	VPSRAD       $const_weightBits, Y0, Y0
	VPSRAD       $const_weightBits, Y1, Y1
	VPACKSSDW    Y1, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKUSWB    X1, X0, X0
	VMOVDQU      X0, (DI)(BX*1)
	ADDQ         $16, BX
	CMPQ         BX, CX
	JB           fourPixels
	VZEROUPPER
	RET
