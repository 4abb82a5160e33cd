//go:build !linux && !windows

package ffmpeg

import "os/exec"

// startChild starts a child. If we die, its next write to the pipe ends it.
func startChild(cmd *exec.Cmd) (release func(), err error) {
	return func() {}, cmd.Start()
}
