package speaker

import (
	"errors"
	"io"
	"time"
)

// errorCheckInterval is how often a running device is asked whether it has failed.
const errorCheckInterval = 200 * time.Millisecond

// output is what a server needs of a Speaker. Any call but Err may hang.
type output interface {
	SetSuspended(suspended bool) error
	Err() error
	Close()
}

// server is the helper's side: it works the device as it is told, and asks for the samples.
type server struct {
	open     func(Source) (output, error)
	sender   sender
	commands chan kind
	// The device's goroutine lends its buffer on wanted, and has it back on filled.
	wanted  chan []float32
	filled  chan struct{}
	request []byte
	ended   chan struct{}
}

// serve returns when in ends, even if the driver hangs. Its one goroutine then closes the device and ends.
func serve(in io.Reader, out io.Writer, open func(Source) (output, error)) {
	s := &server{
		open: open, sender: sender{to: out}, commands: make(chan kind, 64),
		wanted: make(chan []float32, 1), filled: make(chan struct{}, 1), ended: make(chan struct{}),
	}
	defer close(s.ended)
	if _, err := io.WriteString(out, greeting); err != nil {
		return
	}
	go s.runDevice()
	for messages := newReceiver(in); ; {
		k, body, err := messages.receive()
		if err != nil || !s.handle(k, body) {
			return
		}
	}
}

// handle never waits. It reports false for samples that nobody wants, or a device that is far behind.
func (s *server) handle(k kind, body []byte) bool {
	if k != hereAreSamples {
		select {
		case s.commands <- k:
			return true
		default:
			return false
		}
	}
	select {
	case dst := <-s.wanted:
		decodeSamples(dst, body)
		s.filled <- struct{}{}
		return true
	default:
		return false
	}
}

// source asks for samples and waits for them. That holds up Oto's reading, but not the device.
func (s *server) source(dst []float32, delay time.Duration) {
	select {
	case s.wanted <- dst:
	case <-s.ended:
		return
	}
	s.request = sampleRequest{int64(len(dst) / 2), int64(delay), time.Now().UnixNano()}.appendTo(s.request[:0])
	s.tell(wantSamples, s.request)
	select {
	case <-s.filled:
	case <-s.ended:
	}
}

// tell drops its error, since serve's input ends when the other side has gone.
func (s *server) tell(k kind, body []byte) { _ = s.sender.send(k, body) }

func (s *server) runDevice() {
	for {
		select {
		case <-s.ended:
			return
		case <-s.commands: // Only doOpen is sent while there is no device.
		}
		device, err := s.open(s.source)
		if _, absent := errors.AsType[absentError](err); absent {
			s.tell(noDevice, []byte(err.Error()))
			continue
		}
		if err == nil {
			s.tell(opened, nil)
			err = s.play(device)
			defer device.Close()
		}
		if err != nil {
			s.tell(failed, []byte(err.Error()))
		}
		return
	}
}

// play returns the device's error, or nil once the server has ended.
func (s *server) play(device output) (err error) {
	check := time.NewTicker(errorCheckInterval)
	defer check.Stop()
	for err == nil {
		select {
		case <-s.ended:
			return nil
		case <-check.C:
			err = errors.Join(device.Err(), checkPresent())
		case command := <-s.commands:
			if command == doSuspend {
				check.Stop() // A suspended helper wakes for nothing.
			} else {
				check.Reset(errorCheckInterval)
			}
			err = device.SetSuspended(command == doSuspend)
		}
	}
	return err
}

// openAfresh opens the device as the system is at present, whatever an earlier try found.
func openAfresh(source Source) (output, error) {
	if err := checkPresent(); err != nil {
		return nil, err
	}
	forgetConfiguration()
	return Open(source)
}
