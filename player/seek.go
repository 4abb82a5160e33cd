package player

import (
	"time"

	"smilplay/player/internal/stage"
)

// SeekBy moves forwards or backwards in the document that is playing.
func (p *Player) SeekBy(d time.Duration) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.shared.seekTo(p.shared.position() + d)
}

// SeekTo goes to a time of the document that is playing. Of seeks that come
// faster than they can be shown, only the last is made.
func (p *Player) SeekTo(position time.Duration) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.shared.seekTo(position)
}

// Step pauses, and moves to the next picture of a video or back by about one.
func (p *Player) Step(direction int) {
	const frame = time.Second / 30
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.shared.setPaused(true)
	step := frame
	switch holds := p.view.frame.Holds; {
	case direction <= 0:
		step = -frame
	case !p.shared.requests.busy && holds > time.Millisecond && holds < 4*frame:
		step = holds
	}
	p.shared.seekTo(p.shared.position() + step)
}

// Back returns to the document that the last link was in.
func (p *Player) Back() {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.shared.request(atOnce, (*stage.Stage).Back)
}
