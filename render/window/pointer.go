package window

import (
	"image"
	"io/fs"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"smilplay/render"
	"smilplay/render/window/internal/controls"
)

// inputHandler takes the user's input. It is a controls.Controls or a controls.KioskControls.
type inputHandler interface {
	SetPosition(render.Point)
	Move(render.Point)
	Press()
	Release()
	EndTouch()
	Wheel(dx, dy float64)
	Type(r rune, repeated bool)
	PressKey(controls.Key)
}

// mouse turns the state that Ebitengine samples once a frame into events.
type mouse struct {
	device render.Point
	origin image.Point // the window's place on the desktop
	down   bool
	// needsFrame is set when the button was both pressed and released in one frame. Only the next frame
	// tells which came last.
	needsFrame bool
	cursor     controls.Cursor
}

// update passes on what the mouse did, and reports whether it moved. Until the window has settled, and
// whenever the window moves, a new position does not count as the user's movement.
func (m *mouse) update(c inputHandler, density float64, settled bool) bool {
	var at render.Point
	at.X, at.Y = ebiten.CursorPositionF()
	moved, origin := at != m.device, m.origin
	if moved || !settled {
		m.origin = image.Pt(ebiten.WindowPosition())
	}
	m.device, at = at, render.Point{X: at.X / density, Y: at.Y / density}
	if moved && (m.down || settled && origin == m.origin) {
		c.Move(at)
	} else {
		c.SetPosition(at)
	}
	down := ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft)
	m.needsFrame = inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) && inpututil.IsMouseButtonJustReleased(ebiten.MouseButtonLeft)
	if m.needsFrame {
		m.setDown(c, !m.down)
		down = !m.down
	}
	m.setDown(c, down)
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButton3) {
		c.PressKey(controls.Backspace)
	}
	if dx, dy := ebiten.Wheel(); dx != 0 || dy != 0 {
		c.Wheel(dx, dy)
	}
	return moved
}

// nextFrameAt returns when the mouse needs another frame, or the zero time.
func (m *mouse) nextFrameAt(now time.Time) time.Time {
	if m.needsFrame {
		return now
	}
	return time.Time{}
}

func (m *mouse) setDown(c inputHandler, down bool) {
	switch {
	case down && !m.down:
		c.Press()
	case !down && m.down:
		c.Release()
	}
	m.down = down
}

func (m *mouse) setCursor(cursor controls.Cursor) {
	if cursor == m.cursor {
		return
	}
	m.cursor = cursor
	mode, shape := ebiten.CursorModeVisible, ebiten.CursorShapeDefault
	switch cursor {
	case controls.Hand:
		shape = ebiten.CursorShapePointer
	case controls.NoCursor:
		mode = ebiten.CursorModeHidden
	}
	ebiten.SetCursorMode(mode)
	ebiten.SetCursorShape(shape)
}

// touch follows the first finger, on systems that do not report it as the mouse.
type touch struct {
	touches []ebiten.TouchID
	id      ebiten.TouchID
	down    bool
}

// update reports whether a finger had the pointer in this frame.
func (f *touch) update(c inputHandler, density float64) bool {
	f.touches = ebiten.AppendTouchIDs(f.touches[:0])
	if f.down && !slices.Contains(f.touches, f.id) {
		f.down = false
		c.Release()
		c.EndTouch()
		return true
	}
	if len(f.touches) == 0 {
		return false
	}
	if !f.down {
		f.id = f.touches[0]
	}
	x, y := ebiten.TouchPositionF(f.id)
	c.Move(render.Point{X: x / density, Y: y / density})
	if !f.down {
		f.down = true
		c.Press()
	}
	return true
}

// droppedPath returns the real path of the first thing dropped on the window in this frame.
func droppedPath(files fs.FS) (string, bool) {
	if files == nil {
		return "", false
	}
	entries, err := fs.ReadDir(files, ".")
	if err != nil || len(entries) == 0 {
		return "", false
	}
	file, ok := entries[0].(ebiten.AbsPather)
	if !ok {
		return "", false
	}
	return file.AbsPath(), true
}
