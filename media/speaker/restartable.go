package speaker

import (
	"context"
	"errors"
	"fmt"
	"runtime"
)

// triesPerHelper is how often one helper looks for a device. Starting a helper costs more than
// looking, but Oto keeps a little memory from each look.
func triesPerHelper() int {
	if runtime.GOOS == "windows" {
		return 1 // A process may never see a device that came after its first look.
	}
	return 100
}

// Restartable is a sound device that can be opened again after it has failed or hung. Oto cannot be, so
// it runs in a helper process: this same program, started again and diverted before its main function.
// The helper ends with Close, or with this process.
//
// The zero value is ready to use. It is for one goroutine, and no method hangs with the driver.
type Restartable struct {
	client *client // nil while there is no helper
	tries  int     // how often that helper has found no device
	// usedProcess is set once Oto has run in this process.
	usedProcess bool
	// inProcess is set while client's server is the one in this process, and released while that waits
	// for the next Open.
	inProcess, released bool
}

// Open opens the device and starts to play the source. It gives up when ctx ends, which has no effect
// later. It may be called again after it has failed, and after Close, which is needed in either case.
func (r *Restartable) Open(ctx context.Context, source Source) error {
	if r.client != nil && r.client.err() != nil {
		r.Close()
	}
	if r.released {
		r.released = false
		r.client.source.Store(&source)
		r.client.command(doResume)
		return nil
	}
	var err error
	if r.client == nil {
		err = r.start()
	}
	if err == nil {
		err = r.client.open(ctx, source)
	}
	if errors.Is(err, errNoGreeting) && !r.usedProcess {
		// Sound that cannot be restarted is better than none.
		r.Close()
		r.startHere()
		err = r.client.open(ctx, source)
	}
	r.tries++
	if _, absent := errors.AsType[absentError](err); err != nil && (!absent || r.tries >= triesPerHelper()) {
		r.Close()
	}
	return err
}

// start chooses where Oto runs. Go holds back calls from the system's own threads until main begins, which
// in a helper is never. The drivers of macOS and WinMM need such calls, so those systems prefer this process.
func (r *Restartable) start() error {
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" && !r.usedProcess {
		if err := checkPresent(); err != nil {
			return err
		}
		r.startHere()
		return nil
	}
	l, err := startProcess()
	if err != nil {
		return fmt.Errorf("%w: %w", errNoGreeting, err)
	}
	r.client = newClient(l)
	return nil
}

func (r *Restartable) startHere() {
	r.client, r.usedProcess, r.inProcess = newClient(startInProcess(openAfresh)), true, true
}

// SetSuspended stops or restarts the calls of the source, soon. A suspended device
// uses no processor time. Err tells if that fails.
func (r *Restartable) SetSuspended(suspended bool) {
	switch {
	case r.client == nil:
	case suspended:
		r.client.command(doSuspend)
	default:
		r.client.command(doResume)
	}
}

// Err returns the error that has stopped the open device, if any.
func (r *Restartable) Err() error {
	if r.client == nil {
		return nil
	}
	return r.client.err()
}

// Release is Close for a device that works, and may be opened again. Oto cannot start twice in this
// process, so there it is only suspended. It may call the source a little longer, and needs a Close in the end.
func (r *Restartable) Release() {
	if !r.inProcess || !r.client.isOpen.Load() {
		r.Close()
		return
	}
	r.released = true
	r.client.command(doSuspend)
}

// Close stops the sound and ends the helper. The source is not called after it returns.
func (r *Restartable) Close() {
	if r.client != nil {
		r.client.close()
	}
	r.client, r.tries, r.inProcess, r.released = nil, 0, false, false
}
