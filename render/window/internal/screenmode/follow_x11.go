//go:build !windows && !darwin

package screenmode

import (
	"context"
	"fmt"
	"image"
	"io"
	"os"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/randr"
	"github.com/jezek/xgb/xproto"
)

// Follow fits this process's fullscreen window to its monitor, at once and after each change of mode,
// until ctx ends. The window must be open. One that has a window manager is left to that.
func Follow(ctx context.Context) error {
	xgb.Logger.SetOutput(io.Discard) // What matters comes back as an error.
	// A connection of its own keeps this apart from the frame loop. With Xlib, any error would end the process.
	conn, err := xgb.NewConn()
	if err == nil {
		defer conn.Close()
		defer context.AfterFunc(ctx, conn.Close)()
		err = follow(conn)
	}
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("cannot follow the screen's mode: %w", err)
	}
	return nil
}

// follow returns when the connection ends.
func follow(conn *xgb.Conn) error {
	root := xproto.Setup(conn).DefaultScreen(conn).Root
	window, err := findUnmanagedWindow(conn, root)
	if err != nil || window == xproto.WindowNone {
		return err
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
func findUnmanagedWindow(conn *xgb.Conn, root xproto.Window) (xproto.Window, error) {
	const name = "_NET_WM_PID"
	pid, err := xproto.InternAtom(conn, false, uint16(len(name)), name).Reply()
	if err != nil {
		return xproto.WindowNone, err
	}
	tree, err := xproto.QueryTree(conn, root).Reply()
	if err != nil {
		return xproto.WindowNone, err
	}
	// The topmost comes first. An error means that another program's window has just closed.
	for _, window := range slices.Backward(tree.Children) {
		owner, err := xproto.GetProperty(conn, false, window, pid.Atom, xproto.AtomCardinal, 0, 1).Reply()
		if err != nil || len(owner.Value) != 4 || int(xgb.Get32(owner.Value)) != os.Getpid() {
			continue
		}
		if attributes, err := xproto.GetWindowAttributes(conn, window).Reply(); err == nil && attributes.OverrideRedirect {
			return window, nil
		}
	}
	return xproto.WindowNone, nil
}

func subscribe(conn *xgb.Conn, root xproto.Window) error {
	if err := randr.Init(conn); err != nil {
		return err
	}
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
