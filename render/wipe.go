package render

// WipeShape is one of the SMPTE wipes. The zero value is none.
type WipeShape uint16

// FindWipe looks a wipe up by its SMIL type and subtype.
func FindWipe(kind, subtype string) (shape WipeShape, knownKind, knownSubtype bool) {
	return 0, false, false
}

// WipeEdge says how the band along a wipe's moving edge counts.
type WipeEdge uint8

// The ways in which the band counts.
const (
	EdgeSharp WipeEdge = iota // not at all
	EdgeBlend                 // the layer fades across it
	EdgeOnly                  // it is all that shows
)

// Wipe masks a layer. The zero value masks nothing.
type Wipe struct {
	Shape                  WipeShape
	Bounds                 Rect
	Progress               float64
	Reverse                bool
	Inverted               bool
	HorzRepeat, VertRepeat int
	Border                 float64
	Edge                   WipeEdge
}
