package awake

import "github.com/ebitengine/purego"

func openTimers() (timers, error) {
	const frameworks, mode = "/System/Library/Frameworks/", purego.RTLD_LAZY | purego.RTLD_GLOBAL
	const utf8Encoding, localUser = 0x08000100, 0
	core, err := purego.Dlopen(frameworks+"CoreFoundation.framework/CoreFoundation", mode)
	if err != nil {
		return timers{}, err
	}
	ioKit, err := purego.Dlopen(frameworks+"IOKit.framework/IOKit", mode)
	if err != nil {
		return timers{}, err
	}
	var (
		newString        func(allocator uintptr, text string, encoding uint32) uintptr
		releaseString    func(uintptr)
		declareActivity  func(name uintptr, user uint32, assertion *uint32) int32
		releaseAssertion func(uint32) int32
	)
	purego.RegisterLibFunc(&newString, core, "CFStringCreateWithCString")
	purego.RegisterLibFunc(&releaseString, core, "CFRelease")
	purego.RegisterLibFunc(&declareActivity, ioKit, "IOPMAssertionDeclareUserActivity")
	purego.RegisterLibFunc(&releaseAssertion, ioKit, "IOPMAssertionRelease")
	name, assertion := newString(0, "smilplay kiosk", utf8Encoding), new(uint32)
	return timers{
		reset: func() { declareActivity(name, localUser, assertion) },
		close: func() {
			releaseAssertion(*assertion)
			releaseString(name)
		},
	}, nil
}
