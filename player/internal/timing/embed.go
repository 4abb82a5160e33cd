package timing

import (
	"slices"
	"sort"

	"smilplay/player/internal/smil"
)

// scope is one use of a plan in a graph. It never changes.
type scope struct {
	plan  *Plan
	first ID
	// embedder is the media object that plays the plan, or None for the outermost.
	embedder ID
}

// id returns an element of the scope. What lies above its body is the embedder.
func (s *scope) id(i index) ID {
	if i == noIndex {
		return s.embedder
	}
	return s.first + ID(i)
}

func (g *Graph) scopeOf(id ID) *scope {
	return g.scopes[sort.Search(len(g.scopes), func(i int) bool { return g.scopes[i].first > id })-1]
}

// PlanOf returns the plan of the document that an element belongs to.
func (g *Graph) PlanOf(id ID) *Plan { return g.scopeOf(id).plan }

// Embedder returns the media object that plays an element's document, or None.
func (g *Graph) Embedder(id ID) ID { return g.scopeOf(id).embedder }

// Beside returns the ID of el, which is in the same document as id.
func (g *Graph) Beside(id ID, el *smil.Element) ID { return g.scopeOf(id).id(index(el.Index)) }

// Body returns the body of an element's document, which tells one use of a
// document from another.
func (g *Graph) Body(id ID) ID { return g.scopeOf(id).first }

// Embedded returns the body of the presentation that a media object plays, or None.
func (g *Graph) Embedded(id ID) ID { return g.at(id).embedded }

// probe asks the host about e's content, once.
func (g *Graph) probe(e *element) {
	if e.probed {
		return
	}
	n := e.node
	e.probed = true
	e.content = g.host.Content(e.id, n.dur == Unresolved || n.min.media || n.max.media || n.needsMarkers)
	if e.content.Embedded != nil {
		e.embedded = g.graft(e.id, e.content.Embedded)
	}
}

// The most presentations that one graph embeds, and the most elements in them all.
const (
	MaxEmbedded         = 10_000
	MaxEmbeddedElements = 2_000_000
)

// HasRoom reports whether a media object may embed plan. Once it has, the answer
// stays the same however the graph is rewound.
func (g *Graph) HasRoom(embedder ID, plan *Plan) bool {
	if g.outer != nil {
		return g.outer.HasRoom(embedder, plan)
	}
	embedded := len(g.elements) - len(g.scopes[0].plan.nodes)
	return len(g.scopes) <= MaxEmbedded && embedded+len(plan.nodes) <= MaxEmbeddedElements || g.grafted(embedder, plan) != None
}

// grafted returns the body that plan has been given under a media object, or None.
func (g *Graph) grafted(embedder ID, plan *Plan) ID {
	for _, s := range slices.Backward(g.scopes) {
		if s.embedder == embedder && s.plan == plan {
			return s.first
		}
		if s.first <= embedder { // what it embeds comes after it
			break
		}
	}
	return None
}

// graft makes room for a plan under a media object, and returns its body. IDs
// are never reused, so they keep their meaning when the graph is rewound.
func (g *Graph) graft(embedder ID, plan *Plan) ID {
	if g.outer != nil { // the host knows only the outer graph's IDs
		first := g.outer.graft(embedder, plan)
		g.scopes = g.outer.scopes
		g.elements = append(g.elements, make([]*element, len(g.outer.elements)-len(g.elements))...)
		return first
	}
	if first := g.grafted(embedder, plan); first != None {
		return first
	}
	first := ID(len(g.elements))
	g.scopes = append(g.scopes, &scope{plan, first, embedder})
	g.elements = append(g.elements, make([]*element, len(plan.nodes))...)
	return first
}

// armEmbedded schedules c's presentation so that its time 0 is origin.
func (g *Graph) armEmbedded(c *element, origin Time) {
	g.arm(g.at(c.embedded), c.stamp, origin)
}

func (c *element) clipLength() Time {
	media := c.node.source.Media
	if !media.ClipEnd.Set {
		return Unresolved
	}
	return max(TimeOf(media.ClipEnd.Value-media.ClipBegin), 0)
}

// Navigate follows a link inside an embedded presentation: from now on the
// media object plays plan, from that time of it. Nothing around it moves.
func (g *Graph) Navigate(embedder ID, plan *Plan, from Time) {
	g.input(input{kind: inputNavigate, id: embedder, plan: plan, amount: from})
}

func (g *Graph) navigate(c *element, plan *Plan, from Time) {
	if !c.ticking || c.embedded == None {
		return
	}
	now := g.localNow(c)
	old := g.at(c.embedded)
	g.cut(c, old, now)
	g.hide(old)
	old.armedIn = 0
	c.cursor, c.decided, c.awaited = now, false, 0
	c.embedded = g.graft(c.id, plan)
	g.armEmbedded(c, now.minus(from))
}
