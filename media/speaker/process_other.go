//go:build !linux && !windows

package speaker

import (
	"os"
	"os/exec"
)

// helperCommand runs this program. If we die, the end of its input ends it.
func helperCommand() (*exec.Cmd, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return exec.Command(program), nil
}

func nameProcess() {}

// checkPresent leaves it to Oto to find that there is no device.
func checkPresent() error { return nil }
