package player

import (
	"time"

	"smilplay/player/internal/stage"
)

// The plan cannot go beyond a send whose reply decides what comes next. It ends a sample
// before that, and when the clock is about to get there, the send is carried out like input.

const (
	oneSample = time.Second/sampleRate + 1
	// sendLead is how long before the clock gets there the send is requested. It is less than
	// the sound that is mixed ahead, so no input can come first any more.
	sendLead = 30 * time.Millisecond
)

// planEnd returns where a plan up to until has to stop.
func (p *planner) planEnd(until time.Duration) time.Duration {
	return min(until, p.ahead.ReplyDue()-oneSample)
}

// sendIfDue requests the send that the plan has stopped at, if its time has come. Else it
// returns how long to wait before asking again. shared.mu is held.
func (p *planner) sendIfDue() time.Duration {
	const fastest = 4 // the highest speed
	due := p.ahead.ReplyDue()
	if left := due - p.clock.Now(); left > sendLead || p.shared.paused {
		return max(min(left/fastest, planStep), sendLead/fastest)
	}
	p.shared.request(seamless, func(s *stage.Stage) {
		// If the mix has not come that far after all, the next plan stops there again.
		if at := s.Now(); due-at <= 2*oneSample {
			s.Advance(due)
			s.Rebase(at)
		}
	})
	return 0
}
