package player

import (
	"time"

	"smilplay/player/internal/stage"
)

// SeekBy moves forwards or backwards in the document that is playing.
func (p *Player) SeekBy(d time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.seekTo(p.position() + d)
}

// SeekTo goes to a time of the document that is playing. Of seeks that come
// faster than they can be shown, only the last is made.
func (p *Player) SeekTo(position time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.seekTo(position)
}

func (p *Player) seekTo(position time.Duration) {
	o := &p.orders
	position = min(max(position, 0), 100*365*24*time.Hour)
	if o.seek != nil && o.seekAt == len(o.list) && len(o.list) > 0 {
		o.list = o.list[:len(o.list)-1]
	}
	p.order(jump, func(s *stage.Stage) { s.SeekBy(position - s.Position()) })
	o.seek, o.seekAt = &position, len(o.list)
}

// position returns where the document is, or where a seek is taking it. p.mu is held.
func (p *Player) position() time.Duration {
	switch p.catchUp(); {
	case p.orders.seek != nil:
		return *p.orders.seek
	case p.live == nil:
		return 0
	}
	return p.live.Position()
}

// Step pauses, and moves to the next picture of a video or back by about one.
func (p *Player) Step(direction int) {
	const frame = time.Second / 30
	p.mu.Lock()
	defer p.mu.Unlock()
	p.setPaused(true)
	step := -frame
	if direction > 0 {
		if step = frame; !p.orders.busy && p.shot.Holds > time.Millisecond && p.shot.Holds < 4*frame {
			step = p.shot.Holds
		}
	}
	p.seekTo(p.position() + step)
}

// Back returns to the document that the last link was in.
func (p *Player) Back() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.order(jump, (*stage.Stage).Back)
}
