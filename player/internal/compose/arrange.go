package compose

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"smilplay/media"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// maxPlaced bounds the layout. A regionName shows an object in several regions, so
// the placements can multiply at each depth of embedding.
const maxPlaced = 1 << 15

// placed is a background or a media object in its place. An embedded presentation
// has an opening entry, then those of its own layout, and then a closing entry.
type placed struct {
	// Placement is on the canvas of its own document.
	layout.Placement
	toCanvas transform
	// element is nil for a background.
	element *Element
	// closing marks a closing entry. The areas of the embedding media object go
	// there, in front of the embedded presentation's own.
	closing bool
	// embeddedBackground is the colour of an embedded presentation's canvas.
	embeddedBackground color.NRGBA
	// blocksPointer marks a background that keeps the pointer from what is behind it.
	blocksPointer bool
	// closeButton is set if it is one.
	closeButton CloseButton
	// decor is a background's image or title.
	decor *media.Object
	// mask is the picture that sensitivity looks at, once it has been drawn.
	mask render.Layer
	// coarse marks a picture that is beyond pictureBudget.
	coarse bool
}

// target returns p.Target on the outermost canvas.
func (p *placed) target() render.Rect { return p.toCanvas.rect(p.Target) }

// clip returns p.Clip on the outermost canvas.
func (p *placed) clip() render.Rect { return p.toCanvas.clipped(p.Clip) }

// content returns the transform from the content's own pixels.
func (p *placed) content() transform {
	target := p.target()
	motion := p.toCanvas.motion
	if p.element != nil {
		motion = max(motion, p.element.motion)
	}
	if p.Overflow != (render.Point{}) {
		motion = max(motion, movable)
	}
	return transform{
		offset: render.Point{X: target.X, Y: target.Y},
		scale:  render.Point{X: target.W / float64(p.Size.X), Y: target.H / float64(p.Size.Y)},
		clip:   p.clip().Intersect(target),
		motion: motion,
	}
}

// isVisible reports whether clipping leaves any of the content.
func (p *placed) isVisible() bool { return !p.content().clip.Empty() }

// workspace is the memory that laying out one document takes.
type workspace struct {
	scratch layout.Buffers
	// items, elements and measures share their indices.
	items    []layout.Item
	elements []*Element
	measures []func(image.Point) image.Point
}

// measureLast returns the Measure function for the last of w.elements. The
// functions are kept, so that a frame allocates none, and so every call must pass
// the same composer.
func (w *workspace) measureLast(composer *Composer) func(image.Point) image.Point {
	for len(w.measures) < len(w.elements) {
		i := len(w.measures)
		w.measures = append(w.measures, func(box image.Point) image.Point { return composer.measure(w.elements[i], box) })
	}
	return w.measures[len(w.elements)-1]
}

// layOut places the elements on the canvas.
func (c *Composition) layOut() {
	main := c.in.main()
	c.canvas = c.in.canvasOf(main.Document)
	identity := transform{scale: render.Point{X: 1, Y: 1}, clip: rectOfSize(c.canvas)}
	c.background = c.layOutDocument(main.Document, scope{main, timing.None}, identity)
}

