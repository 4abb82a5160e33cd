package player

import (
	"slices"

	"smilplay/media/notify"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// pointer is what the main button is doing.
type pointer struct {
	// pressed is the area that the button went down on, if onArea is set.
	pressed render.Area
	onArea  bool
	drag    *scrollDrag
}

// scrollDrag is a scroll bar being dragged.
type scrollDrag struct {
	scroller stage.Scroller
	bar      layout.ScrollBar
	// grip is where the thumb is held, from its corner.
	grip render.Point
}

// Move reports where the pointer is, in canvas pixels.
func (p *Player) Move(to render.Point) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.pointer.drag != nil {
		p.dragTo(to)
	}
	p.hoverAt(stage.Pointer{Value: to, Set: true})
}

// hoverAt has the planner follow the pointer. p.mu is held.
func (p *Player) hoverAt(to stage.Pointer) {
	if to != p.hover {
		p.hover = to
		notify.Send(p.wake)
	}
}

// Leave reports that the pointer has left the canvas.
func (p *Player) Leave() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hoverAt(stage.Pointer{})
}

// Press reports that the main button went down.
func (p *Player) Press(at render.Point) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.pointer = pointer{drag: p.grab(at)}
	if p.pointer.drag != nil {
		p.dragTo(at)
		return
	}
	p.pointer.pressed, p.pointer.onArea = p.shot.Scene.AreaAt(at)
}

// Release reports that the main button came up. On the area where it went down,
// that is a click.
func (p *Player) Release(at render.Point) {
	p.mu.Lock()
	defer p.mu.Unlock()
	down := p.pointer
	p.pointer = pointer{}
	area, hit := p.shot.Scene.AreaAt(at)
	if p.live == nil || down.drag != nil || hit != down.onArea || area.Owner != down.pressed.Owner {
		return
	}
	if !hit {
		area.Owner = stage.NoOwner
	}
	p.hoverAt(stage.Pointer{Value: at, Set: true})
	p.click(area)
}

// click acts on an area of the last frame. p.mu is held.
func (p *Player) click(area render.Area) {
	p.textLink = textLink{}
	if scroller, y, ok := p.shot.ScrollsTo(area); ok {
		p.scrollTo(scroller, render.Point{Y: y})
	} else if area.Clickable || p.live.WatchesFocus() || p.live.Focused() != stage.NoOwner {
		p.input(area.Href != "" || p.live.Leads(area.Owner), func(s *stage.Stage) { s.Click(area) })
	}
}

// Scroll moves what lies under the pointer, if its region has fit="scroll".
func (p *Player) Scroll(at render.Point, dx, dy float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, scroller := range slices.Backward(p.shot.Scrollers) {
		if scroller.Bounds.Contains(at) {
			if scroller.Overflow.Y == 0 {
				dx += dy // most mice have one wheel
			}
			from := p.camera.Scrolled[scroller.Owner]
			p.scrollTo(scroller, render.Point{X: from.X + dx, Y: from.Y + dy})
			return
		}
	}
}

func (p *Player) scrollTo(scroller stage.Scroller, to render.Point) {
	const remembered = 256
	if len(p.camera.Scrolled) > remembered {
		clear(p.camera.Scrolled)
	}
	p.camera.Scrolled[scroller.Owner] = render.Point{
		X: min(max(to.X, 0), scroller.Overflow.X),
		Y: min(max(to.Y, 0), scroller.Overflow.Y),
	}
	notify.Send(p.changed)
}

// grab takes hold of the scroll bar at a point. Off its thumb, the thumb's
// middle comes there.
func (p *Player) grab(at render.Point) *scrollDrag {
	for _, scroller := range slices.Backward(p.shot.Scrollers) {
		for _, bar := range scroller.Bars {
			if bar.Thumb.Contains(at) {
				return &scrollDrag{scroller, bar, render.Point{X: at.X - bar.Thumb.X, Y: at.Y - bar.Thumb.Y}}
			}
			if bar.Track.Contains(at) {
				return &scrollDrag{scroller, bar, render.Point{X: bar.Thumb.W / 2, Y: bar.Thumb.H / 2}}
			}
		}
	}
	return nil
}

func (p *Player) dragTo(at render.Point) {
	d := p.pointer.drag
	to, track, thumb := p.camera.Scrolled[d.scroller.Owner], d.bar.Track, d.bar.Thumb
	if d.bar.Vertical {
		to.Y = (at.Y - d.grip.Y - track.Y) / max(track.H-thumb.H, 1) * d.scroller.Overflow.Y
	} else {
		to.X = (at.X - d.grip.X - track.X) / max(track.W-thumb.W, 1) * d.scroller.Overflow.X
	}
	p.scrollTo(d.scroller, to)
}
