//go:build !linux && !windows

package ffmpeg

import (
	"os"
	"os/exec"
)

// startChild starts a child. If we die, its next write to the pipe ends it.
func startChild(cmd *exec.Cmd) (release func(), err error) {
	return func() {}, cmd.Start()
}

// growPipe does nothing, since a pipe's size is fixed here.
func growPipe(*os.File, int) {}

func outputPipe(int) (ours, childs *os.File, err error) { return os.Pipe() }

// letPipeFill does nothing, since a pipe holds little here.
func letPipeFill() {}
