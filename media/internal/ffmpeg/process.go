package ffmpeg

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync/atomic"
	"time"

	"smilplay/media/internal/tlsproxy"
	"smilplay/media/notify"
)

// direction is the way that a pipe carries bytes.
type direction uint8

const (
	fromChild direction = iota
	toChild
)

// largeRead is how many bytes of a frame are worth waking for.
const largeRead = 256 << 10

// process is a child whose standard output is read by one goroutine. Close must be called. It ends the
// child, its proxy, the goroutine that waits for it, and that of killIfHung.
type process struct {
	ctx            context.Context
	cancel         context.CancelCauseFunc
	source         source
	out            *os.File
	proxy          *tlsproxy.Proxy // nil for a local source
	playlists      playlistWatch
	networkTimeout time.Duration
	watchdog       *time.Timer // nil if the child may take its time
	// reads counts the starts and ends of Read, so it is odd during one.
	reads atomic.Uint64
	// reading wakes killIfHung, which sleeps while nobody reads, when a Read begins.
	reading chan struct{}

	done chan struct{} // closed when log and exit are final
	log  logBuffer
	exit error
}

// start runs a program on the clip's source. The pipe holds pipeSize bytes,
// where the system lets us choose.
func (c *clip) start(ctx context.Context, program string, args []string, pipeSize int) (*process, error) {
	out, in, err := newPipe(fromChild, pipeSize)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	p := &process{source: c.source, out: out, networkTimeout: c.tool.networkTimeout, reading: make(chan struct{}, 1), done: make(chan struct{})}
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	cmd := exec.CommandContext(p.ctx, program, args...)
	cmd.Stdout, cmd.Stderr = in, &p.log
	cmd.Env = append(os.Environ(), "AV_LOG_FORCE_NOCOLOR=1")
	if !c.source.local() {
		p.proxy, err = tlsproxy.Start(tlsproxy.Config{
			Roots: c.tool.roots, Upstream: c.source.proxyFor, Observe: p.playlists.observe,
			ClientVerifies: func(ctx context.Context) bool { return c.tool.verifiesCertificates(ctx, program) },
		})
		if err != nil {
			p.cancel(err)
			_ = out.Close()
			return nil, fmt.Errorf("starting FFmpeg: %w", err)
		}
		cmd.Env = append(cmd.Env, "http_proxy="+p.proxy.URL(), "no_proxy=")
	}
	cmd.WaitDelay = time.Second
	started := make(chan error)
	go p.run(cmd, started)
	if err := <-started; err != nil {
		_ = p.Close()
		return nil, fmt.Errorf("starting FFmpeg: %w", err)
	}
	// A wrapper script's own children may hold the pipe open after it is killed.
	context.AfterFunc(p.ctx, func() { _ = out.SetReadDeadline(time.Now()) })
	if !c.source.local() {
		p.watchdog = time.AfterFunc(p.networkTimeout, func() {
			if p.playlists.unchanged() {
				return // Whoever reads a live stream has a watchdog of its own.
			}
			p.cancel(fmt.Errorf("the stream gave nothing for %v", p.networkTimeout))
		})
		p.watchdog.Stop()
	}
	go p.killIfHung(cmd.Process.Pid)
	return p, nil
}

func (p *process) run(cmd *exec.Cmd, started chan<- error) {
	defer close(p.done)
	if p.proxy != nil {
		defer p.proxy.Close()
	}
	// Linux sends the parent-death signal when the thread that started the child
	// ends, so that thread is kept until the child has gone.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	release, err := startChild(cmd)
	started <- err
	if err == nil {
		defer release()
		p.exit = cmd.Wait()
	}
}

// Read returns io.EOF only if the child succeeded, and else why it failed.
func (p *process) Read(b []byte) (int, error) {
	p.reads.Add(1)
	defer p.reads.Add(1)
	notify.Send(p.reading)
	if p.watchdog != nil {
		p.watchdog.Reset(p.networkTimeout)
		defer p.watchdog.Stop()
	}
	n, err := p.out.Read(b)
	if err == nil {
		if n < largeRead && len(b)-n >= largeRead {
			letPipeFill()
		}
		return n, nil
	}
	if errors.Is(err, io.EOF) {
		<-p.done
	}
	if p.ctx.Err() != nil {
		return n, context.Cause(p.ctx)
	}
	if errors.Is(err, io.EOF) && p.exit != nil {
		return n, p.failure(p.exit.Error())
	}
	return n, err
}

// failure returns the error that the child logged, or else fallback. The child must have ended.
func (p *process) failure(fallback string) error {
	if p.proxy != nil && p.proxy.Err() != nil { // FFmpeg knows only that its proxy refused.
		return fmt.Errorf("FFmpeg: %w", p.proxy.Err())
	}
	if cause := p.source.cause(p.log.String()); cause != "" {
		fallback = cause
	}
	return errors.New("FFmpeg: " + fallback)
}

func (p *process) Close() error {
	p.cancel(os.ErrClosed)
	_ = p.out.Close() // Nothing is lost with the reading end of a pipe.
	<-p.done
	return nil
}

// logBuffer keeps the first and last lines of a log that may never end.
type logBuffer struct {
	head, tail []byte
	cut        bool
}

func (l *logBuffer) Write(b []byte) (int, error) {
	const keep = 8 << 10
	n := min(len(b), keep-len(l.head))
	l.head, l.tail = append(l.head, b[:n]...), append(l.tail, b[n:]...)
	if extra := len(l.tail) - keep; extra > 0 {
		l.tail, l.cut = l.tail[:copy(l.tail, l.tail[extra:])], true
	}
	return len(b), nil
}

func (l *logBuffer) String() string {
	if !l.cut {
		return string(l.head) + string(l.tail)
	}
	// Half a line could hold half an address, which would escape redaction.
	_, tail, _ := bytes.Cut(l.tail, []byte("\n"))
	return string(l.head[:bytes.LastIndexByte(l.head, '\n')+1]) + string(tail)
}
