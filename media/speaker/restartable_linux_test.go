package speaker

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// children lists the processes that this one has started and not reaped.
func children(t *testing.T) []string {
	t.Helper()
	lists, err := filepath.Glob("/proc/self/task/*/children")
	if err != nil || len(lists) == 0 {
		t.Fatal("no list of children:", err)
	}
	var all []string
	for _, list := range lists {
		text, _ := os.ReadFile(list) // The thread may have ended.
		all = append(all, strings.Fields(string(text))...)
	}
	return all
}

// The test program stands for any that imports this package: its main knows nothing of the helper.
func TestOneHelperLooksUntilThereIsADevice(t *testing.T) {
	configuration := filepath.Join(t.TempDir(), "alsa.conf")
	configure := func(text string) {
		if err := os.WriteFile(configuration, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	configure("")
	t.Setenv("ALSA_CONFIG_PATH", configuration)
	var r Restartable
	defer r.Close()
	silence := func(dst []float32, _ time.Duration) { clear(dst) }
	var helper string
	for range 3 {
		err := r.Open(t.Context(), silence)
		_, absent := errors.AsType[absentError](err)
		running := children(t)
		if !absent || len(running) != 1 || helper != "" && running[0] != helper {
			t.Fatalf("Open gave %v, with the children %v after %q", err, running, helper)
		}
		helper = running[0]
	}
	configure("pcm.!default { type null }")
	for range 2 {
		if err := r.Open(t.Context(), silence); err != nil || r.usedProcess {
			t.Fatalf("Open gave %v, and usedProcess is %v", err, r.usedProcess)
		}
		pid, err := strconv.Atoi(children(t)[0])
		if err != nil || syscall.Kill(pid, syscall.SIGKILL) != nil {
			t.Fatal("cannot kill the helper")
		}
		<-r.client.done
		<-r.client.link.gone
		if err := r.Err(); !errors.Is(err, errHelperEnded) || len(children(t)) != 0 {
			t.Fatalf("the error is %v, with the children %v", err, children(t))
		}
	}
}
