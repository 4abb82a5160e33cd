package kiosk

import (
	"log/slog"
	"net"
	"os"
	"strconv"
	"sync"
	"time"
)

// notifier speaks the sd_notify protocol, if the process is a service that is
// expected to. It is safe for concurrent use.
type notifier struct {
	socket string
	// watchdog is how long the service manager waits for a sign of life, or 0.
	watchdog time.Duration
	log      *slog.Logger
	warning  sync.Once
}

func newNotifier(log *slog.Logger) *notifier {
	n := &notifier{socket: os.Getenv("NOTIFY_SOCKET"), log: log}
	micros, err := strconv.ParseInt(os.Getenv("WATCHDOG_USEC"), 10, 54) // so that it fits as nanoseconds
	if pid := os.Getenv("WATCHDOG_PID"); err == nil && (pid == "" || pid == strconv.Itoa(os.Getpid())) {
		n.watchdog = time.Duration(micros) * time.Microsecond
	}
	return n
}

func (n *notifier) notify(state string) {
	if n.socket == "" {
		return
	}
	if err := n.send(state); err != nil {
		n.warning.Do(func() { n.log.Warn("the service manager cannot be notified", "error", err) })
	}
}

func (n *notifier) send(state string) error {
	conn, err := net.Dial("unixgram", n.socket)
	if err != nil {
		return err
	}
	defer conn.Close()
	if err := conn.SetWriteDeadline(time.Now().Add(time.Second)); err != nil {
		return err
	}
	_, err = conn.Write([]byte(state))
	return err
}
