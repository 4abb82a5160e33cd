package ffmpeg

import (
	"os/exec"
	"syscall"
)

// startChild starts a child that the kernel kills when the calling thread ends.
// Its own process group keeps the terminal's Ctrl-C from looking like a crash.
func startChild(cmd *exec.Cmd) (release func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
	return func() {}, cmd.Start()
}
