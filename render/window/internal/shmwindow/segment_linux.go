package shmwindow

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"image"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xproto"
	"golang.org/x/sys/unix"
)

const depth = 24

// segment is a picture in memory that the server reads too.
type segment struct {
	conn   *xgb.Conn
	id     shm.Seg
	size   image.Point
	pixels []byte
}

// enableSharedMemory is shm.Init without its changes to xgb's global tables, which other connections read with no lock.
func enableSharedMemory(conn *xgb.Conn) error {
	const name = "MIT-SHM"
	extension, err := xproto.QueryExtension(conn, uint16(len(name)), name).Reply()
	if err != nil {
		return err
	}
	if !extension.Present {
		return errors.New("the X server has no " + name)
	}
	conn.ExtLock.Lock()
	defer conn.ExtLock.Unlock()
	conn.Extensions[name] = extension.MajorOpcode
	return nil
}

// newSegment makes a black picture. gc is of the window that will show it.
func newSegment(conn *xgb.Conn, window xproto.Window, gc xproto.Gcontext, size image.Point) (*segment, error) {
	id, err := shm.NewSegId(conn)
	if err != nil {
		return nil, err
	}
	key, err := unix.SysvShmGet(unix.IPC_PRIVATE, 4*size.X*size.Y, unix.IPC_CREAT|0o600)
	if err != nil {
		return nil, fmt.Errorf("making shared memory: %w", err)
	}
	pixels, err := unix.SysvShmAttach(key, 0, 0)
	// The memory now goes with its last user, however this process ends. Linux lets the server attach it all the same.
	_, _ = unix.SysvShmCtl(key, unix.IPC_RMID, nil)
	if err != nil {
		return nil, fmt.Errorf("attaching shared memory: %w", err)
	}
	s := &segment{conn, id, size, pixels}
	shm.Attach(conn, id, uint32(key), true)
	if err := s.checkShared(window, gc); err != nil {
		s.free()
		return nil, err
	}
	return s, nil
}

// checkShared has the server send back some random pixels. One on another machine, or outside this container,
// may have attached some other memory of the same number.
func (s *segment) checkShared(window xproto.Window, gc xproto.Gcontext) error {
	pixmap, err := xproto.NewPixmapId(s.conn)
	if err != nil {
		return err
	}
	width := min(s.size.X, 4)
	sent := s.pixels[:4*width]
	_, _ = rand.Read(sent) // It never fails.
	defer clear(sent)
	xproto.CreatePixmap(s.conn, depth, pixmap, xproto.Drawable(window), uint16(width), 1)
	defer xproto.FreePixmap(s.conn, pixmap)
	s.put(xproto.Drawable(pixmap), gc, image.Rect(0, 0, width, 1))
	back, err := xproto.GetImage(s.conn, xproto.ImageFormatZPixmap, xproto.Drawable(pixmap), 0, 0, uint16(width), 1, 1<<depth-1).Reply()
	if err != nil {
		return err
	}
	for i := 0; i < len(sent); i += 4 {
		if back == nil || len(back.Data) < len(sent) || !bytes.Equal(back.Data[i:i+3], sent[i:i+3]) {
			return errors.New("the X server cannot see this program's memory")
		}
	}
	return nil
}

func (s *segment) put(to xproto.Drawable, gc xproto.Gcontext, part image.Rectangle) {
	x, y := part.Min.X, part.Min.Y
	shm.PutImage(s.conn, to, gc, uint16(s.size.X), uint16(s.size.Y), uint16(x), uint16(y), uint16(part.Dx()), uint16(part.Dy()),
		int16(x), int16(y), depth, xproto.ImageFormatZPixmap, 0, s.id, 0)
}

func (s *segment) free() {
	shm.Detach(s.conn, s.id)
	_ = unix.SysvShmDetach(s.pixels) // It fails only for memory that is not attached.
}
