package timing

import "slices"

// ChangeKind is what happened to an element.
type ChangeKind uint8

// The changes, in the order in which an interval has them.
const (
	Began ChangeKind = iota
	Paused
	Resumed
	Ended
	Removed // The fill period is over.
)

// Change is something that was seen to happen.
type Change struct {
	Kind ChangeKind
	ID   ID
	At   Time
}

// changeLog keeps the changes of a graph while it is recording.
type changeLog struct {
	recording bool
	changes   []Change
}

func (l *changeLog) clone() changeLog { return changeLog{l.recording, slices.Clone(l.changes)} }

func (l *changeLog) add(kind ChangeKind, id ID, at Time) {
	if l.recording {
		l.changes = append(l.changes, Change{kind, id, at})
	}
}

// take returns what has been added since the last call.
func (l *changeLog) take() []Change {
	changes := l.changes
	l.changes = nil
	return changes
}

// addPause adds Paused or Resumed for e and for what plays inside it.
func (l *changeLog) addPause(tree *elementTree, e *element, kind ChangeKind, at Time) {
	if e.reported == reportedPlaying {
		l.add(kind, e.id, at)
	}
	for _, id := range e.pass.showing {
		if child := tree.at(id); !child.paused {
			l.addPause(tree, child, kind, at)
		}
	}
}

// addSeek adds how a tree differs from the elements that it had before a seek.
func (l *changeLog) addSeek(tree *elementTree, before []*element, now Time) {
	for i, e := range tree.elements {
		var old *element
		if i < len(before) {
			old = before[i]
		}
		l.addDifference(tree, old, e, now)
	}
}

// addDifference is addSeek for one element. Either state may be nil. What began
// before the present, and plays in both, just goes on.
func (l *changeLog) addDifference(tree *elementTree, old, e *element, now Time) {
	if old != nil && e != nil && old.reported == e.reported && old.beganAt == e.beganAt && e.beganAt < now {
		if e.reported == reportedPlaying && tree.isPaused(e) {
			l.add(Paused, e.id, now)
		} else if e.reported == reportedPlaying {
			l.add(Resumed, e.id, now)
		}
		return
	}
	if old != nil && old.reported != reportedNothing {
		l.add(Ended, old.id, now)
		l.add(Removed, old.id, now)
	}
	switch {
	case e == nil:
	case e.reported == reportedPlaying:
		l.add(Began, e.id, now)
		if tree.isPaused(e) {
			l.add(Paused, e.id, now)
		}
	case e.reported == reportedFrozen && e.beganAt == now:
		l.add(Began, e.id, now)
		l.add(Ended, e.id, now)
	}
}
