//go:build unix

// Windows ignores TZ, which the wallclock cases need.

package conformance

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// sharedRunner builds the player for the first test that asks. TestMain sets it.
var sharedRunner func() (Runner, error)

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "smilplay-cases-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(folder)
	// The build waits for a test, since the test cache ignores what is opened before m.Run.
	sharedRunner = sync.OnceValues(func() (Runner, error) { return NewRunner(context.Background(), folder) })
	m.Run()
}

// run returns the failures of a case. Without a tool that the case needs it
// skips the test, except in CI.
func run(t *testing.T, c Case) []error {
	t.Helper()
	runner, err := sharedRunner()
	if err != nil {
		skipIfToolIsMissing(t, err)
		t.Fatal(err)
	}
	failures := runner.Run(t.Context(), c, t.ArtifactDir())
	skipIfToolIsMissing(t, errors.Join(failures...))
	return failures
}

func skipIfToolIsMissing(t *testing.T, err error) {
	t.Helper()
	if errors.Is(err, exec.ErrNotFound) && os.Getenv("CI") != "true" {
		t.Skipf("make test installs what is missing: %v", err)
	}
}

// TestCases has a subtest for each file in testdata/cases, and in that one for each case.
func TestCases(t *testing.T) {
	const root, folder = "../../../..", "testdata/cases"
	paths, err := filepath.Glob(filepath.Join(root, folder, "*.txt"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("there are no case files in %s (%v)", folder, err)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(strings.TrimSuffix(name, ".txt"), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			cases, err := Parse(filepath.Join(folder, name), string(text))
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range cases {
				t.Run(c.Name, func(t *testing.T) {
					t.Parallel()
					for _, failure := range run(t, c) {
						t.Error(failure)
					}
				})
			}
		})
	}
}
