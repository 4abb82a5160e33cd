package desktop

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// openFileName is OPENFILENAMEW.
type openFileName struct {
	size                         uint32
	owner                        windows.HWND
	instance                     windows.Handle
	filter, customFilter         *uint16
	maxCustomFilter, filterIndex uint32
	file                         *uint16
	maxFile                      uint32
	fileTitle                    *uint16
	maxFileTitle                 uint32
	initialDir, title            *uint16
	flags                        uint32
	fileOffset, fileExtension    uint16
	defaultExtension             *uint16
	customData, hook             uintptr
	templateName                 *uint16
	_                            uintptr
	_, flagsEx                   uint32
}

const (
	ofnHideReadOnly  = 0x4
	ofnNoChangeDir   = 0x8
	ofnFileMustExist = 0x1000
	ofnExplorer      = 0x80000
	wmQuit           = 0x12
)

func chooseFile(ctx context.Context) (string, error) {
	type answer struct {
		path string
		err  error
	}
	answered := make(chan answer, 1)
	// The goroutine ends when the dialog does. Its thread stays locked, so that it ends too and
	// takes its COM apartment and message queue with it.
	go func() {
		runtime.LockOSThread()
		thread := windows.GetCurrentThreadId()
		defer context.AfterFunc(ctx, func() {
			_, _, _ = windows.NewLazySystemDLL("user32.dll").NewProc("PostThreadMessageW").Call(uintptr(thread), wmQuit, 0, 0)
		})()
		path, err := showDialog()
		answered <- answer{path, err}
	}()
	select {
	case a := <-answered:
		return a.path, a.err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func showDialog() (string, error) {
	library := windows.NewLazySystemDLL("comdlg32.dll")
	show := library.NewProc("GetOpenFileNameW")
	if show.Find() != nil {
		return "", ErrNoDialog
	}
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) == nil {
		defer windows.CoUninitialize()
	}
	wide := func(text string) *uint16 { return &utf16.Encode([]rune(text + "\x00"))[0] }
	file := make([]uint16, windows.MAX_LONG_PATH)
	request := openFileName{
		filter:  wide(dialogFilter + "\x00*." + strings.Join(Extensions(), ";*.") + ";ncc.html\x00All files\x00*.*\x00"),
		file:    &file[0],
		maxFile: uint32(len(file)),
		title:   wide(dialogTitle),
		flags:   ofnExplorer | ofnFileMustExist | ofnNoChangeDir | ofnHideReadOnly,
	}
	request.size = uint32(unsafe.Sizeof(request))
	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&request))); uint32(chosen) != 0 {
		return windows.UTF16ToString(file), nil
	}
	if code, _, _ := library.NewProc("CommDlgExtendedError").Call(); uint32(code) != 0 {
		return "", fmt.Errorf("the open dialog failed with code %#x", uint32(code))
	}
	return "", nil
}
