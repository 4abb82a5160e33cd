package timing

import "sort"

// departureKind is a way in which a media object goes.
type departureKind uint8

const (
	stopped departureKind = iota // Its content stands still, and so is silent.
	removed                      // It no longer shows.
)

// departure is when a media object went.
type departure struct {
	// at is the document time, and age the parent's time since the begin. The age
	// leaves out the pauses that the object resumed from.
	at, age Time
}

func departureOf(tree *elementTree, e *element, now Time) departure {
	return departure{now, tree.documentToParent(e, now).Minus(e.clock.origin)}
}

type departureKey struct {
	id   ID
	kind departureKind
}

// departures holds those of the media objects with transitions, in order of time. It
// is nil, and notes nothing, except in a graph that is played to find them.
type departures map[departureKey][]departure

func (d departures) note(tree *elementTree, e *element, kind departureKind, now Time) {
	if d != nil && e.hasTimedTransition() {
		key := departureKey{e.id, kind}
		d[key] = append(d[key], departureOf(tree, e, now))
	}
}

// noteHidden notes as removed e and all that shows in it, which are still in the graph.
func (d departures) noteHidden(tree *elementTree, e *element, now Time) {
	if d == nil {
		return
	}
	d.note(tree, e, removed, now)
	for _, id := range e.pass.showing {
		d.noteHidden(tree, tree.at(id), now)
	}
}

// firstAfter returns the departure of the interval that showed at a document time.
func (d departures) firstAfter(id ID, kind departureKind, now Time) (departure, bool) {
	list := d[departureKey{id, kind}]
	i := sort.Search(len(list), func(i int) bool { return list[i].at > now })
	if i == len(list) {
		return departure{}, false
	}
	return list[i], true
}
