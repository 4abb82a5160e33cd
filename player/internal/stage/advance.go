package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// End returns the playing time at which the presentation ended, if it has. It has
// not while anything but a still picture plays in one of its regions.
func (s *Stage) End() (time.Duration, bool) {
	main := s.main()
	goesOn := slices.ContainsFunc(main.inRegions, func(pb *playback) bool { return !pb.isStill() })
	return max(main.playingTime(main.graph.Now()), main.regionClosedAt), main.graph.Ended() && !goesOn
}

// Next returns the playing time of the next milestone or scripted input, or Never.
func (s *Stage) Next() time.Duration {
	next := s.nextArrival()
	for _, pb := range s.playing() {
		next = min(next, pb.next())
	}
	if len(s.script) > 0 {
		next = min(next, max(s.script[0].At, s.now))
	}
	return next
}

// Advance plays on to a playing time. After the end only the time moves.
func (s *Stage) Advance(to time.Duration) {
	to = max(to, s.now)
	s.startLateSends()
	// After a reaction or an input, the instant is looked at again before the time moves.
	for again := false; !s.interrupted(); {
		stop := min(to, s.nextStop())
		if again {
			stop = s.now
		}
		if len(s.script) > 0 {
			stop = min(stop, s.script[0].At)
		}
		s.advanceGraphs(max(stop, s.now))
		s.budget.spend(1)
		if s.replyDue != Never {
			return
		}
		again = s.react()
		if again {
			continue
		}
		switch _, ended := s.End(); {
		case ended:
			if !s.returnOrLoop() {
				s.now, s.script = to, nil
				return
			}
		case len(s.script) > 0 && s.script[0].At <= s.now:
			in := s.script[0]
			s.script = s.script[1:]
			s.perform(in)
			again = true
		case s.now == to:
			return
		}
	}
}

// settle plays out what an input has caused in the present instant.
func (s *Stage) settle() { s.Advance(s.now) }

// nextStop returns the playing time at which react must next be called, or Never.
func (s *Stage) nextStop() time.Duration {
	main := s.main()
	if slices.ContainsFunc(s.playing(), (*playback).hasPendingLink) {
		return s.now
	}
	if len(main.inRegions) == 0 && !main.needsEveryMilestone() {
		if len(main.begun) > 0 {
			return s.now
		}
		return s.nextArrival()
	}
	if s.pointer != s.checkedPointer || len(main.begun) > 0 || main.uses.windows && main.windows == nil {
		return s.now
	}
	next := s.Next()
	if main.moving {
		next = min(next, nextMultiple(s.now, boundsStep))
	}
	if next != Never && next-1 > s.now && slices.ContainsFunc(s.playing(), (*playback).mayLeaveUnerased) {
		return next - 1 // The picture that stays is the last before the milestone.
	}
	return next
}

func nextMultiple(t, step time.Duration) time.Duration { return t.Truncate(step) + step }

// advanceGraphs moves the time on to stop. A playback that plays alone may stop it
// sooner, where it ends or where something needs react.
func (s *Stage) advanceGraphs(stop time.Duration) {
	alone := len(s.main().inRegions) == 0
	for _, pb := range s.playing() {
		if pb.paused() {
			pb.origin += stop - s.now
		}
		pb.stoppable, pb.stopped = alone, false
		pb.graph.Advance(timing.TimeOf(stop - pb.origin))
		pb.stoppable = false
		s.rows.record(pb, pb.playingTime)
		if alone && (pb.stopped || pb.graph.Ended()) {
			stop = min(stop, max(pb.playingTime(pb.graph.Now()), s.now))
		}
	}
	s.now = stop
}

// stopEarly makes advanceGraphs return at the end of the graph's present instant,
// if it is what moves the graph.
func (pb *playback) stopEarly() {
	if pb.stoppable {
		pb.stopped = true
		pb.graph.Stop()
	}
}

// react does the next thing that the present instant calls for, and reports whether
// a graph may have more to do in that instant because of it.
func (s *Stage) react() bool {
	for _, pb := range s.playing() {
		if pb.uses.erase {
			pb.updateUnerased()
		}
		if pb.handleMissingContent() || pb.followPendingLink() || pb.dropLostFocus() || pb.updateWindows() && s.rounds.allow(s.now) {
			return true
		}
	}
	return s.closeEndedInRegions() || s.raiseBoundsEvents()
}

// Began notes what react has to do for an element that begins.
func (pb *playback) Began(id timing.ID) {
	el := pb.graph.Element(id)
	onLoad := el.Link != nil && el.Link.OnLoad && el.Link.Href != ""
	pb.noteBegun(id)
	switch {
	case onLoad:
		pb.dropSkippedLinks()
		pb.addPendingLink(id)
	case el.Kind == smil.Prefetch && pb.stage.prefetch != nil && (pb.stage.realTime.Role != Ahead || !pb.stage.started):
		pb.stage.prefetch(pb.Locate(id))
	case pb.uses.erase && isVisual(el):
		pb.eraseRegionFor(id)
	}
	if onLoad || pb.needsEveryMilestone() {
		pb.stopEarly()
	}
}

// Runaway reports an element that the graph has stopped.
func (pb *playback) Runaway(id timing.ID) {
	doc, el := pb.Locate(id)
	doc.Warn(el, problem.RunawayLoop, "<"+el.Name+"> repeats too fast to play, and was stopped")
}
