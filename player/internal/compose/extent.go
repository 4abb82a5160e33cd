package compose

import (
	"image"
	"math"
	"slices"

	"smilplay/media"
	"smilplay/player/internal/animate"
	"smilplay/player/internal/smil"
)

const (
	// pictureBudget is how many bytes the pictures of one frame take at their full sharpness. Those behind
	// them, which are almost always covered, get a coarseFactor-th of the pixels each way.
	pictureBudget = 256 << 20
	coarseFactor  = 8
)

// motion says how far the place and size of content can be relied on.
type motion uint8

const (
	fixed   motion = iota
	movable        // it rests, but is scrolled or animated
	moving         // it changes from frame to frame
)

// motionOf returns what animations do to the place and size of their target.
func motionOf(layers []animate.Layer) motion {
	result := fixed
	for _, l := range layers {
		switch l.Animation.Attribute {
		case smil.AnimateLeft, smil.AnimateTop, smil.AnimateRight, smil.AnimateBottom, smil.AnimateWidth, smil.AnimateHeight,
			smil.AnimatePosition, smil.AnimatePanZoom:
			if animate.Moves(l.Animation, l.Sample) {
				return moving
			}
			result = movable
		default:
		}
	}
	return result
}

// extent returns how large p's picture is shown, with scale device pixels per canvas pixel.
func (p *placed) extent(scale float64) media.Extent {
	// Shrinking would mix the colour of a chromaKey into the edges.
	if p.Key != nil || p.element.Object.Info().Flows {
		return media.Extent{}
	}
	if p.coarse {
		scale /= coarseFactor
	}
	pixels := func(length float64) int {
		const slack, most = 1e-6, 1 << 30 // A rounding error must not add a row of pixels.
		return int(max(1, min(math.Ceil(length*scale-slack), most)))
	}
	content, target := p.content(), p.target()
	extent := media.Extent{Size: image.Pt(pixels(target.W), pixels(target.H)), Moving: content.motion == moving}
	if content.motion == fixed {
		extent.Part = content.visible()
	}
	return extent
}

// keepToBudget marks the pictures that are beyond pictureBudget, counted from the front.
func (c *Composition) keepToBudget(scale float64) {
	var bytes int64
	for i := range slices.Backward(c.placed) {
		if p := &c.placed[i]; p.element != nil && p.element.Object != nil && p.isVisible() {
			p.coarse = bytes > pictureBudget
			bytes += p.element.Object.PictureBytes(p.extent(scale))
		}
	}
}
