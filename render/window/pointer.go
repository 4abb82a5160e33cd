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

// listener takes the user's input: the controls of a window, or the visitor of a kiosk.
type listener interface {
	Place(render.Point)
	Move(render.Point)
	Press()
	Release()
	Lift()
	Wheel(dx, dy float64)
	Type(r rune, repeated bool)
	Strike(controls.Key)
}

// mouse turns the state that Ebitengine samples once a frame into events.
type mouse struct {
	device render.Point
	origin image.Point // the window's place on the desktop
	down   bool
	// unsettled asks for another frame: when the button went both ways in one,
	// only the next tells how it ended up.
	unsettled bool
	cursor    controls.Cursor
}

// update passes on what the mouse did, and reports whether it moved. Until the window
// is steady, and whenever it moves, a new position is not the user's doing.
func (m *mouse) update(c listener, density float64, steady bool) bool {
	var at render.Point
	at.X, at.Y = ebiten.CursorPositionF()
	moved, origin := at != m.device, m.origin
	if moved || !steady {
		m.origin = image.Pt(ebiten.WindowPosition())
	}
	m.device, at = at, render.Point{X: at.X / density, Y: at.Y / density}
	if moved && (m.down || steady && origin == m.origin) {
		c.Move(at)
	} else {
		c.Place(at)
	}
	down := ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft)
	m.unsettled = inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) && inpututil.IsMouseButtonJustReleased(ebiten.MouseButtonLeft)
	if m.unsettled {
		m.setDown(c, !m.down)
		down = !m.down
	}
	m.setDown(c, down)
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButton3) {
		c.Strike(controls.Backspace)
	}
	if dx, dy := ebiten.Wheel(); dx != 0 || dy != 0 {
		c.Wheel(dx, dy)
	}
	return moved
}

// due returns when the mouse needs another frame, or the zero time.
func (m *mouse) due(now time.Time) time.Time {
	if m.unsettled {
		return now
	}
	return time.Time{}
}

func (m *mouse) setDown(c listener, down bool) {
	switch {
	case down && !m.down:
		c.Press()
	case !down && m.down:
		c.Release()
	}
	m.down = down
}

func (m *mouse) show(cursor controls.Cursor) {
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

// finger follows the first touch, where the system does not pass it off as the mouse.
type finger struct {
	touches []ebiten.TouchID
	id      ebiten.TouchID
	down    bool
}

// update reports whether a finger had the pointer in this frame.
func (f *finger) update(c listener, density float64) bool {
	f.touches = ebiten.AppendTouchIDs(f.touches[:0])
	if f.down && !slices.Contains(f.touches, f.id) {
		f.down = false
		c.Release()
		c.Lift()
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

// dropped returns the real path of the first thing dropped on the window in this frame.
func dropped(files fs.FS) (string, bool) {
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
