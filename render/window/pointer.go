package window

import (
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"smilplay/render"
)

// wheelStep is how far a notch of the wheel scrolls, in device-independent pixels.
const wheelStep = 40

// pointer turns the mouse's state, which Ebitengine samples once a frame, into events.
type pointer struct {
	device, canvas render.Point
	inside         bool // as the presentation knows it
	down           bool // the button, wherever it was pressed
	dragging       bool // the presentation is owed a Release
	// unsettled asks for another frame: when the button went both ways in one,
	// only the next tells how it ended up.
	unsettled bool
}

// update passes on what the mouse did, and reports whether it moved.
func (m *pointer) update(p Presentation, v view) bool {
	var at render.Point
	at.X, at.Y = ebiten.CursorPositionF()
	moved := at != m.device
	m.device = at
	m.move(p, v)
	m.button(p,
		inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft),
		inpututil.IsMouseButtonJustReleased(ebiten.MouseButtonLeft),
		ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft))
	m.move(p, v) // A drag that ended outside leaves now.
	if dx, dy := ebiten.Wheel(); m.inside && (dx != 0 || dy != 0) {
		step := -wheelStep * v.density / v.scale()
		p.Scroll(m.canvas, dx*step, dy*step)
	}
	return moved
}

func (m *pointer) move(p Presentation, v view) {
	at, inside := v.toCanvas(m.device)
	inside = inside || m.dragging
	switch {
	case inside && (!m.inside || at != m.canvas):
		p.Move(at)
	case !inside && m.inside:
		p.Leave()
	}
	m.canvas, m.inside = at, inside
}

// button replays a frame in which the button went down, went up, both or neither.
func (m *pointer) button(p Presentation, pressed, released, down bool) {
	m.unsettled = pressed && released
	if m.unsettled {
		m.setDown(p, !m.down)
		down = !m.down
	}
	m.setDown(p, down)
}

func (m *pointer) setDown(p Presentation, down bool) {
	switch {
	case down && !m.down && m.inside:
		m.dragging = true
		p.Press(m.canvas)
	case !down && m.dragging:
		m.dragging = false
		p.Release(m.canvas)
	}
	m.down = down
}

// hover returns the area under the pointer, if any, and gives the cursor its shape.
func (m *pointer) hover(s *render.Scene) render.Area {
	var area render.Area
	if m.inside {
		area, _ = s.AreaAt(m.canvas)
	}
	shape := ebiten.CursorShapeDefault
	if area.Clickable {
		shape = ebiten.CursorShapePointer
	}
	ebiten.SetCursorShape(shape)
	return area
}
