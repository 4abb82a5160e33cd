package smil

import "time"

// Timing holds an element's timing attributes as written. The zero value is an
// element with none. Defaults that cascade (fillDefault, restartDefault,
// syncBehaviorDefault, meta sync) are already applied.
type Timing struct {
	Begin, End []TimeValue // nil when absent
	Dur        Duration
	// Repeat is SMIL 1.0's repeat, which means a seq of copies: +Inf for
	// "indefinite" and the draft's 0; 0 when absent.
	Repeat float64
	// RepeatCount is +Inf for "indefinite" and 0 when absent.
	RepeatCount float64
	RepeatDur   Duration
	Min, Max    Duration
	Restart     Restart
	Fill        Fill
	EndSync     EndSync
	// EndSyncChild is the child named by endsync when EndSync is EndSyncID.
	EndSyncChild  *Element
	SyncBehavior  SyncBehavior
	SyncTolerance time.Duration
	SyncMaster    bool
	// Speed is 0 when absent.
	Speed                  float64
	Accelerate, Decelerate float64
	AutoReverse            bool
	// Container is the timeContainer attribute.
	Container Optional[Kind]
	// Priority is set on a priorityClass.
	Priority Priority
	Picking  Picking
}

// Priority holds the attributes of a priorityClass.
type Priority struct {
	Peers, Higher, Lower Interruption
	PauseDisplay         PauseDisplay
}

// DefaultPriority returns the attributes' defaults.
func DefaultPriority() Priority { return Priority{Peers: Stop, Higher: Pause, Lower: Defer} }

// Interruption is what happens when a child of an excl begins while another plays.
type Interruption uint8

// The values of peers, higher and lower.
const (
	Stop Interruption = iota
	Pause
	Defer
	Never
)

// PauseDisplay says how a paused element shows.
type PauseDisplay uint8

// The values of pauseDisplay.
const (
	PauseShow PauseDisplay = iota
	PauseDisable
	PauseHide
)

// DurationKind tells the forms of a duration attribute apart.
type DurationKind uint8

// The forms of dur, repeatDur, min and max.
const (
	DurationAbsent DurationKind = iota
	DurationClock
	DurationIndefinite
	DurationMedia
)

// Duration is the value of dur, repeatDur, min or max.
type Duration struct {
	Kind  DurationKind
	Clock time.Duration
}

// TimeKind tells the forms of a begin or end value apart.
type TimeKind uint8

// The forms of a begin or end value.
const (
	TimeOffset TimeKind = iota
	TimeIndefinite
	// TimeSyncBegin is x.begin, id(x)(begin), and id(x)(4s) with that clock as offset.
	TimeSyncBegin
	// TimeSyncEnd is x.end and id(x)(end).
	TimeSyncEnd
	// TimeMarker is x.marker(Name).
	TimeMarker
	TimeEvent
	TimeWallclock
)

// TimeValue is one entry of a begin or end list.
type TimeValue struct {
	Kind   TimeKind
	Offset time.Duration
	// Base is the element that the value refers to. A value whose base does
	// not exist is reported and left out of its list.
	Base *Element
	// Event is what a TimeEvent waits for. Only the events of a timed element have a Base.
	Event Event
	// Name is a marker's name, an accesskey's character, a topLayout's id, the
	// ref of a stateChange or the attribute of a contentControlChange.
	Name string
	// EachPass is set on the TimeMarker of a tevEvent, which comes again as its Base repeats.
	EachPass bool
	// FromParent is set in the begin of a TextMarker, where an offset counts from the begin of
	// the text and not from the marker before.
	FromParent bool
	// Iteration is the n of repeat(n), and 0 for any repeat.
	Iteration int64
	Wallclock *Wallclock
}

// Event is an event symbol of the Language Profile.
type Event uint8

// The events. Those before AccessKeyEvent are raised on a timed element.
const (
	BeginEvent Event = iota
	EndEvent
	RepeatEvent
	ActivateEvent
	FocusInEvent
	FocusOutEvent
	InBoundsEvent
	OutOfBoundsEvent
	AccessKeyEvent
	TopLayoutOpenEvent
	TopLayoutCloseEvent
	StateChangeEvent
	ContentControlChangeEvent
)

// Wallclock is a time on the clock, as written.
type Wallclock struct {
	// Year, Month and Day are all 0 for a time on the day that the document begins.
	Year, Month, Day int
	TimeOfDay        time.Duration
	// Zone is the offset from UTC. Without one, the time is local.
	Zone Optional[time.Duration]
	// Every is the period of a series, and zero for a single time. Count is how
	// many times there are in all, or 0 for no limit.
	Every Period
	Count int64
	// LastDay is set on the begin of a repeating window whose end series starts on a later
	// day. It is that end, whose date is the last day of the window. The end then has
	// Retroactive set, as its series also runs backwards from that date.
	LastDay     *Wallclock
	Retroactive bool
	// daily is the series as written, where a weekday has made a daily one weekly.
	daily *Wallclock
}

// Period is an ISO 8601 duration. Clock is a whole number of milliseconds.
type Period struct {
	Months, Days int
	Clock        time.Duration
}

// Picking is how a seq of a playlist chooses its children for each pass.
type Picking struct {
	Method PickMethod
	// Number is how many a pass plays, or 0 for all.
	Number int
}

// PickMethod is the order in which children are picked.
type PickMethod uint8

// The methods.
const (
	PickInOrder  PickMethod = iota
	PickShuffled            // none comes again until all have had a turn
	PickAtRandom            // from a new deck each pass
)

// Restart says when an element may begin again.
type Restart uint8

// The values of restart.
const (
	RestartAlways Restart = iota
	RestartWhenNotActive
	RestartNever
)

// Fill says what an element shows after its active end.
type Fill uint8

// The values of fill.
const (
	FillAuto Fill = iota
	FillRemove
	FillFreeze
	FillHold
	FillTransition
	// FillLoop is the draft's: the element repeats where it would be frozen.
	FillLoop
)

// EndSync says which children end a container.
type EndSync uint8

// The values of endsync. EndSyncDefault is the attribute's absence.
const (
	EndSyncDefault EndSync = iota
	EndSyncLast
	EndSyncFirst
	EndSyncAll
	EndSyncMedia
	EndSyncID
)

// SyncBehavior says whether an element may lag behind its parent.
type SyncBehavior uint8

// The values of syncBehavior. The draft's sync="soft" on a container makes its
// children SyncCanSlip.
const (
	SyncLocked SyncBehavior = iota
	SyncCanSlip
	SyncIndependent
)
