package speaker

import (
	"os"
	"os/exec"
	"syscall"
)

// helperCommand runs the very file that is running, even after an upgrade has replaced it.
// A process group of its own keeps the terminal's Ctrl-C from looking like a fault.
func helperCommand() (*exec.Cmd, error) {
	cmd := exec.Command("/proc/self/exe")
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
	return cmd, nil
}

// nameProcess keeps the helper from being listed as "exe". Nothing depends on it.
func nameProcess() { _ = os.WriteFile("/proc/self/comm", []byte(helperName), 0) }

// checkPresent leaves it to Oto to find that there is no device.
func checkPresent() error { return nil }
