package desktop

import (
	"github.com/ebitengine/purego"
	"github.com/ebitengine/purego/objc"
)

// Apple events are named by four-character codes.
const (
	coreEventClass = uint32('a'<<24 | 'e'<<16 | 'v'<<8 | 't')
	openDocuments  = uint32('o'<<24 | 'd'<<16 | 'o'<<8 | 'c')
	directObject   = uint32('-'<<24 | '-'<<16 | '-'<<8 | '-')
)

// openedFiles is set up before main, because the first question to Ebitengine about the monitor launches
// the application, and the launch's event would be gone by the time anyone called Opened.
var openedFiles = listen()

func opened() <-chan string { return openedFiles }

// listen returns a nil channel if Cocoa cannot be reached, and then no window opens either.
func listen() <-chan string {
	if _, err := purego.Dlopen("/System/Library/Frameworks/Foundation.framework/Foundation", purego.RTLD_LAZY|purego.RTLD_GLOBAL); err != nil {
		return nil
	}
	paths := make(chan string, 64)
	willLaunch, open := objc.RegisterName("willLaunch:"), objc.RegisterName("open:reply:")
	listener, err := objc.RegisterClass("SmilplayListener", objc.GetClass("NSObject"), nil, nil, []objc.MethodDef{
		// AppKit installs its own handler just before this notice, and sends the event just after.
		{Cmd: willLaunch, Fn: func(self objc.ID, _ objc.SEL, _ objc.ID) {
			manager := send(class("NSAppleEventManager"), "sharedAppleEventManager")
			send(manager, "setEventHandler:andSelector:forEventClass:andEventID:", self, open, coreEventClass, openDocuments)
		}},
		{Cmd: open, Fn: func(_ objc.ID, _ objc.SEL, event, _ objc.ID) {
			for _, path := range eventPaths(event) {
				select {
				case paths <- path:
				default: // The main thread must not wait.
				}
			}
		}},
	})
	if err != nil {
		return nil
	}
	name := send(send(class("NSString"), "alloc"), "initWithUTF8String:", "NSApplicationWillFinishLaunchingNotification")
	center := send(class("NSNotificationCenter"), "defaultCenter")
	send(center, "addObserver:selector:name:object:", send(objc.ID(listener), "new"), willLaunch, name, objc.ID(0))
	return paths
}

func eventPaths(event objc.ID) []string {
	const listType = uint32('l'<<24 | 'i'<<16 | 's'<<8 | 't')
	list := send(send(event, "paramDescriptorForKeyword:", directObject), "coerceToDescriptorType:", listType)
	var paths []string
	for i := range objc.Send[int](list, objc.RegisterName("numberOfItems")) {
		if path := send(send(send(list, "descriptorAtIndex:", i+1), "fileURLValue"), "path"); path != 0 {
			paths = append(paths, objc.Send[string](path, objc.RegisterName("UTF8String")))
		}
	}
	return paths
}

func class(name string) objc.ID { return objc.ID(objc.GetClass(name)) }

func send(to objc.ID, selector string, args ...any) objc.ID {
	return to.Send(objc.RegisterName(selector), args...)
}
