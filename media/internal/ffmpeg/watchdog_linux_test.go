package ffmpeg

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestBrokenChildIsKilledAndReaped(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ script, want string }{
		"stopped": {"kill -STOP $$", "hung"},
		"asleep":  {"exec sleep 60", "hung"},
		"crashed": {"kill -KILL $$", "killed"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			local := &clip{tool: &Tool{networkTimeout: time.Minute}, source: source{"file:a", "file"}}
			p, err := local.start(t.Context(), "sh", []string{"-c", "echo $$; " + c.script}, probePipeSize)
			if err != nil {
				t.Fatal(err)
			}
			out, err := io.ReadAll(p)
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
			_ = p.Close()
			var pid int
			if _, err := fmt.Sscan(string(out), &pid); err != nil || !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) {
				t.Errorf("process %q remains", out)
			}
		})
	}
}
