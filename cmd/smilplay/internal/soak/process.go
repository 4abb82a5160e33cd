//go:build linux

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// environment is the private folder and variables that every process of a run gets, so that
// none finds the user's display, sound server, settings or proxy.
type environment struct {
	dir       string
	variables []string
}

func newEnvironment(dir string) *environment {
	return &environment{dir, []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + dir, "XDG_RUNTIME_DIR=" + dir, "TMPDIR=" + dir,
		"PULSE_SERVER=unix:" + filepath.Join(dir, soundSocket), "DBUS_SESSION_BUS_ADDRESS=disabled:", "LP_NUM_THREADS=1",
	}}
}

func (e *environment) path(name string) string { return filepath.Join(e.dir, name) }

// process is a program that runs beside the soak.
type process struct {
	cmd *exec.Cmd
	// ended is closed by the goroutine that waits for the program.
	ended chan struct{}
}

// start starts cmd, and appends its standard error to the named log.
func (e *environment) start(logName string, cmd *exec.Cmd) (*process, error) {
	log, err := os.OpenFile(e.path(logName), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	cmd.Env, cmd.Stderr = e.variables, log
	// In a group of its own it misses the terminal's Ctrl+C, and so can be ended in order.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p := &process{cmd, make(chan struct{})}
	go func() {
		defer close(p.ended)
		_ = cmd.Wait() // The outcome is in cmd.ProcessState.
	}()
	return p, nil
}

// startPiped is start for a program whose standard output is read. The caller closes output.
func (e *environment) startPiped(logName string, cmd *exec.Cmd) (p *process, output *os.File, err error) {
	output, input, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	defer input.Close()
	cmd.Stdout = input
	p, err = e.start(logName, cmd)
	if err != nil {
		return nil, nil, errors.Join(err, output.Close())
	}
	return p, output, nil
}

func (p *process) id() int { return p.cmd.Process.Pid }

// end signals the program and waits for it. It kills one that lingers. A nil process is ignored.
func (p *process) end(signal syscall.Signal) {
	if p == nil {
		return
	}
	// These fail only if it has ended already.
	_ = p.cmd.Process.Signal(signal)
	select {
	case <-p.ended:
	case <-time.After(recoveryLimit):
		_ = p.cmd.Process.Kill()
		<-p.ended
	}
}

// runTool runs a short command, and puts its output in the error if it fails.
func runTool(cmd *exec.Cmd) error {
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %w\n%s", cmd, err, out)
	}
	return nil
}
