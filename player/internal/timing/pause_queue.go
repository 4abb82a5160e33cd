package timing

import "slices"

// pauseQueue holds the paused and deferred children of an excl, the next to play
// first (SMIL 3.0 §5.4.4, "Pause queue semantics").
type pauseQueue struct {
	entries []queuedChild
}

type queuedChild struct {
	id ID
	// level is that of its priorityClass.
	level int32
}

// queuePlace says where a child goes among those of the same priority.
type queuePlace bool

// A paused child goes before its peers, and a deferred one after them.
const (
	beforePeers queuePlace = true
	afterPeers  queuePlace = false
)

func (q *pauseQueue) clone() pauseQueue { return pauseQueue{slices.Clone(q.entries)} }

func (q *pauseQueue) insert(id ID, level int32, place queuePlace) {
	i := slices.IndexFunc(q.entries, func(other queuedChild) bool {
		return other.level > level || place == beforePeers && other.level == level
	})
	if i < 0 {
		i = len(q.entries)
	}
	q.entries = slices.Insert(q.entries, i, queuedChild{id, level})
}

// remove takes a child out, if it is in the queue.
func (q *pauseQueue) remove(id ID) {
	if i := q.index(id); i >= 0 {
		q.entries = slices.Delete(q.entries, i, i+1)
	}
}

// pull takes out the first child. It returns None if there is none.
func (q *pauseQueue) pull() ID {
	first := q.first()
	if first != None {
		q.entries = q.entries[1:]
	}
	return first
}

// first returns the next child to play, or None.
func (q *pauseQueue) first() ID { return q.at(0) }

// neighbours returns the children just ahead of and just behind one, or None for
// each that there is not. It returns false if the child is not in the queue.
func (q *pauseQueue) neighbours(id ID) (ahead, behind ID, queued bool) {
	i := q.index(id)
	if i < 0 {
		return None, None, false
	}
	return q.at(i - 1), q.at(i + 1), true
}

func (q *pauseQueue) index(id ID) int {
	return slices.IndexFunc(q.entries, func(c queuedChild) bool { return c.id == id })
}

func (q *pauseQueue) at(i int) ID {
	if i < 0 || i >= len(q.entries) {
		return None
	}
	return q.entries[i].id
}
