package compose

import (
	"smilplay/media"
	"smilplay/player/internal/timing"
)

// Sound names one playing of an audible object.
type Sound struct {
	Owner  int
	Object *media.Object
}

// Gains is the loudness of all that is heard at an instant.
type Gains struct {
	// Of is nil when nothing is heard.
	Of map[Sound]media.Gain
	// Varying is set while an animation or a fade changes a gain.
	Varying bool
}

// Gains returns the loudness of all that is heard, in a map that is the caller's.
func (c *Composition) Gains() Gains {
	var gains Gains
	for i := range c.elements {
		e := &c.elements[i]
		if !e.isHeard() {
			continue
		}
		if gains.Of == nil {
			gains.Of = map[Sound]media.Gain{}
		}
		gain, fading := c.gainOf(e)
		gains.Of[Sound{e.Owner, e.Object}] = gain
		gains.Varying = gains.Varying || fading || c.animated.gainVaries
	}
	return gains
}

func (e *Element) isHeard() bool { return e.Object != nil && e.Rate != 0 && e.Object.Info().Audible }

// gainOf returns an element's loudness, and whether a fade is changing it. Sound
// levels accumulate (SMIL 3.0 §7.5.3, §9.6): the element's own, those of the media
// objects that embed it, those of links, and that of the region a link plays it in.
func (c *Composition) gainOf(e *Element) (gain media.Gain, fading bool) {
	pb := e.playback
	gain = media.Gain{Left: pb.Level, Right: pb.Level}
	scale := func(left, right float64) { gain.Left, gain.Right = gain.Left*left, gain.Right*right }
	for ; e != nil; e = findElement(c.elements, pb, e.embedder()) {
		scale(e.Document.Layout.Gain(e.Markup, c.overrides(e.scope())))
		level, changing := e.fade()
		scale(level, level)
		fading = fading || changing
	}
	if target, main := pb.Target, c.in.main(); target != nil {
		doc := main.Document
		if target.Embedder != timing.None && main.Graph.Embedded(target.Embedder) != timing.None {
			doc, _ = main.Host.Locate(main.Graph.Embedded(target.Embedder))
		}
		scale(doc.Layout.Gain(target.Placeholder, c.overrides(scope{main, target.Embedder})))
	}
	return gain, fading
}
