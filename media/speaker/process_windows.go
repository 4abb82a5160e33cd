package speaker

import (
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// helperCommand runs this program with no console. If we die, the end of its input ends it.
func helperCommand() (*exec.Cmd, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(program)
	cmd.SysProcAttr = &syscall.SysProcAttr{HideWindow: true, CreationFlags: windows.CREATE_NO_WINDOW}
	return cmd, nil
}

func nameProcess() {}

var countDevices = windows.NewLazySystemDLL("winmm.dll").NewProc("waveOutGetNumDevs")

// checkPresent fails if there is no device. Oto would play to nothing, and never look again.
func checkPresent() error {
	if countDevices.Find() != nil {
		return nil //nolint:nilerr // Without WinMM, it is left to Oto.
	}
	if count, _, _ := countDevices.Call(); uint32(count) == 0 {
		return absentError("there is no sound device")
	}
	return nil
}
