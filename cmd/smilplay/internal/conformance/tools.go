package conformance

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
)

// runTool returns the standard output of a program other than the player. If
// the program is missing, the error wraps exec.ErrNotFound.
func runTool(ctx context.Context, input []byte, name string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	// Tesseract's threads spin, which is very slow while other cases run.
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", name, err, &stderr)
	}
	return out, nil
}

func ffmpeg(ctx context.Context, input []byte, args ...string) ([]byte, error) {
	return runTool(ctx, input, "ffmpeg", append([]string{"-nostdin", "-v", "error"}, args...)...)
}
