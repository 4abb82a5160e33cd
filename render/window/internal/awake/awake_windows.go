package awake

import "golang.org/x/sys/windows"

func openTimers() (timers, error) {
	// Without ES_CONTINUOUS the call resets the timers once, whichever thread makes it.
	const systemRequired, displayRequired = 1, 2
	setState := windows.NewLazySystemDLL("kernel32.dll").NewProc("SetThreadExecutionState")
	if err := setState.Find(); err != nil {
		return timers{}, err
	}
	return timers{
		reset: func() { _, _, _ = setState.Call(systemRequired | displayRequired) }, // The next reset tries again.
		close: func() {},
	}, nil
}
