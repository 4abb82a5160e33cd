package speaker

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
)

const (
	// helperVariable is set in the environment of a program that is started as a helper.
	helperVariable = "SMILPLAY_SOUND_HELPER"
	helperName     = "smilplay-sound"
)

// A helper is this same program, started again. It is diverted here, before the packages that import
// this one are initialised and before main, so that no program has to know of it.
func init() {
	if os.Getenv(helperVariable) != "" {
		nameProcess()
		debug.FreeOSMemory() // Other packages have left 4 MB of garbage, and a helper allocates too little to collect it.
		serve(os.Stdin, os.Stdout, openAfresh)
		os.Exit(0)
	}
}

// link is the way to a running server.
type link struct {
	to   io.Writer
	from io.Reader
	// end ends the server, and with it any read or write. It may be called more than once.
	end func()
	// gone is closed once nothing is left of the server.
	gone <-chan struct{}
}

// startProcess starts a server in a helper process. One goroutine reaps it, and ends when it does.
func startProcess() (link, error) {
	if isLibrary() {
		return link{}, errors.New("a C library cannot start itself")
	}
	cmd, err := helperCommand()
	if err != nil {
		return link{}, err
	}
	// With GOMAXPROCS above 1, Go's scheduler keeps waking while the driver blocks, which triples the CPU time.
	cmd.Args, cmd.Env = []string{helperName}, append(os.Environ(), helperVariable+"=1", "GOMAXPROCS=1")
	return startCommand(cmd)
}

func startCommand(cmd *exec.Cmd) (link, error) {
	to, err := cmd.StdinPipe()
	if err != nil {
		return link{}, err
	}
	from, err := cmd.StdoutPipe()
	if err != nil {
		to.Close()
		return link{}, err
	}
	started, gone := make(chan error), make(chan struct{})
	go func() {
		defer close(gone)
		// Linux kills the helper when the thread that started it ends.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			_ = cmd.Wait() // Its pipe ending has told of that.
		}
	}()
	if err := <-started; err != nil {
		return link{}, err
	}
	end := func() {
		_ = cmd.Process.Kill() // It may have ended already.
		to.Close()
		from.Close()
	}
	return link{to, from, end, gone}, nil
}

// isLibrary reports whether this code is part of a program that is not written in Go.
func isLibrary() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool {
		return s.Key == "-buildmode" && (s.Value == "c-shared" || s.Value == "c-archive")
	})
}

// startInProcess starts a server on a goroutine.
func startInProcess(open func(Source) (output, error)) link {
	in, to := io.Pipe()
	from, out := io.Pipe()
	gone := make(chan struct{})
	end := func() {
		to.Close()
		from.Close()
	}
	go func() {
		defer close(gone)
		defer end()
		serve(in, out, open)
	}()
	return link{to, from, end, gone}
}
