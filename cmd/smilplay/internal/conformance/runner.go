package conformance

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// The player's exit statuses.
const (
	exitDone   = 0
	exitFailed = 1
)

// commandTimeout ends a player that hangs. It is long so that a busy machine does not reach it.
const commandTimeout = time.Minute

// Runner runs cases. Goroutines may share it.
type Runner struct{ program, media string }

// NewRunner builds the player and makes the media in an empty folder, which
// must outlast the Runner. If FFmpeg is missing, the error wraps exec.ErrNotFound.
func NewRunner(ctx context.Context, folder string) (Runner, error) {
	r := Runner{program: filepath.Join(folder, "smilplay"), media: filepath.Join(folder, "media")}
	if err := makeMedia(ctx, r.media); err != nil {
		return Runner{}, err
	}
	return r, build(ctx, r.program)
}

// Run runs a case in an empty folder, and returns an error for each expectation
// that does not hold. One that needs a missing tool wraps exec.ErrNotFound.
func (r Runner) Run(ctx context.Context, c Case, folder string) (failures []error) {
	if err := os.CopyFS(folder, os.DirFS(r.media)); err != nil {
		return []error{err}
	}
	if err := c.settings.save(folder, c.document); err != nil {
		return []error{err}
	}
	t := &trial{
		ctx: ctx, program: r.program, folder: folder, settings: c.settings,
		outputs: map[string]output{}, texts: map[string]string{},
	}
	for _, e := range c.expectations {
		if err := e.check(t); err != nil {
			failures = append(failures, e.line.wrap(err))
		}
	}
	return failures
}

// trial is one run of one case. It keeps the answers that several checks may ask for.
type trial struct {
	ctx             context.Context
	program, folder string
	settings        settings
	outputs         map[string]output // by command line
	texts           map[string]string // by the time of the snapshot
}

// output is how a run of the player ended.
type output struct {
	stdout, stderr []byte
	status         int
	err            error // why there is no status
}

func (o output) text() string { return strings.TrimSpace(string(o.stdout) + string(o.stderr)) }

// until is where timeline and export stop.
func (t *trial) until() string { return cmp.Or(t.settings.until, "30") }

// run gives the case's document to a subcommand, which must exit with status.
func (t *trial) run(status int, args ...string) (output, error) {
	args = slices.Concat(args, []string{"--offline"}, t.settings.args, []string{documentName + t.settings.fragment})
	command := "smilplay " + strings.Join(args, " ")
	out, done := t.outputs[command]
	if !done {
		out = t.execute(args)
		t.outputs[command] = out
	}
	switch {
	case out.err != nil:
		return out, fmt.Errorf("%s: %w", command, out.err)
	case out.status != status:
		return out, fmt.Errorf("%s exited with %d, not %d: %.2000s", command, out.status, status, out.text())
	}
	return out, nil
}

// produce runs a subcommand that writes a file, and returns the file's content.
func (t *trial) produce(name string, args ...string) ([]byte, error) {
	if _, err := t.run(exitDone, append(args, "-o", name)...); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(t.folder, name))
}

func (t *trial) execute(args []string) output {
	ctx, cancel := context.WithTimeout(t.ctx, commandTimeout)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, t.program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = t.folder, &stdout, &stderr, commandTimeout
	// The answers must not depend on the user's screen, zone, language, settings or cache.
	cmd.Env = append(os.Environ(), "DISPLAY=", "WAYLAND_DISPLAY=", "TZ=Europe/Berlin", "LC_ALL=C.UTF-8", "LANGUAGE=",
		"HOME="+t.folder, "XDG_CONFIG_HOME="+t.folder, "XDG_CACHE_HOME="+t.folder)
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		err = ctx.Err()
	}
	return output{stdout: stdout.Bytes(), stderr: stderr.Bytes(), status: cmd.ProcessState.ExitCode(), err: err}
}
