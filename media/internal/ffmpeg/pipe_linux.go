package ffmpeg

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// newPipe returns the two ends of a child's input or output, which holds up to size bytes. It is a socket, since the
// ends of a real pipe wake each other far more often for a large frame.
func newPipe(_ direction, size int) (ours, theirs *os.File, err error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, nil, os.NewSyscallError("socketpair", err)
	}
	for _, end := range ends {
		// Linux doubles the size. If it is refused, the socket is only slower.
		_ = unix.SetsockoptInt(end, unix.SOL_SOCKET, unix.SO_SNDBUF, size/2)
	}
	err = unix.SetNonblock(ends[0], true) // so that a deadline can end a read
	ours, theirs = os.NewFile(uintptr(ends[0]), "pipe"), os.NewFile(uintptr(ends[1]), "pipe")
	if err != nil {
		return nil, nil, errors.Join(err, ours.Close(), theirs.Close())
	}
	return ours, theirs, nil
}

// letPipeFill waits for about as long as FFmpeg takes to fill its output. It writes 32 KB at a time, and a reader
// that waited on the pipe would be woken a hundred times for one frame. time.Sleep would take a millisecond.
func letPipeFill() {
	pause := unix.NsecToTimespec(int64(200 * time.Microsecond))
	_ = unix.Nanosleep(&pause, nil) // A shorter wait does no harm.
}
