//go:build !windows && !darwin

package screenmode

import (
	"context"
	"errors"
	"fmt"
	"image"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/randr"
	"github.com/jezek/xgb/xproto"

	"smilplay/render/window/internal/x11"
)

// Follower keeps this process's fullscreen window on its monitor.
type Follower struct {
	conn *xgb.Conn
	err  error
}

// Connect returns a Follower, whose Follow must be called. No other connection of xgb's may be open yet, since
// this changes tables that they read with no lock.
func Connect() Follower {
	conn, err := x11.Connect()
	if err != nil {
		return Follower{err: err}
	}
	return Follower{conn, randr.Init(conn)}
}

// Follow waits until the window has opened. It then fits it to its monitor, at once and after each change of mode,
// until ctx ends. A window that has a window manager is left to that.
func (f Follower) Follow(ctx context.Context, opened <-chan struct{}) error {
	if f.conn != nil {
		defer f.conn.Close()
		defer context.AfterFunc(ctx, f.conn.Close)()
	}
	select {
	case <-ctx.Done():
		return nil
	case <-opened:
	}
	err := f.err
	if f.conn != nil {
		err = f.follow()
	}
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("cannot follow the screen's mode: %w", err)
	}
	return nil
}

// follow returns when the connection ends.
func (f Follower) follow() error {
	conn := f.conn
	root := xproto.Setup(conn).DefaultScreen(conn).Root
	window, err := findUnmanagedWindow(conn)
	if err != nil || window == xproto.WindowNone {
		return err
	}
	if f.err != nil {
		return f.err
	}
	if err := subscribe(conn, root); err != nil {
		return err
	}
	var p placer
	for {
		if err := fit(conn, root, window, &p); err != nil {
			return err
		}
		if event, err := conn.WaitForEvent(); event == nil && err == nil {
			return nil
		}
	}
}

// findUnmanagedWindow returns the window of this process that no window manager controls, or WindowNone.
func findUnmanagedWindow(conn *xgb.Conn) (xproto.Window, error) {
	window, err := x11.OwnWindow(conn)
	if errors.Is(err, x11.ErrNoWindow) {
		return xproto.WindowNone, nil
	}
	if err != nil {
		return xproto.WindowNone, err
	}
	attributes, err := xproto.GetWindowAttributes(conn, window).Reply()
	if err != nil || !attributes.OverrideRedirect {
		return xproto.WindowNone, err
	}
	return window, nil
}

func subscribe(conn *xgb.Conn, root xproto.Window) error {
	// Monitors came with RandR 1.5.
	if _, err := randr.QueryVersion(conn, 1, 5).Reply(); err != nil {
		return err
	}
	return randr.SelectInputChecked(conn, root, randr.NotifyMaskScreenChange|randr.NotifyMaskCrtcChange|randr.NotifyMaskOutputChange).Check()
}

func fit(conn *xgb.Conn, root, window xproto.Window, p *placer) error {
	geometry, err := xproto.GetGeometry(conn, xproto.Drawable(window)).Reply()
	if err != nil {
		return err
	}
	active, err := randr.GetMonitors(conn, root, true).Reply()
	if err != nil {
		return err
	}
	var monitors []monitor
	for _, m := range active.Monitors {
		monitors = append(monitors, monitor{uint32(m.Name), rectangle(m.X, m.Y, m.Width, m.Height)})
	}
	was := rectangle(geometry.X, geometry.Y, geometry.Width, geometry.Height)
	to, ok := p.place(was, monitors)
	if !ok || to == was {
		return nil
	}
	const mask = xproto.ConfigWindowX | xproto.ConfigWindowY | xproto.ConfigWindowWidth | xproto.ConfigWindowHeight
	values := []uint32{uint32(to.Min.X), uint32(to.Min.Y), uint32(to.Dx()), uint32(to.Dy())}
	return xproto.ConfigureWindowChecked(conn, window, mask, values).Check()
}

func rectangle(x, y int16, width, height uint16) image.Rectangle {
	return image.Rect(0, 0, int(width), int(height)).Add(image.Pt(int(x), int(y)))
}
