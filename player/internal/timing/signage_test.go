package timing

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The rules themselves are tested in package signage.

func TestOnlyTheBoundaryKnowsTheSignageRules(t *testing.T) {
	names, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if slices.ContainsFunc([]string{`internal/signage"`, ".Playlist", ".Picking", ".signageRules", ".signageState"},
			func(mark string) bool { return strings.Contains(string(text), mark) }) {
			found = append(found, name)
		}
	}
	expect(t, "files", strings.Join(found, " "), "signage.go")
}

func TestSignageHooksAllocateNothing(t *testing.T) {
	g, _ := advanced(t, playlist, `<excl><seq repeatCount="indefinite">
		<img dur="1s" src="i" begin="wallclock(R/2026-01-01T09:00/P1D)" end="wallclock(R/2026-01-01T11:00/P1D)"/></seq><img src="i"/></excl>`, 20)
	expect(t, "allocations in a second", testing.AllocsPerRun(50, func() { g.Advance(g.Now() + sec(1)) }), 0)
	expect(t, "samples", len(g.Samples(nil)) > 0, true)
}
