// Package x11 connects to the X server beside Ebitengine, and finds Ebitengine's window there. A connection of
// one's own keeps errors apart: with Xlib, any error would end the process.
package x11

import (
	"errors"
	"io"
	"os"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// maxDepth is how far below the root a window manager may have put a program's window.
const maxDepth = 4

// ErrNoWindow means that this process has no window on the server.
var ErrNoWindow = errors.New("the window was not found")

// Connect connects to the server that DISPLAY names.
func Connect() (*xgb.Conn, error) {
	xgb.Logger.SetOutput(io.Discard) // What matters comes back as an error.
	return xgb.NewConn()
}

// OwnWindow returns the topmost window of this process that is nearest to the root.
func OwnWindow(conn *xgb.Conn) (xproto.Window, error) {
	const name = "_NET_WM_PID"
	pid, err := xproto.InternAtom(conn, false, uint16(len(name)), name).Reply()
	if err != nil {
		return xproto.WindowNone, err
	}
	level := []xproto.Window{xproto.Setup(conn).DefaultScreen(conn).Root}
	for range maxDepth {
		level = children(conn, level)
		owners := make([]xproto.GetPropertyCookie, len(level))
		for i, window := range level {
			owners[i] = xproto.GetProperty(conn, false, window, pid.Atom, xproto.AtomCardinal, 0, 1)
		}
		for i, cookie := range slices.Backward(owners) {
			// An error means that another program's window has just closed.
			if owner, err := cookie.Reply(); err == nil && len(owner.Value) == 4 && int(xgb.Get32(owner.Value)) == os.Getpid() && isOurClass(conn, level[i]) {
				return level[i], nil
			}
		}
	}
	return xproto.WindowNone, ErrNoWindow
}

// Class is the class and instance name of the program's window.
const Class = "smilplay"

// isOurClass tells the window from that of a program in a container, which may have the same process number.
func isOurClass(conn *xgb.Conn, window xproto.Window) bool {
	class, err := xproto.GetProperty(conn, false, window, xproto.AtomWmClass, xproto.AtomString, 0, 16).Reply()
	return err == nil && string(class.Value) == Class+"\x00"+Class+"\x00"
}

func children(conn *xgb.Conn, parents []xproto.Window) (all []xproto.Window) {
	trees := make([]xproto.QueryTreeCookie, len(parents))
	for i, parent := range parents {
		trees[i] = xproto.QueryTree(conn, parent)
	}
	for _, cookie := range trees {
		if tree, err := cookie.Reply(); err == nil {
			all = append(all, tree.Children...)
		}
	}
	return all
}
