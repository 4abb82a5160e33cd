package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// history is what came from outside the schedule. A backward seek builds the
// graph anew from its plan, and feeds it the same input.
type history struct {
	log []input
	// pending is the input that lies ahead after a backward seek.
	pending []input
	// summons are the elements that a link begins along with their parent.
	summons []ID
}

// maxLog bounds the history. A seek behind it plays without the oldest input.
const maxLog = 4096

type inputKind uint8

const (
	inputBegin  inputKind = iota // a link resolves a begin
	inputSummon                  // the same, as the parent begins
	inputEnd                     // a link ends what stands in its way
	inputSkip                    // a link seeks forward, to amount
	inputSlip                    // an element has fallen behind by amount
	inputNavigate
	inputEvent // raised on id, or on no element
)

type input struct {
	at     Time
	kind   inputKind
	id     ID
	amount Time
	plan   *Plan
	event  smil.Event
	name   string
	// beginsOnly is set on an event that lies ahead after a link has seeked back.
	beginsOnly bool
}

func (h history) cloneHistory() history {
	return history{slices.Clone(h.log), slices.Clone(h.pending), slices.Clone(h.summons)}
}

// input applies something that happens now, and all that follows at once.
func (g *Graph) input(in input) {
	g.apply(in)
	g.Advance(g.now)
}

func (g *Graph) remember(in input) {
	in.at = g.now
	if len(g.log) == maxLog {
		g.log = slices.Delete(g.log, 0, maxLog/4)
	}
	g.log = append(g.log, in)
}

func (g *Graph) apply(in input) {
	g.remember(in)
	if in.kind == inputSkip {
		g.skipUntil = in.amount
		return
	}
	g.wakeWhere(func(*element) bool { return true })
	if in.kind == inputEvent {
		g.inputting = true
		g.applyEvent(in)
		g.inputting = false
		return
	}
	e := g.at(in.id)
	if in.kind == inputSummon {
		g.summons = append(g.summons, in.id)
	}
	if !g.live(e) {
		return
	}
	g.disturb(e)
	switch in.kind {
	case inputBegin, inputSummon:
		g.beginNow(e)
	case inputEnd:
		g.endNow(e)
	case inputSlip:
		if e.playing && !e.paused {
			e.zero, e.slipped = e.zero.Plus(in.amount), e.slipped.Plus(in.amount)
		}
	case inputNavigate:
		g.navigate(e, in.plan, in.amount)
	}
	g.touch(e)
	g.settle()
}

func (g *Graph) beginNow(e *element) {
	if parent := g.parent(e); parent == nil || parent.ticking {
		g.addInstance(e, instance{at: g.pinNow(parent)})
	}
}

func (g *Graph) endNow(e *element) {
	now := g.localNow(g.parent(e))
	if e.phase == active {
		e.forcedEnd = now
	} else {
		e.rejected, e.origin = true, now
	}
}

// answerSummons begins the children of c that a link asked for at this instant.
func (g *Graph) answerSummons(c *element) {
	for _, id := range g.summons {
		if e := g.at(id); e.parentID == c.id && e.armedIn == c.stamp {
			g.disturb(c)
			g.beginNow(e)
		}
	}
}

// inputPrecedes reports whether pending input comes before a milestone. It comes
// after those of its own instant, unless it must be there when they happen.
func (g *Graph) inputPrecedes(next milestone) bool {
	if len(g.pending) == 0 {
		return false
	}
	in := g.pending[0]
	return in.at < next.at || in.at == next.at && in.kind == inputSummon
}

func (g *Graph) replayInput() {
	in := g.pending[0]
	g.pending = g.pending[1:]
	g.apply(in)
}

// rewind goes back to before time 0, with the input up to `to` ahead. If
// keepBegins is set, so are the begins after it: "Hyperlinks and timing".
func (g *Graph) rewind(to Time, keepBegins bool) {
	var ahead []input
	for _, in := range slices.Concat(g.log, g.pending) {
		if in.kind == inputSkip {
			in.amount = min(in.amount, to)
		}
		in.beginsOnly = in.beginsOnly || in.at > to
		if in.at <= to || keepBegins && (in.kind == inputBegin || in.kind == inputSummon || in.kind == inputEvent) {
			ahead = append(ahead, in)
		}
	}
	*g = Graph{
		host: g.host, scopes: g.scopes, elements: make([]*element, len(g.elements)),
		history: history{pending: ahead}, changes: g.changes, passedUntil: to,
		setting: g.setting, corrections: g.corrections,
	}
	g.host.Rewound(keepBegins)
}
