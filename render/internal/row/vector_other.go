//go:build !amd64

package row

// Without vector code, the plain twins do every row whole.

func mixVector(_, _, _ []byte, _ Weight) int                          { return 0 }
func overVector(_, _ []byte, _ Weight) int                            { return 0 }
func maskVector(_, _, _ []byte) int                                   { return 0 }
func addVector(_ []int32, _ []byte, _ Weight) int                     { return 0 }
func roundVector(_ []byte, _ []int32) int                             { return 0 }
func swapVector(_, _ []byte) int                                      { return 0 }
func gatherVector(_, _ []byte, _, _ int) int                          { return 0 }
func packVector(_, _, _, _ []byte) int                                { return 0 }
func fromYCbCrVector(_, _, _, _ []byte, _ *Matrix) int                { return 0 }
func scaleVector(_, _ []byte, _ []int32, _ [][2]Weight, _, _ int) int { return 0 }
