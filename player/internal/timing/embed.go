package timing

import "smilplay/player/internal/smil"

// An embedded presentation is part of the graph that plays it. Its body is a
// child of its media object.

// PlanOf returns the plan of the document that an element belongs to.
func (g *Graph) PlanOf(id ID) *Plan { return g.tree.scopeOf(id).plan }

// Embedder returns the media object that plays an element's document, or None.
func (g *Graph) Embedder(id ID) ID { return g.tree.scopeOf(id).embedder }

// IDOf returns the ID of el, which is in the same document as id.
func (g *Graph) IDOf(id ID, el *smil.Element) ID { return g.tree.scopeOf(id).idOf(el) }

// Body returns the body of an element's document, which tells one use of a
// document from another.
func (g *Graph) Body(id ID) ID { return g.tree.scopeOf(id).first }

// Embedded returns the body of the presentation that a media object plays, or None.
func (g *Graph) Embedded(id ID) ID { return g.tree.at(id).embedded }

// HasRoom reports whether a media object may embed plan. Once it has, the answer
// stays the same however the graph is rewound.
func (g *Graph) HasRoom(embedder ID, plan *Plan) bool { return g.tree.hasRoom(embedder, plan) }

// schedulePresentation has c play a document afresh, with its time 0 at a simple time of c.
func (g *Graph) schedulePresentation(c *element, plan *Plan, start *smil.Element, origin Time) {
	c.embedded, c.pass.presentation = g.tree.embed(c.id, plan), &presentation{start: start}
	g.host.Embedding(c.embedded)
	g.reset(g.tree.at(c.embedded), c.pass.serial, origin)
}

// clipLength returns the length that clipBegin and clipEnd leave, or Unresolved.
func (c *element) clipLength() Time {
	media := c.node.source.Media
	if !media.ClipEnd.Set {
		return Unresolved
	}
	return max(TimeOf(media.ClipEnd.Value-media.ClipBegin), 0)
}