// layOutDocument places what plays in a scope of doc, and returns the colour of its canvas.
func (c *Composition) layOutDocument(doc *source.Document, at scope, toCanvas transform) color.NRGBA {
	if c.depth == len(c.workspaces) {
		c.workspaces = append(c.workspaces, new(workspace))
	}
	w := c.workspaces[c.depth]
	c.depth++
	defer func() { c.depth-- }()
	w.items, w.elements = emptied(w.items), emptied(w.elements)
	for i := range c.elements {
		if e := &c.elements[i]; e.isLaidOutIn(at) {
			w.elements = append(w.elements, e)
			w.items = append(w.items, c.layoutItem(e, w))
		}
	}
	overrides := c.overridesWithWindows(at.playback, at.embedder)
	placements := doc.Layout.ArrangeIn(&w.scratch, c.in.canvasOf(doc), w.items, overrides)
	c.placed = slices.Grow(c.placed, len(placements))
	outermost := at == scope{c.in.main(), timing.None}
	for _, placement := range placements {
		p := placed{Placement: placement, toCanvas: toCanvas}
		if placement.Item >= 0 {
			p.element = w.elements[placement.Item]
		} else {
			// Since SMIL 2.0 only a transparent background lets clicks through (SMIL 3.0 §7.4.3).
			p.blocksPointer = p.Color.A > 0 && doc.Version >= smil.SMIL20 && outermost
		}
		if p.isCloseButton() {
			p.closeButton = CloseButton{at.playback.Serial % Serials, at.embedder, p.Decor.Closes.Value}
			if !p.closeButton.isOffered(&c.in) {
				continue
			}
		}
		if p.Decor != nil {
			p.openDecor(&c.in, doc)
		}
		c.placed = append(c.placed, p)
		if p.element != nil && p.element.Embedded != nil {
			c.layOutEmbedded(p)
		}
	}
	return doc.Layout.BackgroundWith(overrides)
}

// layOutEmbedded places the presentation whose opening entry, p, has just been added.
func (c *Composition) layOutEmbedded(p placed) {
	e, opening := p.element, len(c.placed)-1
	if len(c.placed) < maxPlaced {
		background := c.layOutDocument(e.Embedded, scope{cmp.Or(e.destination, e.playback), e.ID}, p.content())
		c.placed[opening].embeddedBackground = background
	}
	p.closing = true
	c.placed = append(c.placed, p)
}

// overridesWithWindows returns the animated regions and closed windows of the
// document that embedder plays.
func (c *Composition) overridesWithWindows(pb *Playback, embedder timing.ID) layout.Overrides {
	overrides := c.overrides(scope{pb, embedder})
	overrides.Closed = pb.Host.ClosedWindows(embedder)
	return overrides
}

// isLaidOutIn reports whether e takes a place in the layout of a scope.
func (e *Element) isLaidOutIn(at scope) bool {
	isMain := at.playback.Target == nil
	if e.IsPlaceholder() {
		return isMain && e.destination.Target.Embedder == at.embedder
	}
	if target := e.linkedFileTarget(); target != nil {
		return e.Object != nil && isMain && target.Embedder == at.embedder
	}
	return e.playback == at.playback && (e.Object != nil || e.Embedded != nil || e.IsBrush()) && e.embedder() == at.embedder
}

// linkedFileTarget returns the region that a link plays e in, if e is a media file
// that the link names directly. It is laid out there like any media object, with
// no canvas of its own.
func (e *Element) linkedFileTarget() *TargetRegion {
	if e.IsPlaceholder() || !e.playback.Document.Bare {
		return nil
	}
	return e.playback.Target
}

// layoutItem describes e, which is the last of w.elements, to the layout.
func (c *Composition) layoutItem(e *Element, w *workspace) layout.Item {
	item := layout.Item{Element: e.Markup, Begin: e.Since.Duration()}
	if target := e.linkedFileTarget(); target != nil {
		item.Element, item.Begin = target.Placeholder, target.Since.Duration()
	} else if !e.IsPlaceholder() && e.Markup != e.Document.Elements[e.Markup.Index] {
		_, unanimated := e.playback.Host.Locate(e.ID)
		item.Animated = e.Markup.Media.Box != unanimated.Media.Box
	}
	if e.IsBrush() {
		item.Fills = true
		return item
	}
	item.Size, item.Flows = e.intrinsicSize(&c.in), e.Object != nil && e.Object.Info().Flows
	if c.composer == nil || e.IsPlaceholder() {
		return item
	}
	if e.isPhrase() && e.Object != nil {
		c.composer.scrollToPhrase(e, c.in.canvasOf(e.Document))
	}
	item.Scroll = c.composer.Scrolled[e.Owner]
	if item.Flows {
		item.Measure = w.measureLast(c.composer)
	}
	return item
}
