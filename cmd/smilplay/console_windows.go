package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// attachConsole lets smilplay.exe, which is linked to start without a console, print in the
// terminal that started it. Output that is redirected stays so.
func attachConsole() {
	const parentProcess = ^uint32(0)
	var lost []**os.File
	for _, stream := range []**os.File{&os.Stdout, &os.Stderr} {
		if _, err := (*stream).Stat(); err != nil {
			lost = append(lost, stream)
		}
	}
	if len(lost) == 0 {
		return
	}
	// After a double-click there is no terminal, but a second player still needs a stream to inherit.
	device := os.DevNull
	if ok, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(uintptr(parentProcess)); uint32(ok) != 0 {
		device = "CONOUT$"
	}
	for _, stream := range lost {
		if file, err := os.OpenFile(device, os.O_RDWR, 0); err == nil {
			*stream = file
		}
	}
}
