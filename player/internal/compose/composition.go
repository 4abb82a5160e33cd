package compose

import (
	"image"
	"image/color"
	"iter"
	"time"

	"smilplay/media"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// Composition is the elements of an instant as animation leaves them and, once
// they are arranged, their places on the canvas.
type Composition struct {
	in       Instant
	elements []Element
	animated animated

	canvas     image.Point
	background color.NRGBA
	// placed is everything on the canvas, back to front.
	placed []placed
	// composer measures and scrolls text. Without one, text is as large as its box.
	composer *Composer

	// The rest is memory that is used again from frame to frame. There is a
	// workspace for each depth of embedding, and the first depth of them are in use.
	workspaces []*workspace
	depth      int
	anchors    []anchor
}

// Animate returns the composition of an instant with nothing placed on the canvas.
func Animate(in Instant) *Composition {
	c := new(Composition)
	c.reset(in)
	return c
}

// Arrange returns the composition of an instant with everything placed. It opens
// all that would be drawn, but measures no text.
func Arrange(in Instant) *Composition {
	c := Animate(in)
	c.layOut()
	return c
}

// reset makes c what Animate would return, in the memory that it has.
func (c *Composition) reset(in Instant) {
	c.in, c.elements, c.placed = in, Elements(in, c.elements), emptied(c.placed)
	c.animated = applyAnimations(&c.in, c.elements)
}

// emptied returns a buffer for reuse, which keeps nothing that it held in memory.
func emptied[T any](buffer []T) []T {
	clear(buffer)
	return buffer[:0]
}

// Moving reports whether an animation changes a value before the next milestone.
func (c *Composition) Moving() bool { return c.animated.moving }

// Steady returns for how long every media time goes on at its rate and no fade begins,
// milestones aside.
func (c *Composition) Steady() time.Duration {
	steady := timing.Unresolved
	for i := range c.elements {
		e := &c.elements[i]
		steady = min(steady, e.untilFade())
		if e.Object != nil {
			steady = min(steady, e.Steady)
		}
	}
	return steady.Duration()
}

// Output is an object that is heard or seen.
type Output struct {
	Object *media.Object
	// Owner is NoOwner for a background's image or title.
	Owner int
	// MediaTime moves at Rate.
	MediaTime time.Duration
	Rate      float64
	// Scale is how many device pixels one pixel of the object takes, where it is
	// largest. It is zero if the object is not seen.
	Scale   float64
	CanSlip bool
	// View is how it is laid out and how many pixels it takes, in that place.
	View media.View
}

// Outputs yields what is heard and, if c is arranged, what is seen with scale
// device pixels to a canvas pixel.
func (c *Composition) Outputs(scale float64) iter.Seq[Output] {
	return func(yield func(Output) bool) {
		c.keepToBudget(scale)
		largest := make(map[*Element]*placed, len(c.placed))
		for i := range c.placed {
			p := &c.placed[i]
			if p.decor != nil && !yield(Output{Object: p.decor, Owner: NoOwner, Scale: p.toCanvas.magnification() * scale}) {
				return
			}
			if p.element == nil || !p.isVisible() {
				continue
			}
			if other := largest[p.element]; other == nil || p.content().magnification() >= other.content().magnification() {
				largest[p.element] = p
			}
		}
		for i := range c.elements {
			e := &c.elements[i]
			output := Output{Object: e.Object, Owner: e.Owner, MediaTime: e.mediaTime, Rate: e.Rate, CanSlip: e.CanSlip}
			if p := largest[e]; p != nil && e.Object != nil {
				output.Scale = p.content().magnification() * scale
				output.View = e.view(p.Box, output.Scale)
				output.View.Extent = p.extent(scale)
			}
			if (output.Scale > 0 || e.isHeard()) && !yield(output) {
				return
			}
		}
	}
}

// Regions returns the bounds of the main document's regions, titled with their names.
func (c *Composition) Regions() []render.Area {
	main := c.in.main()
	canvas := c.in.canvasOf(main.Document)
	var areas []render.Area
	main.Document.Layout.EachRegion(canvas, c.overridesWithWindows(main, timing.None), func(r layout.Outline) {
		areas = append(areas, render.Area{Bounds: r.Bounds, Clip: rectOfSize(canvas), Title: r.Name, Owner: NoOwner})
	})
	return areas
}
