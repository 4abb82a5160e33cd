//go:build linux

// Soak runs a built smilplay as a three-zone kiosk under random faults, and judges it from
// outside: by its screen, its sound, its requests, its play log and /proc. It is for Linux.
//
// Start reading at run.go. A run follows a schedule (schedule.go) of faults (faults.go) and
// leaves a record (record.go). The judge_*.go files are pure functions of that record.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// options are what the command line chooses.
type options struct {
	program string
	seed    uint64
	length  time.Duration
	kinds   []faultKind
}

func main() {
	var o options
	flag.Uint64Var(&o.seed, "seed", 1, "the seed that the faults are drawn from")
	flag.DurationVar(&o.length, "time", 20*time.Minute, "how long the kiosk plays")
	names := flag.String("faults", "all", "all, none, or a list with commas of: "+kindNames(faultKinds()))
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: soak [flags] SMILPLAY")
		flag.PrintDefaults()
	}
	flag.Parse()
	var err error
	o.program = flag.Arg(0)
	o.kinds, err = chooseKinds(*names)
	if flag.NArg() != 1 || o.length < warmUp {
		err = errors.Join(err, fmt.Errorf("give one program, and a time of at least %v", warmUp))
	}
	passed := false
	if err == nil {
		passed, err = soak(o)
	}
	switch {
	case err != nil:
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(2)
	case !passed:
		os.Exit(1)
	}
}

// soak does one run and prints its report. The run's folder is kept unless it passes.
func soak(o options) (passed bool, err error) {
	// With SIGPIPE caught, a reader of the output that leaves does not stop the cleaning up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	dir, err := os.MkdirTemp("", "smilplay-soak-")
	if err != nil {
		return false, err
	}
	fmt.Printf("Seed %d, %v, in %s\n", o.seed, o.length, dir)
	rec, err := run(ctx, o, dir)
	if err != nil {
		return false, err
	}
	v := judge(rec)
	fmt.Print(report(rec, v))
	if len(v.violations) == 0 {
		return true, os.RemoveAll(dir)
	}
	fmt.Println("The logs are in", dir)
	return false, saveObservations(dir, rec)
}
