package speaker

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

type fakeOutput struct {
	mu                sync.Mutex
	suspended, closed bool
	err               error
}

func (o *fakeOutput) with(f func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	f()
}

func (o *fakeOutput) SetSuspended(suspended bool) error {
	o.with(func() { o.suspended = suspended })
	return nil
}

func (o *fakeOutput) Err() (err error) {
	o.with(func() { err = o.err })
	return err
}

func (o *fakeOutput) Close() { o.with(func() { o.closed = true }) }

func TestAServerPlaysUntilItsDeviceFails(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var device fakeOutput
		var pull Source
		tries := 0
		c := newClient(startInProcess(func(source Source) (output, error) {
			tries, pull = tries+1, source
			if tries == 1 {
				return nil, absentError("unplugged")
			}
			return &device, nil
		}))
		defer c.close()
		source := func(dst []float32, delay time.Duration) { copy(dst, []float32{0.5, float32(delay.Seconds())}) }
		if err := c.open(t.Context(), source); !errors.Is(err, absentError("unplugged")) {
			t.Fatalf("the first try gave %v", err)
		}
		if err := c.open(t.Context(), source); err != nil {
			t.Fatal(err)
		}
		got := make([]float32, 2)
		pull(got, 250*time.Millisecond)
		if !slices.Equal(got, []float32{0.5, 0.25}) {
			t.Errorf("the device got %v", got)
		}
		c.command(doSuspend)
		synctest.Wait()
		if !device.suspended {
			t.Error("the device is not suspended")
		}
		c.command(doResume)
		device.with(func() { device.err = io.ErrShortWrite })
		time.Sleep(errorCheckInterval)
		synctest.Wait()
		if err := c.err(); err == nil || err.Error() != "short write" || !device.closed {
			t.Errorf("the error is %v, and closed is %v", err, device.closed)
		}
	})
}

func TestAServerEndsWhileItsDriverHangs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := startInProcess(func(Source) (output, error) {
			<-t.Context().Done()
			return nil, io.EOF
		})
		c := newClient(l)
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := c.open(ctx, nil); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("open gave %v", err)
		}
		c.close()
		<-l.gone
	})
}

func TestWhatAHelperMaySay(t *testing.T) {
	for said, want := range map[string]error{
		"":                                   errNoGreeting,
		"usage: other\n":                     errNoGreeting,
		"a banner\nand more" + greeting:      errHelperEnded,
		greeting + "\xff\x00\x00\x00\x00":    errBadMessage,
		greeting + "\x05\x01\x00\x00\x00?":   errBadMessage,
		greeting + "\x05\xff\xff\xff\xff...": errHelperEnded,
	} {
		c := newClient(link{to: io.Discard, from: strings.NewReader(said), end: func() {}})
		<-c.done
		if err := c.err(); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", said, err, want)
		}
	}
}

func TestADeviceInThisProcessIsKeptForTheNextOpen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var device fakeOutput
		var pull Source
		r := Restartable{inProcess: true, client: newClient(startInProcess(func(source Source) (output, error) {
			pull = source
			return &device, nil
		}))}
		defer r.Close()
		for _, level := range []float32{0.25, 0.5} {
			if err := r.Open(t.Context(), func(dst []float32, _ time.Duration) { dst[0] = level }); err != nil {
				t.Fatal(err)
			}
			synctest.Wait()
			got := make([]float32, 2)
			pull(got, 0)
			if got[0] != level || device.suspended {
				t.Errorf("the device got %v, and suspended is %v", got, device.suspended)
			}
			r.Release()
			synctest.Wait()
			if !device.suspended || device.closed {
				t.Fatalf("suspended is %v, and closed is %v", device.suspended, device.closed)
			}
		}
	})
}
