// Package timing is the time engine: the interval model of SMIL 3.0's chapter 5,
// into which SMIL 1.0 is translated. It has no I/O, goroutines or wall clock. Time and
// input are arguments, and the rest comes from a Host.
//
// # How it works
//
// A Plan is what a document's attributes say, and a Graph is one run of it. Start
// reading at Graph.Advance.
//
// Each element has at most one current interval, which comes from its lists of begin
// and end instance times. From that it has one milestone: the next moment at which it
// begins, repeats or ends. A container keeps its children's milestones in a queue, and
// offers the earliest to its own parent. So the body always knows what comes next, and
// a step costs the depth of the tree, not its size.
//
// Advance takes one step after another. A step goes down to the element that is due
// (visitMilestone) and acts on it (begin, end, repeat). Whatever that may have changed
// is put in the updateQueue, and propagate works out those intervals and milestones
// again until nothing changes. Nothing happens between milestones, so Samples only
// converts the time, and no result depends on the frame rate.
//
// Seeking is the same walk. Forwards, the graph advances. Backwards, it starts anew
// and is given the same input again. A long walk leaves out what it can: passes of a
// loop, children of a seq, and all that comes before a checkpoint.
//
// # Words that are not the spec's
//
//   - A pass is one simple duration of an element: one iteration, if it repeats.
//   - A turn is a child's place in the order in which a seq plays.
//   - A milestone is the next moment at which something happens in an element.
//   - A milestone is in the past when a negative begin or a link's seek passes over
//     it. It takes effect, but raises no event.
//   - A scope is one use of a document in a graph. Each embedded presentation has its own.
//
// # Where it departs from the spec
//
// Each departure is explained where it is made. The main ones are that times are
// resolved only when something needs them (dependencies.go), that a child of a seq may
// have any begin (seq.go), that the last picture stays (last_picture.go), and that a
// loop which runs too fast is stopped (runaway.go).
//
// The rules of signage playlists are in package signage. The engine reaches them only
// through signage.go, and for any other document they leave SMIL's answers as they are.
//
// # Files
//
// The plan:
//
//	plan.go             the tree of timed elements
//	attributes.go       timing attributes and their defaults
//	condition.go        the values of begin and end
//	dependencies.go     who relies on whose times, and how far ahead
//
// The walk:
//
//	graph.go, host.go   Graph, Advance, and what the graph asks of its Host
//	element.go          the state of one element
//	element_tree.go     all elements, shared by copies of a graph until they change
//	milestone.go        what is due next, and the order within an instant
//	milestone_queue.go  a container's children by milestone
//	update_queue.go     the intervals to work out again, and cycles
//	time_conversion.go  local and global times
//	sample.go           what shows now, and at what simple time
//	report.go           begins and ends as they are seen to happen
//	change_log.go       the recording of those
//	last_picture.go     what stays on show after the end
//	runaway.go          stopping a loop that runs too fast
//	signage.go          the boundary to the rules of playlists
//
// SMIL's features:
//
//	instance_times.go   the begin and end instance times lists
//	interval.go         getting, moving and pruning the current interval; restart
//	lifecycle.go        beginning, ending and cutting off
//	duration.go         dur, repeatCount, repeatDur, min and max
//	pass.go             scheduling a container's children, par, and repeating
//	seq.go              seq
//	excl.go             excl and priorityClass
//	pause_queue.go      the paused and deferred children of an excl
//	endsync.go          endsync and implicit durations
//	fill.go             fill
//	syncbase.go         syncbase and marker values
//	event.go            event, repeat and accesskey values
//	wallclock.go        wallclock values, and corrections to the clock
//	content_control.go  test attributes and expr
//	switch.go           switch, and when it chooses
//	sync_behavior.go    syncBehavior, syncTolerance and syncMaster
//	transition.go       transIn, transOut and fill="transition"
//	forecast.go         playing a copy ahead, to know when a transOut begins
//	departure.go        what that copy notes of the elements that go
//	manipulation.go     speed, accelerate, decelerate and autoReverse
//	reverse.go          containers that play backwards
//	missing_content.go  media that are still opening, or have failed
//	embed.go            embedded presentations
//	embed_length.go     their length, before they have played
//	embed_input.go      their own time and input
//	embed_link.go       links in them, and starting at a fragment
//	embed_history.go    links from them to other documents, and back
//	text_marker.go      tev and clear, in a smilText that waits for events
//	smil1.go            what SMIL 1.0 does differently
//
// Input and seeking:
//
//	input.go            applying what comes from outside
//	input_history.go    keeping it for a backward seek
//	seek.go             Seek and Replay
//	hyperlink.go        links to an element
//	link_back.go        those that seek backwards
//	link_excl.go        those to what an excl has interrupted
//	loop_skipper.go     leaving out the passes of a loop on a long walk
//	loop_catch_up.go    playing the last of them
//	checkpoint.go       copies along the way, for a seek to go on from
//	turn_skipper.go     leaving out the plain children of a seq on a long walk
//
// Packages smiltime and wallclock, below this one, hold the arithmetic of times and
// the relation between the time of day and document time.
package timing
