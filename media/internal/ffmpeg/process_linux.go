package ffmpeg

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// startChild starts a child that the kernel kills when the calling thread ends.
// Its own process group keeps the terminal's Ctrl-C from looking like a crash.
func startChild(cmd *exec.Cmd) (release func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
	return func() {}, cmd.Start()
}

// growPipe saves context switches. If it is refused, the pipe is only slower.
func growPipe(pipe *os.File, size int) {
	_, _ = unix.FcntlInt(pipe.Fd(), unix.F_SETPIPE_SZ, size)
}

// outputPipe returns the two ends of a child's output, which holds up to size bytes. It is a socket, since the ends of a
// real pipe wake each other six times as often for a large frame.
func outputPipe(size int) (ours, childs *os.File, err error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, nil, os.NewSyscallError("socketpair", err)
	}
	_ = unix.SetsockoptInt(ends[1], unix.SOL_SOCKET, unix.SO_SNDBUF, size/2) // Linux doubles it. If it is refused, the socket is only slower.
	err = unix.SetNonblock(ends[0], true)                                    // so that a deadline can end a read
	ours, childs = os.NewFile(uintptr(ends[0]), "output"), os.NewFile(uintptr(ends[1]), "output")
	if err != nil {
		return nil, nil, errors.Join(err, ours.Close(), childs.Close())
	}
	return ours, childs, nil
}

// letPipeFill waits for about as long as FFmpeg takes to fill its output. It writes 32 KB at a time, and a reader
// that waited on the pipe would be woken a hundred times for one frame. time.Sleep would take a millisecond.
func letPipeFill() {
	pause := unix.NsecToTimespec(int64(200 * time.Microsecond))
	_ = unix.Nanosleep(&pause, nil) // A shorter wait does no harm.
}
