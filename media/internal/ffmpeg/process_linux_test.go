package ffmpeg

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"
)

// TestChildDiesWithUs runs itself as the player. The child stands for an FFmpeg
// that waits on the network, and so would never notice its pipe closing.
func TestChildDiesWithUs(t *testing.T) {
	if os.Getenv("SMILPLAY_TEST_PLAYER") != "" {
		c := &clip{tool: &Tool{}, source: source{scheme: "file"}}
		started := make(chan *process)
		go func() {
			runtime.LockOSThread() // This thread ends, and must not take the child along.
			p, _ := c.start(t.Context(), "sh", []string{"-c", "sleep 0.1; echo $$; exec sleep 30"}, probePipeSize)
			started <- p
		}()
		_, _ = io.Copy(os.Stdout, <-started)
		return
	}
	player := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestChildDiesWithUs$")
	player.Env = append(os.Environ(), "SMILPLAY_TEST_PLAYER=1")
	out, err := player.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := player.Start(); err != nil {
		t.Fatal(err)
	}
	var pid int
	_, err = fmt.Fscan(bufio.NewReader(out), &pid)
	_, _ = player.Process.Kill(), player.Wait()
	if err != nil {
		t.Fatal("the child died early:", err)
	}
	for deadline := time.Now().Add(5 * time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid)); err != nil || strings.Contains(string(stat), ") Z ") {
			return
		}
	}
	t.Error("the child outlived its parent")
}
