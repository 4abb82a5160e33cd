// Package stage is a presentation as it plays: the documents that links have
// opened, their time graphs and State, the user's input, and the cues that result.
// Package compose makes the picture and the gains of each instant for it.
//
// A [Stage] has no clock and no goroutine. Given the same input it always does the
// same, so a copy can run ahead to see what is coming. Its times are playing times,
// which start at 0 and never go back. A seek or a link only changes which document
// time plays at them.
//
// A playback is one playing of a document, with its own graph. The stage has a
// history of them. The last is the main playback, which has the canvas, and links
// may open more in its regions.
//
// Start reading at stage.go and advance.go.
//
// Time:
//
//	stage.go            Stage, its constructor and its copies
//	playback.go         one playing of a document
//	advance.go          playing on, and what is done at each stop
//	features.go         which documents need a stop at every milestone
//	seek.go             seeking, and setting the wall clock
//	real_time.go        the roles of copies, and content that is slow, fails or stalls
//	dry_run.go          copies that look ahead within a budget, as for the length
//	forecast.go         the copy that finds out when elements will go, for their transitions
//	rows.go             the intervals of a timeline
//
// What a graph asks of its host:
//
//	content.go          durations, markers and embedded presentations
//	content_control.go  test attributes and switch
//	state.go            SMIL State: expr, templates and actions
//	send.go             send, once and at its time
//	state_regions.go    the templates of regions
//	state_replay.go     starting the State afresh, and keeping it across a link backwards
//
// Links and input:
//
//	link.go             which link an element has, and following it
//	history.go          the documents to go back to, and looping
//	target_region.go    links that play in a region
//	onload.go           links that follow themselves
//	input.go            clicks and keys
//	events.go           raising the user's events
//	focus.go            the keyboard's focus and the tabbing order
//	bounds.go           inBoundsEvent and outOfBoundsEvent
//	interactive.go      whether a user can change the course of a document
//
// What shows because of what played before:
//
//	erase.go            erase="never"
//	windows.go          opening and closing topLayouts
//	window_close.go     the user's closing of one
//
// Output:
//
//	frame.go            the instant that compose is given, and its picture
//	active_media.go     the media objects that play now
//	cues.go             what the mixer and the projector are to play
//	cue_gains.go        ramps between the gains of cues
package stage
