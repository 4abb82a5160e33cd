package player

import (
	"slices"

	"smilplay/media"
	"smilplay/player/internal/loader"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/stage"
)

// takeReports turns what has happened in the background into requests: content that has
// opened, replies that have come, and decoders that have failed or fallen behind.
func (p *planner) takeReports() {
	if p.handover.pending(p.clock.Now()) {
		return // A new plan would bring the successor forward, and cut an item short.
	}
	soundLags, soundFailures := p.mixer.Reports()
	pictureLags, pictureFailures := p.projector.Reports()
	lags, failures := mergeLags(soundLags, pictureLags), slices.Concat(soundFailures, pictureFailures)
	reportFailures(p.ahead, failures)
	for _, r := range p.requestAfterReports(lags, failures) {
		r.Document.Warn(r.Element, problem.DecoderFailed, problem.Describe(r.Element, "it has stalled, and will be tried again"))
	}
}

// requestAfterReports makes the requests, and returns the content that has stood for maxStall.
func (p *planner) requestAfterReports(lags []media.Lag, failures []media.Failure) (stalled []loader.Request) {
	shared := p.shared
	shared.mu.Lock()
	defer shared.mu.Unlock()
	now := p.clock.Now()
	giveWay := func(d stage.Decoding) {
		if d.GivesWay {
			shared.request(seamless, func(s *stage.Stage) { s.GiveWay(d) })
		}
	}
	for _, lag := range lags {
		d, found := p.decodingOf(lag.Owner)
		if d.Slips {
			shared.request(seamless, func(s *stage.Stage) { s.ApplyLag(lag) })
		}
		if shared.stalls.add(lag, now) >= maxStall && found {
			giveWay(d)
			stalled = append(stalled, d.Content)
		}
	}
	for _, failure := range failures {
		shared.stalls.fail(failure.Owner, now)
		if d, found := p.decodingOf(failure.Owner); found {
			giveWay(d)
			p.loader.Reopen(d.Content)
		}
	}
	shared.stalls.forgetOld(now)
	if p.loader.HasResults() {
		shared.arrivals++
		shared.request(seamless, func(s *stage.Stage) { p.loader.Publish(s.Now()) })
	}
	if latest := shared.latest(); latest != nil && latest.HasLateReplies() {
		shared.request(seamless, (*stage.Stage).UseLateReplies)
	}
	return stalled
}

// decodingOf looks for an owner at both ends of the plan, since a link or a loop may lie
// between them. shared.mu is held.
func (p *planner) decodingOf(owner int) (stage.Decoding, bool) {
	if latest := p.shared.latest(); latest != nil {
		if d, found := latest.DecodingOf(owner); found {
			return d, true
		}
	}
	return p.ahead.DecodingOf(owner)
}

// mergeLags gives an object whose sound and picture both lag the greater of the two.
func mergeLags(sound, picture []media.Lag) []media.Lag {
	for _, lag := range picture {
		if i := slices.IndexFunc(sound, func(l media.Lag) bool { return l.Owner == lag.Owner }); i >= 0 {
			sound[i].By = max(sound[i].By, lag.By)
		} else {
			sound = append(sound, lag)
		}
	}
	return sound
}
