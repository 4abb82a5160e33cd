#include "go_asm.h"
#include "textflag.h"

#define DWORDS(value, x, y) MOVQ value, AX; VMOVD AX, x; VPBROADCASTD x, y

// SPLIT loads eight pixels as words. WEIGH sets y to their weighted sums, and spoils Y7.
#define SPLIT(from, redBlue, greenAlpha) VMOVDQU from, redBlue; VPSRLW $8, redBlue, greenAlpha; VPAND Y12, redBlue, redBlue
#define WEIGH(redBlue, greenAlpha, first, second, zero, bits, y) \
	VPMADDWD first, redBlue, y; VPMADDWD second, greenAlpha, Y7; VPADDD Y7, y, y; VPADDD zero, y, y; VPSRAD bits, y, y

// BESIDE adds to each pixel the other of its pair.
#define BESIDE(y) VPSHUFD $0xb1, y, Y7; VPADDW Y7, y, y

// func convertAVX2(r *rows, n int, shares *[4][4]int16)
TEXT ·convertAVX2(SB), NOSPLIT, $0-24
	MOVQ         r+0(FP), AX
	MOVQ         rows_top(AX), SI
	MOVQ         rows_bottom(AX), DX
	MOVQ         rows_lumaTop(AX), R8
	MOVQ         rows_lumaBottom(AX), R9
	MOVQ         rows_cb(AX), R10
	MOVQ         rows_cr(AX), R11
	MOVQ         n+8(FP), CX
	SHRQ         $1, CX
	MOVQ         shares+16(FP), AX
	VPBROADCASTQ (AX), Y8
	VPBROADCASTQ 8(AX), Y9
	VPBROADCASTQ 16(AX), Y10
	VPBROADCASTQ 24(AX), Y11
	DWORDS($0x00ff00ff, X12, Y12)
	DWORDS($const_lumaZero, X13, Y13)
	DWORDS($const_chromaZero, X14, Y14)
	MOVQ         $0x0000060205010400, AX
	VMOVQ        AX, X15
	VPMOVZXBD    X15, Y15                // joins the halves of each row
	MOVQ         $0x0705030106040200, AX
	VMOVQ        AX, X6                  // parts Cb from Cr
	XORQ         BX, BX

loop:
	SPLIT((SI)(BX*8), Y0, Y1)
	SPLIT((DX)(BX*8), Y2, Y3)
	WEIGH(Y0, Y1, Y8, Y9, Y13, $15, Y4)
	WEIGH(Y2, Y3, Y8, Y9, Y13, $15, Y5)
	VPACKSSDW    Y5, Y4, Y4
	VPADDW       Y2, Y0, Y0
	VPADDW       Y3, Y1, Y1
	BESIDE(Y0)
	BESIDE(Y1)
	WEIGH(Y0, Y1, Y10, Y11, Y14, $17, Y5) // Cb and Cr in turn
	VPACKSSDW    Y5, Y5, Y5
	VPACKUSWB    Y5, Y4, Y4
	VPERMD       Y4, Y15, Y4
	VMOVQ        X4, (R8)(BX*2)
	VPEXTRQ      $1, X4, (R9)(BX*2)
	VEXTRACTI128 $1, Y4, X4
	VPSHUFB      X6, X4, X4
	VMOVD        X4, (R10)(BX*1)
	VPEXTRD      $1, X4, (R11)(BX*1)
	ADDQ         $4, BX
	CMPQ         BX, CX
	JB           loop
	VZEROUPPER
	RET
