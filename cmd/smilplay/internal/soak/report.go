//go:build linux

package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// report gives each violation, the figures, and the outcome.
func report(r record, v verdict) string {
	var b strings.Builder
	row := func(name, format string, args ...any) {
		fmt.Fprintf(&b, "%-34s %s\n", name, fmt.Sprintf(format, args...))
	}
	for _, x := range v.violations {
		fmt.Fprintf(&b, "%s %s, %s: %s\n", timestamp(x.at), x.check, faultsAt(r.incidents, x.at), x.text)
	}
	b.WriteString("\n")
	for z := range zoneCount {
		row(fmt.Sprintf("Worst hold, %v zone", z), "%s too long", seconds(v.worstHold[z]))
	}
	for _, kind := range slices.Sorted(maps.Keys(v.recovery)) {
		row("Recovery, "+kind, "%s", seconds(v.recovery[kind]))
	}
	row("Played lines", "%d compared, %d disagree, %d missing", v.compared, v.disagreeing, v.unlogged)
	row("Memory, first, second and last", "%.0f MB, %.0f MB, %.0f MB", v.first.megabytes, v.second.megabytes, v.last.megabytes)
	row("Open files, first and last", "%.1f, %.1f", v.first.files, v.last.files)
	row("Child processes, first and last", "%.1f, %.1f", v.first.children, v.last.children)
	row("Longest gap in watching", "%s", seconds(r.blindest))
	b.WriteString("\n")
	for _, note := range r.notes {
		fmt.Fprintln(&b, note)
	}
	if len(v.violations) == 0 {
		b.WriteString("PASS\n")
	} else {
		fmt.Fprintf(&b, "FAIL, violations: %d\n", len(v.violations))
	}
	return b.String()
}

// saveObservations writes what was seen, heard, logged and used, in order of time.
func saveObservations(dir string, r record) error {
	var lines []string
	for z := range zoneCount {
		for _, s := range r.seen[z] {
			lines = append(lines, fmt.Sprintf("%v seen in %v: %v\n", s.span, z, s.picture))
		}
	}
	for i, spans := range r.heard {
		for _, s := range spans {
			lines = append(lines, fmt.Sprintf("%v heard: %v\n", s, i))
		}
	}
	for _, l := range r.lines {
		lines = append(lines, fmt.Sprintf("%v logged: %v, played=%t\n", l.span, l.item, l.played))
	}
	for _, in := range r.incidents {
		lines = append(lines, fmt.Sprintf("%v fault: %s\n", in.span, in.kind))
	}
	for _, u := range r.usage {
		lines = append(lines, fmt.Sprintf("%s used: %.0f MB, %.0f files, %.0f children\n", timestamp(u.at), u.megabytes, u.files, u.children))
	}
	slices.Sort(lines)
	return os.WriteFile(filepath.Join(dir, "observed.log"), []byte(strings.Join(lines, "")), 0o644)
}
