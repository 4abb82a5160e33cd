package speaker

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// These bound the waits for a helper to take a command and to end. Only one that is stopped,
// or stuck in the kernel, needs them.
const commandTimeout, endTimeout = 2 * time.Second, 200 * time.Millisecond

var (
	errHelperEnded = errors.New("the sound helper has ended")
	errNoGreeting  = errors.New("the sound helper did not start")
)

// client is the player's side of one server. Its goroutine answers the server, and close ends it.
type client struct {
	link   link
	sender sender
	source atomic.Pointer[Source]
	isOpen atomic.Bool
	// answers has the result of each doOpen, unless that ends the client.
	answers chan error
	// done is closed when the goroutine has ended, and cause set.
	done  chan struct{}
	cause error

	// Only the goroutine uses these.
	samples []float32
	encoded []byte
}

func newClient(l link) *client {
	c := &client{link: l, sender: sender{to: l.to}, answers: make(chan error, 1), done: make(chan struct{})}
	go func() {
		defer close(c.done)
		defer l.end()
		c.cause = c.listen(newReceiver(l.from))
	}()
	return c
}

// open asks the server to open the device, and waits for its answer.
func (c *client) open(ctx context.Context, source Source) error {
	c.source.Store(&source)
	c.command(doOpen)
	select {
	case err := <-c.answers:
		return err
	case <-c.done:
		return c.cause
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// command ends a server that does not take it, which err then tells.
func (c *client) command(k kind) {
	defer time.AfterFunc(commandTimeout, c.link.end).Stop()
	if c.sender.send(k, nil) != nil {
		c.link.end()
	}
}

func (c *client) err() error {
	select {
	case <-c.done:
		return c.cause
	default:
		return nil
	}
}

func (c *client) close() {
	c.link.end()
	<-c.done
	select {
	case <-c.link.gone:
	case <-time.After(endTimeout):
	}
}

// listen answers the server until it fails or ends.
func (c *client) listen(messages *receiver) error {
	for greeted := false; !greeted; {
		line, err := messages.from.ReadString('\n')
		if err != nil {
			return errNoGreeting
		}
		greeted = strings.HasSuffix(line, greeting)
	}
	for {
		k, body, err := messages.receive()
		if err != nil {
			return errHelperEnded
		}
		if err := c.handle(k, body); err != nil {
			return err
		}
	}
}

func (c *client) handle(k kind, body []byte) error {
	switch k {
	case wantSamples:
		return c.sendSamples(body)
	case opened:
		c.isOpen.Store(true)
		return c.answer(nil)
	case noDevice:
		return c.answer(absentError(body))
	case failed:
		return errors.New(string(body))
	default:
		return errBadMessage
	}
}

func (c *client) answer(result error) error {
	select {
	case c.answers <- result:
		return nil
	default:
		return errBadMessage
	}
}

func (c *client) sendSamples(body []byte) error {
	request, err := parseSampleRequest(body)
	source := c.source.Load()
	if err != nil || source == nil {
		return errBadMessage
	}
	// The request's time on the way is measured by the wall clock, which may be set meanwhile.
	late := min(max(time.Since(time.Unix(0, request.sentAt)), 0), askedBuffer)
	count := 2 * int(request.frames)
	c.samples = slices.Grow(c.samples[:0], count)[:count]
	c.encoded = slices.Grow(c.encoded[:0], count*sampleBytes)[:count*sampleBytes]
	(*source)(c.samples, time.Duration(request.delay)-late)
	encodeSamples(c.encoded, c.samples)
	if c.sender.send(hereAreSamples, c.encoded) != nil {
		return errHelperEnded
	}
	return nil
}
