package controls

import (
	"image/color"
)

// rgba is a colour, as 0xRRGGBBAA.
type rgba uint32

// The palette, after the program's icon.
const (
	white        rgba = 0xf5f6faff
	grey         rgba = 0xa6abc2ff
	darkGrey     rgba = 0x7c819bff
	navy         rgba = 0x14162aff
	barColor     rgba = 0x161824ff
	panelColor   rgba = 0x1b1e30ff
	dimmingColor rgba = 0x00000070
	faintWhite   rgba = 0xffffff12
	hoverColor   rgba = 0xffffff26
	trackColor   rgba = 0xffffff40
	teal         rgba = 0x4fd6c0ff
	amber        rgba = 0xffc857ff
	coral        rgba = 0xff7a6bff
)

func (c rgba) nrgba() color.NRGBA {
	return color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
}

func (c rgba) alpha(a uint8) rgba { return c&^0xff | rgba(a) }
