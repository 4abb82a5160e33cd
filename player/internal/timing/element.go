package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// ID names an element in a Graph. The elements of the outermost document have
// their index in it; those of embedded documents follow.
type ID int32

// None is the ID of no element.
const None ID = -1

// serial tells one pass, interval or visit from every other in a graph. 0 is none.
type serial uint64

// phase is where an element stands with its current interval (SMIL 3.0 §5.4.5,
// "Element life-cycle").
type phase uint8

const (
	idle     phase = iota // It has no current interval.
	waiting               // The interval has yet to begin.
	deferred              // It waits in the pause queue of an excl.
	active
)

// interval is in the parent's simple time.
type interval struct {
	begin, end Time
}

// element is an element's state in one Graph.
type element struct {
	id, parentID ID
	node         *node
	scope        *scope
	owner        *ownerToken

	content      Content
	contentKnown bool
	// embedded is the body of the presentation that this media object plays, or None.
	embedded ID
	// instances holds the instance times that come from syncbases, events and links.
	instances []instanceTime
	// forwardPass is set once a container has had to be played ahead of time.
	forwardPass  *forwardPass
	updates      updateMark
	signageState signageState

	lifecycle
}

// lifecycle is what is reset when the parent begins a pass.
type lifecycle struct {
	// parentPass is the pass of the parent that this state belongs to.
	parentPass serial
	// implicitSyncbase is what offsets count from: in a seq, the predecessor's end.
	implicitSyncbase Time
	// turn is the element's place in the order in which a seq plays.
	turn int
	// choice is that of a switch.
	choice switchChoice

	phase phase
	// ignored is set on an element that gets no interval in this pass of its parent.
	ignored bool
	// ranAway is set on an element that was stopped for looping too fast.
	ranAway bool
	// hasPlayed is set once an interval has ended, which is then previous.
	hasPlayed         bool
	current, previous interval
	intervalSerial    serial // of current
	// expectedEnd is current.end with the prediction of an implicit duration in it.
	expectedEnd Time
	// forcedEnd ends the current interval from outside, whatever min says.
	forcedEnd Time
	// notBefore passes over the begin times that were cancelled.
	notBefore Time
	// deferredBegin is the begin that an excl gives a child that it had deferred, and
	// deferredEnd the end instance time that went with the child's own begin.
	deferredBegin, deferredEnd Time
	// beganAt is the document time at which the latest interval was seen to begin.
	beganAt   Time
	linkTimes linkTimes

	pausedAt Time
	paused   bool
	// playing is set while the element's content moves, and clockRunning while its
	// children's time does. They differ only for frozen SMIL 1.0 elements.
	playing, clockRunning bool
	// shown is set from the begin to the end of the fill period.
	shown bool
	// inTransIn is set until its transIn ends.
	inTransIn bool
	// droppedFromEndsync is set once the parent's endsync has stopped waiting for it.
	droppedFromEndsync bool
	// beginUnreported is set on an interval that began in the past, until the
	// graph has caught up with the present.
	beginUnreported bool
	reported        reportedState

	// embeddedLength is how long the first pass of its presentation is expected to be.
	embeddedLength smil.Optional[Time]

	clock activeClock
	pass  pass
	// frame is what its descendants' times were last worked out from.
	frame timeFrame

	due milestone
	// shownSlot is one more than the element's place in the parent's showing, so that 0 means none.
	shownSlot int
}

func (e *element) clone(owner *ownerToken) *element {
	c := *e
	c.owner = owner
	c.instances = slices.Clone(e.instances)
	c.pass.milestones = e.pass.milestones.clone()
	c.pass.showing = slices.Clone(e.pass.showing)
	c.pass.pauseQueue = e.pass.pauseQueue.clone()
	c.pass.presentation = e.pass.presentation.clone()
	return &c
}

func (e *element) hasChildren() bool {
	return e.node.isTimeContainer() || len(e.node.children) > 0 || e.embedded != None
}

// isBody reports whether e is the root of a document, embedded or not.
func (e *element) isBody() bool { return e.node.parent == noIndex }
