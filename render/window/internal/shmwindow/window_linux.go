package shmwindow

import (
	"errors"
	"image"
	"slices"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"smilplay/render/window/internal/x11"
)

// Window is the child window. Its methods are for one goroutine. It owns another, which reads the server's events
// and which Close ends.
type Window struct {
	conn    *xgb.Conn
	id      xproto.Window
	gc      xproto.Gcontext
	segment *segment
	// shown is answered when the server has read what Show last gave it. It is nil once that is known.
	shown  *xproto.GetInputFocusCookie
	events sync.WaitGroup

	mu         sync.Mutex
	parentSize image.Point
	exposed    bool // the server has lost some of the pixels
	err        error
}

// Open covers the program's window, which must exist. wake is called from another goroutine when the window
// needs Show again.
func Open(wake func()) (*Window, error) {
	conn, err := x11.Connect()
	if err != nil {
		return nil, err
	}
	w := &Window{conn: conn}
	if err := w.create(); err != nil {
		conn.Close()
		return nil, err
	}
	w.events.Go(func() { w.readEvents(wake) })
	return w, nil
}

func (w *Window) create() error {
	setup := xproto.Setup(w.conn)
	screen := setup.DefaultScreen(w.conn)
	if !takesBGRX(setup, screen) {
		return errors.New("the screen does not have 24 bits of colour")
	}
	if err := enableSharedMemory(w.conn); err != nil {
		return err
	}
	parent, err := x11.OwnWindow(w.conn)
	if err != nil {
		return err
	}
	xproto.ChangeWindowAttributes(w.conn, parent, xproto.CwEventMask, []uint32{xproto.EventMaskStructureNotify})
	geometry, err := xproto.GetGeometry(w.conn, xproto.Drawable(parent)).Reply()
	if err != nil {
		return err
	}
	w.parentSize = image.Pt(int(geometry.Width), int(geometry.Height))
	var idErr, gcErr error
	w.id, idErr = xproto.NewWindowId(w.conn)
	w.gc, gcErr = xproto.NewGcontextId(w.conn)
	if err := errors.Join(idErr, gcErr); err != nil {
		return err
	}
	// What the child has not painted is black.
	const attributes = xproto.CwBackPixel | xproto.CwBorderPixel | xproto.CwEventMask | xproto.CwColormap
	xproto.CreateWindow(w.conn, depth, w.id, parent, 0, 0, geometry.Width, geometry.Height, 0, xproto.WindowClassInputOutput, screen.RootVisual,
		attributes, []uint32{screen.BlackPixel, screen.BlackPixel, xproto.EventMaskExposure, uint32(screen.DefaultColormap)})
	xproto.CreateGC(w.conn, w.gc, xproto.Drawable(w.id), xproto.GcGraphicsExposures, []uint32{0})
	return xproto.MapWindowChecked(w.conn, w.id).Check()
}

// takesBGRX reports whether a pixel of the screen is four bytes: blue, green, red and one unused.
func takesBGRX(setup *xproto.SetupInfo, screen *xproto.ScreenInfo) bool {
	isRoot := func(v xproto.VisualInfo) bool {
		return v.VisualId == screen.RootVisual && v.Class == xproto.VisualClassTrueColor && v.RedMask == 0xff0000 && v.BlueMask == 0xff
	}
	return setup.ImageByteOrder == xproto.ImageOrderLSBFirst &&
		slices.ContainsFunc(setup.PixmapFormats, func(f xproto.Format) bool { return f.Depth == depth && f.BitsPerPixel == 32 }) &&
		slices.ContainsFunc(screen.AllowedDepths, func(d xproto.DepthInfo) bool { return d.Depth == depth && slices.ContainsFunc(d.Visuals, isRoot) })
}

// readEvents returns when the connection ends.
func (w *Window) readEvents(wake func()) {
	for {
		event, err := w.conn.WaitForEvent()
		if event == nil && err == nil {
			return
		}
		if w.note(event, err) {
			wake()
		}
	}
}

// note records an event or an error, and reports whether it calls for a frame.
func (w *Window) note(event xgb.Event, err xgb.Error) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	switch e := event.(type) {
	case nil:
		w.err = err
	case xproto.ExposeEvent:
		w.exposed = true
	case xproto.ConfigureNotifyEvent:
		w.parentSize = image.Pt(int(e.Width), int(e.Height))
	default:
		return false
	}
	return true
}

// ParentSize returns the size of the program's window, as the server last gave it.
func (w *Window) ParentSize() image.Point {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.parentSize
}

// Pixels waits until the server has read the pixels, and returns them for painting. They are rows of blue, green,
// red and an unused byte. They stay from one call to the next, unless the size changes. After an error, the window
// must be closed.
func (w *Window) Pixels(size image.Point) ([]byte, error) {
	if w.shown != nil {
		if _, err := w.shown.Reply(); err != nil {
			return nil, err
		}
		w.shown = nil
	}
	if w.segment == nil || w.segment.size != size {
		w.freeSegment()
		xproto.ConfigureWindow(w.conn, w.id, xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, []uint32{uint32(size.X), uint32(size.Y)})
		var err error
		w.segment, err = newSegment(w.conn, w.id, w.gc, size)
		if err != nil {
			return nil, err
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.segment.pixels, w.err
}

// Show puts parts of the pixels on the screen, or all if the screen has lost some. It must follow Pixels.
func (w *Window) Show(parts []image.Rectangle) {
	w.mu.Lock()
	if w.exposed {
		w.exposed, parts = false, []image.Rectangle{{Max: w.segment.size}}
	}
	w.mu.Unlock()
	if len(parts) == 0 {
		return
	}
	for _, part := range parts {
		w.segment.put(xproto.Drawable(w.id), w.gc, part)
	}
	shown := xproto.GetInputFocus(w.conn)
	w.shown = &shown
}

func (w *Window) freeSegment() {
	if w.segment != nil {
		w.segment.free()
		w.segment = nil
	}
}

// Close uncovers the program's window.
func (w *Window) Close() {
	w.freeSegment()
	w.conn.Close()
	w.events.Wait()
}
